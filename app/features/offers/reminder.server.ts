import { findPlan } from "~/core/access/plans";
import { syncNoLaterThan } from "~/core/billing/records/customers.server";
import { renews, subscriptionsOf } from "~/core/billing/records/subscriptions.server";
import { priceText } from "~/core/billing/records/wording.server";
import type { Sync } from "~/core/billing/sync/store.server";
import { DAY } from "~/platform/clock";
import type { Transaction } from "~/platform/db/transaction.server";
import { queueMail } from "~/platform/mail/queue.server";
import { pageUrl } from "~/platform/settings/urls";

// California asks for 3 to 21 days.
const WARNING = 7 * DAY;

/** Before the first payment at the usual price. */
export async function remindOfUsualPrice(tx: Transaction, { member, customer, asOf, quiet }: Sync): Promise<void> {
  const ending = customer.subscriptions.filter(({ invoices, items: [item], discounts, nextAmount }) => {
    const wasReduced = (invoices.findLast(({ billsPeriod }) => billsPeriod)?.amountDiscounted ?? 0) > 0;
    const goesOn = discounts.some(({ endsAt }) => endsAt === null || endsAt > item.periodEnd);
    return wasReduced && !goesOn && item.amount !== null && (nextAmount ?? item.amount) >= item.amount;
  });
  if (ending.length === 0) return;

  for (const subscription of await subscriptionsOf(tx.db, member.id)) {
    const { id, plan_key, period_end, synced_state } = subscription;
    const plan = findPlan(tx.site.plans, plan_key);
    if (!plan || !ending.some((one) => one.id === id) || synced_state !== "granted" || !renews(subscription)) continue;
    if (asOf < period_end - WARNING) await syncNoLaterThan(tx, customer.id, period_end - WARNING);
    if (asOf < period_end - WARNING || asOf >= period_end) continue;

    const locale = tx.locales(member.language);
    const { offers, billing } = locale.messages;
    const letter = {
      subject: offers.ending.subject(tx.site.name),
      paragraphs: [
        offers.ending.body(plan.name, locale.date(period_end), priceText(locale, subscription)),
        offers.ending.toStay,
      ],
      action: { label: billing.success.toBilling, url: pageUrl(tx, locale.language, "/settings/billing") },
    };
    await queueMail(tx, {
      key: `discountEnding:${id}:${period_end}`,
      to: member,
      memberId: member.id,
      letter,
      withheld: quiet,
    });
  }
}
