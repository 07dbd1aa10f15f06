// The model's Stripe: which invoices a subscription gets, and what becomes of them. rules.ts says what they give.
import {
  type Account,
  DAY,
  type Dispute,
  HOUR,
  type Interval,
  type Invoice,
  isPayable,
  type Method,
  NEVER,
  type Plan,
} from "./terms";

const RETRY_DAYS = { none: [], scheduled: [3, 5, 7] };
const OVERDUE_DAYS = 30;

export interface Sale {
  /** Stripe's ids, by which the steps find things there. */
  id: string;
  customer: string;
  soldBy: "checkout" | "link" | "owner";
  plan: Plan;
  interval: Interval;
  method?: Method;
  /** When it is first paid for, if that is not at once. */
  trialEnd?: number;
  /** Set if it waits for time that the member had: whether they still have it. */
  isCovered?: () => boolean;
  /** Set if its invoices are sent, and not charged. */
  daysUntilDue?: number;
}

export function monthsAfter(time: number, months: number) {
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  return date.setUTCDate(Math.min(day, date.getUTCDate()));
}

export class Subscription {
  status: "incomplete" | "trialing" | "active" | "past_due" | "unpaid" | "canceled" | "incomplete_expired" = "active";
  plan: Plan;
  interval: Interval;
  method: Method;
  periodEnd: number;
  cancelling = false;
  endedAt = NEVER;
  /** Stripe ended it over a debt. */
  wasGivenUp = false;
  isPaused = false;
  keepsMethodThatPays = false;
  /** A card that was saved in the Portal, and has reached only the customer. */
  newCard: Method | null = null;
  /** When something happened that only an event tells of, if the site may not have heard since. */
  newsSince = NEVER;
  /** Oldest first, one for each at Stripe. */
  readonly invoices: Invoice[] = [];
  readonly disputes: Dispute[] = [];
  private anchor: number;

  constructor(
    private readonly account: Account,
    readonly sale: Sale,
    readonly startedAt: number,
  ) {
    this.plan = sale.plan;
    this.interval = sale.interval;
    this.method = sale.method;
    this.anchor = sale.trialEnd ?? startedAt;
    this.periodEnd = this.anchor;
    if (sale.trialEnd) this.status = "trialing";
    else this.beginPeriod(startedAt);
    if (sale.method === "debit" && account.debitStart === "incomplete") this.status = "incomplete";
    this.issue(this.draft("first", startedAt, { isFree: Boolean(sale.trialEnd) }), startedAt);
  }

  get isSent() {
    return this.sale.daysUntilDue !== undefined;
  }

  get isDeferred() {
    return this.status === "trialing" && this.sale.isCovered !== undefined;
  }

  get hasEnded() {
    return this.endedAt !== NEVER;
  }

  /** Stripe will bill its next period. */
  get isBilled() {
    return ["trialing", "active", "past_due"].includes(this.status);
  }

  get isLive() {
    return this.isBilled || this.status === "incomplete";
  }

  get debits() {
    return this.invoices.filter(({ debitOnItsWay }) => debitOnItsWay);
  }

  /** When Stripe next does something by itself. */
  get nextDue() {
    const periodEnd = this.hasEnded || this.status === "incomplete" ? NEVER : this.periodEnd;
    return Math.min(periodEnd, ...this.invoices.map((invoice) => this.nextDueOf(invoice)));
  }

  runDueWork(now: number) {
    while (this.nextDue <= now) {
      const invoice = this.invoices.find((one) => this.nextDueOf(one) <= now);
      if (!invoice) this.endPeriod(now);
      else if (invoice.status === "draft") this.issue(invoice, now);
      else if (!this.isSent) this.charge(invoice, now);
      else if (invoice.isOverdue) this.giveUp(invoice, now);
      else this.passDueDate(invoice, now);
    }
  }

  /** A trial goes on, for nothing. Otherwise the difference is billed at once, and a new interval begins a new period. */
  change(plan: Plan, interval: Interval, now: number, isFree: boolean) {
    const billsPeriod = interval !== this.interval;
    Object.assign(this, { plan, interval });
    if (this.status === "trialing") return;
    if (billsPeriod) {
      this.anchor = now;
      this.beginPeriod(now);
    }
    this.issue(this.draft("change", now, { billsPeriod, isFree }), now);
  }

  retryOpenInvoices(now: number) {
    for (const invoice of this.invoices) {
      if (invoice.status === "open" && isPayable(invoice) && !this.hasEnded && !this.isSent) this.charge(invoice, now);
    }
  }

  pay(invoice: Invoice, method: Method, now: number) {
    if (method === "bad" || (method === "lapsed" && invoice.reason === "renewal")) return this.fail(invoice, now);
    if (method !== "debit") return this.markPaid(invoice, method, now);
    Object.assign(invoice, { debitOnItsWay: true, nextTry: NEVER });
    const looksUnpaid = invoice.reason === "renewal" && !this.isSent && this.account.debitRenewal === "past_due";
    if (looksUnpaid) this.fallBehind(invoice, now);
  }

  settleDebit(invoice: Invoice, paid: boolean, now: number) {
    invoice.debitOnItsWay = false;
    if (paid) return this.markPaid(invoice, "debit", now);
    invoice.hasBounced = true;
    this.newsSince = Math.min(this.newsSince, now);
    if (this.isSent || (invoice.reason !== "first" && this.account.renewalBounce === "open")) {
      return this.fail(invoice, now);
    }
    invoice.missingSince = Math.min(invoice.missingSince, now);
    this.close(invoice, "void", now);
    if (this.status === "incomplete") Object.assign(this, { status: "incomplete_expired", endedAt: now });
    this.recover(now);
  }

  waive(invoice: Invoice, status: "void" | "uncollectible", now: number) {
    invoice.isWaived = true;
    this.close(invoice, status, now);
    this.recover(now);
  }

  stopPursuing(invoice: Invoice) {
    Object.assign(invoice, { isPursued: false, nextTry: NEVER });
  }

  end(now: number) {
    Object.assign(this, { status: "canceled", endedAt: now, cancelling: false });
    for (const invoice of this.invoices) this.stopPursuing(invoice);
  }

  private nextDueOf(invoice: Invoice) {
    if (!this.isSent || invoice.status !== "open") return invoice.nextTry;
    if (!invoice.isOverdue) return invoice.dueAt;
    return invoice.isPursued && !invoice.debitOnItsWay ? invoice.dueAt + OVERDUE_DAYS * DAY : NEVER;
  }

  private beginPeriod(start: number) {
    const length = this.interval === "year" ? 12 : 1;
    let months = length;
    while (monthsAfter(this.anchor, months) <= start) months += length;
    this.periodEnd = monthsAfter(this.anchor, months);
  }

  private endPeriod(now: number) {
    if (this.cancelling) return this.end(now);
    if (this.status === "trialing") this.status = "active";
    this.beginPeriod(now);
    const invoice = this.draft("renewal", now);
    if (this.status === "unpaid" || this.isPaused) this.stopPursuing(invoice);
    else if (this.account.draftHour) invoice.nextTry = now + HOUR;
    else this.issue(invoice, now);
  }

  private draft(reason: Invoice["reason"], now: number, details: Partial<Invoice> = {}) {
    this.invoices.push({
      reason,
      billsPeriod: true,
      plan: this.plan,
      until: this.periodEnd,
      issuedAt: now,
      status: "draft",
      isPursued: true,
      nextTry: NEVER,
      dueAt: now + (this.sale.daysUntilDue ?? NEVER) * DAY,
      failedAt: NEVER,
      missingSince: NEVER,
      paidAt: NEVER,
      ...details,
    });
    return this.invoices.at(-1);
  }

  private issue(invoice: Invoice, now: number) {
    Object.assign(invoice, { status: "open", issuedAt: now, nextTry: NEVER });
    if (invoice.isFree) this.markPaid(invoice, this.method, now);
    else if (!this.isSent) this.charge(invoice, now);
  }

  private charge(invoice: Invoice, now: number) {
    this.pay(invoice, this.method, now);
  }

  private markPaid(invoice: Invoice, method: Method, now: number) {
    Object.assign(invoice, { status: "paid", paidAt: now });
    this.stopPursuing(invoice);
    if (this.keepsMethodThatPays) this.method = method;
    this.recover(now);
  }

  private fail(invoice: Invoice, now: number) {
    invoice.failedAt = Math.min(invoice.failedAt, now);
    // Money is not missing before it is due.
    if (!this.isSent || invoice.isOverdue) invoice.missingSince = Math.min(invoice.missingSince, now);
    if (this.isSent) return;
    this.fallBehind(invoice, now);
    if (!invoice.isPursued) return;
    const retries = RETRY_DAYS[this.account.retries].map((days) => invoice.failedAt + days * DAY);
    invoice.nextTry = retries.find((time) => time > now) ?? NEVER;
    if (invoice.nextTry === NEVER) this.giveUp(invoice, now);
  }

  /** A debit that left in time is trusted, unless a payment of this invoice has failed before. */
  private passDueDate(invoice: Invoice, now: number) {
    invoice.isOverdue = true;
    if (!invoice.debitOnItsWay || invoice.failedAt !== NEVER) invoice.missingSince = now;
    this.fallBehind(invoice, now);
  }

  private giveUp(invoice: Invoice, now: number) {
    const { invoiceAfterLastRetry, afterLastRetry } = this.account;
    this.stopPursuing(invoice);
    if (invoiceAfterLastRetry === "uncollectible") this.close(invoice, "uncollectible", now);
    if (this.status !== "past_due") return;
    this.wasGivenUp = afterLastRetry === "cancel";
    if (afterLastRetry === "cancel") this.end(now);
    else this.status = afterLastRetry;
  }

  private close(invoice: Invoice, status: "void" | "uncollectible", now: number) {
    invoice.status = status;
    this.stopPursuing(invoice);
    this.newsSince = Math.min(this.newsSince, now);
  }

  /** The status follows the newest invoice that is neither void, nor a draft, nor still to fall due. */
  private decidingInvoice(now: number) {
    return this.invoices.findLast(({ status, dueAt }) =>
      status === "open" ? !this.isSent || dueAt <= now : status !== "void" && status !== "draft",
    );
  }

  private fallBehind(invoice: Invoice, now: number) {
    const decides = invoice.status === "open" && this.decidingInvoice(now) === invoice;
    if (this.status === "active" && decides) this.status = "past_due";
  }

  private recover(now: number) {
    const invoice = this.decidingInvoice(now);
    const isSettled = !invoice || invoice.status === "paid" || invoice.isWaived;
    if (isSettled && ["incomplete", "past_due", "unpaid"].includes(this.status)) this.status = "active";
  }
}
