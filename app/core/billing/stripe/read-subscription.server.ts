import type Stripe from "stripe";
import type { DraftState, ItemState, SubscriptionState } from "../decision/customer-state";
import { priceById } from "./catalogue.server";
import { disclosureIn } from "./disclosure";
import { discountedRenewal, recurringDiscounts } from "./discounts.server";
import { type Gateway, idOf, instantOf } from "./gateway.server";
import { type Payments, toInvoices } from "./read-invoice.server";
import { COVERED_BY_TAG, COVERED_UNTIL_TAG, PAUSED_FOR_TAG } from "./tags";

/** `allInvoices` are the customer's, newest first. */
export async function toSubscription(
  gateway: Gateway,
  subscription: Stripe.Subscription,
  allInvoices: readonly Stripe.Invoice[],
  payments: Payments,
): Promise<SubscriptionState> {
  const { id, metadata, cancellation_details } = subscription;
  const { planKey, [COVERED_BY_TAG]: grantId, [COVERED_UNTIL_TAG]: until } = metadata;
  const [item, ...moreItems] = await Promise.all(
    subscription.items.data.map((one) => toItem(gateway, one, subscription.currency)),
  );
  if (!item) throw new Error(`Stripe shows subscription ${id} without items`);
  const own = allInvoices.filter((invoice) => idOf(invoice.parent?.subscription_details?.subscription) === id);
  const issued = own.filter(({ status }) => status !== "draft").reverse();
  return {
    id,
    status: subscription.status,
    fromCheckout: Boolean(planKey),
    disclosure: disclosureIn(metadata),
    items: [item, ...moreItems],
    currency: subscription.currency,
    taxAdded: addsTax(subscription, issued.at(-1)),
    customTerms: hasCustomTerms(subscription),
    startedAt: instantOf(subscription.start_date),
    trialEnd: instantOf(subscription.trial_end),
    deferral: grantId && planKey ? { grantId, until: Number(until) || 0, plan: planKey } : null,
    cancelRequestedAt: instantOf(subscription.canceled_at),
    cancelAt: instantOf(subscription.cancel_at),
    cancelAtPeriodEnd: subscription.cancel_at_period_end,
    endedAt: instantOf(subscription.ended_at),
    endedForNonPayment: cancellation_details?.reason === "payment_failed",
    cancellationReason: cancellation_details?.feedback ?? null,
    collectionPaused: subscription.pause_collection !== null,
    pausedFor: metadata[PAUSED_FOR_TAG]?.split(" ") ?? [],
    methodId: idOf(subscription.default_payment_method),
    keepsMethodThatPays: subscription.payment_settings?.save_default_payment_method === "on_subscription",
    discounts: recurringDiscounts(subscription),
    nextAmount: await discountedRenewal(gateway, subscription),
    invoices: await toInvoices(gateway, subscription, issued, payments),
    draft: own[0]?.status === "draft" ? toDraft(own[0]) : null,
  };
}

function hasCustomTerms({ items, collection_method, schedule, pending_update }: Stripe.Subscription): boolean {
  const metered = items.data.some(({ price }) => price.recurring?.usage_type === "metered");
  return (
    items.data.length > 1 || metered || collection_method === "send_invoice" || Boolean(schedule ?? pending_update)
  );
}

function addsTax({ items, automatic_tax, default_tax_rates }: Stripe.Subscription, latest?: Stripe.Invoice): boolean {
  const rates = [...(default_tax_rates ?? []), ...items.data.flatMap(({ tax_rates }) => tax_rates ?? [])];
  return (
    rates.some(({ inclusive }) => !inclusive) ||
    (automatic_tax.enabled && items.data.some(({ price }) => price.tax_behavior === "exclusive")) ||
    (latest?.total_taxes ?? []).some(({ tax_behavior, amount }) => tax_behavior === "exclusive" && amount > 0)
  );
}

function toDraft({ id, created, auto_advance, last_finalization_error: error }: Stripe.Invoice): DraftState {
  return {
    id,
    createdAt: instantOf(created),
    collecting: auto_advance === true,
    error: error ? (error.message ?? error.code ?? error.type) : null,
  };
}

async function toItem(gateway: Gateway, item: Stripe.SubscriptionItem, currency: string): Promise<ItemState> {
  const { price, quantity = 1 } = item;
  const each = price.currency === currency ? price.unit_amount : (await priceById(gateway, price.id)).amounts[currency];
  const isFlat = typeof each === "number" && price.recurring?.usage_type !== "metered" && !price.transform_quantity;
  return {
    id: item.id,
    priceId: price.id,
    productId: idOf(price.product),
    quantity,
    interval: price.recurring?.interval ?? "month",
    intervalCount: price.recurring?.interval_count ?? 1,
    amount: isFlat ? each * quantity : null,
    periodStart: instantOf(item.current_period_start),
    periodEnd: instantOf(item.current_period_end),
  };
}
