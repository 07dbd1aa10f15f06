import type { Grant, GrantReason, GrantState } from "~/core/access/grant";
import { findPlan, type Plans, rankOf } from "~/core/access/plans";
import { DAY, type Instant } from "~/platform/clock";
import type { CustomerState, ItemState, SubscriptionState } from "./customer-state";
import { type Debt, debtOf, hasSettledArrears, hasStandingBounce, lastPayment } from "./debt";
import { decidePurchase, type PurchaseDecision } from "./decide-purchase";
import { type Chargeback, chargebackAmong, standingDisputes } from "./disputes";

export interface Policy {
  plans: Plans;
  planOfProduct: ReadonlyMap<string, string>;
  graceDays: number;
}

interface Facts {
  subscription: SubscriptionState;
  /** The item that gives the plan. */
  item: ItemState;
  /** When a cancellation takes, or took, effect. */
  cancelsAt: Instant | null;
  debt: Debt | null;
  chargeback: Chargeback | null;
  /** A debit is on its way. */
  processing: boolean;
}

export interface Decision extends Facts {
  /** What the subscription's status and its debt give. */
  grant: Grant;
  /** The period that was paid for, where a failed payment would otherwise cost it. */
  paidTime: Grant | null;
}

export interface Decisions {
  subscriptions: Decision[];
  purchases: PurchaseDecision[];
}

type Verdict = [state: GrantState, reason: GrantReason, endsAt: Instant | null];

/** Turns Stripe's state into grants. A grant carries its end, so `now` only tells which invoices have fallen due. */
export function decide(customer: CustomerState, policy: Policy, now: Instant): Decisions {
  return {
    subscriptions: customer.subscriptions.map((one) => decideSubscription(one, customer, policy, now)),
    purchases: customer.purchases.map(decidePurchase),
  };
}

export function paidTimeId(subscriptionId: string): string {
  return `${subscriptionId}:paid`;
}

function decideSubscription(
  subscription: SubscriptionState,
  customer: CustomerState,
  policy: Policy,
  now: Instant,
): Decision {
  const { id: sourceId, startedAt: startsAt, endedAt, cancelAt, cancelAtPeriodEnd, items, invoices } = subscription;
  const [best] = withPlans(items, policy);
  const item = best ?? items[0];
  const facts: Facts = {
    subscription,
    item,
    // The Portal sets only cancel_at; the API flag sets both.
    cancelsAt: endedAt ?? cancelAt ?? (cancelAtPeriodEnd ? item.periodEnd : null),
    debt: debtOf(subscription, now),
    chargeback: chargebackAmong(standingDisputes(subscription)),
    processing: invoices.some(({ awaiting }) => awaiting === "bank"),
  };
  const [state, reason, endsAt]: Verdict = best
    ? (objectionTo(facts, customer) ?? verdictOf(facts, policy))
    : ["revoked", endedAt === null ? "unknown_price" : "cancelled", endedAt];
  const plan = best ? planGiven(subscription, best.plan, policy) : null;
  const grant: Grant = { source: "subscription", sourceId, plan, state, reason, startsAt, endsAt };
  return { ...facts, grant, paidTime: paidTimeOf(facts, grant, policy) };
}

/** A change of plan costs nothing during a trial, so a deferral gives no more than was deferred. */
function planGiven({ status, deferral }: SubscriptionState, plan: string, { plans }: Policy): string {
  const deferred = status === "trialing" && deferral ? findPlan(plans, deferral.plan) : undefined;
  return deferred && rankOf(plans, deferred.key) < rankOf(plans, plan) ? deferred.key : plan;
}

/** The state table. */
function verdictOf(facts: Facts, { graceDays }: Policy): Verdict {
  const { subscription, item, debt, cancelsAt, processing } = facts;
  const reason = debt?.invoices[0].dueAt ? "invoice_overdue" : "payment_failed";
  const graceEnd = (debt?.since ?? item.periodStart) + graceDays * DAY;
  const grace: Verdict = ["grace", reason, untilCancelled(facts, graceEnd)];
  const granted: Verdict = ["granted", "paid", cancelsAt];
  const newest = subscription.invoices.at(-1);
  const isWaived = newest?.closedBy === "owner" || newest?.isMoot || hasSettledArrears(subscription.invoices);
  switch (subscription.status) {
    case "trialing":
      return ["granted", subscription.deferral ? "deferred" : "trial", cancelsAt];
    case "active":
      return debt ? grace : granted;
    case "past_due":
      return !debt && (processing || isWaived) ? granted : grace;
    case "unpaid":
      return debt ? grace : ["revoked", reason, null];
    case "paused":
      return debt ? grace : ["revoked", "paused", null];
    case "canceled":
      if (!subscription.endedForNonPayment) return ["revoked", "cancelled", cancelsAt];
      return debt ? grace : ["revoked", reason, cancelsAt];
    case "incomplete":
      return ["pending", "processing", null];
    case "incomplete_expired":
      return ["revoked", "never_paid", null];
    default:
      return ["revoked", "unknown_status", null];
  }
}

/** What overrules the table. */
function objectionTo({ subscription, chargeback, debt, processing }: Facts, customer: CustomerState): Verdict | null {
  if (chargeback) return ["revoked", "disputed", null];
  // After one bounce a first debit is not taken on trust, or each new subscription would wind the clock again.
  const hasBounced = customer.subscriptions.some(
    (other) => other.startedAt < subscription.startedAt && hasStandingBounce(other),
  );
  // An owner who sends invoices has chosen to trust the member, who must not lose access by paying one.
  const isTrusted = subscription.invoices.some(({ status, dueAt }) => status === "paid" || dueAt !== null);
  if (!hasBounced || isTrusted) return null;
  if (processing && subscription.endedAt === null) return ["pending", "processing", null];
  return debt?.invoices[0].bounced ? ["revoked", "never_paid", null] : null;
}

function paidTimeOf(facts: Facts, grant: Grant, policy: Policy): Grant | null {
  const { subscription, debt, chargeback } = facts;
  const payment = lastPayment(subscription, debt);
  // A renewal may also bill a change that was made in the period before it.
  const [bought] = withPlans(payment?.buys ?? [], policy).toSorted((a, b) => b.until - a.until);
  if (!payment || !bought || chargeback) return null;

  const endedAt = subscription.endedAt ?? Number.POSITIVE_INFINITY;
  const paidAfterEnd = payment.issuedAt < endedAt && endedAt < (payment.paidAt ?? endedAt);
  if (!paidAfterEnd && grant.reason !== "payment_failed" && grant.reason !== "invoice_overdue") return null;
  const endsAt = paidAfterEnd ? bought.until : untilCancelled(facts, bought.until);
  if (debt && endsAt <= debt.since) return null;
  return {
    ...grant,
    sourceId: paidTimeId(grant.sourceId),
    plan: bought.plan,
    state: "granted",
    reason: "paid",
    endsAt,
  };
}

/** Stripe's giving up on a debt shortens nothing. Anyone else's cancellation does. */
function untilCancelled({ subscription, cancelsAt }: Facts, end: Instant): Instant {
  return subscription.endedForNonPayment ? end : Math.min(end, cancelsAt ?? end);
}

/** Those that are for a plan, the best first. */
function withPlans<T extends { productId: string }>(things: readonly T[], policy: Policy): (T & { plan: string })[] {
  return things
    .map((thing) => ({ ...thing, plan: policy.planOfProduct.get(thing.productId) ?? "" }))
    .filter(({ plan }) => rankOf(policy.plans, plan) >= 0)
    .toSorted((a, b) => rankOf(policy.plans, b.plan) - rankOf(policy.plans, a.plan));
}
