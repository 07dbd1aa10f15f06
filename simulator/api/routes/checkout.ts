import { z } from "zod";
import { expireSession, openSession, requireTaxCodes } from "../../billing/checkout";
import { requireOneCurrency } from "../../billing/customers";
import { reductionFor } from "../../billing/discounts";
import { purchasablePrice, requireOneInterval } from "../../billing/pricing";
import { DAY, MINUTE } from "../../calendar";
import { missingParameter, Refusal } from "../../errors";
import { customerDetails, newCheckoutSession } from "../../objects/checkout";
import { nulls } from "../../objects/fields";
import type { Account } from "../../state/account";
import { privately } from "../../state/json";
import type { CheckoutSession, Customer, Order } from "../../state/rows";
import { Listing, matches, page } from "../paging";
import {
  assign,
  currency,
  discounts,
  flag,
  integer,
  mergeMetadata,
  metadata,
  positive,
  text,
  toggle,
  url,
} from "../params";
import { NoParams, type Route, retrieve, route } from "../route";
import { createPrice, PriceData } from "./catalogue";
import { checkoutLocale } from "./locales";

const Described = z.strictObject({ description: text, metadata }).partial();
const saving = z.enum(["auto", "never"]);

const NewSession = z
  .strictObject({
    allow_promotion_codes: flag,
    automatic_tax: toggle,
    billing_address_collection: z.enum(["auto", "required"]),
    cancel_url: url,
    client_reference_id: text.max(200),
    currency,
    custom_text: z.strictObject({ submit: z.strictObject({ message: text.max(1200) }) }),
    customer: text,
    customer_creation: z.enum(["always", "if_required"]),
    customer_email: text,
    customer_update: z.strictObject({ address: saving, name: saving, shipping: saving }).partial(),
    discounts,
    expires_at: integer,
    invoice_creation: toggle.extend({ invoice_data: Described.optional() }),
    locale: checkoutLocale,
    managed_payments: toggle,
    metadata,
    payment_intent_data: Described,
    payment_method_collection: z.enum(["always", "if_required"]),
    subscription_data: Described.extend({
      trial_end: integer.optional(),
      trial_period_days: positive.pipe(z.number().max(730)).optional(),
    }),
    tax_id_collection: toggle,
  })
  .partial()
  .extend({
    mode: z.enum(["payment", "subscription"]),
    success_url: url,
    line_items: z.array(
      z.strictObject({ price: text.optional(), price_data: PriceData.optional(), quantity: positive }),
    ),
  });
type NewSession = z.output<typeof NewSession>;

const SessionListing = Listing.extend({
  customer: text,
  payment_intent: text,
  payment_link: text,
  status: z.enum(["open", "complete", "expired"]),
  subscription: text,
}).partial();

const OTHER_MODES_PARAMS = {
  payment: ["subscription_data", "payment_method_collection"],
  subscription: ["payment_intent_data", "invoice_creation", "customer_creation"],
} as const;

function checkCombination(params: NewSession, customer: Customer | undefined, now: number): void {
  const refuse = (param: string, message: string): never => {
    throw new Refusal(message, { param });
  };
  for (const param of OTHER_MODES_PARAMS[params.mode]) {
    if (params[param]) refuse(param, `${param} cannot be used in ${params.mode} mode.`);
  }
  if (customer && params.customer_email) refuse("customer_email", "Give only one of customer and customer_email.");
  if (!customer && params.customer_update) refuse("customer_update", "customer_update needs a customer.");
  if (params.discounts && params.allow_promotion_codes !== undefined) {
    refuse("discounts", "Give only one of allow_promotion_codes and discounts.");
  }
  const { trial_end, trial_period_days } = params.subscription_data ?? {};
  if (trial_end !== undefined && (trial_period_days || trial_end < now + 2 * DAY || trial_end > now + 730 * DAY)) {
    refuse("subscription_data[trial_end]", "trial_end must be 48 hours to 730 days from now, and the only trial.");
  }
  const lifetime = (params.expires_at ?? now + DAY) - now;
  if (lifetime < 30 * MINUTE || lifetime > DAY) {
    refuse("expires_at", "expires_at must be between 30 minutes and 24 hours from now.");
  }
  if (!customer) return;
  if (params.automatic_tax?.enabled && !customer.address?.country && params.customer_update?.address !== "auto") {
    refuse(
      "customer_update[address]",
      "Automatic tax needs an address on the customer, or customer_update[address]=auto.",
    );
  }
  if (params.tax_id_collection?.enabled && params.customer_update?.name !== "auto") {
    refuse("customer_update[name]", "Tax ID collection for an existing customer needs customer_update[name]=auto.");
  }
}

function ordersOf(account: Account, { line_items, mode }: NewSession): Order[] {
  const orders = line_items.map(({ price, price_data, quantity }, index) => {
    const param = `line_items[${index}][price]`;
    if (price) return { price: purchasablePrice(account, price, param).id, quantity };
    if (!price_data) throw missingParameter(param);
    // A price made on the spot is archived from the start.
    return { price: createPrice(account, price_data, { active: false }).id, quantity };
  });
  const recurring = orders.map(({ price }) => account.prices.get(price)).filter((price) => price.recurring);
  if (mode === "subscription") requireOneInterval(recurring, "line_items");
  else if (recurring.length > 0)
    throw new Refusal("A recurring price needs subscription mode.", { param: "line_items" });
  return orders;
}

function create(account: Account, params: NewSession): CheckoutSession {
  const customer = params.customer ? account.liveCustomer(params.customer, "customer") : undefined;
  const created = account.now();
  checkCombination(params, customer, created);
  const orders = ordersOf(account, params);
  const isManaged = params.managed_payments?.enabled ?? account.settings.managedPayments;
  if (isManaged) requireTaxCodes(account, orders);
  const { mode, success_url, customer_update, invoice_creation } = params;
  const currency = params.currency ?? account.prices.get(orders[0]?.price ?? "").currency;
  if (customer && mode === "subscription") requireOneCurrency(account, customer.id, currency);
  const entry = params.discounts?.[0];
  const reduction = entry ? reductionFor(account, entry, { customer: customer?.id ?? null, currency, orders }) : null;
  const passedOn = params.subscription_data ?? params.payment_intent_data;

  const session = newCheckoutSession(account.origin, {
    mode,
    currency,
    success_url,
    created,
    _private: privately({
      orders,
      reduction,
      trialDays: params.subscription_data?.trial_period_days ?? null,
      trialEnd: params.subscription_data?.trial_end,
      metadata: mergeMetadata({}, passedOn?.metadata),
      description: passedOn?.description ?? null,
      saves: { name: customer_update?.name === "auto", address: customer_update?.address === "auto" },
    }),
  });
  assign(session, {
    allow_promotion_codes: params.allow_promotion_codes,
    billing_address_collection: params.billing_address_collection,
    cancel_url: params.cancel_url,
    client_reference_id: params.client_reference_id,
    customer: customer?.id,
    customer_details: customer && customerDetails(customer.email),
    customer_email: params.customer_email,
    expires_at: params.expires_at,
    locale: params.locale,
    managed_payments: { enabled: isManaged },
    metadata: mergeMetadata({}, params.metadata),
    payment_method_collection: params.payment_method_collection,
    tax_id_collection: params.tax_id_collection && { ...params.tax_id_collection, required: "never" },
  });
  assign(session.custom_text, params.custom_text ?? {});
  session.automatic_tax.enabled = params.automatic_tax?.enabled ?? false;
  if (!customer)
    session.customer_creation = params.customer_creation ?? (mode === "payment" ? "if_required" : "always");
  if (mode === "payment") {
    const { description = null, metadata } = invoice_creation?.invoice_data ?? {};
    const blank = nulls("account_tax_ids custom_fields footer issuer rendering_options");
    const invoice_data = { ...blank, description, metadata: mergeMetadata({}, metadata) };
    session.invoice_creation = { enabled: invoice_creation?.enabled ?? false, invoice_data };
  }
  return openSession(account, session);
}

export const checkoutRoutes: Route[] = [
  route("POST /v1/checkout/sessions", NewSession, create),
  retrieve("/v1/checkout/sessions", (account) => account.checkoutSessions),
  route("GET /v1/checkout/sessions", SessionListing, (account, params) => {
    const paid = account.paymentIntents.find(params.payment_intent) ?? account.subscriptions.find(params.subscription);
    return page(account.checkoutSessions, params, {
      owner: params.customer ?? paid?.customer ?? undefined,
      where: (session) =>
        matches(params.status, session.status) &&
        matches(params.payment_intent, session.payment_intent) &&
        matches(params.payment_link, session.payment_link) &&
        matches(params.subscription, session.subscription),
    });
  }),
  route("POST /v1/checkout/sessions/:id/expire", NoParams, (account, _, id) => {
    const session = account.checkoutSessions.get(id);
    expireSession(account, session);
    return session;
  }),
];
