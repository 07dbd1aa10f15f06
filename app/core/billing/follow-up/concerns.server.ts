import type { Member } from "~/core/identity/members.server";
import { DAY, type Instant } from "~/platform/clock";
import type { Transaction } from "~/platform/db/transaction.server";
import { type Alert, raiseAlert, resolveAlert, resolveAlertsExcept } from "../alerts/alerts.server";
import type { DisputeState, InvoiceState } from "../decision/customer-state";
import type { Decision, Decisions } from "../decision/decide";
import { isLive } from "../decision/statuses";
import { purchasesOf } from "../purchases/purchases.server";
import type { Purchase } from "../purchases/tables";
import { isItem } from "../purchases/ware";
import { isDeferred, liveAmong, type Subscription } from "../records/subscriptions.server";

interface Standing {
  /** All of the member's, as just stored. */
  subscriptions: readonly Subscription[];
  decisions: Decisions;
  asOf: Instant;
}

// Stripe finalizes a draft within an hour, or three days if a webhook endpoint does not answer.
const LONGEST_DRAFT = 4 * DAY;

/** Dues never moves money by itself, so whatever may call for that goes to the owner. */
export async function flagConcerns(tx: Transaction, member: Member, standing: Standing): Promise<void> {
  const { subscriptions, decisions, asOf } = standing;
  // A deferred one gives way to any other.
  const live = liveAmong(subscriptions).flatMap((one) => (one.plan_key === null || isDeferred(one) ? [] : one.id));
  const doubles: Alert[] = live.length > 1 ? [{ kind: "double_subscription", about: live.toSorted().join(" ") }] : [];
  await resolveAlertsExcept(tx, member.id, "double_subscription", doubles);
  const repeats = repeatsAmong(await purchasesOf(tx.db, member.id));
  await resolveAlertsExcept(tx, member.id, "double_purchase", repeats);
  for (const { subscription, grant } of decisions.subscriptions) {
    await resolveAlert(tx, { kind: "payer_without_account", about: subscription.id });
    if (grant.plan !== null) await resolveAlert(tx, { kind: "unknown_price", about: subscription.id });
    const newest = subscription.invoices.at(-1);
    if (newest) await resolveAlert(tx, { kind: "not_billed", about: newest.id });
  }

  const others = [
    ...decisions.subscriptions.flatMap((decision) => concernsIn(decision, live, asOf)),
    ...decisions.purchases.flatMap(({ purchase }) => disputeAlerts(purchase.disputes)),
  ];
  for (const alert of [...doubles, ...repeats, ...others]) await raiseAlert(tx, alert, member);
}

/** When time alone raises a concern. */
export function concernTimes({ subscription: { draft } }: Decision): Instant[] {
  return draft ? [draft.createdAt + LONGEST_DRAFT] : [];
}

/** Every payment for an item but the first. They come newest first. */
function repeatsAmong(purchases: readonly Purchase[]): Alert[] {
  const paid = purchases.filter((purchase) => purchase.status === "paid" && isItem(purchase));
  return paid
    .filter((purchase) => purchase !== paid.findLast(({ feature }) => feature === purchase.feature))
    .flatMap(({ charge_id }): Alert[] => (charge_id ? [{ kind: "double_purchase", about: charge_id }] : []));
}

function disputeAlerts(disputes: readonly DisputeState[]): Alert[] {
  return disputes
    .filter(({ status }) => status !== "won" && status !== "warning_closed")
    .map(({ id, status }) => ({ kind: /^warning_|^prevented$/.test(status) ? "inquiry" : "dispute", about: id }));
}

function concernsIn(decision: Decision, live: readonly string[], now: Instant): Alert[] {
  const { subscription, grant, debt, cancelsAt } = decision;
  const { id, status, invoices } = subscription;
  if (grant.plan === null) return isLive(status) ? [{ kind: "unknown_price", about: id }] : [];

  const about = (kind: Alert["kind"], found: readonly InvoiceState[]): Alert[] =>
    found.map((one) => ({ kind, about: one.id }));
  const bounced = isLive(status) ? (debt?.invoices.filter((one) => one.status === "void") ?? []) : [];
  const isCutShort = cancelsAt !== null && cancelsAt < decision.item.periodEnd;
  return [
    ...disputeAlerts(invoices.flatMap((invoice) => invoice.disputes)),
    // One that ends before its period does has been dealt with.
    ...about("refund", isCutShort ? [] : invoices.filter(({ refunded }) => refunded)),
    ...about("debit_bounced", bounced),
    ...about("paid_after_end", paidForNothing(decision, live, now)),
    ...about("debt_credited", creditedUnpaid(invoices)),
    ...unbilled(decision, now),
  ];
}

/** Paid after the subscription ended, for time that was over, or that another subscription covers. */
function paidForNothing({ subscription }: Decision, live: readonly string[], now: Instant): InvoiceState[] {
  const endedAt = subscription.endedAt ?? Number.POSITIVE_INFINITY;
  return subscription.invoices.filter(({ paidAt, amountDue, refunded, buys }) => {
    if (paidAt === null || paidAt <= endedAt || amountDue === 0 || refunded) return false;
    return buys.every(({ until }) => until <= paidAt) || (live.length > 0 && buys.some(({ until }) => until > now));
  });
}

/** A change of plan credits unused time even if the owner does not have the money for it. */
function creditedUnpaid(invoices: readonly InvoiceState[]): InvoiceState[] {
  return invoices.filter(({ status, failedAt, closedBy, disputes }, index) => {
    const next = invoices[index + 1];
    const isMissing =
      (status !== "paid" && failedAt !== null && closedBy !== "owner") || disputes.some((one) => one.status === "lost");
    return isMissing && next?.status === "paid" && next.creditsUnusedTime;
  });
}

/** The member has access to a period that Stripe has not billed, and is not about to. */
function unbilled({ subscription, grant }: Decision, now: Instant): Alert[] {
  const { draft, collectionPaused } = subscription;
  if (!draft || collectionPaused || grant.state !== "granted") return [];
  const isStuck = draft.error !== null || !draft.collecting || now >= draft.createdAt + LONGEST_DRAFT;
  return isStuck ? [{ kind: "not_billed", about: draft.id, detail: draft.error ?? undefined }] : [];
}
