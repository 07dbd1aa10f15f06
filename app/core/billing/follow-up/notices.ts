import { opensFeatures, stateAt } from "~/core/access/grant";
import { DAY, type Instant } from "~/platform/clock";
import type { Decision } from "../decision/decide";
import { hasEnded } from "../decision/statuses";
import { renews, type Subscription } from "../records/subscriptions.server";

export type NoticeKind =
  | "welcome"
  | "paymentFailed"
  | "invoiceOverdue"
  | "authenticationNeeded"
  | "graceEnding"
  | "accessEnded"
  | "paymentRecovered"
  | "trialEnding"
  | "firstPaymentComing"
  | "renewalComing"
  | "cancellationConfirmed"
  | "endScheduled";

export interface Notice {
  kind: NoticeKind;
  /** One mail of a kind goes out for each occasion, however often it is found due. */
  occasion: string;
  /** The date that the mail tells of. */
  date: Instant;
}

/** One subscription across one sync. */
export interface SubscriptionChange extends Decision {
  before: Subscription | undefined;
  after: Subscription;
}

type Rule = [due: boolean, kind: NoticeKind, occasion: string | number | null | undefined, date: Instant | null];

// Long enough for a bank debit to settle.
const WELCOME_WITHIN = 21 * DAY;
const GRACE_WARNING = DAY;
const TRIAL_WARNING = 3 * DAY;
// California asks for at least three days before a trial of over a month ends, which leaves no time to send it.
const LONG_TRIAL = { over: 31 * DAY, warning: 7 * DAY };
/** In the middle of what the strictest law allows, so that a site can be down for two weeks and still be in time. */
export const RENEWAL_WARNING = 30 * DAY;

/** The mails that are true of a subscription now. */
export function noticesDue(change: SubscriptionChange, now: Instant, graceDays: number): Notice[] {
  const rules = [...debtRules(change, now, graceDays), ...termRules(change, now)];
  return rules
    .filter(([due]) => due)
    .map(([, kind, occasion, date]) => ({
      kind,
      occasion: `${change.after.id}:${occasion ?? "once"}`,
      date: date ?? now,
    }));
}

/** When time alone makes a notice due. The customer is synced then, so no mail is sent on stale news. */
export function noticeTimes({ subscription, after, grant }: SubscriptionChange): (Instant | null)[] {
  const before = (date: Instant | null, warning: number): Instant | null => (date === null ? null : date - warning);
  return [
    grant.endsAt,
    after.paid_until,
    ...subscription.invoices.filter(({ status }) => status === "open").map(({ dueAt }) => dueAt),
    before(grant.state === "grace" ? grant.endsAt : null, GRACE_WARNING),
    before(trialEnd(after), trialWarning(after)),
    before(annualRenewal(after), RENEWAL_WARNING),
  ];
}

function debtRules(change: SubscriptionChange, now: Instant, graceDays: number): Rule[] {
  const { before, after, subscription, grant, paidTime, processing } = change;
  const isOpen = opensFeatures(after.synced_state);
  const debt = after.unpaid_invoice_id ?? after.period_end;
  // Stripe's status can lag behind a payment, and is read before the invoices are.
  const isPaidUp = after.unpaid_invoice_id === null && subscription.invoices.at(-1)?.status === "paid";
  // While the bank is at it, nobody is asked to pay again.
  const owes = grant.state === "grace" && isOpen && !processing && !isPaidUp;
  const cause =
    grant.reason === "invoice_overdue"
      ? "invoiceOverdue"
      : after.authentication_url
        ? "authenticationNeeded"
        : "paymentFailed";
  // With a grace no longer than the warning, the first mail has said it all.
  const isLastDay = graceDays * DAY > GRACE_WARNING && isNear(grant.endsAt, GRACE_WARNING, now);
  const keepsPaidTime = paidTime !== null && stateAt(paidTime, grant.endsAt ?? now) === "granted";
  // A debt that the owner waived is gone too, but nobody paid it.
  const owed = subscription.invoices.findIndex(({ id }) => id === before?.unpaid_invoice_id);
  const isPaid =
    owed >= 0 && subscription.invoices.slice(owed).some(({ paidAt, amountDue }) => paidAt && amountDue > 0);
  return [
    [owes, cause, debt, grant.endsAt],
    [owes && isLastDay && !keepsPaidTime, "graceEnding", debt, grant.endsAt],
    [
      after.synced_state === "revoked" && before !== undefined && opensFeatures(before.synced_state),
      "accessEnded",
      debt,
      now,
    ],
    [
      isPaid && isOpen && after.unpaid_invoice_id === null,
      "paymentRecovered",
      before?.unpaid_invoice_id,
      after.period_end,
    ],
  ];
}

function termRules({ after, grant, processing }: SubscriptionChange, now: Instant): Rule[] {
  const { started_at, period_end, trial_end, ends_at, cancel_requested_at } = after;
  const granted = stateAt(grant, now) === "granted";
  const isEnding = grant.plan !== null && !hasEnded(after.status) && now < (ends_at ?? now);
  return [
    [granted && !processing && now < started_at + WELCOME_WITHIN, "welcome", null, period_end],
    [
      granted && isNear(trialEnd(after), trialWarning(after), now),
      after.covered_by ? "firstPaymentComing" : "trialEnding",
      trial_end,
      trial_end,
    ],
    [granted && isNear(annualRenewal(after), RENEWAL_WARNING, now), "renewalComing", period_end, period_end],
    [isEnding, renews(after) ? "endScheduled" : "cancellationConfirmed", cancel_requested_at ?? ends_at, ends_at],
  ];
}

function isNear(date: Instant | null, warning: number, now: Instant): boolean {
  return date !== null && date - warning <= now && now < date;
}

function trialEnd(subscription: Subscription): Instant | null {
  return subscription.status === "trialing" && renews(subscription) ? subscription.trial_end : null;
}

function trialWarning({ started_at, trial_end }: Subscription): number {
  return (trial_end ?? started_at) - started_at > LONG_TRIAL.over ? LONG_TRIAL.warning : TRIAL_WARNING;
}

function annualRenewal(subscription: Subscription): Instant | null {
  const annual = subscription.status === "active" && subscription.interval === "year";
  return annual && renews(subscription) ? subscription.period_end : null;
}
