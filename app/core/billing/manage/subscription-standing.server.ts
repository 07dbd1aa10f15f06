import { stateAt } from "~/core/access/grant";
import { findPlan, type Plans } from "~/core/access/plans";
import type { Instant } from "~/platform/clock";
import type { Locale } from "~/platform/i18n/locale.server";
import { hasEnded, isLive } from "../decision/statuses";
import { type Holding, isOpenAt } from "../records/holdings.server";
import { blockingCheckout, canPay, renews } from "../records/subscriptions.server";
import { accessOutlook, debtText, priceText, renewalOutlook } from "../records/wording.server";
import type { Standing } from "./standing";

type Summary = [status: string, tone: Standing["tone"], ...sentences: string[]];

export function subscriptionStanding(
  locale: Locale,
  plans: Plans,
  holding: Holding,
  { now, inPortal }: { now: Instant; inPortal: boolean },
): Standing {
  const { subscription, grant, paidTime } = holding;
  const text = locale.messages.billing.settings;
  const [status, tone, ...sentences] = summaryOf(locale, plans, holding, now);
  const isBilled = !hasEnded(subscription.status) && isOpenAt(holding, now);
  const plan = grant.state === "revoked" && paidTime ? paidTime.plan : grant.plan;
  return {
    key: subscription.id,
    plan: findPlan(plans, plan)?.name ?? text.unknownPlan,
    status,
    tone,
    explanation: sentences.join(" "),
    facts: [
      ...(isBilled ? [{ label: text.price, value: priceText(locale, subscription) }] : []),
      ...factsOf(locale, holding, now),
    ],
    note: isBilled ? (subscription.next_amount === null ? text.listPrice : text.discounted) : null,
    steps: [...stepsFor(holding, now), ...(inPortal || isLive(subscription.status) ? (["manage"] as const) : [])],
  };
}

function summaryOf(locale: Locale, plans: Plans, holding: Holding, now: Instant): Summary {
  const { subscription, grant } = holding;
  const { settings, whyEnded, debt } = locale.messages.billing;
  const { status, explain, bankAsks } = settings;
  const state = stateAt(grant, now);
  const outlook = [...accessOutlook(locale, plans, holding, now), ...renewalOutlook(locale, holding, now)];

  if (grant.reason === "disputed") {
    return subscription.collection_paused && !hasEnded(subscription.status)
      ? [status.suspended, "bad", whyEnded.disputed, explain.notCharged]
      : [isRunning(holding, now) ? status.suspended : status.ended, "bad", whyEnded.disputed];
  }
  // While the bank is at it, nobody is prompted to pay again.
  if (subscription.payment_processing) return [status.processing, "neutral", explain.processing, ...outlook];
  if (state === "pending") return [debt.label, "warning", whyEnded.processing];
  if (state === "granted") return grantedSummary(locale, holding);
  if (!isOpenAt(holding, now)) {
    return isRunning(holding, now)
      ? [status.suspended, "bad", whyEnded[grant.reason]]
      : [status.ended, "neutral", whyEnded[grant.reason], ...outlook];
  }
  if (grant.state !== "grace") return [status.cancelled, "warning", ...outlook];
  const label = grant.reason === "invoice_overdue" ? status.overdue : status.paymentFailed;
  return [
    label,
    "warning",
    debtText(locale, grant),
    ...(subscription.authentication_url ? [bankAsks] : []),
    ...outlook,
  ];
}

function grantedSummary(locale: Locale, { subscription, grant }: Holding): Summary {
  const { status, explain } = locale.messages.billing.settings;
  if (subscription.pay_url) return [status.active, "good", explain.invoiced];
  if (grant.endsAt !== null && !renews(subscription)) return [status.cancelled, "warning", explain.cancelled];
  if (subscription.collection_paused) return [status.active, "good", explain.collectionPaused];
  if (grant.reason === "trial") return [status.trial, "good", explain.trial];
  if (grant.reason === "deferred") return [status.active, "good", explain.deferred];
  return [status.active, "good", grant.endsAt === null ? explain.active : explain.endScheduled];
}

function factsOf(locale: Locale, { subscription, grant }: Holding, now: Instant): Standing["facts"] {
  const text = locale.messages.billing.settings;
  const { pay_amount: amount, currency, due_at, period_end, ends_at, next_amount, status } = subscription;
  const owed = amount !== null && canPay(subscription, now);
  // A failed renewal still moves the period on, so its end is no promise of anything.
  const nextCharge = stateAt(grant, now) === "granted" && renews(subscription);
  const facts: [label: string, value: string | false][] = [
    [text.amountDue, owed && locale.money({ amount, currency })],
    [text.dueOn, owed && due_at !== null && locale.date(due_at)],
    [text.nextPayment, nextCharge && next_amount !== null && locale.money({ amount: next_amount, currency })],
    [status === "trialing" ? text.firstPayment : text.renewsOn, nextCharge && locale.date(period_end)],
    [text.endsOn, ends_at !== null && ends_at > now && locale.date(ends_at)],
  ];
  return facts.flatMap(([label, value]) => (value ? { label, value } : []));
}

function stepsFor(holding: Holding, now: Instant): Standing["steps"] {
  const { subscription, grant } = holding;
  const isOver =
    !isRunning(holding, now) && blockingCheckout([subscription], now).every(({ status }) => isLive(status));
  const hasCardToReplace =
    grant.reason === "payment_failed" && subscription.pay_url !== null && isRunning(holding, now);
  return [
    ...(canPay(subscription, now) ? (["pay"] as const) : []),
    ...(hasCardToReplace ? (["updateCard"] as const) : []),
    ...(isOver ? (["choosePlan"] as const) : []),
  ];
}

/** One that has run to its cancellation date is as good as ended, though Stripe has yet to say so. */
function isRunning({ subscription }: Holding, now: Instant): boolean {
  return isLive(subscription.status) && (subscription.ends_at ?? Number.POSITIVE_INFINITY) > now;
}
