import { DAY } from "~/platform/clock";
import { promotionsNamed } from "../promotions.server";
import { assume, type Story } from "./assumption";
import { amountAskedBy, planTerms } from "./selling.server";
import { Subscriber } from "./subscriber.server";
import { PRICES, type Trial } from "./trial.server";

export function offers(trial: Trial): Story {
  const { gateway, made } = trial;
  const { api, site } = gateway;
  const subscriber = new Subscriber(trial);
  const codeOf = (name: string): string => `${site.stripePrefix}-${name}`.replaceAll("_", "-");
  const newCode = async (name: string, terms: Parameters<typeof api.coupons.create>[0]): Promise<string> => {
    const coupon = (await api.coupons.create({ id: codeOf(name), ...terms })).id;
    made.coupons.push(coupon);
    return (await api.promotionCodes.create({ code: codeOf(name), promotion: { type: "coupon", coupon } })).id;
  };
  const askedWith = async (id: string, currency: "usd" | "jpy"): Promise<string> =>
    amountAskedBy(trial, {
      ...(await planTerms(trial)),
      currency,
      promotion: { id, amount: PRICES.basic.month[currency] },
    });
  let fixed = "";

  return {
    topic: "Offers",
    assumptions: [
      assume("A code is found in any case, with its amount in each currency", { usd: 250, jpy: 400 }, async () => {
        const terms = { amount_off: 250, currency: "usd", currency_options: { jpy: { amount_off: 400 } } };
        fixed = await newCode("fixed", { ...terms, duration: "repeating", duration_in_months: 2 });
        return (await promotionsNamed(gateway, codeOf("fixed").toUpperCase()))[0]?.amountsOff;
      }),
      assume("Checkout takes off the amount for its currency", "1100 jpy", () => askedWith(fixed, "jpy")),
      assume("A percentage is rounded to the nearest unit, and a half goes to the buyer", "874 usd", async () =>
        askedWith(await newCode("share", { percent_off: 12.55, duration: "forever" }), "usd"),
      ),
      assume("A preview gives the next payment after its discount", 750, async () => {
        await subscriber.subscribe("month");
        await subscriber.update({ discounts: [{ promotion_code: fixed }] });
        return (await subscriber.decision()).subscription.nextAmount;
      }),
      assume("A first payment can wait for a date a year ahead", "0 eur", async () => {
        const trialEnd = subscriber.now + 365 * DAY;
        return amountAskedBy(trial, {
          ...(await planTerms(trial)),
          trialEnd,
          cover: { grantId: "verify", until: trialEnd },
        });
      }),
    ],
    needsBrowser: ["A code that is typed in Checkout is listed with its session"],
  };
}
