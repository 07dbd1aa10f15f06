import type Stripe from "stripe";
import type { CustomerState, DisputeState } from "../decision/customer-state";
import { EXPAND_FOR_MARK, markCharge, markDispute, markInvoice, markPurchase, markSubscription } from "./digest.server";
import { EXPAND_DISCOUNTS, redemptionsIn } from "./discounts.server";
import { everyPage, type Gateway, idOf, unlessMissing } from "./gateway.server";
import { COMPLETED_SESSIONS, isPurchase, toPurchase } from "./purchases.server";
import { type ContestedCharge, type Payments, toDispute } from "./read-invoice.server";
import { toSubscription } from "./read-subscription.server";
import { DELETED_MEMBER_TAG } from "./tags";

const MAX_READS = 3;

/** Null if the account has no such customer, which is not the same as a deleted one. */
export async function readCustomer(
  gateway: Gateway,
  id: string,
  histories: Payments["histories"],
  tries = MAX_READS,
): Promise<CustomerState | null> {
  const { api } = gateway;
  const customer = await unlessMissing(api.customers.retrieve(id));
  if (!customer) return null;
  const listed = async <T>(list: AsyncIterable<T>): Promise<T[]> =>
    customer.deleted ? ((await unlessMissing(everyPage(list))) ?? []) : everyPage(list);

  const scope = { customer: id, limit: 100 };
  const subscriptions = await listed(
    api.subscriptions.list({ ...scope, status: "all", expand: [...EXPAND_FOR_MARK, EXPAND_DISCOUNTS] }),
  );
  const sessions = await listed(api.checkout.sessions.list({ ...scope, ...COMPLETED_SESSIONS }));
  const purchases = sessions.filter((session) => isPurchase(gateway, session));
  // After those, so that the invoice behind any status, and the charge behind any purchase, is among them.
  const [invoices, charges] = await Promise.all([listed(api.invoices.list(scope)), listed(api.charges.list(scope))]);
  // A status from before a payment, beside invoices from after it, would look like a new debt.
  // The last try stands even so: the change that spoilt it brings an event of its own.
  if (tries > 1 && subscriptions.some((one) => isOutdatedBy(invoices, one)))
    return readCustomer(gateway, id, histories, tries - 1);
  const contested = await Promise.all(
    charges
      .filter((charge) => charge.disputed || charge.amount_refunded > 0)
      .map((charge) => readContested(gateway, charge)),
  );

  const marks = [
    ...subscriptions.map(markSubscription),
    ...purchases.map(markPurchase),
    ...invoices.map(markInvoice),
    ...charges.map(markCharge),
    ...contested.flatMap(({ disputes }) => disputes.map(markDispute)),
  ];
  const productIds = subscriptions.flatMap(({ items }) => items.data.map(({ price }) => idOf(price.product)));

  const tagged = [...(customer.deleted ? [] : [customer]), ...subscriptions, ...purchases].find(
    ({ metadata }) => metadata?.userId,
  );
  const disputesOf = (chargeId: string): DisputeState[] =>
    contested.find(({ charge }) => charge.id === chargeId)?.disputes.map(toDispute) ?? [];
  const present = customer.deleted ? null : customer;
  return {
    id,
    deleted: present === null,
    email: present?.email ?? null,
    deletionMark: present?.metadata[DELETED_MEMBER_TAG] ?? null,
    defaultMethodId: idOf(present?.invoice_settings.default_payment_method),
    memberId: tagged?.metadata?.userId ?? null,
    subscriptions: await Promise.all(
      subscriptions.map((one) => toSubscription(gateway, one, invoices, { charges, contested, histories })),
    ),
    purchases: purchases.map((purchase) => toPurchase(purchase, charges, disputesOf)),
    redemptions: sessions.flatMap(redemptionsIn),
    digest: { marks: marks.filter((mark) => mark !== null), productIds },
  };
}

/** Null if the account has no such charge, or the charge no customer. */
export async function customerOfCharge({ api }: Gateway, chargeId: string): Promise<string | null> {
  return idOf((await unlessMissing(api.charges.retrieve(chargeId)))?.customer);
}

function isOutdatedBy(invoices: Stripe.Invoice[], { latest_invoice: seen }: Stripe.Subscription): boolean {
  if (typeof seen !== "object" || seen === null) return false;
  return invoices.some(({ id, status }) => id === seen.id && status !== seen.status);
}

async function readContested({ api }: Gateway, charge: Stripe.Charge): Promise<ContestedCharge> {
  const payment_intent = idOf(charge.payment_intent);
  const [disputes, payments] = await Promise.all([
    charge.disputed ? everyPage(api.disputes.list({ charge: charge.id })) : [],
    // A charge does not name its invoice.
    payment_intent ? everyPage(api.invoicePayments.list({ payment: { type: "payment_intent", payment_intent } })) : [],
  ]);
  return { charge, disputes, invoiceId: idOf(payments[0]?.invoice) };
}
