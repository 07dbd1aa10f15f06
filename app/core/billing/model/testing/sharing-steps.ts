import { expect } from "vitest";
import { invitationTo, invite } from "../../../../../testing/teams";
import { DAY } from "./terms";
import { anyone, byOne, choose, type Person, SKIPPED, type World } from "./world";

const INVITATIONS_PER_ADDRESS = 3;

export const SHARING_STEPS = {
  give: byOne(anyone, async (world, person, { plan, days }) => {
    const lastDay = days === null ? "" : new Date(world.now + days * DAY).toISOString().slice(0, 10);
    await inConsole(world, person, { intent: "grant", plan, until: lastDay });
    person.model.complimentary = { plan, state: "granted", until: lastDay ? Date.parse(lastDay) + DAY : Infinity };
  }),

  endComplimentary: byOne(
    (model) => model.complimentary,
    async (world, person) => {
      await inConsole(world, person, { intent: "end-grant" });
      if (world.now < person.model.complimentary.until) person.model.complimentary = null;
    },
  ),

  joinTeam: byOne(
    (model, _, { now }) => model.sharedGrants(now).length > 0,
    async (world, buyer, step) => {
      const mayInvite = (one: Person) =>
        one !== buyer &&
        !one.model.buyers.has(buyer.model) &&
        buyer.invited.filter((invited) => invited === one).length < INVITATIONS_PER_ADDRESS;
      const teammate = choose(world.people.filter(mayInvite), step.teammate);
      if (!teammate) return SKIPPED;

      buyer.invited.push(teammate);
      let response = await invite(buyer.browser, teammate.browser.email);
      if (response.status === 303) {
        const id = await invitationTo(world.rig, teammate.browser.email);
        response = await teammate.browser.post("/team", { intent: "accept", id });
      }
      // The site may not have heard yet that the buyer has Studio.
      if (response.status !== 303 && response.status < 500 && world.troubles.size > 0) return SKIPPED;
      expect(response.status, "a buyer with Studio can add a teammate").toBe(303);
      teammate.model.buyers.add(buyer.model);
    },
  ),

  endSeat: byOne(
    (model) => model.buyers.size > 0,
    async (world, teammate, { byBuyer }) => {
      const buyer = world.people.find(({ model }) => teammate.model.buyers.has(model));
      const response = byBuyer
        ? await buyer.browser.post("/team", { intent: "remove", id: teammate.browser.id })
        : await teammate.browser.post("/team", { intent: "leave", id: buyer.browser.id });
      expect(response.status, "a seat can be ended").toBe(303);
      teammate.model.buyers.delete(buyer.model);
    },
  ),
};

async function inConsole({ rig }: World, { browser }: Person, fields: Record<string, string>) {
  // An owner's sign-in is shorter than a history with several waits for retries.
  const owner = await rig.signIn("owner@example.com");
  const response = await owner.post(`/admin/members/${browser.id}?_data=routes/admin/member`, fields);
  expect(response.status, await response.text()).toBe(200);
}
