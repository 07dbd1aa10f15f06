import { addSpan } from "../calendar";
import { Refusal } from "../errors";
import { nulls } from "../objects/fields";
import type { Account } from "../state/account";
import { newId } from "../state/ids";
import type { Coupon, Discount, Order, PromotionCode, Reduction, Subscription } from "../state/rows";
import { covers, fixedAmountOff, lineFor, sumOf } from "./pricing";

export interface Purchase {
  customer: string | null;
  currency: string;
  /** Given in Checkout, which refuses a code that would take nothing off them. */
  orders?: Order[];
}

function usedUp({ max_redemptions, times_redeemed }: Coupon | PromotionCode): boolean {
  return max_redemptions !== null && times_redeemed >= max_redemptions;
}

function couponApplies(account: Account, coupon: Coupon, { customer, currency, orders }: Purchase): boolean {
  const expired = coupon.redeem_by !== null && coupon.redeem_by < account.now(customer);
  const hasCurrency = coupon.percent_off !== null || fixedAmountOff(coupon, currency) !== undefined;
  return (
    coupon.valid && !expired && hasCurrency && (orders?.some(({ price }) => covers(account, coupon, price)) ?? true)
  );
}

/** A code with a minimum in other currencies alone does not apply. */
function meetsMinimum(account: Account, code: PromotionCode, { currency, orders }: Purchase): boolean {
  if (code.restrictions.minimum_amount === null || !orders) return true;
  const least = code._private?.currencyOptions[currency]?.minimum_amount ?? Number.POSITIVE_INFINITY;
  return sumOf(orders.map((order) => lineFor(account, order, currency, 0))) >= least;
}

function codeApplies(account: Account, code: PromotionCode, purchase: Purchase): boolean {
  const { customer } = purchase;
  if (!code.active || (code.customer !== null && code.customer !== customer)) return false;
  if (code.expires_at !== null && code.expires_at < account.now(customer)) return false;
  const hasPaid = customer !== null && account.charges.of(customer).some((charge) => charge.paid);
  if (code.restrictions.first_time_transaction && hasPaid) return false;
  return (
    meetsMinimum(account, code, purchase) &&
    couponApplies(account, account.coupons.get(code.promotion.coupon), purchase)
  );
}

/** The reduction for a code as a buyer typed it, or null if it is not valid for this purchase. */
export function reductionForCode(account: Account, typed: string, purchase: Purchase): Reduction | null {
  const code = account.promotionCodes.of(typed.toLowerCase()).find((each) => codeApplies(account, each, purchase));
  return code ? { coupon: code.promotion.coupon, promotionCode: code.id } : null;
}

/** The reduction for an entry of the API's `discounts` parameter. */
export function reductionFor(
  account: Account,
  entry: { coupon?: string; promotion_code?: string },
  purchase: Purchase,
): Reduction {
  if (entry.promotion_code) {
    const code = account.promotionCodes.get(entry.promotion_code, "discounts[0][promotion_code]");
    if (codeApplies(account, code, purchase)) return { coupon: code.promotion.coupon, promotionCode: code.id };
  } else {
    const coupon = account.coupons.get(entry.coupon ?? "", "discounts[0][coupon]");
    if (couponApplies(account, coupon, purchase)) return { coupon: coupon.id, promotionCode: null };
  }
  throw new Refusal("This discount has expired, or does not apply to this purchase.", { param: "discounts" });
}

export function redeem(
  account: Account,
  reduction: Reduction,
  customer: string | null,
  subscription: string | null,
): Discount {
  const coupon = account.coupons.get(reduction.coupon);
  coupon.times_redeemed += 1;
  coupon.valid = !usedUp(coupon);
  const code = account.promotionCodes.find(reduction.promotionCode);
  if (code) {
    code.times_redeemed += 1;
    code.active = !usedUp(code);
  }
  const start = account.now(customer);
  const discount = account.discounts.add({
    id: newId("di"),
    object: "discount",
    ...nulls("checkout_session customer_account invoice invoice_item subscription_item"),
    customer,
    start,
    end: coupon.duration_in_months === null ? null : addSpan(start, { months: coupon.duration_in_months }),
    promotion_code: reduction.promotionCode,
    source: { type: "coupon", coupon: coupon.id },
    subscription,
  });
  account.emit("customer.discount.created", discount);
  return discount;
}

export function currentDiscount(
  account: Account,
  subscription: Subscription,
  at: number = account.now(subscription.customer),
): Discount | undefined {
  const discount = account.discounts.find(subscription.discounts[0]);
  return discount?.end && discount.end <= at ? undefined : discount;
}

/** Takes a discount off its subscription once it has run out, or has had its single use. */
export function dropSpentDiscount(account: Account, subscription: Subscription, wasUsed: boolean): void {
  const discount = account.discounts.find(subscription.discounts[0]);
  if (!discount) return;
  const singleUse = account.coupons.get(discount.source.coupon).duration === "once";
  if (currentDiscount(account, subscription) && !(singleUse && wasUsed)) return;
  subscription.discounts = [];
  account.emit("customer.discount.deleted", discount);
}
