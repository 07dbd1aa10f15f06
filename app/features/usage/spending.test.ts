import { expect, onTestFinished, test } from "vitest";
import { movePlan, subjectsOf } from "~/core/billing/testing/buying";
import { spawnDues } from "../../../kit/process";
import { RETRYING } from "../../../testing/site";
import { joinTeam } from "../../../testing/teams";
import { buyPack } from "../../../testing/wares";
import { startMetered } from "./testing/metered";

async function expectLedgerToExplainBalances({ db }) {
  const entries = await db.selectFrom("usage_ledger").selectAll().execute();
  for (const balance of await db.selectFrom("usage_balances").selectAll().execute()) {
    const own = entries.filter(({ user_id, meter }) => user_id === balance.user_id && meter === balance.meter);
    const sum = (field, some = own) => some.reduce((total, entry) => total + entry[field], 0);
    const used = sum(
      "used",
      own.filter(({ month }) => month === balance.month),
    );
    expect(balance).toMatchObject({ position: own.length, used, packs: sum("packs"), owed: sum("owed") });
  }
}

test("a call spends all its units or none, and the allowance before packs", async () => {
  const site = await startMetered();
  const member = await site.subscribe("pro");
  await buyPack(site, member);

  expect(await site.spend(member, 30)).toEqual({ status: 200, remaining: 120 });
  expect(await site.meterOf(member)).toEqual({
    remaining: 120,
    allowance: 50,
    packs: 100,
    renewsAt: "2027-02-01T00:00:00.000Z",
  });
  expect(await site.spend(member, 121)).toMatchObject({
    status: 402,
    code: "exhausted",
    remaining: 120,
    buyUrl: `${site.url}/settings/usage`,
  });
  expect(await site.spend(member, 30)).toEqual({ status: 200, remaining: 90 });

  expect(await member.read("/settings/usage")).toMatch(
    /90 left Allowance 0 of 50 left .*Packs 90 left.* Used .* -20 -10 Used .* -30 Pack added .* \+100/,
  );
  await site.advance({ months: 13 });
  expect(await site.meterOf(member)).toMatchObject({ remaining: 140, packs: 90 });
  await expectLedgerToExplainBalances(site);
});

test("a key counts once and keeps its answer, a refusal included", async () => {
  const site = await startMetered();
  const [member, other] = [await site.subscribe("pro"), await site.subscribe("pro")];
  const first = await Promise.all([1, 2, 3].map(() => site.spend(member, 10, { key: "a" })));
  const refused = await site.spend(member, 60, { key: "b" });
  await buyPack(site, member);
  await site.restart();

  expect(first).toEqual(Array(3).fill({ status: 200, remaining: 40 }));
  expect(await site.spend({ id: undefined }, 10, { key: "a", email: member.email.toUpperCase() })).toEqual(first[0]);
  expect(await site.spend(member, 60, { key: "b" })).toEqual(refused);
  expect(await site.spend(member, 11, { key: "a" })).toMatchObject({ status: 409, code: "keyReused" });
  expect(await site.spend(other, 10, { key: "a" })).toMatchObject({ status: 409 });
  expect([await site.leftOf(member), await site.leftOf(other)]).toEqual([140, 50]);
});

test("simultaneous calls on two processes never overspend, and a repeat in the other counts once", async () => {
  const site = await startMetered();
  const buyer = await site.subscribe("studio");
  const members = [buyer, await joinTeam(site, buyer)];
  // The other process goes by the real clock, so both spend in a month that is ahead of either.
  await site.spend(buyer, 5);
  await site.db.updateTable("usage_balances").set({ month: "2999-01" }).execute();
  const other = await spawnDues(["serve", "--site", site.dir], { ...site.environment, APP_URL: undefined, PORT: "0" });
  onTestFinished(async () => void (await other.stop("SIGKILL")));

  const pairs = await Promise.all(
    Array.from({ length: 60 }, (_, n) =>
      Promise.all([site.url, other.url].map((at) => site.spend(members[n % 2], 7, { key: `k${n}`, at }))),
    ),
  );

  for (const [here, there] of pairs) expect([there.status, there.remaining]).toEqual([here.status, here.remaining]);
  expect(pairs.filter(([{ status }]) => status === 200)).toHaveLength(35);
  expect(pairs.filter(([{ status }]) => status === 402)).toHaveLength(25);
  expect(await site.leftOf(buyer)).toBe(0);
});

test("a team spends its buyer's units first, and a teammate keeps their own on leaving", async () => {
  const site = await startMetered({
    editSite: (yaml) => Object.assign(yaml.plans.free, { allowances: { exports: 3 } }),
  });
  const buyer = await site.subscribe("studio");
  const teammate = await joinTeam(site, buyer);
  expect(await site.leftOf(teammate)).toBe(250);
  await buyPack(site, buyer);
  await buyPack(site, teammate);

  expect(await site.spend(teammate, 360)).toEqual({ status: 200, remaining: 90 });
  await site.settle();
  expect(await site.leftOf(buyer)).toBe(0);
  expect(subjectsOf(site, buyer)).toContain("PDF exports at The Practice: you are running low");
  expect(await teammate.read("/settings/usage")).toContain("include what your team shares");

  await buyPack(site, buyer);
  await teammate.post("/team", { intent: "leave", id: buyer.id });
  expect(await site.meterOf(teammate)).toMatchObject({ remaining: 93, allowance: 3 });
  await expectLedgerToExplainBalances(site);
});

test("the month is the site's calendar month, on an annual plan too, and unused units do not carry over", async () => {
  const site = await startMetered({ editSite: (yaml) => Object.assign(yaml, { timeZone: "Asia/Tokyo" }) });
  const member = await site.subscribe("pro", { interval: "year" });
  await site.spend(member, 20);

  await site.advance({ days: 16, hours: 2 });
  expect(await site.meterOf(member)).toMatchObject({ remaining: 30, renewsAt: "2027-01-31T15:00:00.000Z" });
  await site.advance({ hours: 1 });
  expect(await site.meterOf(member)).toMatchObject({ remaining: 50, renewsAt: "2027-02-28T15:00:00.000Z" });
});

test("the allowance lasts through grace and ends with it, and packs outlast the plan", async () => {
  const site = await startMetered({ account: RETRYING });
  const member = await site.subscribe("pro", { renewals: "fail" });
  await buyPack(site, member);

  await site.advance({ months: 1, days: 1 });
  expect(await site.spend(member, 10)).toEqual({ status: 200, remaining: 140 });
  await site.advance({ days: 3 });
  expect(await site.meterOf(member)).toEqual({ remaining: 100, allowance: 0, packs: 100, renewsAt: null });
  await site.payNow(member);
  expect(await site.leftOf(member)).toBe(140);
});

test("changing plans refills nothing, and costs nothing to someone who stays on the larger one", async () => {
  const site = await startMetered();
  const member = await site.subscribe("pro");
  await site.spend(member, 50);
  await movePlan(site, member, "studio");
  expect(await site.spend(member, 150)).toEqual({ status: 200, remaining: 50 });
  await movePlan(site, member, "pro");
  expect(await site.leftOf(member)).toBe(0);
  await movePlan(site, member, "studio");
  expect(await site.leftOf(member)).toBe(50);

  await site.advance({ days: 17 });
  expect(await site.leftOf(member)).toBe(250);
});

test("what was spent on a larger plan whose time was credited comes out of the next months", async () => {
  const site = await startMetered();
  const member = await site.subscribe("pro");
  await movePlan(site, member, "studio");
  await site.spend(member, 170);
  await movePlan(site, member, "pro");

  const left = [];
  for (let month = 0; month < 4; month++) {
    await site.advance({ months: 1 });
    left.push(await site.leftOf(member));
  }
  expect(left).toEqual([0, 0, 30, 50]);
  expect(await member.read("/settings/usage")).toContain("120 carried over after a move to a smaller plan");
  await expectLedgerToExplainBalances(site);
});

test("an upgrade just before the month's end and a downgrade just after it earn nothing either", async () => {
  const site = await startMetered();
  const member = await site.subscribe("pro");
  await site.advance({ days: 16, hours: 11, minutes: 50 });
  await movePlan(site, member, "studio");
  await site.spend(member, 250);
  await site.advance({ minutes: 20 });
  await site.spend(member, 250);
  await movePlan(site, member, "pro");
  await site.advance({ months: 1 });

  expect(await site.db.selectFrom("usage_ledger").select("owed").where("kind", "=", "overdraft").execute()).toEqual([
    { owed: 400 },
  ]);
});

test("a downgrade after a whole month on the larger plan owes nothing", async () => {
  const site = await startMetered();
  const member = await site.subscribe("studio");
  await site.advance({ days: 20 });
  await site.spend(member, 250);
  await site.advance({ days: 10, hours: 23 });
  await movePlan(site, member, "pro");
  await site.advance({ days: 20 });
  expect(await site.leftOf(member)).toBe(50);
});

test("a member gets one mail a month when units run low", async () => {
  const site = await startMetered();
  const member = await site.subscribe("pro");
  const warnings = async () => {
    await site.settle();
    return site.mailsTo(member).filter(({ subject }) => subject.includes("running low"));
  };

  await site.spend(member, 39);
  expect(await warnings()).toEqual([]);
  for (const units of [1, 5, 5, 1]) await site.spend(member, units);
  expect(await warnings()).toMatchObject([
    { text: expect.stringMatching(/you have 10 left.*February 1, 2027.*settings\/usage/s) },
  ]);

  await site.advance({ months: 1 });
  await site.spend(member, 50);
  expect(await warnings()).toHaveLength(2);
});
