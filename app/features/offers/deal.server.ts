import { findPlan } from "~/core/access/plans";
import type { Discounter } from "~/core/billing/pricing/discount";
import type { PriceList } from "~/core/billing/pricing/price-list.server";
import { purchasesOf } from "~/core/billing/purchases/purchases.server";
import { isDeferred, liveAmong, subscriptionsOf } from "~/core/billing/records/subscriptions.server";
import type { Promotion } from "~/core/billing/stripe/promotions.server";
import type { Member } from "~/core/identity/members.server";
import { Limited } from "~/core/identity/rate-limit.server";
import { withWait } from "~/core/identity/wait-text";
import type { Database } from "~/platform/db/schema";
import type { Locale } from "~/platform/i18n/locale.server";
import type { Uses } from "~/platform/services";
import { lookUpCode } from "./codes.server";
import { type Buyer, choosePromotion, discountOn, type Unusable } from "./discount";

/** A code that this reader may use. */
export interface Deal {
  promotion: Promotion;
  discounter: Discounter;
}

export type NoDeal = Unusable | "unchecked" | Limited;

/** What the pricing page says about a code. */
export interface OfferNotice {
  /** Set if the page's links and buttons should carry it on. */
  code: string | null;
  isApplied: boolean;
  text: string;
}

export async function dealFor(
  services: Uses<"clock" | "db" | "log" | "secret" | "site" | "stripe">,
  code: string,
  { member, client }: { member: Member | null; client: string },
): Promise<Deal | NoDeal> {
  const { db, site, clock, stripe } = services;
  const promotions = await lookUpCode(services, code, client);
  if (!Array.isArray(promotions)) return promotions ?? "unchecked";
  const promotion = choosePromotion(promotions, await buyerOf(db, member), clock.now());
  if (typeof promotion === "string") return promotion;

  const planOfProduct = await stripe.productMemory.recall();
  const plans = promotion.productIds?.map((id) => findPlan(site.plans, planOfProduct.get(id) ?? null)?.key);
  const discounter: Discounter = (offer, start) =>
    (plans?.includes(offer.plan.key) ?? true) ? discountOn(promotion, offer, start, clock.now()) : null;
  return { promotion, discounter };
}

export function isDeal(outcome: Deal | NoDeal | null): outcome is Deal {
  return typeof outcome === "object" && outcome !== null && "discounter" in outcome;
}

/** Only a code that Stripe has is ever shown, so a link cannot put words on the page. */
export function describeOffer(locale: Locale, outcome: Deal | NoDeal, { plans }: PriceList): OfferNotice {
  const { problems, normalPrices, applied, validUntil } = locale.messages.offers;
  if (!isDeal(outcome)) {
    const why = outcome instanceof Limited ? withWait(locale, problems.tooMany, outcome.wait) : problems[outcome];
    return { code: null, isApplied: false, text: normalPrices(why) };
  }
  const { code, expiresAt } = outcome.promotion;
  if (!plans.some(({ usualPrice }) => usualPrice))
    return { code, isApplied: false, text: normalPrices(problems.inapplicable) };
  const sentences = [applied(code), ...(expiresAt === null ? [] : [validUntil(locale.dateTime(expiresAt))])];
  return { code, isApplied: true, text: sentences.join(" ") };
}

async function buyerOf(db: Database, member: Member | null): Promise<Buyer> {
  const subscriptions = member ? await subscriptionsOf(db, member.id) : [];
  const purchases = member ? await purchasesOf(db, member.id) : [];
  return {
    customerId: member?.stripeCustomerId ?? null,
    isSubscriber: !liveAmong(subscriptions).every(isDeferred),
    // Stripe counts a trial's empty invoice too.
    hasBought: subscriptions.length > 0 || purchases.some(({ status }) => status !== "failed"),
  };
}
