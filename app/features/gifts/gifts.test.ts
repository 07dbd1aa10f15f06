import { expect, test } from "vitest";
import { editSiteFile, paidCharges, standingOf, subjectsOf } from "~/core/billing/testing/buying";
import { payCheckout } from "../../../simulator/testing/visitor";
import { locationOf } from "../../../testing/browser";
import { startSite } from "../../../testing/site";
import { buyGift, refund } from "../../../testing/wares";
import { leave, tablesHolding } from "../account/testing/account";

async function startGiving(terms = {}) {
  const site = await startSite({ content: {} });
  const [buyer, friend] = [await site.signIn("buyer@example.com"), await site.signIn("friend@example.com")];
  return { site, buyer, friend, gift: await buyGift(site, buyer, terms) };
}

test("a gift is paid once, starts at its claim, reminds, and never renews", async () => {
  const { site, buyer, friend, gift } = await startGiving({ currency: "idr" });
  expect(site.mailsTo(buyer)).toMatchObject([{ text: expect.stringContaining(gift.link) }]);
  await site.advance({ months: 14 });

  expect(await site.visitor().read(gift.link)).toMatch(/Pro for a month .*Sign in to claim it/);
  expect(await friend.read(gift.link)).toContain("Claim the gift");
  expect(await standingOf(site, friend)).toBe("free none");
  expect(await friend.read(await friend.post(gift.link))).toMatch(
    /Pro Active This plan was a gift.* Ends on April 15, 2028/,
  );
  expect([await standingOf(site, friend), await standingOf(site, buyer)]).toEqual(["pro granted", "free none"]);
  expect(await buyer.read("/billing/gift")).toContain("claimed on March 15, 2028");

  await site.advance({ days: 23 });
  expect(subjectsOf(site, friend)).toEqual([]);
  await site.advance({ days: 2 });
  await site.advance({ days: 7 });
  expect(subjectsOf(site, friend)).toEqual(["Your gift at The Practice ends soon"]);
  expect(await standingOf(site, friend)).toBe("free revoked");
  expect(await paidCharges(site, buyer)).toMatchObject([{ amount: 14_900_000, currency: "idr" }]);
});

test("of several who claim at once one gets it, and no post from elsewhere or without a sign-in does", async () => {
  const { site, friend, gift } = await startGiving({ planKey: "studio", interval: "year" });
  expect(locationOf(await site.visitor().post(gift.link))).toContain("/login");
  expect((await friend.post(gift.link, {}, { origin: "https://elsewhere.example" })).status).toBe(403);
  expect((await friend.post(`${gift.link}x`)).status).toBe(404);

  const rivals = [friend, await site.signIn(), await site.signIn()];
  const answers = await Promise.all(rivals.map((rival) => rival.post(gift.link)));

  expect(answers.map(({ status }) => status).toSorted()).toEqual([303, 409, 409]);
  const standings = await Promise.all(rivals.map((rival) => standingOf(site, rival)));
  expect(standings.toSorted()).toEqual(["free none", "free none", "studio granted"]);
});

test("a subscriber is told to keep it for later, and can claim it once their time is over", async () => {
  const { site, friend, gift } = await startGiving();
  await site.subscribe("pro", { member: friend });
  await (await site.portalOf(friend)).cancel();
  await site.settle();

  expect(await friend.read(await friend.post(gift.link))).toContain("Keep this link for later");
  await site.advance({ months: 1, minutes: 1 });
  locationOf(await friend.post(gift.link));
  expect(await standingOf(site, friend)).toBe("pro granted");
  expect(await friend.read((await buyGift(site, friend)).link)).toContain("You have this plan or a better one already");
});

test("a claim closes a Checkout page that would charge for the gift's time", async () => {
  const { site, friend, gift } = await startGiving();
  const checkout = await site.choose(friend);
  locationOf(await friend.post(gift.link));
  expect((await payCheckout(checkout)).status).toBe(409);
});

test("a refund ends a gift, claimed or not", async () => {
  const { site, buyer, friend, gift } = await startGiving();
  const unclaimed = await buyGift(site, buyer);
  await friend.post(gift.link);
  await refund(site, gift);
  await refund(site, unclaimed);

  expect(await friend.read(await friend.post(unclaimed.link))).toContain("This gift has ended");
  expect(await standingOf(site, friend)).toBe("free revoked");
  expect(await friend.read("/settings/billing")).toContain("This gift has ended");
  expect(subjectsOf(site, friend)).toEqual(["Your gift at The Practice has ended"]);
});

test("a gift outlives its buyer's account, and still follows a dispute over its payment", async () => {
  const { site, buyer, friend, gift } = await startGiving();
  expect(await buyer.read("/settings/delete")).toContain("Save their links first");
  await leave(site, buyer);
  await friend.post(gift.link);
  expect(await standingOf(site, friend)).toBe("pro granted");

  const dispute = await site.simulator.payments.dispute(gift.chargeId);
  await site.settle();
  expect(await standingOf(site, friend)).toBe("free revoked");
  await site.simulator.payments.closeDispute(dispute, "won");
  await site.settle();
  expect(await standingOf(site, friend)).toBe("pro granted");
  expect(subjectsOf(site, friend)).toEqual([
    "Your gift at The Practice has ended",
    "Your gift at The Practice is back",
  ]);

  await leave(site, friend);
  expect((await (await site.signIn(friend.email)).post(gift.link)).status).toBe(409);
});

test("a gift that is paid by debit has no link until the money has arrived", async () => {
  const { site, buyer, gift } = await startGiving({ debit: true });
  expect(gift.link).toBeUndefined();
  expect((await buyer.post("/billing/gift", { intent: "mail", id: gift.id, email: "a@example.com" })).status).toBe(409);

  await site.simulator.payments.settleDebit(await site.customerOf(buyer), "paid");
  await site.settle();
  expect(await buyer.read("/billing/gift")).toContain("Not claimed yet");
});

test("a gift's mail holds nothing that its buyer typed, and only they can send it, a few times", async () => {
  const { site, buyer, friend, gift } = await startGiving();
  await site.db.updateTable("app_users").set({ name: "CHEAP PILLS" }).execute();
  const send = async (email, { from = buyer, id = gift.id } = {}) =>
    (await from.post("/billing/gift", { intent: "mail", id, email, message: "CHEAP PILLS" })).status;
  const stranger = { email: "stranger@example.com" };

  expect([await send(stranger.email, { from: friend }), await send("CHEAP PILLS <a@example.com>")]).toEqual([409, 400]);
  const statuses = await Promise.all([1, 2, 3, 4].map(() => send(stranger.email)));
  expect(statuses.toSorted()).toEqual([303, 303, 303, 409]);
  expect(await send(stranger.email, await buyGift(site, buyer))).toBe(429);

  const mails = site.mailsTo(stranger);
  expect(mails).toHaveLength(3);
  expect(mails[0].text).toContain("buyer@example.com has given you Pro for a month");
  expect(mails[0].text).toContain(gift.link);
  expect(JSON.stringify(mails)).not.toContain("PILLS");
  expect(await tablesHolding(site, stranger.email)).toEqual([]);
});

test("a link works again after its gift is lost and found by a sync", async () => {
  const { site, friend, gift } = await startGiving();
  await site.db.deleteFrom("gifts").execute();
  await site.db.deleteFrom("billing_purchases").execute();
  await site.dues("reconcile");

  locationOf(await friend.post(gift.link));
  expect(await standingOf(site, friend)).toBe("pro granted");
});

test("a waiting gift follows its plan to a new key, and stops the site from dropping the plan", async () => {
  const { site, friend, gift } = await startGiving();
  editSiteFile(site, (yaml) => Object.assign(yaml, { plans: { plus: yaml.plans.pro } }));
  expect((await site.dues("serve")).stderr).toContain('Gifts of the plan "pro"');

  editSiteFile(site, (yaml) => Object.assign(yaml.plans.plus, { formerKeys: ["pro"] }));
  await site.restart();
  await friend.post(gift.link);
  expect(await standingOf(site, friend)).toBe("plus granted");
});

test("a subscription that is unpaid, and could wake, keeps its member from claiming", async () => {
  const site = await startSite({ content: {}, account: { afterLastRetry: "unpaid" } });
  const member = await site.subscribe("pro", { renewals: "fail" });
  const { link } = await buyGift(site, await site.signIn());
  await site.advance({ months: 1, days: 5 });

  expect([await standingOf(site, member), (await member.post(link)).status]).toEqual(["free revoked", 409]);
});

test("the owner hears of a gift whose debit arrives after its buyer has left", async () => {
  const { site, buyer } = await startGiving({ debit: true });
  const customer = await site.customerOf(buyer);
  expect(await buyer.read("/settings/delete")).toContain("Gift: Pro for a month");
  await leave(site, buyer);
  await site.simulator.payments.settleDebit(customer, "paid");
  await site.settle();

  expect(await site.db.selectFrom("alerts").select("kind").execute()).toEqual([{ kind: "paid_after_deletion" }]);
});
