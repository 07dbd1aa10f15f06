import { z } from "zod";
import { missingParameter, Refusal } from "../../errors";
import { nulls } from "../../objects/fields";
import type { Account } from "../../state/account";
import { newCode, newId } from "../../state/ids";
import { privately } from "../../state/json";
import type { Coupon, PromotionCode } from "../../state/rows";
import { Listing, matches, page } from "../paging";
import { assign, currency, flag, integer, mergeMetadata, metadata, positive, text } from "../params";
import { NoParams, type Route, retrieve, route } from "../route";

const NewCoupon = z
  .strictObject({
    id: text,
    amount_off: positive,
    applies_to: z.strictObject({ products: z.array(text) }),
    currency,
    currency_options: z.record(currency, z.strictObject({ amount_off: positive })),
    duration: z.enum(["once", "repeating", "forever"]),
    duration_in_months: positive,
    max_redemptions: positive,
    metadata,
    name: text,
    percent_off: text.transform(Number).pipe(z.number().gt(0).max(100)),
    redeem_by: integer,
  })
  .partial();

const NewPromotionCode = z
  .strictObject({
    active: flag,
    code: z.string().regex(/^[\w-]+$/, "it may have only letters, digits and dashes"),
    customer: text,
    expires_at: integer,
    max_redemptions: positive,
    metadata,
    restrictions: z
      .strictObject({
        currency_options: z.record(currency, z.strictObject({ minimum_amount: positive })),
        first_time_transaction: flag,
        minimum_amount: positive,
        minimum_amount_currency: currency,
      })
      .partial(),
  })
  .partial()
  .extend({ promotion: z.strictObject({ type: z.literal("coupon"), coupon: text }) });

function createCoupon(account: Account, fields: z.output<typeof NewCoupon>): Coupon {
  const { applies_to, currency_options, ...params } = fields;
  if ((params.amount_off === undefined) === (params.percent_off === undefined)) {
    throw new Refusal("A coupon needs exactly one of amount_off and percent_off.");
  }
  if (params.amount_off && !params.currency) throw missingParameter("currency");
  if ((params.duration === "repeating") !== (params.duration_in_months !== undefined)) {
    throw new Refusal("A repeating coupon, and no other, has duration_in_months.", { param: "duration_in_months" });
  }
  if (currency_options && !params.amount_off) {
    throw new Refusal("currency_options needs amount_off.", { param: "currency_options" });
  }
  for (const product of applies_to?.products ?? []) account.products.get(product, "applies_to[products]");
  const own = params.currency && params.amount_off ? { [params.currency]: { amount_off: params.amount_off } } : {};
  if (account.coupons.find(params.id)) throw new Refusal("Coupon already exists.", { code: "resource_already_exists" });
  const coupon = account.coupons.add({
    id: newCode(),
    object: "coupon",
    ...nulls("amount_off currency duration_in_months max_redemptions name percent_off redeem_by"),
    duration: "once",
    ...params,
    created: account.now(),
    livemode: false,
    metadata: mergeMetadata({}, params.metadata),
    times_redeemed: 0,
    valid: true,
    _private: privately({ products: applies_to?.products ?? null, currencyOptions: { ...currency_options, ...own } }),
  });
  account.emit("coupon.created", coupon);
  return coupon;
}

function createPromotionCode(account: Account, params: z.output<typeof NewPromotionCode>): PromotionCode {
  const { code = newCode(), customer = null } = params;
  const { currency_options, first_time_transaction = false, ...least } = params.restrictions ?? {};
  const { minimum_amount = null, minimum_amount_currency = null } = least;
  if (minimum_amount && !minimum_amount_currency) throw missingParameter("restrictions[minimum_amount_currency]");
  const own = minimum_amount && minimum_amount_currency ? { [minimum_amount_currency]: { minimum_amount } } : {};
  account.coupons.get(params.promotion.coupon, "promotion[coupon]");
  if (customer) account.liveCustomer(customer, "customer");
  if (account.promotionCodes.of(code.toLowerCase()).some((other) => other.active && other.customer === customer)) {
    throw new Refusal(`An active promotion code '${code}' already exists.`, { param: "code" });
  }
  const promotionCode = account.promotionCodes.add({
    id: newId("promo"),
    object: "promotion_code",
    ...nulls("customer_account expires_at max_redemptions"),
    active: true,
    ...params,
    code,
    created: account.now(),
    customer,
    livemode: false,
    metadata: mergeMetadata({}, params.metadata),
    restrictions: { first_time_transaction, minimum_amount, minimum_amount_currency },
    times_redeemed: 0,
    _private: privately({ currencyOptions: { ...currency_options, ...own } }),
  });
  account.emit("promotion_code.created", promotionCode);
  return promotionCode;
}

export const couponRoutes: Route[] = [
  route("POST /v1/coupons", NewCoupon, createCoupon),
  retrieve("/v1/coupons", (account) => account.coupons),
  route("DELETE /v1/coupons/:id", NoParams, (account, _, id) => {
    // Those who have it keep it, so it stays here too.
    const coupon = Object.assign(account.coupons.get(id), { valid: false });
    for (const code of account.promotionCodes.all()) if (code.promotion.coupon === id) code.active = false;
    account.emit("coupon.deleted", coupon);
    return { id, object: "coupon", deleted: true };
  }),
  route("GET /v1/coupons", Listing, (account, params) => page(account.coupons, params)),

  route("POST /v1/promotion_codes", NewPromotionCode, createPromotionCode),
  retrieve("/v1/promotion_codes", (account) => account.promotionCodes),
  route(
    "POST /v1/promotion_codes/:id",
    NewPromotionCode.pick({ active: true, metadata: true }),
    (account, params, id) => {
      const code = account.promotionCodes.get(id);
      const fields = { active: params.active, metadata: mergeMetadata(code.metadata, params.metadata) };
      return account.change("promotion_code.updated", code, () => assign(code, fields));
    },
  ),
  route(
    "GET /v1/promotion_codes",
    Listing.extend({ active: flag, code: text, coupon: text }).partial(),
    (account, params) =>
      page(account.promotionCodes, params, {
        owner: params.code?.toLowerCase(),
        where: ({ active, promotion }) => matches(params.active, active) && matches(params.coupon, promotion.coupon),
      }),
  ),
];
