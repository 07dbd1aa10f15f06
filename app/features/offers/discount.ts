import type { Discount } from "~/core/billing/pricing/discount";
import type { Offer } from "~/core/billing/pricing/offer.server";
import type { Start } from "~/core/billing/pricing/start";
import type { Promotion } from "~/core/billing/stripe/promotions.server";
import { addMonths } from "~/platform/calendar";
import { DAY, type Instant } from "~/platform/clock";
import { amountFault } from "~/platform/money";

export type Unusable = "unknown" | "usedUp" | "expired" | "notYours" | "subscribed" | "firstTimeOnly";

export interface Buyer {
  customerId: string | null;
  isSubscriber: boolean;
  hasBought: boolean;
}

/** Of the promotions with one text, the one that this buyer may use, or why the newest is of no use. */
export function choosePromotion(promotions: readonly Promotion[], buyer: Buyer, now: Instant): Promotion | Unusable {
  const verdicts = promotions.map((promotion) => faultIn(promotion, buyer, now) ?? promotion);
  return verdicts.find((verdict) => typeof verdict === "object") ?? verdicts[0] ?? "unknown";
}

/** What Stripe would charge, or null if it would refuse the code or take nothing off. */
export function discountOn(promotion: Promotion, offer: Offer, usualStart: Start, now: Instant): Discount | null {
  const { id: promotionCodeId, percentOff, amountsOff, minimums, duration } = promotion;
  const { plan, interval, currency } = offer;
  const price = plan.prices[interval]?.[currency] ?? 0;
  const off = percentOff === null ? (amountsOff[currency] ?? 0) : Math.round((price * percentOff) / 100);
  const amount = Math.max(price - off, 0);
  const isBelowMinimum = minimums !== null && price < (minimums[currency] ?? Number.POSITIVE_INFINITY);
  if (off === 0 || isBelowMinimum || (amount > 0 && amountFault({ amount, currency }))) return null;

  // Stripe does not say whether a trial's empty invoice uses up a coupon for one payment, so the two are never combined.
  const start: Start =
    duration === "once" && usualStart.kind === "trial" ? { kind: "now", firstPaymentAt: now } : usualStart;
  const payments = reducedPayments(promotion, offer, start, now);
  return payments === 0 ? null : { promotionCodeId, amount, payments, start };
}

/** Null for all. A coupon's months run from the day of the order, and not from the first payment. */
function reducedPayments(
  { duration, months }: Promotion,
  { interval }: Offer,
  start: Start,
  now: Instant,
): number | null {
  if (duration === "forever") return null;
  if (duration === "once") return start.kind === "now" ? 1 : 0;
  if (duration !== "repeating" || months === null) return 0;
  // A payment on the coupon's last day may fall on either side of its end, and is not promised.
  const end = addMonths(now, months) - DAY;
  let payments = 0;
  while (addMonths(start.firstPaymentAt, payments * (interval === "year" ? 12 : 1)) < end) payments += 1;
  return payments;
}

function faultIn(promotion: Promotion, buyer: Buyer, now: Instant): Unusable | null {
  const { isUsedUp, isActive, expiresAt, customerId, firstTimeOnly } = promotion;
  if (isUsedUp) return "usedUp";
  if (!isActive || (expiresAt !== null && expiresAt <= now)) return "expired";
  if (customerId !== null && customerId !== buyer.customerId) return "notYours";
  if (buyer.isSubscriber) return "subscribed";
  return firstTimeOnly && buyer.hasBought ? "firstTimeOnly" : null;
}
