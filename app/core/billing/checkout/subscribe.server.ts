import { grantsOf } from "~/core/access/entitlements.server";
import type { BillingServices } from "~/core/billing/services";
import type { Language } from "~/platform/i18n/languages";
import type { LocalServices } from "~/platform/services";
import { pageUrl, withQuery } from "~/platform/settings/urls";
import { hasEnded } from "../decision/statuses";
import type { Discounter } from "../pricing/discount";
import { type Offer, priceIdFor } from "../pricing/offer.server";
import { isTooFarOff, type Start, startOf } from "../pricing/start";
import { blockingCheckout, isDeferred, type Subscription, subscriptionsOf } from "../records/subscriptions.server";
import { CodeRefused, type SubscriptionTerms } from "../stripe/checkout-sessions.server";
import { paysOnAnotherAccount } from "../sync/payers.server";
import { checkOut, type Sale, successUrl } from "./checkout.server";
import { disclosureFor } from "./disclosure.server";

export interface Order extends Offer {
  language: Language;
  /** The page that the reader wanted. */
  returnTo: string | null;
  /** A promotion code to apply, as the reader gave it. */
  code?: string;
  discounter?: Discounter;
}

type Objection =
  { subscribed: Subscription } | { problem: "otherCurrency" | "otherAccount" | "hasTime" | "codeRefused" };

export type CheckoutResult = { url: string } | Objection;

/** A subscription that is live, or has paid time left, rules out another. */
export async function startCheckout(
  services: BillingServices,
  memberId: string,
  order: Order,
): Promise<CheckoutResult> {
  const priceId = await priceIdFor(services.stripe, order);
  const sale: Sale<Objection> = {
    terms: () => termsFor(services, memberId, order, priceId),
    objection: (customers) => objectionTo(services, memberId, order, customers),
  };
  return checkOut(services, memberId, sale).catch((error: unknown) => {
    if (!(error instanceof CodeRefused)) throw error;
    services.log.warn({ member: memberId, cause: error.message }, "code_refused");
    return { problem: "codeRefused" };
  });
}

async function objectionTo(
  services: LocalServices,
  memberId: string,
  order: Order,
  customers: readonly string[],
): Promise<Objection | null> {
  const { db, clock } = services;
  const subscriptions = await subscriptionsOf(db, memberId);
  // A deferred subscription has cost nothing, and is changed by buying another in its place.
  const subscribed = blockingCheckout(subscriptions, clock.now()).find(
    (one) => !isDeferred(one) || (one.plan_key === order.plan.key && one.interval === order.interval),
  );
  if (subscribed) return { subscribed };
  if (await paysOnAnotherAccount(services, memberId, customers)) return { problem: "otherAccount" };
  // Stripe bills a customer in one currency at a time.
  if (subscriptions.some((one) => !hasEnded(one.status) && one.currency !== order.currency)) {
    return { problem: "otherCurrency" };
  }
  const start = await startFor(services, memberId, order);
  if (isTooFarOff(start, clock.now())) return { problem: "hasTime" };
  return order.discounter?.(order, start) === null ? { problem: "codeRefused" } : null;
}

async function termsFor(
  services: LocalServices,
  memberId: string,
  order: Order,
  priceId: string,
): Promise<SubscriptionTerms> {
  const { plan, interval, currency, language, returnTo, code } = order;
  const usualStart = await startFor(services, memberId, order);
  const discount = order.discounter?.(order, usualStart);
  const start = discount?.start ?? usualStart;
  const price = { amount: plan.prices[interval]?.[currency] ?? 0, currency };
  return {
    mode: "subscription",
    memberId,
    planKey: plan.key,
    priceId,
    currency,
    language,
    ...freeTimeOf(start),
    ...(discount && { promotion: { id: discount.promotionCodeId, amount: discount.amount } }),
    disclosure: disclosureFor(services, language, { kind: "plan", price, interval, start }),
    successUrl: successUrl(services, language, returnTo),
    cancelUrl: pageUrl(services, language, withQuery("/pricing", { interval, currency, returnTo, code })),
  };
}

async function startFor({ db, site, clock }: LocalServices, memberId: string, { plan }: Order): Promise<Start> {
  const subscriber = { grants: await grantsOf(db, memberId), subscriptions: await subscriptionsOf(db, memberId) };
  return startOf(site.plans, plan, subscriber, clock.now());
}

function freeTimeOf(start: Start): Pick<SubscriptionTerms, "trialDays" | "trialEnd" | "cover"> {
  if (start.kind === "now") return { trialDays: 0 };
  if (start.kind === "trial") return { trialDays: start.days };
  const { cover, days, firstPaymentAt } = start;
  return days ? { cover, trialDays: days } : { cover, trialDays: 0, trialEnd: firstPaymentAt };
}
