import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { payCheckout } from "../../../../simulator/testing/visitor";
import { startSite } from "../../../../testing/site";
import { buyGift, refund } from "../../../../testing/wares";
import { editSubscription, movePlan, paidCharges, standingOf, statusesOf, subjectsOf } from "../testing/buying";

const withTrial = { content: {}, editSite: (yaml) => Object.assign(yaml.plans.pro, { trialDays: 14 }) };

async function startWithGift(terms = {}, options = {}) {
  const site = await startSite({ ...withTrial, ...options });
  const gift = await buyGift(site, await site.signIn(), terms);
  const member = await site.signIn();
  await member.post(gift.link);
  return { site, member, gift };
}

async function importPaidUntil(site, date: string) {
  const file = join(site.dir, "members.csv");
  writeFileSync(file, `email,tier,until\nmoved@example.com,pro,${date}\n`);
  expect(await site.dues("members", "import", file)).toMatchObject({ status: 0 });
  return site.signIn("moved@example.com");
}

test("someone with a gift pays first when it ends, is told so, and keeps their trial", async () => {
  const { site, member } = await startWithGift({}, { legal: true });
  await site.advance({ days: 5 });
  expect(await member.read("/pricing")).toMatch(
    /\$19 a month You already have this, so you pay nothing until February 15, 2027 Choose Pro .*\$99 a month Cancel any time/,
  );

  await site.subscribe("pro", { member });
  expect(await member.read("/settings/billing")).toContain("First payment on February 15, 2027");
  expect(site.mailsTo(member)[0].text).toContain("$19 is charged on February 15, 2027");
  await site.advance({ days: 25, hours: 23 });
  expect(await paidCharges(site, member)).toEqual([]);
  expect(subjectsOf(site, member)).toEqual([
    "Welcome to The Practice",
    "Your first payment to The Practice is due soon",
  ]);
  await site.advance({ hours: 2 });
  expect([await paidCharges(site, member), await standingOf(site, member)]).toMatchObject([
    [{ amount: 1900 }],
    "pro granted",
  ]);

  await site.stripe.subscriptions.cancel((await site.subscriptionsOf(member))[0].id);
  await site.settle();
  expect(await member.read("/pricing")).toContain("Free for 14 days");
});

test.each([
  ["2027-06-30", "2027-07-01T00"],
  // Too soon for Stripe to take as a date, so it is rounded up to whole days.
  ["2027-01-15", "2027-01-16T12"],
])("imported time until %s is not charged for", async (until, firstPayment) => {
  const site = await startSite(withTrial);
  const member = await site.subscribe("pro", { member: await importPaidUntil(site, until) });

  const [{ trial_end }] = await site.subscriptionsOf(member);
  expect([new Date(trial_end * 1000).toISOString().slice(0, 13), await paidCharges(site, member)]).toEqual([
    firstPayment,
    [],
  ]);
});

test("time that runs longer than Stripe can wait is not sold again", async () => {
  const site = await startSite(withTrial);
  const member = await importPaidUntil(site, "2030-12-31");

  const answer = await member.post("/pricing", { planKey: "pro" });
  expect([answer.status, await member.read(answer)]).toEqual([409, expect.stringContaining("more than two years")]);
});

test("a better plan is paid for at once, and takes the deferred subscription's place", async () => {
  const { site, member } = await startWithGift({ interval: "year" });
  await site.subscribe("pro", { member });
  expect((await member.postJson("/api/billing/checkout", { planKey: "pro" })).status).toBe(409);
  await expect((await site.portalOf(member)).changePlan(await site.priceId("studio"))).rejects.toThrow(
    "does not allow",
  );

  await site.subscribe("studio", { member });

  expect([await statusesOf(site, member), await standingOf(site, member)]).toEqual([
    ["active", "canceled"],
    "studio granted",
  ]);
  expect(await paidCharges(site, member)).toMatchObject([{ amount: 9900 }]);
  expect(await site.db.selectFrom("alerts").select("kind").execute()).toEqual([]);
});

test("a change of plan at Stripe during the wait gives no better plan for nothing", async () => {
  const { site, member } = await startWithGift();
  await site.subscribe("pro", { member });
  await movePlan(site, member, "studio");
  expect(await standingOf(site, member)).toBe("pro granted");
  await site.advance({ months: 1, minutes: 1 });
  expect(await standingOf(site, member)).toBe("studio granted");
});

test.each(["before", "after"])(
  "a gift that is refunded %s the subscription is made leaves no free time",
  async (when) => {
    const { site, member, gift } = await startWithGift({ interval: "year" });
    const checkout = await site.choose(member);
    if (when === "before") await refund(site, gift);
    await payCheckout(checkout);
    if (when === "after") await refund(site, gift);
    await site.settle();

    expect([await standingOf(site, member), await statusesOf(site, member), await paidCharges(site, member)]).toEqual([
      "free revoked",
      ["canceled"],
      [],
    ]);
  },
);

test("a subscriber cannot switch to a plan that they hold as a gift", async () => {
  const { site, member } = await startWithGift({ interval: "year" });
  await site.subscribe("studio", { member });

  expect(await member.read(await member.post("/pricing", { planKey: "pro" }))).toMatch(
    /charge you for it twice.* You already have this until January 15, 2028/,
  );
  await expect((await site.portalOf(member)).changePlan(await site.priceId("pro"))).rejects.toThrow("does not allow");
  expect(await site.choose(member, "studio", { interval: "year" })).toContain(site.simulator.url);
});

test.each([
  ["studio", "2027-12-31", "trialing"],
  ["studio", "2028-06-30", "trialing"],
  ["studio", "2027-01-20", "canceled"],
  ["pro", "2027-12-31", "canceled"],
])("when complimentary access becomes %s until %s, the subscription behind it is %s", async (plan, until, status) => {
  const site = await startSite(withTrial);
  const [owner, member] = [await site.signIn("owner@example.com"), await site.signIn()];
  const give = (terms) => owner.post(`/admin/members/${member.id}`, { intent: "grant", ...terms });
  await give({ plan: "studio", until: "2027-12-31" });
  await site.subscribe("studio", { member });
  await give({ plan, until });
  await site.settle();

  const isTold = subjectsOf(site, member).includes("Your subscription to The Practice will not begin");
  expect([await statusesOf(site, member), isTold]).toEqual([[status], status === "canceled"]);
});

test("a longer wait that the owner sets in Stripe stands", async () => {
  const { site, member } = await startWithGift();
  await site.subscribe("pro", { member });
  await editSubscription(site, member, { trial_end: Date.parse("2027-09-01") / 1000, proration_behavior: "none" });
  expect(await statusesOf(site, member)).toEqual(["trialing"]);
});

test("a claim that a restore has lost comes back with the subscription behind it, so a refund still ends both", async () => {
  const { site, member, gift } = await startWithGift({ interval: "year" });
  await site.subscribe("pro", { member });
  for (const table of ["gifts", "billing_purchases", "billing_subscriptions", "entitlements"])
    await site.db.deleteFrom(table).execute();
  await site.dues("reconcile");

  expect((await (await site.signIn()).post(gift.link)).status).toBe(409);
  await refund(site, gift);
  expect([await standingOf(site, member), await statusesOf(site, member)]).toEqual(["free revoked", ["canceled"]]);
});
