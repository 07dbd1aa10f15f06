import { payCheckout } from "../simulator/testing/visitor";
import { type Browser, locationOf } from "./browser";
import type { TestSite } from "./site";

/** Posts a form that leads to Checkout, and pays. Returns the charge's id and the success address. */
async function payFor(site: TestSite, member: Browser, [path, form], payment) {
  const success = locationOf(await payCheckout(locationOf(await member.post(path, form)), payment));
  await site.settle();
  const id = new URL(success).searchParams.get("session_id");
  const { payment_intent } = await site.stripe.checkout.sessions.retrieve(id, { expand: ["payment_intent"] });
  return { id, success, chargeId: payment_intent.latest_charge };
}

export function buyPack(site: TestSite, member: Browser, payment = {}) {
  return payFor(site, member, ["/settings/usage", { meter: "exports", pack: "small", currency: "usd" }], payment);
}

/** Returns its link too, if the gifts page shows one. */
export async function buyGift(site: TestSite, member: Browser, { debit = false, ...form } = {}) {
  const bought = await payFor(site, member, ["/billing/gift", { planKey: "pro", interval: "month", ...form }], {
    debit,
  });
  const link = /http[^"]+\/billing\/gift\/[\w-]{43}/.exec(await (await member.get("/billing/gift")).text())?.[0];
  return { ...bought, link };
}

export async function refund(site: TestSite, { chargeId }, amount?: number) {
  await site.stripe.refunds.create({ charge: chargeId, amount });
  await site.settle();
}

export async function makeCode(site: TestSite, code: string, coupon: object, terms: object = {}) {
  const { id } = await site.stripe.coupons.create(coupon);
  return site.stripe.promotionCodes.create({ code, promotion: { type: "coupon", coupon: id }, ...terms });
}
