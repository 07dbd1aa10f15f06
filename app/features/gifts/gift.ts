import { findPlan, INTERVALS, type Interval, type Plans } from "~/core/access/plans";
import type { Offer } from "~/core/billing/pricing/offer.server";
import type { WareOrder } from "~/core/billing/purchases/buy-ware.server";
import { addMonths } from "~/platform/calendar";
import type { Instant } from "~/platform/clock";
import type { Locale } from "~/platform/i18n/locale.server";
import type { Gift } from "./tables";

export const GIFT_KIND = "gift";
export const GIFTS_PAGE = "/billing/gift";

export type GiftContent = Pick<Gift, "plan_key" | "interval">;

export const MONTHS: Record<Interval, number> = { month: 1, year: 12 };

/** A gift costs what one period of its plan does. */
export function orderOfGift({ plan, interval, currency }: Offer): WareOrder {
  return {
    key: `${GIFT_KIND}:${plan.key}:${interval}`,
    title: ({ messages: { gifts } }) => gifts.giftTitle(gifts.length[interval](plan.name)),
    price: { amount: plan.prices[interval]?.[currency] ?? 0, currency },
    returnTo: GIFTS_PAGE,
  };
}

/** Null for a purchase that is no gift. */
export function contentOfGift({ feature }: { feature: string }): GiftContent | null {
  const [kind, plan_key, period] = feature.split(":");
  const interval = INTERVALS.find((one) => one === period);
  return kind === GIFT_KIND && plan_key && interval ? { plan_key, interval } : null;
}

export function endOf({ interval }: GiftContent, claimedAt: Instant): Instant {
  return addMonths(claimedAt, MONTHS[interval]);
}

export function planNameOf(plans: Plans, { plan_key }: GiftContent): string {
  return findPlan(plans, plan_key)?.name ?? plan_key;
}

/** Such as "Pro for a year". */
export function describeGift({ messages }: Locale, plans: Plans, gift: GiftContent): string {
  return messages.gifts.length[gift.interval](planNameOf(plans, gift));
}

export function claimPath({ token }: Pick<Gift, "token">): string {
  return `${GIFTS_PAGE}/${token}`;
}
