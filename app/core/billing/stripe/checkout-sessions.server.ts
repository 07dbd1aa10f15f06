import { createHash } from "node:crypto";
import type Stripe from "stripe";
import type { Cover } from "~/core/access/grant";
import { type Instant, SECOND } from "~/platform/clock";
import type { Language } from "~/platform/i18n/languages";
import { describeError } from "~/platform/log.server";
import { type Clause, wordingOf } from "../checkout/disclosure";
import { disclosureMetadata } from "./disclosure";
import { everyPage, type Gateway, idOf, isRejectedRequest, unlessMissing } from "./gateway.server";
import { isPurchase } from "./purchases.server";
import { TAX_BEHAVIOR } from "./setup-prices.server";
import { COVERED_BY_TAG, COVERED_UNTIL_TAG, SITE_TAG } from "./tags";

export interface CheckoutSession {
  id: string;
  url: string | null;
  mode: string;
  status: string | null;
  memberId: string | null;
  /** The `sourceId` of the grant that paying it brings. */
  sourceId: string | null;
  /** Equal for two sessions that differ in nothing the buyer would notice. */
  termsKey: string | null;
}

interface CommonTerms {
  memberId: string;
  currency: string;
  language: Language;
  disclosure: readonly Clause[];
  successUrl: string;
  cancelUrl: string;
}

export interface SubscriptionTerms extends CommonTerms {
  mode: "subscription";
  planKey: string;
  priceId: string;
  trialDays: number;
  trialEnd?: Instant;
  /** The grant for whose end the first payment waits. Stripe knows such a wait only as a trial. */
  cover?: Cover;
  /** With the reduced price that the buyer was shown. */
  promotion?: { id: string; amount: number };
}

export interface PurchaseTerms extends CommonTerms {
  mode: "payment";
  feature: string;
  title: string;
  productId: string;
  amount: number;
  takesCodes: boolean;
}

export type Terms = SubscriptionTerms | PurchaseTerms;

/** Stripe does not take a promotion code, or would charge more with it than the buyer was shown. */
export class CodeRefused extends Error {}

type SessionParams = Stripe.Checkout.SessionCreateParams;

const MAX_METADATA_LENGTH = 500;

// Stripe needs leave to save what the buyer types: the address for tax, the name for a tax id.
const SAVE_TAX_DETAILS: SessionParams = { customer_update: { address: "auto", name: "auto" } };

const CHECKOUT_LOCALES = { en: "en", de: "de", ja: "ja", hi: "hi-IN", id: "id" } as const satisfies Record<
  Language,
  string
>;

export function termsKey({ settings }: Gateway, terms: Terms): string {
  return createHash("sha256")
    .update(JSON.stringify([terms, settings.automaticTax]))
    .digest("base64url");
}

export async function createSession(gateway: Gateway, customer: string, terms: Terms): Promise<CheckoutSession> {
  const goods = terms.mode === "subscription" ? subscriptionParams(terms) : purchaseParams(gateway, terms);
  const params: SessionParams = {
    ...goods,
    mode: terms.mode,
    customer,
    client_reference_id: terms.memberId,
    currency: terms.currency,
    locale: CHECKOUT_LOCALES[terms.language],
    metadata: { ...goods.metadata, terms: termsKey(gateway, terms) },
    ...(terms.disclosure.length > 0 && { custom_text: { submit: { message: wordingOf(terms.disclosure) } } }),
    success_url: terms.successUrl,
    cancel_url: terms.cancelUrl,
    ...sellerOptions(gateway),
    ...(gateway.settings.automaticTax ? SAVE_TAX_DETAILS : {}),
  };
  const reduced = terms.mode === "subscription" ? terms.promotion?.amount : undefined;
  if (reduced === undefined) return toSession(await gateway.api.checkout.sessions.create(params));

  const session = await gateway.api.checkout.sessions.create(params).catch((error: unknown) => {
    // If the code is not to blame, the fault shows again at the normal price.
    throw isRejectedRequest(error) ? new CodeRefused(describeError(error)) : error;
  });
  if ((session.amount_total ?? 0) <= reduced) return toSession(session);
  await closeSession(gateway, session.id);
  throw new CodeRefused(`Stripe would charge ${session.amount_total}, and ${reduced} was shown`);
}

/** Opens a session that nobody can reach, and expires it. It throws what a buyer would run into. */
export async function tryCheckout(
  gateway: Gateway,
  offer: { priceId: string; currency: string; url: string },
): Promise<void> {
  const { sessions } = gateway.api.checkout;
  const { id } = await sessions.create({
    mode: "subscription",
    line_items: [{ price: offer.priceId, quantity: 1 }],
    currency: offer.currency,
    allow_promotion_codes: true,
    success_url: offer.url,
    ...sellerOptions(gateway),
  });
  await sessions.expire(id);
}

/** This site's own. */
export async function payableSessions(gateway: Gateway, customer: string): Promise<CheckoutSession[]> {
  const open = gateway.api.checkout.sessions.list({ customer, status: "open", limit: 100 });
  const sessions = (await unlessMissing(everyPage(open))) ?? [];
  return sessions.filter((session) => session.metadata?.planKey || isPurchase(gateway, session)).map(toSession);
}

export async function findSession({ api }: Gateway, id: string): Promise<CheckoutSession | null> {
  const session = await unlessMissing(api.checkout.sessions.retrieve(id));
  return session && toSession(session);
}

/** Afterwards the session cannot be paid, though it may just have been. */
export async function closeSession(gateway: Gateway, id: string): Promise<void> {
  try {
    await gateway.api.checkout.sessions.expire(id);
  } catch (error) {
    if (!isRejectedRequest(error) || (await findSession(gateway, id))?.status === "open") throw error;
  }
}

function subscriptionParams(terms: SubscriptionTerms): SessionParams {
  const { memberId, planKey, priceId, trialDays, trialEnd, cover, promotion, disclosure } = terms;
  const metadata = { userId: memberId, planKey };
  return {
    metadata,
    line_items: [{ price: priceId, quantity: 1 }],
    // Stripe takes one or the other.
    ...(promotion ? { discounts: [{ promotion_code: promotion.id }] } : { allow_promotion_codes: true }),
    subscription_data: {
      metadata: {
        ...metadata,
        ...disclosureMetadata(disclosure),
        ...(cover && { [COVERED_BY_TAG]: cover.grantId, [COVERED_UNTIL_TAG]: cover.until }),
      },
      ...(trialDays > 0 && { trial_period_days: trialDays }),
      ...(trialEnd && { trial_end: Math.ceil(trialEnd / SECOND) }),
    },
  };
}

function purchaseParams({ site }: Gateway, terms: PurchaseTerms): SessionParams {
  const { memberId, feature, productId: product, currency, amount: unit_amount } = terms;
  const title = [...terms.title].slice(0, MAX_METADATA_LENGTH).join("");
  const metadata = { [SITE_TAG]: site.stripePrefix, userId: memberId, feature, title };
  return {
    metadata: { ...metadata, ...disclosureMetadata(terms.disclosure) },
    line_items: [{ price_data: { product, currency, unit_amount, tax_behavior: TAX_BEHAVIOR }, quantity: 1 }],
    allow_promotion_codes: terms.takesCodes,
    payment_intent_data: { metadata, description: title },
  };
}

function sellerOptions({ settings }: Gateway): SessionParams {
  return {
    // Some accounts have it on for every session. It makes Stripe the seller, and refuses a product with no tax code.
    managed_payments: { enabled: false },
    ...(settings.automaticTax ? { automatic_tax: { enabled: true }, tax_id_collection: { enabled: true } } : {}),
  };
}

function toSession(session: Stripe.Checkout.Session): CheckoutSession {
  return {
    id: session.id,
    url: session.url,
    mode: session.mode,
    status: session.status,
    memberId: session.metadata?.userId ?? null,
    sourceId: session.mode === "payment" ? session.id : idOf(session.subscription),
    termsKey: session.metadata?.terms ?? null,
  };
}
