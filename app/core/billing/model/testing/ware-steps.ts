import { expect } from "vitest";
import { locationOf } from "../../../../../testing/browser";
import { visit } from "./buying-steps";
import { stands } from "./member";
import { monthsAfter } from "./subscription";
import { anyone, byOne, choose, type Person, SKIPPED, type World } from "./world";

const PACK_UNITS = 100;

export const WARE_STEPS = {
  buyPack: byOne(anyone, (world, person, how) => {
    const form = { meter: "exports", pack: "small", currency: "usd" };
    return buy(world, person, ["/settings/usage", form], { kind: "pack", left: PACK_UNITS }, how);
  }),

  /** Which pack a unit comes from goes by what the site has heard, so it first catches up. */
  spend: byOne(
    (model, _, { now }) => model.packsAt(now).length > 0,
    async (world, { browser, model }, { units }) => {
      await world.settle();
      const packs = model.packsAt(world.now);
      const had = packs.reduce((sum, { left }) => sum + left, 0);
      const call = { memberId: browser.id, meter: "exports", units, key: `call-${world.now}` };
      const answers = await Promise.all([world.rig.spend(call), world.rig.spend(call)]);
      const expected = had < units ? { status: 402, remaining: had } : { status: 200, remaining: had - units };
      expect(answers, "a call and its repeat").toMatchObject([expected, expected]);

      let wanted = had < units ? 0 : units;
      for (const pack of packs) {
        const taken = Math.min(pack.left, wanted);
        pack.left -= taken;
        wanted -= taken;
      }
      for (const holder of [model, ...model.buyers]) holder.mayBeMailed("usage-low");
    },
  ),

  buyGift: byOne(anyone, (world, person, { plan, interval, ...how }) =>
    buy(
      world,
      person,
      ["/billing/gift", { planKey: plan, interval }],
      { kind: "gift", terms: { plan, interval } },
      how,
    ),
  ),

  /** Anyone may try any gift's link, be it claimed, unpaid or refunded. */
  claimGift: byOne(
    (_, __, world) => giftsIn(world).length > 0,
    async (world, _, step) => {
      await world.settle();
      const gift = choose(giftsIn(world), step.gift);
      const claimant = choose(world.people, step.claimant);
      const { browser, model } = claimant;
      const { plan, interval } = gift.terms;
      const hasAsMuch = [plan, "studio"].includes(model.accessAt(world.now).plan);
      const mayClaim =
        stands(gift) && !gift.recipient && !hasAsMuch && [...model.current, ...model.blockers(world.now)].length === 0;

      const { status } = await browser.post(await world.rig.linkOfGift(gift.id));
      const isTheirs = mayClaim || (stands(gift) && gift.recipient === model);
      expect(status, "a gift is claimed once, and never beside time that its claimant has").toBe(isTheirs ? 303 : 409);
      if (!mayClaim) return SKIPPED;
      const until = monthsAfter(world.now, interval === "year" ? 12 : 1);
      model.gifts.push(Object.assign(gift, { recipient: model, grant: { plan, state: "granted", until } }));
      model.mayBeMailed("gift-ending", "gift-ended", "gift-back");
      world.lastActor = claimant;
    },
  ),
};

/** Newest first. */
function giftsIn({ people }: World) {
  return people.flatMap(({ model }) => model.purchases.filter(({ kind }) => kind === "gift")).toReversed();
}

async function buy(world: World, person: Person, [path, form], purchase, how) {
  const response = await person.browser.post(path, form);
  return world.isUnavailable(response) ? SKIPPED : visit(world, person, { url: locationOf(response), purchase }, how);
}
