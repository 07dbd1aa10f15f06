import type { Selectable } from "kysely";
import { type Grant, type GrantState, opensFeatures, stateAt } from "~/core/access/grant";
import type { Instant } from "~/platform/clock";
import type { Database, Flag, Tables } from "~/platform/db/schema";
import type { Transaction } from "~/platform/db/transaction.server";
import type { InvoiceState, SubscriptionState } from "../decision/customer-state";
import type { Decision } from "../decision/decide";
import { hasEnded, isLive } from "../decision/statuses";

/** A copy of a Stripe subscription, for showing and for mails. It never decides access. */
export type Subscription = Selectable<Tables["billing_subscriptions"]>;

/** Newest first. */
export function subscriptionsOf(db: Database, memberId: string): Promise<Subscription[]> {
  return db
    .selectFrom("billing_subscriptions")
    .selectAll()
    .where("user_id", "=", memberId)
    .orderBy("started_at", "desc")
    .orderBy("id", "desc")
    .execute();
}

/**
 * One on an unknown price counts: it is most likely an old membership. A stranded one does not, since Checkout is its
 * member's only way to pay.
 */
export function liveAmong(subscriptions: readonly Subscription[]): Subscription[] {
  return subscriptions.filter(({ status, stranded }) => isLive(status) && !stranded);
}

/** Those beside which a new subscription would be paying twice. The live ones come first. */
export function blockingCheckout(subscriptions: readonly Subscription[], now: Instant): Subscription[] {
  const paidFor = subscriptions.filter((one) => one.payment_processing || (one.paid_until ?? now) > now);
  return [...new Set([...liveAmong(subscriptions), ...paidFor])];
}

/** Its first payment waits for the end of time that the member had already. */
export function isDeferred({ status, covered_by }: Subscription): boolean {
  return status === "trialing" && covered_by !== null;
}

/** Whether Stripe will charge for a period after this one. */
export function renews({ status, ends_at, period_end, collection_paused }: Subscription): boolean {
  return isLive(status) && !collection_paused && (ends_at ?? Number.POSITIVE_INFINITY) > period_end;
}

/** Whether there is something to pay that would buy time. */
export function canPay({ status, pay_url, stranded, period_end, paid_until }: Subscription, now: Instant): boolean {
  if (stranded) return (paid_until ?? now) <= now;
  return pay_url !== null && (!hasEnded(status) || now < period_end);
}

export function toSubscription(
  decision: Decision,
  owner: { memberId: string; customerId: string },
  now: Instant,
): Subscription {
  const { subscription, item, grant, paidTime, cancelsAt, debt, chargeback, processing } = decision;
  const payable = payableInvoice(decision);
  return {
    id: subscription.id,
    user_id: owner.memberId,
    customer_id: owner.customerId,
    status: subscription.status,
    plan_key: grant.plan,
    item_id: item.id,
    price_id: item.priceId,
    quantity: item.quantity,
    interval: item.interval,
    interval_count: item.intervalCount,
    currency: subscription.currency,
    amount: amountOf(subscription),
    next_amount: subscription.nextAmount,
    tax_added: flag(subscription.taxAdded),
    custom_terms: flag(subscription.customTerms),
    started_at: subscription.startedAt,
    period_end: item.periodEnd,
    trial_end: subscription.trialEnd,
    covered_by: subscription.deferral?.grantId ?? null,
    covered_until: subscription.deferral?.until ?? null,
    cancel_requested_at: subscription.cancelRequestedAt,
    ends_at: cancelsAt,
    cancellation_reason: subscription.cancellationReason,
    collection_paused: flag(subscription.collectionPaused),
    payment_processing: flag(processing),
    stranded: flag(
      isLive(subscription.status) && debt?.invoices.at(-1)?.status === "void" && !processing && !chargeback,
    ),
    unpaid_invoice_id: debt?.invoices[0].id ?? null,
    pay_url: payable?.url ?? null,
    pay_amount: payable?.amountDue ?? null,
    due_at: payable?.dueAt ?? null,
    authentication_url: payable?.awaiting === "authentication" ? payable.url : null,
    paid_until: paidTime?.endsAt ?? null,
    synced_state: stateOf(grant, paidTime, now),
  };
}

/** Of a debt, the newest invoice: it is for the time that is running, and paying it settles the older ones. */
export function payableInvoice({
  subscription,
  grant,
  debt,
  chargeback,
  processing,
}: Decision): InvoiceState | undefined {
  const calledOff = hasEnded(subscription.status) && !subscription.endedForNonPayment;
  if (grant.plan === null || chargeback || processing || calledOff) return undefined;
  const sent = subscription.invoices.find(({ status, dueAt }) => status === "open" && dueAt !== null);
  const invoice = debt?.invoices.at(-1) ?? sent;
  return invoice?.status === "void" ? undefined : invoice;
}

/** Null unless every item is a flat amount for the same period. */
function amountOf({ items }: SubscriptionState): number | null {
  const [{ interval, intervalCount }] = items;
  const isFlat = items.every(
    (one) => one.amount !== null && one.interval === interval && one.intervalCount === intervalCount,
  );
  return isFlat ? items.reduce((sum, { amount }) => sum + (amount ?? 0), 0) : null;
}

function stateOf(grant: Grant, paidTime: Grant | null, now: Instant): GrantState {
  const state = stateAt(grant, now);
  return paidTime && !opensFeatures(state) ? stateAt(paidTime, now) : state;
}

function flag(value: boolean): Flag {
  return value ? 1 : 0;
}

export async function saveSubscriptions(
  { db }: Transaction,
  customerId: string,
  current: Subscription[],
): Promise<void> {
  // Any that Stripe no longer lists went with a deleted customer. Their rows stay, so a trial is not given again.
  await db
    .updateTable("billing_subscriptions")
    .set({
      status: "canceled",
      synced_state: "revoked",
      stranded: 0,
      payment_processing: 0,
      unpaid_invoice_id: null,
      pay_url: null,
      authentication_url: null,
      paid_until: null,
    })
    .where("customer_id", "=", customerId)
    .execute();
  for (const subscription of current) {
    await db
      .insertInto("billing_subscriptions")
      .values(subscription)
      .onConflict((conflict) => conflict.column("id").doUpdateSet(subscription))
      .execute();
  }
}
