import type Stripe from "stripe";
import type { Instant } from "~/platform/clock";
import { hasEnded, isBehind } from "../decision/statuses";
import { catalogueOf } from "./catalogue.server";
import { everyPage, type Gateway, idOf, instantOf, unlessMissing } from "./gateway.server";
import { HELD_TAG, PAUSED_FOR_TAG } from "./tags";

/** Ends this site's plans at once, with no invoice and no credit. An item for another product stays, and is billed. */
export async function endPlans(gateway: Gateway, id: string): Promise<void> {
  const { subscriptions } = gateway.api;
  const subscription = await unlessMissing(subscriptions.retrieve(id));
  if (!subscription || hasEnded(subscription.status)) return;
  const { planOfProduct } = await catalogueOf(gateway);
  const { data: items } = subscription.items;
  const ours = items.filter(({ price }) => planOfProduct.has(idOf(price.product)));
  if (ours.length === items.length) {
    await subscriptions.cancel(id);
  } else if (ours.length > 0) {
    if (subscription.metadata[PAUSED_FOR_TAG]) await resumeCollection(gateway, id);
    await subscriptions.update(id, {
      items: ours.map(({ id }) => ({ id, deleted: true })),
      proration_behavior: "none",
    });
  }
}

/** Renewals are kept as drafts, so the owner can still bill one if the dispute is won. */
export async function pauseCollection({ api }: Gateway, id: string, disputeIds: readonly string[]): Promise<void> {
  const metadata = { [PAUSED_FOR_TAG]: disputeIds.join(" ") };
  await api.subscriptions.update(id, { pause_collection: { behavior: "keep_as_draft" }, metadata });
}

export async function resumeCollection({ api }: Gateway, id: string): Promise<void> {
  await api.subscriptions.update(id, { pause_collection: "", metadata: { [PAUSED_FOR_TAG]: "" } });
}

/** The invoice stays payable. */
export async function stopCollecting({ api }: Gateway, invoiceId: string): Promise<void> {
  await api.invoices.update(invoiceId, { auto_advance: false, metadata: { [HELD_TAG]: "true" } });
}

export async function collectAgain({ api }: Gateway, invoiceId: string): Promise<void> {
  await api.invoices.update(invoiceId, { auto_advance: true, metadata: { [HELD_TAG]: "" } });
}

export async function keepMethodThatPays({ api }: Gateway, id: string): Promise<void> {
  await api.subscriptions.update(id, { payment_settings: { save_default_payment_method: "on_subscription" } });
}

/** Unless the subscription has been given another method than `from` in the meantime. */
export async function useCustomersMethod({ api }: Gateway, id: string, from: string): Promise<void> {
  const subscription = await unlessMissing(api.subscriptions.retrieve(id, { expand: ["customer"] }));
  if (!subscription || hasEnded(subscription.status) || idOf(subscription.default_payment_method) !== from) return;
  const { customer } = subscription;
  const method =
    typeof customer === "object" && !customer.deleted && idOf(customer.invoice_settings.default_payment_method);
  if (method && method !== from) await api.subscriptions.update(id, { default_payment_method: method });
}

/**
 * Leaves a replaced subscription no way to charge for the time from `since`. If it has woken in the meantime it may
 * have been paid for, and the owner is alerted to two subscriptions instead.
 */
export async function retireIfDormant(gateway: Gateway, id: string, since: Instant): Promise<void> {
  const subscription = await unlessMissing(gateway.api.subscriptions.retrieve(id, { expand: ["latest_invoice"] }));
  if (!subscription) return;
  const { status, latest_invoice: latest } = subscription;
  // An older unpaid invoice keeps a stranded subscription past due.
  const isBilled = status === "active" || status === "past_due";
  const isStranded = isBilled && typeof latest === "object" && latest?.amount_paid === 0 && latest.status !== "open";
  if (isStranded || status === "unpaid" || status === "trialing") await endPlans(gateway, id);
  else if (!hasEnded(status)) return;
  await voidUnpaidInvoices(gateway, id, since);
}

/** Those that bill this site's plans alone, for time after `since`. */
export async function voidUnpaidInvoices(gateway: Gateway, id: string, since: Instant): Promise<void> {
  const { invoices } = gateway.api;
  const { planOfProduct } = await catalogueOf(gateway);
  for (const { id: invoiceId, status, lines } of await everyPage(invoices.list({ subscription: id, limit: 100 }))) {
    const isOurs = lines.data.every(({ pricing }) => planOfProduct.has(pricing?.price_details?.product ?? ""));
    const overlaps = lines.data.some(({ period }) => instantOf(period.end) > since);
    if ((status === "open" || status === "uncollectible") && isOurs && overlaps) await invoices.voidInvoice(invoiceId);
  }
}

/** Whether any of the customer's subscriptions is in a period whose invoice has not been paid. */
export async function hasUnpaidTime({ api }: Gateway, customer: string): Promise<boolean> {
  const subscriptions = await everyPage(api.subscriptions.list({ customer, expand: ["data.latest_invoice"] }));
  return subscriptions.some(
    ({ status, latest_invoice: latest }) =>
      !hasEnded(status) && (isBehind(status) || (typeof latest === "object" && latest !== null && isUnpaid(latest))),
  );
}

/** A change that fell through leaves a void invoice, and the paid period as it was. */
function isUnpaid({ status, billing_reason }: Stripe.Invoice): boolean {
  return status !== "paid" && !(status === "void" && billing_reason === "subscription_update");
}
