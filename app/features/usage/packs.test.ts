import { rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { editSiteFile, subjectsOf } from "~/core/billing/testing/buying";
import { readSite } from "~/server/configuration/read-site.server";
import { locationOf } from "../../../testing/browser";
import { makeSiteFolder } from "../../../testing/site-folder";
import { buyPack, refund } from "../../../testing/wares";
import { leave, tablesHolding } from "../account/testing/account";
import { startMetered } from "./testing/metered";

test("packs can be bought again and again, with or without a plan, and open nothing else", async () => {
  const site = await startMetered();
  const member = await site.signIn();
  const form = { meter: "exports", pack: "small", currency: "jpy" };
  const [once, twice] = [await member.post("/settings/usage", form), await member.post("/settings/usage", form)];
  expect(locationOf(twice)).toBe(locationOf(once));
  expect((await site.stripe.checkout.sessions.list()).data).toMatchObject([
    { amount_total: 500, allow_promotion_codes: false },
  ]);

  await buyPack(site, member);
  const { success } = await buyPack(site, member);

  expect(locationOf(await member.get(success))).toBe("/settings/usage");
  expect([await site.leftOf(member), await site.featuresOf(member)]).toEqual([200, ["article:preview"]]);
  expect(subjectsOf(site, member)).toEqual(Array(2).fill("Your pack is ready (PDF exports: pack of 100)"));
  expect(await site.db.selectFrom("alerts").select("kind").execute()).toEqual([]);
  expect(await member.read("/library")).not.toContain("pack of 100");
  for (const wrong of [{ meter: "constructor" }, { pack: "large" }, { currency: "constructor" }]) {
    expect((await member.post("/settings/usage", { ...form, ...wrong })).status).toBe(400);
  }
});

test("a refund takes back what is left of that pack alone, and a part refund nothing", async () => {
  const site = await startMetered();
  const member = await site.signIn();
  const [older, newer] = [await buyPack(site, member), await buyPack(site, member)];
  await site.spend(member, 60);

  await refund(site, newer, 100);
  expect(await site.leftOf(member)).toBe(140);
  await refund(site, older);
  expect(await site.leftOf(member)).toBe(100);
  await site.spend(member, 100);
  await refund(site, newer);
  await buyPack(site, member);
  expect(await site.leftOf(member)).toBe(100);

  const owner = await site.signIn("owner@example.com");
  expect(await owner.read("/admin/usage")).toMatch(/Jan 2027 160 .*100 in USD 3 2 \$5 .*reader-1@example.com 160 100/);
  expect(await owner.read(`/admin/members/${member.id}`)).toContain("See the ledger PDF exports 100 left");
  expect(await owner.read(`/admin/usage/${member.id}`)).toMatch(/Pack taken back .* -40 Used call-1 .* -60/);
});

test("a dispute takes a pack back, and winning it returns what was left", async () => {
  const site = await startMetered();
  const member = await site.signIn();
  const { chargeId } = await buyPack(site, member);
  await site.spend(member, 60);

  const dispute = await site.simulator.payments.dispute(chargeId);
  await site.settle();
  expect(await site.leftOf(member)).toBe(0);
  const other = await buyPack(site, member);
  await site.spend(member, 30);
  await site.simulator.payments.closeDispute(dispute, "won");
  await site.settle();
  expect(await site.leftOf(member)).toBe(110);
  await refund(site, other);
  expect(await site.leftOf(member)).toBe(40);
});

test("a pack that is paid by debit counts once the money has arrived", async () => {
  const site = await startMetered();
  const member = await site.signIn();
  const { success } = await buyPack(site, member, { debit: true });
  expect([await site.leftOf(member), await member.read(success)]).toEqual([
    0,
    expect.stringContaining("no need to pay again"),
  ]);

  await site.simulator.payments.settleDebit(await site.customerOf(member), "paid");
  await site.settle();
  expect(await site.leftOf(member)).toBe(100);
});

test("dues reconcile restores a pack that the site never heard of, with the units that were sold", async () => {
  const site = await startMetered();
  const member = await site.signIn();
  site.simulator.webhooks.setMode("drop");
  await buyPack(site, member);
  expect(await site.leftOf(member)).toBe(0);
  editSiteFile(site, (yaml) => Object.assign(yaml.meters.exports.packs.small, { units: 1 }));

  for (const _ of [1, 2]) expect(await site.dues("reconcile")).toMatchObject({ status: 0 });
  expect(await site.leftOf(member)).toBe(100);
});

test("the site does not start without a meter of which members hold packs", async () => {
  const site = await startMetered();
  await buyPack(site, await site.signIn());
  editSiteFile(site, (yaml) => {
    delete yaml.meters;
    for (const plan of Object.values(yaml.plans)) delete plan.allowances;
  });

  const { status, stderr } = await site.dues("serve");
  expect([status, stderr]).toEqual([1, expect.stringContaining('packs of the meter "exports"')]);
});

test("a member's download has their ledger, and their deletion warns of packs and leaves nothing", async () => {
  const site = await startMetered();
  const member = await site.signIn();
  await buyPack(site, member);
  await site.spend(member, 1, { key: "a-telling-key" });

  expect((await (await member.get("/settings/export")).json()).usage).toMatchObject([
    { meter: "exports", packs: 99, ledger: [{ kind: "pack" }, { key: "a-telling-key" }] },
  ]);
  expect(await member.read("/settings/delete")).toContain("(PDF exports: 99)");
  await leave(site, member);
  expect(await tablesHolding(site, "a-telling-key", member.id)).toEqual([]);
});

test.each([
  [
    (yaml) => Object.assign(yaml.plans.pro.allowances, { export: 5 }),
    "plans.pro.allowances.export is not listed under meters",
  ],
  [(yaml) => Object.assign(yaml.plans.pro.allowances, { exports: 1.5 }), "allowances.exports must be a whole number"],
  [(yaml) => Object.assign(yaml.meters.exports.packs.small, { units: 0 }), "small.units must be a whole number from 1"],
  [(yaml) => Object.assign(yaml.meters.exports.packs.small, { prices: { usd: 0.2 } }), "under Stripe's minimum"],
  [(yaml) => Object.assign(yaml, { meters: ["exports"] }), "meters must list the meters by key"],
])("a fault in the meters is named: %#", (editSite, fault) => {
  const dir = makeSiteFolder({ editSite, content: {} });
  onTestFinished(() => rmSync(dir, { recursive: true }));
  expect(() => readSite(dir)).toThrow(fault);
});
