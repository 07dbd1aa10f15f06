import type { Access } from "~/core/access/access";
import { FREE_PLAN, INTERVALS, type Interval, type Plan, plansOnSale, planUnlocking } from "~/core/access/plans";
import type { Locale } from "~/platform/i18n/locale.server";
import type { Uses } from "~/platform/services";
import type { Site } from "~/platform/settings/configuration";
import { sameOriginPath } from "~/platform/settings/urls";
import { hasEnded } from "../decision/statuses";
import { isDeferred, liveAmong, type Subscription } from "../records/subscriptions.server";
import type { Discounter } from "./discount";
import { defaultCurrency, findCurrency, type Offer } from "./offer.server";
import { isTooFarOff, startOf, timeHeld } from "./start";

export interface PlanOffer {
  key: string;
  name: string;
  description: string;
  interval: Interval | null;
  price: string;
  /** Set if `price` is a reduced one. */
  usualPrice: string | null;
  notes: string[];
  features: string[];
  action: "choose" | "switchTo" | "startTrial" | "current" | "browse";
  suggested: boolean;
}

export interface PriceList {
  interval: Interval;
  intervals: Interval[];
  currency: string;
  currencies: readonly string[];
  feature: string | null;
  returnTo: string | null;
  plans: PlanOffer[];
}

interface Shopper {
  locale: Locale;
  access: Access;
  subscriptions: readonly Subscription[];
  query: Partial<Record<string, string>>;
  discounter?: Discounter;
}

type Shop = Uses<"clock" | "features" | "site">;
type PriceTag = Pick<PlanOffer, "price" | "usualPrice" | "notes" | "action">;

/** The pricing page, with no call to Stripe: it works while Stripe is down. */
export function priceListFor(shop: Shop, shopper: Shopper): PriceList {
  const { site, features } = shop;
  const { locale, access, subscriptions, query } = shopper;
  const [live] = liveAmong(subscriptions);
  const onSale = plansOnSale(site.plans);
  const intervals = INTERVALS.filter((one) => onSale.some((plan) => plan.prices[one]));
  const interval = intervals.find((one) => one === (query.interval ?? live?.interval)) ?? intervals[0] ?? "month";
  // A subscription keeps its currency for life, so a subscriber sees no other.
  const fixedCurrency = findCurrency(site, subscriptions.find(({ status }) => !hasEnded(status))?.currency);
  const currency = fixedCurrency ?? findCurrency(site, query.currency) ?? defaultCurrency(site, locale.language);
  const unlocking = query.feature ? planUnlocking(site.plans, query.feature) : undefined;
  const suggested = unlocking ?? onSale.find((plan) => plan.features.some((key) => !access.features.includes(key)));

  const offer = (plan: Plan): PlanOffer => {
    const sold = [interval, ...intervals].find((one) => plan.prices[one]) ?? null;
    return {
      key: plan.key,
      name: plan.key === FREE_PLAN ? freePlanName(plan, locale) : plan.name,
      description: locale.text(plan.description),
      interval: sold,
      ...(sold ? priceTag(shop, shopper, { plan, interval: sold, currency }) : freeTag(locale, currency)),
      features: [
        ...plan.features.map((key) => featureLabel(site, locale, plan, key)),
        ...features.flatMap(({ perks }) => perks?.(site, locale, plan) ?? []),
      ],
      suggested: plan === suggested,
    };
  };

  return {
    interval,
    intervals,
    currency,
    currencies: fixedCurrency ? [fixedCurrency] : site.currencies,
    feature: unlocking ? (query.feature ?? null) : null,
    returnTo: sameOriginPath(query.returnTo),
    plans: [site.plans[0], ...onSale].map(offer),
  };
}

/** "Free" is a word, not a name, so it is translated unless the owner has chosen another. */
export function freePlanName(plan: Plan, locale: Locale): string {
  return plan.name === "Free" ? locale.messages.billing.pricing.free : plan.name;
}

function freeTag(locale: Locale, currency: string): PriceTag {
  const notes = [locale.messages.billing.pricing.noCard];
  return { price: locale.money({ amount: 0, currency }), usualPrice: null, notes, action: "browse" };
}

function priceTag({ site, clock }: Shop, shopper: Shopper, offer: Offer): PriceTag {
  const { locale, access, subscriptions, discounter } = shopper;
  const { plan, interval, currency } = offer;
  const text = locale.messages.billing.pricing;
  const money = (amount: number): string => locale.money({ amount, currency });
  const price = money(plan.prices[interval]?.[currency] ?? 0);
  const [live] = liveAmong(subscriptions);
  const isCurrent = live?.plan_key === plan.key && live.interval === interval;
  const saving = 12 * (plan.prices.month?.[currency] ?? 0) - (plan.prices.year?.[currency] ?? 0);
  const usualNote = interval === "year" && saving > 0 ? text.saving(money(saving)) : text.cancelAnyTime;
  const action = isCurrent ? "current" : live ? "switchTo" : "choose";
  const now = clock.now();
  const heldUntil = timeHeld(site.plans, plan, access.grants, now)?.endsAt;
  if (live && !isDeferred(live)) {
    const note = heldUntil && live.plan_key !== plan.key ? text.heldUntil(locale.date(heldUntil)) : usualNote;
    return { price, usualPrice: null, notes: [note], action };
  }

  const usualStart = startOf(site.plans, plan, { grants: access.grants, subscriptions }, now);
  const discount = discounter?.(offer, usualStart);
  const start = discount?.start ?? usualStart;
  const date = locale.date(start.firstPaymentAt);
  const notes = [
    discount && text.discount[interval](discount.payments, price),
    start.kind === "trial" && text.trial(start.days),
    start.kind === "deferred" && (isTooFarOff(start, now) ? text.heldUntil(date) : text.deferred(date)),
    heldUntil === null && text.heldForGood,
  ].flatMap((note) => note || []);
  return {
    price: discount ? money(discount.amount) : price,
    usualPrice: discount ? price : null,
    notes: notes.length > 0 ? notes : [usualNote],
    action: start.kind === "trial" && !live ? "startTrial" : action,
  };
}

function featureLabel(site: Site, locale: Locale, plan: Plan, key: string): string {
  const own = site.featureLabels[key];
  const builtIn: Partial<Record<string, (plan: Plan) => string>> = locale.messages.billing.features;
  return own ? locale.text(own) : (builtIn[key]?.(plan) ?? key);
}
