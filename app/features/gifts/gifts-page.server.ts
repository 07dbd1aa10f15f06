import { INTERVALS, plansOnSale } from "~/core/access/plans";
import { defaultCurrency, findCurrency } from "~/core/billing/pricing/offer.server";
import { describeWare, type Owned } from "~/core/billing/purchases/owned.server";
import { purchasesOf } from "~/core/billing/purchases/purchases.server";
import type { Purchase } from "~/core/billing/purchases/tables";
import type { Locale } from "~/platform/i18n/locale.server";
import type { Uses } from "~/platform/services";
import { pageUrl } from "~/platform/settings/urls";
import { claimPath, orderOfGift } from "./gift";
import { isMailable } from "./mail.server";
import type { Gift } from "./tables";

export interface GiftsPage {
  currency: string;
  currencies: readonly string[];
  plans: GiftablePlan[];
  /** Newest first. */
  bought: BoughtGift[];
}

export interface GiftablePlan {
  key: string;
  name: string;
  description: string;
  offers: { interval: string; label: string }[];
}

export interface BoughtGift extends Owned {
  /** Null unless it can be claimed. */
  link: string | null;
  isMailable: boolean;
}

type Shop = Uses<"db" | "settings" | "site">;

export async function giftsPageFor(
  services: Shop,
  locale: Locale,
  buyerId: string,
  wantedCurrency?: string,
): Promise<GiftsPage> {
  const { db, site } = services;
  const currency = findCurrency(site, wantedCurrency) ?? defaultCurrency(site, locale.language);
  const gifts = await db.selectFrom("gifts").selectAll().where("buyer_id", "=", buyerId).execute();
  const bought = (await purchasesOf(db, buyerId)).flatMap((purchase) => {
    const gift = gifts.find(({ id }) => id === purchase.id);
    return gift ? describeBought(services, locale, purchase, gift) : [];
  });
  const plans = plansOnSale(site.plans).map((plan) => ({
    key: plan.key,
    name: plan.name,
    description: locale.text(plan.description),
    offers: INTERVALS.filter((interval) => plan.prices[interval]).map((interval) => ({
      interval,
      label: locale.messages.gifts.give[interval](locale.money(orderOfGift({ plan, interval, currency }).price)),
    })),
  }));
  return { currency, currencies: site.currencies, plans, bought };
}

/** The buyer learns when it was claimed, and not by whom. */
function describeBought(services: Shop, locale: Locale, purchase: Purchase, gift: Gift): BoughtGift {
  const text = locale.messages.gifts.bought;
  const { status, claimed_at } = gift;
  const isWaiting = status === "paid" && claimed_at === null;
  return {
    ...describeWare(locale, purchase, claimed_at === null ? text.passItOn : text.claimedOn(locale.date(claimed_at))),
    ...(status === "paid" && { status: isWaiting ? text.waiting : text.claimed }),
    link: isWaiting ? pageUrl(services, locale.language, claimPath(gift)) : null,
    isMailable: isMailable(gift),
  };
}
