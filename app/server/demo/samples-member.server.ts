import { grantComplimentary } from "~/core/access/complimentary.server";
import { grantsOf } from "~/core/access/entitlements.server";
import { INTERVALS, type Plan, plansOnSale } from "~/core/access/plans";
import { startCheckout } from "~/core/billing/checkout/subscribe.server";
import { type Offer, priceIdFor } from "~/core/billing/pricing/offer.server";
import { startWarePurchase, type WareOrder } from "~/core/billing/purchases/buy-ware.server";
import { customersOf } from "~/core/billing/records/customers.server";
import { subscriptionsOf } from "~/core/billing/records/subscriptions.server";
import { syncCustomer } from "~/core/billing/sync/sync.server";
import { setConsent } from "~/core/identity/consent.server";
import { findMember, findOrCreateMember, updateMember } from "~/core/identity/members.server";
import { claimGift } from "~/features/gifts/claim.server";
import { orderOfGift } from "~/features/gifts/gift";
import { orderOfPack } from "~/features/usage/pack";
import { meterStandings } from "~/features/usage/standing.server";
import { transact } from "~/platform/db/transaction.server";
import type { Services } from "~/platform/services";
import type { Site } from "~/platform/settings/configuration";
import type { Simulator } from "../../../simulator";
import { payCheckout } from "../../../simulator/testing/visitor";
import { SAMPLE_CODE } from "./sample-code.server";
import type { Story, Twist } from "./samples-stories";

const TRIAL_DAYS = 14;

/** Lives one story, through the real Checkout and the real sync. */
export class SampleMember {
  id = "";
  private customerId: string | undefined;

  constructor(
    private readonly services: Services,
    private readonly simulator: Simulator,
    readonly number: number,
    readonly story: Story,
  ) {}

  async takeTurn(turn: number): Promise<void> {
    const { joins, twists = {} } = this.story;
    if (turn === joins) await this.join();
    const twist = twists[turn];
    if (twist && this.customerId) await this.act(twist, this.customerId);
    // What a twist sets off, such as an end or a failed renewal, comes in the two months after it.
    const eventful = turn === joins || [turn, turn - 1, turn - 2].some((one) => one in twists);
    if (eventful) await this.sync();
    if (this.customerId) await this.spend(turn);
  }

  async sync(): Promise<void> {
    if (this.customerId) await syncCustomer(this.services, this.customerId, { cause: "sample" });
  }

  private async agreeToNews(): Promise<void> {
    const { services } = this;
    const wording = services.locales(services.site.languages[0]).messages.identity.newsletter;
    await transact(services, async (tx) => {
      const member = await findMember(tx.db, this.id);
      if (member) await setConsent(tx, member, { given: true, source: "sign_in", wording });
    });
  }

  private async join(): Promise<void> {
    const { services, story, number } = this;
    this.id = (await findOrCreateMember(services, `sample-${String(number).padStart(2, "0")}@example.com`)).id;
    await updateMember(services.db, this.id, { name: `Sample member ${number}` });
    if (number % 4 > 0) await this.agreeToNews();

    const plan = plansOnSale(services.site.plans).at(story.buys?.best ? -1 : 0);
    if (plan && story.buys) await this.buy(plan, story.buys);
    if (story.claimsGift) await this.claimGift();
    if (plan && story.complimentary) {
      await transact(services, (tx) =>
        grantComplimentary(tx, { memberId: this.id, giver: "owner", plan: plan.key, until: null }),
      );
    }
  }

  private async buy(plan: Plan, { trial, discounted, abandoned }: NonNullable<Story["buys"]>): Promise<void> {
    const offer = this.offerOf({ ...plan, trialDays: trial ? TRIAL_DAYS : 0 });
    const order = { ...offer, language: this.services.site.languages[0], returnTo: null };
    const checkout = await startCheckout(this.services, this.id, order);
    if (abandoned || !("url" in checkout)) return;
    await payCheckout(checkout.url, { promotionCode: discounted && SAMPLE_CODE });
    [this.customerId] = await customersOf(this.services.db, this.id);
  }

  /** What the story asks for, or the nearest thing that this site sells. */
  private offerOf(plan: Plan): Offer {
    const { interval: wanted = "month", otherCurrency } = this.story.buys ?? {};
    const interval = [wanted, ...INTERVALS].find((one) => plan.prices[one]) ?? wanted;
    const [main = "usd", other = main] = Object.keys(plan.prices[interval] ?? {});
    return { plan, interval, currency: otherCurrency ? other : main };
  }

  private async act(twist: Twist, customer: string): Promise<unknown> {
    const { payments } = this.simulator;
    const { api } = this.services.stripe;
    switch (twist.does) {
      case "cancel":
        return api.subscriptions.update((await this.subscription()).id, {
          cancel_at_period_end: true,
          cancellation_details: { feedback: twist.reason },
        });
      case "upgrade":
        return this.upgrade();
      case "buyPack":
        return this.buyWare(packOnSale(this.services.site));
      case "buyGift":
        return this.buyWare(giftOnSale(this.services.site));
      case "failRenewals":
        return payments.failRenewals(customer, "decline");
      case "recover":
        await this.sync();
        payments.failRenewals(customer, false);
        return payments.retry(customer);
      case "dispute":
        return payments.dispute(await this.lastCharge(customer));
      case "refund":
        return api.refunds.create({ charge: await this.lastCharge(customer) });
    }
  }

  private async buyWare(order: WareOrder | null): Promise<void> {
    const { services } = this;
    const checkout =
      order && (await startWarePurchase(services, this.id, services.locales(services.site.languages[0]), order));
    if (checkout && "url" in checkout) await payCheckout(checkout.url);
  }

  private async claimGift(): Promise<void> {
    const gift = await this.services.db
      .selectFrom("gifts")
      .selectAll()
      .where("claimed_at", "is", null)
      .executeTakeFirst();
    if (gift) await claimGift(this.services, gift, this.id);
  }

  /** A share of what they have, which differs from member to member and from month to month. */
  private async spend(turn: number): Promise<void> {
    const { services, id, number } = this;
    for (const { meter, remaining } of await meterStandings(services, id, await grantsOf(services.db, id))) {
      const units = Math.floor((remaining * ((number + turn) % 7)) / 9);
      if (units > 0)
        await services.spend({ user_id: id, meter: meter.key, units, key: `sample-${meter.key}-${number}-${turn}` });
    }
  }

  private async upgrade(): Promise<void> {
    const { stripe, site } = this.services;
    const best = plansOnSale(site.plans).at(-1);
    if (!best) return;
    const { id, item_id } = await this.subscription();
    const price = await priceIdFor(stripe, this.offerOf(best));
    await stripe.api.subscriptions.update(id, { items: [{ id: item_id, price }], proration_behavior: "none" });
  }

  private async subscription(): Promise<{ id: string; item_id: string }> {
    const [subscription] = await subscriptionsOf(this.services.db, this.id);
    if (!subscription) throw new Error(`Sample member ${this.number} has no subscription`);
    return subscription;
  }

  private async lastCharge(customer: string): Promise<string> {
    const [charge] = (await this.services.stripe.api.charges.list({ customer, limit: 1 })).data;
    if (!charge) throw new Error(`Sample member ${this.number} has paid nothing`);
    return charge.id;
  }
}

function packOnSale({ meters: [meter] }: Site): WareOrder | null {
  const [pack] = meter?.packs ?? [];
  return meter && pack ? orderOfPack(meter, pack, Object.keys(pack.prices)[0] ?? "") : null;
}

/** The longest, so that it is still running when the demo opens. */
function giftOnSale({ plans, currencies: [currency] }: Site): WareOrder | null {
  const [plan] = plansOnSale(plans);
  const interval = INTERVALS.findLast((one) => plan?.prices[one]);
  return plan && interval && currency ? orderOfGift({ plan, interval, currency }) : null;
}
