import type { Generated } from "kysely";
import type { GrantState } from "~/core/access/grant";
import type { Instant } from "~/platform/clock";
import type { Flag } from "~/platform/db/schema";
import type { Purchase } from "./purchases/tables";

declare module "~/platform/db/schema" {
  interface Tables {
    billing_customers: BillingCustomer;
    billing_subscriptions: BillingSubscription;
    billing_purchases: Purchase;
    closed_customers: ClosedCustomerRow;
    invoice_histories: InvoiceHistoryRow;
    plan_products: { product_id: string; plan_key: string };
    webhook_events: WebhookEvent;
    alerts: Alert;
  }
}

/** Every customer a member has had: one deleted in Stripe stays, for its trial and its history. */
interface BillingCustomer {
  id: string;
  user_id: string;
  /** The JSON of what the last sync read, as far as Stripe's account-wide lists show it. */
  digest: string | null;
  /** The customer's default payment method at the last sync. */
  default_method_id: string | null;
  /** Of what the last sync read and wrote; reconciliation compares it. */
  fingerprint: string | null;
  /** When to sync without waiting for an event. */
  sync_at: Instant | null;
  /** Set by an import, and cleared by the sync that catches up with Stripe, which sends no mail. */
  quiet: Generated<Flag>;
}

interface BillingSubscription {
  id: string;
  user_id: string;
  customer_id: string;
  status: string;
  plan_key: string | null;
  item_id: string;
  price_id: string;
  quantity: Generated<number>;
  interval: string;
  interval_count: number;
  currency: string;
  /** The list price of all its items for one period, before discounts. */
  amount: number | null;
  /** What its next renewal will cost, if it has a discount. */
  next_amount: number | null;
  tax_added: Generated<Flag>;
  /** It has terms that the Portal cannot change. */
  custom_terms: Generated<Flag>;
  started_at: Instant;
  period_end: Instant;
  trial_end: Instant | null;
  /** Set if that is no trial: the grant for whose end the first payment waits, or waited. */
  covered_by: string | null;
  /** When that grant was to end. */
  covered_until: Instant | null;
  cancel_requested_at: Instant | null;
  ends_at: Instant | null;
  cancellation_reason: string | null;
  collection_paused: Flag;
  payment_processing: Flag;
  /** Active in Stripe, but its debit bounced and it has no invoice left to pay. */
  stranded: Flag;
  /** The first invoice of its debt. */
  unpaid_invoice_id: string | null;
  /** Of the invoice that the member should pay, if there is one. */
  pay_url: string | null;
  pay_amount: number | null;
  due_at: Instant | null;
  /** The end of the paid time that a failed payment has left. */
  paid_until: Instant | null;
  /** Where the member can confirm a payment that their bank wants authenticated. */
  authentication_url: string | null;
  /** As of the last sync. Mails follow its changes; access is read from `entitlements`. */
  synced_state: GrantState;
}

interface InvoiceHistoryRow {
  invoice_id: string;
  customer_id: string;
  failed_at: Instant | null;
  closed_at: Instant | null;
  closed_by: "stripe" | "owner" | null;
}

interface WebhookEvent {
  id: string;
  type: string;
  customer_id: string | null;
  /** A dispute names only its charge, from which the worker finds the customer. */
  charge_id: string | null;
  payload: string | null;
  status: "pending" | "handled" | "ignored" | "parked";
  attempts: number;
  next_attempt_at: Instant;
  /** It did not arrive as a webhook: reconciliation found it. */
  fetched: Generated<Flag>;
  /** Why it was ignored, or why its last attempt failed. */
  note: string | null;
  received_at: Instant;
}

interface Alert {
  kind: string;
  /** The Stripe object that it is about. */
  about: string;
  /** The cause, in Stripe's words where they are Stripe's. */
  detail: string | null;
  user_id: string | null;
  raised_at: Instant;
  resolved_at: Instant | null;
}

/** The Stripe customer of a deleted account. */
interface ClosedCustomerRow {
  id: string;
  closed_at: Instant;
}
