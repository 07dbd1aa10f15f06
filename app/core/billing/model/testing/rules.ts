// The model's rules: what a subscription gives, what is owed on it, and when another may be bought.
import type { Subscription } from "./subscription";
import { DAY, type Grant, type Invoice, NEVER } from "./terms";

const GRACE_DAYS = 3;

const isPaid = ({ status }: Invoice) => status === "paid";
const isPaidPeriod = (invoice: Invoice) => isPaid(invoice) && invoice.billsPeriod && !invoice.isFree;

/** The invoices whose money is missing, since the last period that was paid or waived. Oldest first. */
export function debtOf({ invoices }: Subscription) {
  const isSettled = (invoice: Invoice) => isPaid(invoice) || invoice.isWaived;
  return invoices
    .slice(invoices.findLastIndex((invoice) => invoice.billsPeriod && isSettled(invoice)) + 1)
    .filter((invoice) => !isSettled(invoice) && invoice.missingSince !== NEVER);
}

/** A loss is history if the site never paused for it, and a later period was paid. */
export function chargebackOf({ disputes, invoices }: Subscription) {
  const paidSince = (time: number) => invoices.some((invoice) => isPaidPeriod(invoice) && invoice.issuedAt > time);
  if (disputes.some((one) => one.status === "lost" && (one.wasPausedFor || !paidSince(one.openedAt)))) return "lost";
  return disputes.some(({ status }) => status === "open") ? "open" : null;
}

/** `all` are the member's subscriptions. */
export function grantsOf(subscription: Subscription, all: Subscription[], now: number): Grant[] {
  return [ownGrant(subscription, all), paidTimeOf(subscription)].filter((grant) => grant && now < grant.until);
}

function ownGrant(subscription: Subscription, all: Subscription[]): Grant | null {
  const { plan, status, isBilled } = subscription;
  if (chargebackOf(subscription) || isPending(subscription, all) || status === "incomplete_expired") return null;
  const [oldest] = debtOf(subscription);
  if (!oldest) return isBilled ? { plan, state: "granted", until: calledOffAt(subscription) } : null;
  if (oldest.hasBounced && isDistrusted(subscription, all)) return null;
  return { plan, state: "grace", until: Math.min(oldest.missingSince + GRACE_DAYS * DAY, calledOffAt(subscription)) };
}

/** What the last payment bought, where a failed one or the subscription's end would otherwise take it away. */
function paidTimeOf(subscription: Subscription): Grant | null {
  const { invoices, endedAt, wasGivenUp, status } = subscription;
  const payment = invoices.findLast((invoice) => isPaid(invoice) && !invoice.isRefunded);
  if (!payment || chargebackOf(subscription)) return null;
  const { plan, until, paidAt } = payment;
  if (paidAt > endedAt) return { plan, state: "granted", until };
  const hasFailed = debtOf(subscription).length > 0 || wasGivenUp || status === "unpaid";
  return hasFailed ? { plan, state: "granted", until: Math.min(until, calledOffAt(subscription)) } : null;
}

/** Stripe's giving up shortens nothing. Anyone else's cancellation does. */
export function calledOffAt({ wasGivenUp, cancelling, periodEnd, endedAt }: Subscription) {
  if (wasGivenUp) return NEVER;
  return cancelling ? periodEnd : endedAt;
}

/** Access waits for a first debit. */
export function isPending(subscription: Subscription, all: Subscription[]) {
  const { status, debits, hasEnded } = subscription;
  return status === "incomplete" || (debits.length > 0 && !hasEnded && isDistrusted(subscription, all));
}

/**
 * Nothing has been paid for it yet, and the customer has an earlier bounce that was never made good. An owner who sends
 * invoices has chosen to trust them.
 */
function isDistrusted({ invoices, sale, startedAt, isSent }: Subscription, all: Subscription[]) {
  const earlier = all.filter((other) => other.sale.customer === sale.customer && other.startedAt < startedAt);
  return !isSent && !invoices.some(isPaid) && earlier.some(hasStandingBounce);
}

function hasStandingBounce({ invoices }: Subscription) {
  return invoices
    .slice(invoices.findLastIndex(isPaidPeriod) + 1)
    .some((invoice) => invoice.hasBounced && !isPaid(invoice));
}

/** Stripe voided the invoice when its debit bounced, so Checkout is the only way left to pay. */
function isStranded(subscription: Subscription) {
  const { isLive, debits } = subscription;
  return isLive && debtOf(subscription).at(-1)?.status === "void" && debits.length === 0 && !chargebackOf(subscription);
}

export function isRunning(subscription: Subscription) {
  return subscription.isLive && !isStranded(subscription);
}

export function blocksCheckout(subscription: Subscription, now: number) {
  return isRunning(subscription) || subscription.debits.length > 0 || now < (paidTimeOf(subscription)?.until ?? now);
}

/** A change credits unused time, so that time must have been paid for. */
export function forbidsPlanChange(subscription: Subscription) {
  const { invoices } = subscription;
  const isOnItsWay = invoices.slice(invoices.findLastIndex(isPaidPeriod) + 1).some((one) => one.debitOnItsWay);
  return (
    debtOf(subscription).length > 0 || isOnItsWay || chargebackOf(subscription) !== null || subscription.isDeferred
  );
}

/** Where "Pay now" leads, if paying would buy time. */
export function wayToPay(subscription: Subscription, now: number): Invoice | "checkout" | undefined {
  const { debits, hasEnded, wasGivenUp, periodEnd, invoices, isSent } = subscription;
  if (isStranded(subscription)) return blocksCheckout(subscription, now) ? undefined : "checkout";
  if (chargebackOf(subscription) || debits.length > 0) return undefined;
  if (hasEnded && !(wasGivenUp && now < periodEnd)) return undefined;
  const invoice = debtOf(subscription).at(-1) ?? invoices.find(({ status }) => isSent && status === "open");
  return invoice?.status === "void" ? undefined : invoice;
}
