import { DAY } from "../calendar";
import { Refusal } from "../errors";
import { customerDetails } from "../objects/checkout";
import { type Instrument, newCustomer, newPaymentMethod } from "../objects/customer";
import { address } from "../objects/fields";
import type { Account } from "../state/account";
import type { CheckoutSession, Customer, Line, Order, Reduction } from "../state/rows";
import { type Attempt, collect } from "./collection";
import { saveMethod } from "./customers";
import { redeem } from "./discounts";
import { previewInvoice, storeDraft } from "./invoices";
import { requireChargeable } from "./limits";
import { attemptPayment, openPayment } from "./payments";
import { lineFor, type Taxpayer, type Totals, totalsOf } from "./pricing";
import { subscribe } from "./subscribe";

/** What the buyer chose on the page that bears on the price. */
export interface Choices extends Taxpayer {
  reduction: Reduction | null;
}

export interface Buyer extends Choices {
  email: string | null;
  /** Null when there is nothing to pay, now or later. */
  instrument: Instrument | null;
}

export interface Quote extends Totals {
  lines: Line[];
}

/** If the session were paid now. */
export function trialEndOf(account: Account, { customer, _private }: CheckoutSession): number | null {
  return _private.trialEnd ?? (_private.trialDays === null ? null : account.now(customer) + _private.trialDays * DAY);
}

/** What is due today. */
export function quote(account: Account, session: CheckoutSession, choices: Choices): Quote {
  const { currency } = session;
  const lines = session._private.orders.map((order) => {
    const line = lineFor(account, order, currency, account.now(session.customer));
    const isTrial = trialEndOf(account, session) !== null && account.prices.get(order.price).recurring !== null;
    return isTrial ? { ...line, amount: 0 } : line;
  });
  const coupon = account.coupons.find(choices.reduction?.coupon);
  const taxpayer = session.automatic_tax.enabled ? choices : undefined;
  return { lines, ...totalsOf(account, { lines, currency, coupon, taxpayer }) };
}

function recordQuote(session: CheckoutSession, totals: Totals, reduction: Reduction | null): void {
  session.amount_subtotal = totals.subtotal;
  session.amount_total = totals.total;
  session.total_details = { amount_discount: totals.discount, amount_shipping: 0, amount_tax: totals.tax };
  if (!reduction) return;
  const { coupon, promotionCode } = reduction;
  session.discounts = [{ coupon: promotionCode ? null : coupon, promotion_code: promotionCode }];
}

/** Stores a new session, once its total is known to be one that can be charged. */
export function openSession(account: Account, session: CheckoutSession): CheckoutSession {
  const { reduction } = session._private;
  const price = quote(account, session, { reduction, country: null, taxId: null });
  requireChargeable(price.total, session.currency, "line_items");
  recordQuote(session, price, reduction);
  account.schedule("expireSession", session, session.expires_at);
  return account.checkoutSessions.add(session);
}

/** Under Managed Payments Stripe is the seller, and must know how each product is taxed. */
export function requireTaxCodes(account: Account, orders: Order[]): void {
  for (const [index, order] of orders.entries()) {
    const product = account.products.get(account.prices.get(order.price).product);
    if (product.tax_code) continue;
    throw new Refusal(
      `Managed Payments needs a tax code on the product ${product.id}. Set one, or pass managed_payments[enabled]=false.`,
      { param: `line_items[${index}]` },
    );
  }
}

export function expireSession(account: Account, session: CheckoutSession): void {
  if (session.status !== "open") {
    throw new Refusal(`Only an open Checkout Session can be expired. This one is ${session.status}.`);
  }
  session.status = "expired";
  session.url = null;
  account.emit("checkout.session.expired", session);
}

/** Called only once the bank has agreed, so a declined card leaves nothing behind. */
export function completeSession(account: Account, session: CheckoutSession, buyer: Buyer): void {
  const price = quote(account, session, buyer);
  recordQuote(session, price, buyer.reduction);
  const customer = recordBuyer(account, session, buyer);
  const outcome = buyer.instrument?.behaviour === "debit" ? "processing" : "succeeded";
  if (customer && session.mode === "subscription") {
    const method = buyer.instrument ? saveMethod(account, customer, buyer.instrument) : undefined;
    startSubscription(account, session, customer, buyer, { method, outcome, origin: "checkout" });
  } else {
    const stored = buyer.instrument && newPaymentMethod(buyer.instrument, account.now(session.customer));
    const method = stored ? account.paymentMethods.add(stored) : undefined;
    takePayment(account, session, price, buyer, { method, outcome, origin: "checkout" });
  }
  if (price.total === 0) session.payment_status = "no_payment_required";
  else if (outcome === "succeeded") session.payment_status = "paid";
  if (session.automatic_tax.enabled) session.automatic_tax.status = "complete";
  session.status = "complete";
  session.url = null;
  account.emit("checkout.session.completed", session);
}

function recordBuyer(account: Account, session: CheckoutSession, buyer: Buyer): Customer | undefined {
  const known = account.customers.find(session.customer);
  const name = buyer.instrument?.holder ?? null;
  const billingAddress = buyer.country ? address({ country: buyer.country }) : null;
  session.customer_details = {
    ...customerDetails(known?.email ?? buyer.email),
    name,
    address: billingAddress,
    tax_ids: buyer.taxId ? [{ type: "unknown", value: buyer.taxId }] : [],
  };
  const needsCustomer = session.customer_creation === "always" || session.invoice_creation?.enabled;
  if (!known && !needsCustomer) return undefined;

  const customer = known ?? newCustomer(account.now(), null);
  const { saves } = session._private;
  const update = (): void => {
    customer.email ??= buyer.email;
    if (name && (saves.name || !known)) customer.name = name;
    if (billingAddress && (saves.address || !known)) customer.address = billingAddress;
    customer._private.taxId = buyer.taxId ?? customer._private.taxId;
  };
  if (known) {
    account.change("customer.updated", known, () => account.customers.reindex(known, update));
    return known;
  }
  update();
  account.emit("customer.created", account.customers.add(customer));
  account.checkoutSessions.reindex(session, () => {
    session.customer = customer.id;
  });
  return customer;
}

function startSubscription(
  account: Account,
  session: CheckoutSession,
  customer: Customer,
  { reduction }: Buyer,
  attempt: Attempt,
): void {
  const { orders, metadata, description } = session._private;
  const subscription = subscribe(account, {
    customer,
    currency: session.currency,
    orders,
    trialEnd: trialEndOf(account, session),
    reduction,
    attempt,
    prepare(draft) {
      draft.metadata = { ...metadata };
      draft.description = description;
      draft.automatic_tax.enabled = session.automatic_tax.enabled;
      draft.default_payment_method = attempt.method?.id ?? null;
    },
  });
  session.subscription = subscription.id;
  session.invoice = subscription.latest_invoice;
}

function takePayment(account: Account, session: CheckoutSession, price: Quote, buyer: Buyer, attempt: Attempt): void {
  const { customer, currency } = session;
  const { metadata, description } = session._private;
  const discount = buyer.reduction ? redeem(account, buyer.reduction, customer, null) : undefined;
  // An order that costs nothing has no PaymentIntent and no charge.
  const terms = { amount: price.total, currency, customer, description, metadata };
  const intent = price.total > 0 ? openPayment(account, terms) : undefined;
  session.payment_intent = intent?.id ?? null;
  if (customer && session.invoice_creation?.enabled) {
    const taxpayer = session.automatic_tax.enabled ? buyer : undefined;
    const invoice = previewInvoice(account, { customer, currency, lines: price.lines, discount, taxpayer });
    invoice.metadata = session.invoice_creation.invoice_data.metadata;
    invoice.description = session.invoice_creation.invoice_data.description;
    invoice._private.paymentIntent = session.payment_intent;
    session.invoice = invoice.id;
    collect(account, storeDraft(account, invoice), attempt);
  } else if (intent && attempt.method) {
    attemptPayment(account, intent, attempt.method, attempt.outcome);
  }
}
