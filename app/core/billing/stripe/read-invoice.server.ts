import type Stripe from "stripe";
import type { DisputeState, InvoiceHistory, InvoiceState } from "../decision/customer-state";
import { everyPage, type Gateway, idOf, instantOf } from "./gateway.server";
import { isDelayed, readHistory } from "./invoice-history.server";
import { HELD_TAG } from "./tags";

/** A charge that was refunded or disputed. */
export interface ContestedCharge {
  charge: Stripe.Charge;
  invoiceId: string | null;
  disputes: Stripe.Dispute[];
}

/** All of one customer's. */
export interface Payments {
  charges: readonly Stripe.Charge[];
  contested: readonly ContestedCharge[];
  /** What earlier syncs learnt from events, by invoice. */
  histories: ReadonlyMap<string, InvoiceHistory>;
}

type Attempts = Pick<InvoiceState, "awaiting" | "bounced" | "debitedInTime"> & InvoiceHistory;

type Contests = Pick<InvoiceState, "refunded" | "amountRefunded" | "disputes">;

const NO_ATTEMPTS: Attempts = {
  awaiting: null,
  bounced: false,
  debitedInTime: false,
  failedAt: null,
  closedAt: null,
  closedBy: null,
};

/** `invoices` are the subscription's own, oldest first. */
export function toInvoices(
  gateway: Gateway,
  subscription: Stripe.Subscription,
  invoices: readonly Stripe.Invoice[],
  payments: Payments,
): Promise<InvoiceState[]> {
  // How an invoice went unpaid takes calls to find out, and no longer matters once a later renewal is paid.
  const lastRenewal = invoices.findLastIndex(
    (one) => one.billing_reason === "subscription_cycle" && one.amount_paid > 0,
  );
  return Promise.all(
    invoices.map(async (invoice, index) => {
      const matters = index >= lastRenewal;
      const lines =
        matters && invoice.lines.has_more
          ? await everyPage(gateway.api.invoices.listLineItems(invoice.id, { limit: 100 }))
          : invoice.lines.data;
      const unpaid = invoice.status !== "paid" && (matters || invoice.status === "open");
      return {
        ...termsOf(invoice, lines, subscription),
        ...contestsOf(invoice, payments),
        ...(unpaid ? await readAttempts(gateway, invoice, payments) : NO_ATTEMPTS),
      };
    }),
  );
}

export function toDispute(dispute: Stripe.Dispute): DisputeState {
  return { id: dispute.id, status: dispute.status, openedAt: instantOf(dispute.created) };
}

function termsOf(
  invoice: Stripe.Invoice,
  lines: readonly Stripe.InvoiceLineItem[],
  { items, pending_update, latest_invoice }: Stripe.Subscription,
): Omit<InvoiceState, keyof Attempts | keyof Contests> {
  const { id, status, billing_reason, amount_due, status_transitions: times } = invoice;
  const isChange = billing_reason !== "subscription_create" && billing_reason !== "subscription_cycle";
  const creditsUnusedTime = lines.some(({ amount }) => amount < 0);
  const charged = lines.flatMap(({ amount, pricing, period }) =>
    amount >= 0 && pricing?.price_details ? { ...pricing.price_details, until: instantOf(period.end) } : [],
  );
  const isHeld = pending_update !== null && idOf(latest_invoice) === id;
  const isInForce = charged.some(({ price }) => items.data.some((item) => item.price.id === idOf(price)));
  return {
    id,
    status: status ?? "unknown",
    isChange,
    isMoot: isChange && (isHeld || !isInForce),
    billsPeriod: !isChange || lines.some(({ parent }) => parent?.subscription_item_details?.proration === false),
    buys: charged.map(({ product, until }) => ({ productId: product, until })),
    creditsUnusedTime,
    onCredit: amount_due === 0 && (creditsUnusedTime || (invoice.starting_balance < 0 && invoice.total > 0)),
    amountDue: amount_due,
    amountDiscounted: (invoice.total_discount_amounts ?? []).reduce((sum, { amount }) => sum + amount, 0),
    attempts: invoice.attempt_count,
    collecting: status === "open" && invoice.auto_advance === true && invoice.due_date === null,
    held: status === "open" && Boolean(invoice.metadata?.[HELD_TAG]),
    issuedAt: instantOf(times.finalized_at ?? invoice.created),
    dueAt: instantOf(invoice.due_date),
    paidAt: instantOf(times.paid_at),
    url: invoice.hosted_invoice_url ?? null,
  };
}

function contestsOf({ id }: Stripe.Invoice, payments: Payments): Contests {
  const contested = payments.contested.filter(({ invoiceId }) => invoiceId === id);
  const refund = contested.find(({ charge }) => charge.amount_refunded > 0);
  return {
    refunded: refund ? (refund.charge.refunded ? "whole" : "part") : null,
    amountRefunded: contested.reduce((sum, { charge }) => sum + charge.amount_refunded, 0),
    disputes: contested.flatMap(({ disputes }) => disputes.map(toDispute)),
  };
}

/** It goes by the charges: `attempt_count` can stay 0 after a failure. */
async function readAttempts(gateway: Gateway, invoice: Stripe.Invoice, payments: Payments): Promise<Attempts> {
  const list = gateway.api.invoicePayments.list({ invoice: invoice.id, expand: ["data.payment.payment_intent"] });
  const intents = (await everyPage(list)).flatMap(({ payment: { payment_intent } }) =>
    typeof payment_intent === "object" ? payment_intent : [],
  );
  const charges = payments.charges
    .filter((charge) => intents.some(({ id }) => id === idOf(charge.payment_intent)))
    .toReversed();
  const has = (status: string): boolean => intents.some((intent) => intent.status === status);
  const awaiting = has("processing") ? "bank" : has("requires_action") ? "authentication" : null;
  const [first] = charges;
  return {
    awaiting,
    debitedInTime: first !== undefined && isDelayed(first) && first.created <= (invoice.due_date ?? 0),
    bounced: charges.some((charge) => charge.status === "failed" && isDelayed(charge)),
    ...(await readHistory(gateway, { invoice, charges, awaiting }, payments.histories.get(invoice.id))),
  };
}
