import type Stripe from "stripe";
import { z } from "zod";
import { type Gateway, idOf, instantOf, unlessForbidden, unlessMissing } from "./gateway.server";

const ByCurrency = z.record(z.string(), z.number());

/** A promotion code with its coupon. It has a schema because copies are stored. */
export const Promotion = z.object({
  id: z.string(),
  code: z.string(),
  /** False too for one that is used up or has expired, once Stripe knows. */
  isActive: z.boolean(),
  isUsedUp: z.boolean(),
  expiresAt: z.number().nullable(),
  customerId: z.string().nullable(),
  firstTimeOnly: z.boolean(),
  minimums: ByCurrency.nullable(),
  productIds: z.array(z.string()).nullable(),
  percentOff: z.number().nullable(),
  amountsOff: ByCurrency,
  duration: z.string(),
  months: z.number().nullable(),
});

export type Promotion = z.infer<typeof Promotion>;

// Stripe leaves these out unless it is asked.
const IN_FULL = {
  limit: 100,
  expand: [
    "data.promotion.coupon.applies_to",
    "data.promotion.coupon.currency_options",
    "data.restrictions.currency_options",
  ],
};

/** Newest first, whatever their case. One text may have been used before, or be given to several customers. */
export async function promotionsNamed({ api }: Gateway, code: string): Promise<Promotion[]> {
  return (await api.promotionCodes.list({ ...IN_FULL, code })).data.flatMap(toPromotion);
}

/** The newest hundred. */
export async function activePromotions({ api }: Gateway): Promise<Promotion[]> {
  return (await api.promotionCodes.list({ ...IN_FULL, active: true })).data.flatMap(toPromotion);
}

/** Null if the key may not read it. */
export async function codeWithId({ api }: Gateway, id: string): Promise<string | null> {
  return (await unlessForbidden(unlessMissing(api.promotionCodes.retrieve(id))))?.code ?? null;
}

function toPromotion(promotionCode: Stripe.PromotionCode): Promotion[] {
  const { id, code, active, customer, expires_at, restrictions, promotion } = promotionCode;
  const { coupon } = promotion;
  if (!coupon || typeof coupon === "string" || coupon.deleted !== undefined) return [];
  const { minimum_amount, minimum_amount_currency, currency_options: minimums } = restrictions;
  const ends = [expires_at, coupon.redeem_by].flatMap((end) => instantOf(end) ?? []);
  return [
    {
      id,
      code,
      isActive: active && coupon.valid,
      isUsedUp: [promotionCode, coupon].some(
        ({ times_redeemed, max_redemptions }) => times_redeemed >= (max_redemptions ?? Infinity),
      ),
      expiresAt: ends.length > 0 ? Math.min(...ends) : null,
      customerId: idOf(customer),
      firstTimeOnly: restrictions.first_time_transaction,
      minimums:
        minimum_amount === null
          ? null
          : byCurrency(minimums, (one) => one.minimum_amount, [minimum_amount_currency, minimum_amount]),
      productIds: coupon.applies_to?.products.length ? coupon.applies_to.products : null,
      percentOff: coupon.percent_off,
      amountsOff: byCurrency(coupon.currency_options, (one) => one.amount_off, [coupon.currency, coupon.amount_off]),
      duration: coupon.duration,
      months: coupon.duration_in_months,
    },
  ];
}

function byCurrency<Option>(
  options: Record<string, Option> | null | undefined,
  amountIn: (option: Option) => number,
  [currency, amount]: [string | null, number | null],
): Record<string, number> {
  const others = Object.entries(options ?? {}).map(([code, option]) => [code, amountIn(option)]);
  return Object.fromEntries(currency && amount !== null ? [...others, [currency, amount]] : others);
}
