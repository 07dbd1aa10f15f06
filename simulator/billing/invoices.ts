import type Stripe from "stripe";
import { DAY } from "../calendar";
import { allLines, newInvoice, newInvoiceLine, setLines } from "../objects/invoice";
import { firstItem, hasEnded } from "../objects/subscription";
import type { Account } from "../state/account";
import type { Discount, Invoice, Line, Subscription, SubscriptionItem } from "../state/rows";
import { currentDiscount, dropSpentDiscount } from "./discounts";
import { isTooSmall } from "./limits";
import { afterDiscount, lineFor, type Taxpayer, totalsOf } from "./pricing";

export interface InvoiceTerms {
  customer: string;
  currency: string;
  lines: Line[];
  discount?: Discount;
  /** Absent when tax is not collected. */
  taxpayer?: Taxpayer;
  subscription?: Subscription;
}

/** Works out an invoice without storing it. */
export function previewInvoice(account: Account, terms: InvoiceTerms): Invoice {
  const { currency, lines, discount, taxpayer, subscription } = terms;
  const invoice = newInvoice(account.customers.get(terms.customer), currency, account.now(terms.customer));
  if (subscription) {
    const subscription_details = { subscription: subscription.id, metadata: { ...subscription.metadata } };
    invoice.parent = { type: "subscription_details", quote_details: null, subscription_details };
    invoice._private.subscription = subscription.id;
    invoice.payment_settings.payment_method_types = subscription.payment_settings.payment_method_types;
    invoice.collection_method = subscription.collection_method;
    if (subscription.days_until_due !== null) invoice.due_date = invoice.created + subscription.days_until_due * DAY;
  }
  setLines(
    invoice,
    lines.map((line) => newInvoiceLine(invoice, line, account.prices.find(line.price))),
  );

  const coupon = account.coupons.find(discount?.source.coupon);
  const totals = totalsOf(account, { lines, currency, coupon, taxpayer });
  invoice._private.netLines = afterDiscount(account, { lines, currency, coupon });
  invoice.subtotal = totals.subtotal;
  invoice.subtotal_excluding_tax = totals.subtotal - (totals.taxIncluded ? totals.tax : 0);
  invoice.total = totals.total;
  invoice.total_excluding_tax = totals.total - totals.tax;
  workOutAmountDue(account, invoice);
  if (discount) {
    invoice.discounts = [discount.id];
    invoice.total_discount_amounts = [{ amount: totals.discount, discount: discount.id }];
  }
  if (taxpayer) {
    invoice.automatic_tax = { ...invoice.automatic_tax, enabled: true, status: "complete" };
    invoice.total_taxes?.push({
      type: "tax_rate_details",
      amount: totals.tax,
      tax_behavior: totals.taxIncluded ? "inclusive" : "exclusive",
      tax_rate_details: null,
      taxability_reason: taxpayer.taxId ? "reverse_charge" : "standard_rated",
      taxable_amount: invoice.total_excluding_tax,
    });
  }
  return invoice;
}

/** Applies the customer's balance. An amount that is too small to charge is not due, and waits in that balance. */
export function workOutAmountDue(account: Account, invoice: Invoice): void {
  // A single purchase in Checkout never draws on the customer's credit.
  const usesBalance = invoice._private.subscription !== null || invoice._private.oneOff;
  invoice.starting_balance = usesBalance ? account.customers.get(invoice.customer).balance : 0;
  const owed = invoice.total + invoice.starting_balance;
  invoice.amount_due = isTooSmall(owed, invoice.currency) ? 0 : Math.max(0, owed);
  invoice.amount_remaining = invoice.amount_due;
}

/** The customer's invoice items that no invoice has taken up yet. */
export function waitingItemLines(account: Account, customer: string, currency: string): Line[] {
  return account.invoiceItems
    .of(customer)
    .filter((item) => item.invoice === null && item.currency === currency)
    .map((item) => item._private.line);
}

/** Prorations that a cancelled subscription left behind go on the customer's next subscription invoice. */
function billedWith(account: Account, subscription: Subscription): Subscription[] {
  return account.subscriptions
    .of(subscription.customer)
    .filter((each) => each === subscription || (hasEnded(each) && each.currency === subscription.currency));
}

export function takePendingLines(account: Account, subscription: Subscription): Line[] {
  return billedWith(account, subscription).flatMap(({ _private }) => _private.pendingLines.splice(0));
}

export function previewForSubscription(
  account: Account,
  subscription: Subscription,
  lines: Line[],
  at?: number,
): Invoice {
  const { customer, currency } = subscription;
  const { address, _private } = account.customers.get(customer);
  const taxpayer = { country: address?.country ?? null, taxId: _private.taxId };
  return previewInvoice(account, {
    customer,
    currency,
    subscription,
    lines: [
      ...waitingItemLines(account, customer, currency),
      ...billedWith(account, subscription).flatMap((each) => each._private.pendingLines),
      ...lines,
    ],
    discount: currentDiscount(account, subscription, at),
    taxpayer: subscription.automatic_tax.enabled ? taxpayer : undefined,
  });
}

/** Drafts a subscription's next invoice, which takes up any prorations that were waiting for one. */
export function draftForSubscription(
  account: Account,
  subscription: Subscription,
  reason: Stripe.Invoice.BillingReason,
  lines: Line[],
): Invoice {
  const invoice = previewForSubscription(account, subscription, lines);
  invoice.billing_reason = reason;
  invoice.auto_advance = reason !== "manual";
  takePendingLines(account, subscription);
  subscription.latest_invoice = invoice.id;
  dropSpentDiscount(account, subscription, usesDiscount(invoice));
  return storeDraft(account, invoice);
}

/** A trial's empty invoice leaves a single-use discount for the next one. */
export function usesDiscount(invoice: Invoice): boolean {
  return allLines(invoice).some((line) => line.amount !== 0);
}

export function storeDraft(account: Account, invoice: Invoice): Invoice {
  for (const { invoiceItem } of invoice._private.netLines ?? []) {
    if (invoiceItem) account.invoiceItems.get(invoiceItem).invoice = invoice.id;
  }
  account.emit("invoice.created", account.invoices.add(invoice));
  return invoice;
}

export function itemLine(account: Account, subscription: Subscription, item: SubscriptionItem): Line {
  const order = { price: item.price.id, quantity: item.quantity };
  const period = { start: item.current_period_start, end: item.current_period_end };
  return { ...lineFor(account, order, subscription.currency, period.start), period, subscriptionItem: item.id };
}

/** What items cost for the whole of the current period, which may have been cut short, after any discount. */
export function netPeriodLines(account: Account, subscription: Subscription, items: SubscriptionItem[]): Line[] {
  const coupon = account.coupons.find(currentDiscount(account, subscription)?.source.coupon);
  const share = subscription._private.periodShare ?? 1;
  const lines = items.map((item) => itemLine(account, subscription, item));
  return afterDiscount(account, { lines, currency: subscription.currency, coupon }).map((line) => ({
    ...line,
    amount: Math.round(line.amount * share),
  }));
}

/** What the current period costs: nothing during a trial, and a proration if it is cut short. */
export function periodLines(account: Account, subscription: Subscription): Line[] {
  if (subscription._private.periodShare !== undefined) {
    return netPeriodLines(account, subscription, subscription.items.data).map((line) => ({ ...line, proration: true }));
  }
  const lines = subscription.items.data.map((item) => itemLine(account, subscription, item));
  if (firstItem(subscription).current_period_end !== subscription.trial_end) return lines;
  return lines.map((line) => ({ ...line, amount: 0, description: `Free trial for ${line.description}` }));
}

export function invoicesOf(account: Account, subscription: Subscription): Invoice[] {
  return account.invoices.of(subscription.customer).filter(({ _private }) => _private.subscription === subscription.id);
}

export function subscriptionOf(account: Account, invoice: Invoice): Subscription | undefined {
  return account.subscriptions.find(invoice._private.subscription);
}

export function isSent({ collection_method }: Invoice | Subscription): boolean {
  return collection_method === "send_invoice";
}

export function stopCollecting(invoice: Invoice): void {
  invoice.auto_advance = false;
  invoice.automatically_finalizes_at = null;
  invoice.next_payment_attempt = null;
}
