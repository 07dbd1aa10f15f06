import type Stripe from "stripe";
import type { Private } from "./json";

// Stripe's objects as they are stored. A reference is always an id, and `_private` holds what Stripe knows
// but does not send, or sends only when it is expanded.

export type Metadata = Record<string, string>;

export interface Price extends Stripe.Price {
  product: string;
  _private: Private<{ currencyOptions: Record<string, Stripe.Price.CurrencyOptions>; deleted?: boolean }>;
}

export type RenewalFailure = "decline" | "authenticate" | false;

export interface Customer extends Stripe.Customer {
  test_clock: string | null;
  next_invoice_sequence: number;
  invoice_settings: Stripe.Customer.InvoiceSettings & { default_payment_method: string | null };
  _private: Private<{
    deleted: boolean;
    taxId: string | null;
    failsFinalization?: boolean;
    /** Only in older state files. */
    failRenewals?: RenewalFailure;
  }>;
}

export type Behaviour =
  | "pays"
  | "declined"
  | "noFunds"
  | "lost"
  | "stolen"
  | "overLimit"
  | "authenticatesOnce"
  | "authenticatesAlways"
  | "attachesThenFails"
  | "disputed"
  | "debit";

export interface PaymentMethod extends Stripe.PaymentMethod {
  customer: string | null;
  _private: Private<{ behaviour: Behaviour; detached?: boolean; failRenewals?: RenewalFailure }>;
}

/** Something to bill for. */
export interface Line {
  /** Null for an invoice item that is only an amount. */
  price: string | null;
  quantity: number;
  amount: number;
  description: string;
  period: { start: number; end: number };
  subscriptionItem: string | null;
  proration: boolean;
  invoiceItem?: string;
}

export interface SubscriptionItem extends Stripe.SubscriptionItem {
  price: Price;
  quantity: number;
}

export interface Subscription extends Stripe.Subscription {
  customer: string;
  default_payment_method: string | null;
  discounts: string[];
  items: Stripe.ApiList<SubscriptionItem>;
  latest_invoice: string | null;
  payment_settings: Stripe.Subscription.PaymentSettings;
  test_clock: string | null;
  /** Stripe still sends these two, though the SDK no longer declares them. */
  plan: Stripe.Plan | null;
  quantity: number | null;
  _private: Private<{
    pendingLines: Line[];
    scheduledPrice: string | null;
    scheduledQuantity?: number;
    held?: HeldChange;
    /** The part of a whole period that the current one is, when `cancel_at` has cut it short. */
    periodShare?: number;
  }>;
}

/** What stands behind a `pending_update`. */
export interface HeldChange {
  invoice: string;
  items: SubscriptionItem[];
  trialEnd?: "now" | number;
  restarts: boolean;
  /** Earlier prorations that the invoice took up, which wait again if it is voided. */
  takenLines: Line[];
}

export interface Discount extends Stripe.Discount {
  source: { type: "coupon"; coupon: string };
}

export interface PromotionCode extends Stripe.PromotionCode {
  promotion: { type: "coupon"; coupon: string };
  /** A state file from before these were kept has none. */
  _private?: Private<{ currencyOptions: Partial<Record<string, { minimum_amount: number }>> }>;
}

export interface Coupon extends Stripe.Coupon {
  /** A state file from before these were kept has none. */
  _private?: Private<{ products: string[] | null; currencyOptions: Partial<Record<string, { amount_off: number }>> }>;
}

export interface Invoice extends Stripe.Invoice {
  customer: string;
  test_clock: string | null;
  _private: Private<{
    subscription: string | null;
    paymentIntent: string | null;
    firstFailedAt: number | null;
    /** Its lines after discounts, from which unused time is credited. */
    netLines?: Line[];
    /** The lines beyond those that the invoice embeds. */
    moreLines?: Stripe.InvoiceLineItem[];
    /** Made by the owner, outside any subscription or Checkout. */
    oneOff?: boolean;
    /** Stripe has stopped collecting it. Unlike an invoice that the owner wrote off, it is still owed. */
    givenUp?: boolean;
    paidOffStripe?: number;
  }>;
}

export interface InvoiceItem extends Stripe.InvoiceItem {
  customer: string;
  invoice: string | null;
  _private: Private<{ line: Line }>;
}

export interface CreditNote extends Stripe.CreditNote {
  invoice: string;
}

export interface InvoicePayment extends Stripe.InvoicePayment {
  invoice: string;
}

export interface PaymentIntent extends Stripe.PaymentIntent {
  customer: string | null;
  latest_charge: string | null;
  payment_method: string | null;
  _private: Private<{ invoice: string | null }>;
}

export interface Charge extends Stripe.Charge {
  customer: string | null;
  payment_intent: string;
}

export interface Refund extends Stripe.Refund {
  charge: string;
}

export interface Dispute extends Stripe.Dispute {
  charge: string;
}

export interface Order {
  price: string;
  quantity: number;
}

export interface Reduction {
  coupon: string;
  promotionCode: string | null;
}

export interface CheckoutSession extends Stripe.Checkout.Session {
  currency: string;
  customer: string | null;
  invoice: string | null;
  payment_intent: string | null;
  subscription: string | null;
  success_url: string;
  _private: Private<{
    orders: Order[];
    reduction: Reduction | null;
    trialDays: number | null;
    trialEnd?: number;
    /** These two go on the subscription, or on the payment. */
    metadata: Metadata;
    description: string | null;
    saves: { name: boolean; address: boolean };
    /** From a Payment Link's query. Unlike `customer_email`, the buyer can change it. */
    prefilledEmail?: string;
  }>;
}

export interface PaymentLink extends Stripe.PaymentLink {
  _private: Private<{ orders: Order[] }>;
}

export interface PortalConfiguration extends Stripe.BillingPortal.Configuration {
  _private: Private<{ products: Stripe.BillingPortal.Configuration.Features.SubscriptionUpdate.Product[] }>;
}

export interface PortalSession extends Stripe.BillingPortal.Session {
  configuration: string;
  _private: Private<{ flowCompleted: boolean }>;
}

export interface WebhookEndpoint extends Stripe.WebhookEndpoint {
  _private: Private<{ secret: string }>;
}

/** An event keeps its object as it was, so it is stored as text. */
export interface StoredEvent {
  id: string;
  type: Stripe.Event.Type;
  created: number;
  json: string;
}
