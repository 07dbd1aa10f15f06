import type Stripe from "stripe";
import type { DiscountState, Redemption } from "../decision/customer-state";
import { isLive } from "../decision/statuses";
import { type Gateway, idOf, instantOf, isLastingFailure } from "./gateway.server";

export const EXPAND_DISCOUNTS = "data.discounts.source.coupon";

/** Those that last beyond one invoice. The subscription must have been listed with `EXPAND_DISCOUNTS`. */
export function recurringDiscounts({ discounts, currency }: Stripe.Subscription): DiscountState[] {
  return discounts.flatMap((discount) => {
    if (typeof discount === "string") return [];
    const { coupon } = discount.source;
    if (!coupon || typeof coupon === "string" || coupon.duration === "once") return [];
    return {
      percentOff: coupon.percent_off ?? 0,
      amountOff: coupon.currency === currency ? (coupon.amount_off ?? 0) : 0,
      startsAt: instantOf(discount.start),
      endsAt: instantOf(discount.end),
    };
  });
}

/** Stripe is asked, since the sum also hangs on tax, credit and when each discount ends. Null if it will not say. */
export async function discountedRenewal({ api }: Gateway, subscription: Stripe.Subscription): Promise<number | null> {
  const { id, status, customer, discounts, items } = subscription;
  const isDiscounted =
    [discounts, ...items.data.map((item) => item.discounts)].some((some) => some.length > 0) ||
    (typeof customer === "object" && !customer.deleted && Boolean(customer.discount));
  if (!isDiscounted || !isLive(status)) return null;
  try {
    return (await api.invoices.createPreview({ subscription: id })).amount_due;
  } catch (error) {
    // As for one that ends before it renews.
    if (isLastingFailure(error)) return null;
    throw error;
  }
}

export function redemptionsIn({ id, subscription, discounts }: Stripe.Checkout.Session): Redemption[] {
  return (discounts ?? []).flatMap(({ promotion_code }) =>
    promotion_code ? { saleId: idOf(subscription) ?? id, promotionCodeId: idOf(promotion_code) } : [],
  );
}
