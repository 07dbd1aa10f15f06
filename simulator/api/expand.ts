import { z } from "zod";
import { Refusal } from "../errors";
import { embeddedList } from "../objects/fields";
import type { Account } from "../state/account";
import { isRecord, publicCopy } from "../state/json";
import type { Customer } from "../state/rows";

const path = z.string().refine((dotted) => dotted.split(".").length <= 4, "you cannot expand more than 4 levels");
export const Expansion = z.object({ expand: z.array(path).default([]) });

type Lookup = (account: Account, id: string) => object | number | null;

export function visibleCustomer(customer: Customer): object {
  return customer._private.deleted ? { id: customer.id, object: "customer", deleted: true } : customer;
}

const discount: Lookup = (account, id) => account.discounts.get(id);
const invoice: Lookup = (account, id) => account.invoices.get(id);
const charge: Lookup = (account, id) => account.charges.get(id);
const method: Lookup = (account, id) => account.paymentMethods.get(id);
const price: Lookup = (account, id) => account.prices.get(id);
/** Stripe can expand these, but the simulator never has one. */
const absent: Lookup = () => null;

/** Fields that hold an id, by name. */
const REFERENCES = new Map<string, Lookup>(
  Object.entries({
    balance_transaction: absent,
    charge,
    configuration: (account, id) => account.portalConfigurations.get(id),
    coupon: (account, id) => account.coupons.get(id),
    customer: (account, id) => visibleCustomer(account.customers.get(id)),
    default_payment_method: method,
    default_price: price,
    default_source: absent,
    discount,
    discounts: discount,
    invoice,
    latest_charge: charge,
    latest_invoice: invoice,
    payment_intent: (account, id) => account.paymentIntents.get(id),
    payment_method: method,
    pending_setup_intent: absent,
    price,
    product: (account, id) => account.products.get(id),
    promotion_code: (account, id) => account.promotionCodes.get(id),
    schedule: (_, id) => ({ id, object: "subscription_schedule", status: "active" }),
    setup_intent: absent,
    subscription: (account, id) => account.subscriptions.get(id),
    test_clock: (account, id) =>
      account.testClocks.find(id) ?? { id, object: "test_helpers.test_clock", deleted: true },
  } satisfies Record<string, Lookup>),
);

/** Fields that are left out unless they are asked for, by their path from the object that has them. */
const INCLUDABLE: Record<string, Lookup> = {
  "price.currency_options": (account, id) => account.prices.get(id)._private.currencyOptions,
  "billing_portal.configuration.features.subscription_update.products": (account, id) =>
    account.portalConfigurations.get(id)._private.products,
  "charge.refunds": (account, id) => embeddedList(`/v1/charges/${id}/refunds`, account.refunds.of(id).toReversed()),
  "coupon.applies_to": (account, id) => {
    const products = account.coupons.get(id)._private?.products;
    return products ? { products } : null;
  },
  "coupon.currency_options": (account, id) => account.coupons.get(id)._private?.currencyOptions ?? null,
  "promotion_code.restrictions.currency_options": (account, id) =>
    account.promotionCodes.get(id)._private?.currencyOptions ?? null,
  "customer.invoice_credit_balance": (account, id) => {
    const { currency, balance } = account.customers.get(id);
    return currency ? { [currency]: -balance } : {};
  },
  "customer.subscriptions": (account, id) => {
    const uncancelled = account.subscriptions.of(id).filter(({ status }) => status !== "canceled");
    return embeddedList(`/v1/customers/${id}/subscriptions`, uncancelled.reverse());
  },
  "customer.tax": (account, id) => ({
    automatic_tax: account.customers.get(id).address?.country ? "supported" : "unrecognized_location",
    ip_address: null,
    location: null,
    provider: "stripe",
  }),
  "invoice.amount_paid_off_stripe": (account, id) => account.invoices.get(id)._private.paidOffStripe ?? 0,
  "invoice.confirmation_secret": (account, id) => {
    const intent = account.paymentIntents.find(account.invoices.get(id)._private.paymentIntent);
    return intent ? { type: "payment_intent", client_secret: intent.client_secret } : null;
  },
  "invoice.payments": (account, id) =>
    embeddedList("/v1/invoices/payments", account.invoicePayments.of(id).toReversed()),
};

/** Where the walk is: the nearest object with an id, and the path from its type to here. */
interface Place {
  ownerId: string;
  trail: string;
}

/** The answer as it is sent: a copy, with each dotted path expanded. */
export function render(account: Account, value: object, paths: string[]): Record<string, unknown> {
  const copy = publicCopy(value);
  for (const dotted of paths) expandIn(account, copy, dotted.split("."), { ownerId: "", trail: "" });
  return copy;
}

function expandIn(account: Account, node: unknown, [key, ...rest]: string[], outer: Place): void {
  if (key === undefined) return;
  if (Array.isArray(node)) {
    for (const element of node) expandIn(account, element, [key, ...rest], outer);
    return;
  }
  if (!isRecord(node) || node.deleted) return;
  const owner = typeof node.id === "string" && node.object ? { ownerId: node.id, trail: String(node.object) } : outer;
  const place = { ownerId: owner.ownerId, trail: `${owner.trail}.${key}` };
  const include = INCLUDABLE[place.trail];
  const lookUp = REFERENCES.get(key);
  if (include) {
    node[key] ??= copyOf(include(account, place.ownerId));
  } else if (!Object.hasOwn(node, key) || (!lookUp && rest.length === 0)) {
    throw new Refusal(`This property cannot be expanded (${key}).`, { param: "expand" });
  } else if (lookUp) {
    const resolve = (field: unknown): unknown => (typeof field === "string" ? copyOf(lookUp(account, field)) : field);
    const field = node[key];
    node[key] = Array.isArray(field) ? field.map(resolve) : resolve(field);
  }
  expandIn(account, node[key], rest, place);
}

function copyOf(value: object | number | null): unknown {
  return typeof value === "number" ? value : value && publicCopy(value);
}
