import type { Uses } from "~/platform/services";

export const SAMPLE_CODE = "SAMPLE25";

/** Makes it in the simulator, as an owner would in Stripe's Dashboard, unless it is there already. */
export async function offerSampleCode({ stripe: { api } }: Uses<"stripe">): Promise<string> {
  if ((await api.promotionCodes.list({ code: SAMPLE_CODE, active: true })).data.length > 0) return SAMPLE_CODE;
  const coupon = await api.coupons.create({ percent_off: 25, duration: "repeating", duration_in_months: 3 });
  await api.promotionCodes.create({ code: SAMPLE_CODE, promotion: { type: "coupon", coupon: coupon.id } });
  return SAMPLE_CODE;
}
