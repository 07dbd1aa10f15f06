import { findPlan } from "~/core/access/plans";
import { syncNoLaterThan } from "~/core/billing/records/customers.server";
import { isDeferred, renews, type Subscription, subscriptionsOf } from "~/core/billing/records/subscriptions.server";
import { priceText } from "~/core/billing/records/wording.server";
import type { Sync } from "~/core/billing/sync/store.server";
import { addMonths } from "~/platform/calendar";
import { DAY } from "~/platform/clock";
import type { Transaction } from "~/platform/db/transaction.server";
import { queueMail } from "~/platform/mail/queue.server";
import { pageUrl } from "~/platform/settings/urls";
import { needsApproval } from "./disclosure.server";
import { dutiesIn } from "./markets";

const APPROVAL_WARNING = 3 * DAY;

/** Beside the core's own reminder of a yearly renewal. */
export async function remind(tx: Transaction, sync: Sync): Promise<void> {
  const { reminderMonths, approvalAbove } = dutiesIn(tx.site);
  if (!reminderMonths && !approvalAbove) return;
  const renewing = (await subscriptionsOf(tx.db, sync.member.id)).filter(
    (one) => one.customer_id === sync.customer.id && one.synced_state === "granted" && renews(one),
  );
  for (const subscription of renewing) {
    const { interval, period_end, amount, currency } = subscription;
    const round =
      reminderMonths && interval !== "year" && !isDeferred(subscription) ? roundsBy(subscription, reminderMonths) : 0;
    if (round > 0) await mail(tx, sync, subscription, "periodic", round);

    if (amount === null || !needsApproval(tx.site, { amount, currency })) continue;
    const warnAt = period_end - APPROVAL_WARNING;
    if (sync.asOf < warnAt) await syncNoLaterThan(tx, sync.customer.id, warnAt);
    else if (sync.asOf < period_end) await mail(tx, sync, subscription, "approval", period_end);
  }
}

/** How many times `months` will have passed when the period ends. It is told as that period begins, and so in time. */
function roundsBy({ started_at, period_end }: Subscription, months: number): number {
  let rounds = 0;
  while (addMonths(started_at, (rounds + 1) * months) <= period_end + DAY) rounds += 1;
  return rounds;
}

async function mail(
  tx: Transaction,
  { member, quiet }: Sync,
  subscription: Subscription,
  kind: "periodic" | "approval",
  occasion: number,
): Promise<void> {
  const locale = tx.locales(member.language);
  const text = locale.messages.legal.reminders;
  const facts = {
    site: tx.site.name,
    plan: findPlan(tx.site.plans, subscription.plan_key)?.name ?? tx.site.name,
    price: priceText(locale, subscription),
    date: locale.date(subscription.period_end),
  };
  await queueMail(tx, {
    key: `${kind}Reminder:${subscription.id}:${occasion}`,
    to: member,
    memberId: member.id,
    withheld: quiet,
    letter: {
      subject: text[kind].subject(facts),
      paragraphs: [text[kind].body(facts), text.howToCancel(pageUrl(tx, locale.language, "/billing/cancel"))],
      action: {
        label: locale.messages.billing.success.toBilling,
        url: pageUrl(tx, locale.language, "/settings/billing"),
      },
    },
  });
}
