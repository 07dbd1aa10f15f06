import { describe, expect, test } from "vitest";
import { HOUR } from "~/platform/clock";
import { payCheckout } from "../../../simulator/testing/visitor";
import { locationOf } from "../../../testing/browser";
import { RETRYING } from "../../../testing/site";
import { buyGift } from "../../../testing/wares";
import { rightFrom } from "./refunds/rights";
import { COURSE, KIT, OWNER, openShop } from "./testing/shop";

test("renewal stops at once, and one confirmed click refunds the unused time, once, and ends the access", async () => {
  const site = await openShop(["eu"]);
  const member = await site.subscribe("pro");
  await site.advance({ days: 10 });
  await site.declare("withdraw", member);
  await site.advance({ days: 3 });

  expect([await site.isEnding(member), await site.planOf(member), await site.refunds()]).toEqual([true, "pro", []]);
  // 21 of January's 31 days, counted from the withdrawal and not from the click.
  expect(await site.owner.read("/admin/declarations")).toMatch(
    /Withdrawn in time Owed \$12\.8[78] .*Refund by February 8, 2027/,
  );
  const form = await site.refundForm();
  expect(await site.click({ ...form, confirmed: "" })).toContain("Tick the box");
  expect(await site.click({ ...form, amount: "1900" })).toContain("has changed");
  expect((await member.post("/admin/declarations", form)).status).toBe(403);
  expect(await site.refunds()).toEqual([]);

  await Promise.all([site.click(form), site.click(form)]);
  await site.click(form);

  expect([await site.refunds(), await site.planOf(member), await site.waiting()]).toEqual([
    [Number(form.amount)],
    "free",
    [],
  ]);
  expect(site.mailAbout(member, /Your refund/).text).toMatch(/We have refunded \$12\.8\d for Pro/);
  expect(site.mailsTo(OWNER).map(({ subject }) => subject)).toEqual(["The Practice: A withdrawal needs you"]);
  expect(await site.undo(member)).toContain("can no longer be undone");
});

test("a refund whose answer is lost, and a second withdrawal, pay nothing more", async () => {
  const site = await openShop(["eu"]);
  const member = await site.subscribe("pro");
  await site.advance({ days: 5 });
  await site.declare("withdraw", member);
  await site.declare("withdraw", member);
  site.simulator.api.fail({ method: "POST", path: /refunds/, with: "lose-response", times: 2 });

  const form = await site.refundForm();
  await site.click(form);
  await site.elapse(HOUR);
  await site.elapse(HOUR);
  await site.click(await site.refundForm());

  expect([await site.refunds(), await site.planOf(member), await site.waiting()]).toEqual([
    [Number(form.amount)],
    "free",
    [],
  ]);
});

test("Stripe's refusal to void an unpaid invoice goes back to the owner, and is not tried for ever", async () => {
  const site = await openShop(["eu"], {
    account: RETRYING,
    edit: (yaml) => Object.assign(yaml.plans.pro, { trialDays: 3 }),
  });
  const member = await site.subscribe("pro", { renewals: "fail" });
  await site.advance({ days: 4 });
  await site.declare("withdraw", member);
  site.simulator.api.fail({ method: "POST", path: /void/, with: 403 });
  await site.click(await site.refundForm());

  expect(await site.db.selectFrom("outbox").select("key").where("kind", "=", "refund").execute()).toEqual([]);
  expect(await site.db.selectFrom("declared_contracts").select(["refusal", "settled_at"]).execute()).toEqual([
    { refusal: expect.any(String), settled_at: null },
  ]);
});

test.each([
  ["Gift: Pro for a month", ["Gift: Pro for a month"]],
  ["gift", ["Gift: Pro for a month"]],
  ["my Pro plan", ["Pro"]],
  ["Gift: Pro for a month, and Pro", ["Gift: Pro for a month", "Pro"]],
])('a withdrawal that names "%s" is about %j', async (contract, titles) => {
  const site = await openShop(["eu"]);
  const member = await site.subscribe("pro");
  await buyGift(site, member);
  await site.declare("withdraw", member, { contract });

  const declared = await site.db.selectFrom("declared_contracts").select("title").orderBy("title").execute();
  expect([declared.map(({ title }) => title), await site.isEnding(member)]).toEqual([titles, titles.includes("Pro")]);
});

test("with a key that cannot refund nothing ends, and the console links to Stripe", async () => {
  const site = await openShop(["eu"]);
  const member = await site.subscribe("pro");
  await site.declare("withdraw", member);
  site.simulator.api.fail({ method: "POST", path: /refunds/, with: 403 });
  await site.click(await site.refundForm());

  const [
    {
      claims: [{ charges }],
    },
  ] = await site.waiting();
  expect(charges).toEqual([
    { id: expect.stringMatching(/^ch_/), url: expect.stringContaining("dashboard.stripe.com/test/payments/ch_") },
  ]);
  expect(await site.planOf(member)).toBe("pro");

  site.simulator.api.clear();
  await site.stripe.refunds.create({ charge: charges[0].id });
  expect(await site.click(await site.refundForm())).toContain("being ended");
  expect([await site.refunds(), await site.planOf(member)]).toEqual([[1900], "free"]);
});

test("a withdrawal that was undone cannot be refunded", async () => {
  const site = await openShop(["eu"]);
  const member = await site.subscribe("pro");
  await site.declare("withdraw", member);
  const form = await site.refundForm();
  await site.undo(member);

  expect(await site.click(form)).toContain("has undone");
  expect([await site.refunds(), await site.isEnding(member)]).toEqual([[], false]);
});

test("a debit is refunded only once it has arrived, and a disputed payment never", async () => {
  const site = await openShop(["eu"]);
  const member = await site.signIn();
  locationOf(await payCheckout(await site.choose(member), { debit: true }));
  await site.settle();
  await site.declare("withdraw", member);
  const claim = async () => (await site.waiting())[0].claims[0];
  expect(await claim()).toMatchObject({ offer: null, notes: [expect.stringContaining("on its way")] });

  await site.simulator.payments.settleDebit(await site.customerOf(member), "paid");
  await site.settle();
  expect((await claim()).offer.amount).toBe(1900);
  await site.simulator.payments.dispute((await site.stripe.charges.list()).data[0].id);
  expect(await claim()).toMatchObject({ offer: { amount: 0 }, notes: [expect.stringContaining("disputed")] });
});

test("after an upgrade both payments are owed back", async () => {
  const site = await openShop(["eu"]);
  const member = await site.subscribe("pro");
  await (await site.portalOf(member)).changePlan(await site.priceId("studio"));
  await site.settle();
  await site.declare("withdraw", member);
  await site.click(await site.refundForm());

  expect((await site.refunds()).reduce((sum, amount) => sum + amount)).toBeCloseTo(9900, -1);
});

describe("a purchase", () => {
  test("that is named is refunded whole, and the plan goes on", async () => {
    const site = await openShop(["uk"]);
    const member = await site.signIn();
    await site.buy(member, COURSE);
    await site.subscribe("pro", { member });
    await site.declare("withdraw", member, { contract: "the rates course" });
    await site.click(await site.refundForm());

    expect([await site.refunds(), await site.isEnding(member)]).toEqual([[7900], false]);
    expect(await site.featuresOf(member)).not.toContain("purchase:course:rates");
  });

  test("of a download needs the waiver, which ends the right and leaves the answer to the owner", async () => {
    const site = await openShop(["de"]);
    const member = await site.signIn();
    const refused = await member.post(`/billing/buy?page=${KIT}`);
    expect(await member.read(refused)).toContain("thereby lose my right of withdrawal");
    expect((await site.stripe.checkout.sessions.list()).data).toEqual([]);

    await payCheckout(locationOf(await member.post(`/billing/buy?page=${KIT}`, { waiver: "on" })));
    await site.settle();
    expect(site.mailsTo(member).at(-1).text).toMatch(/you agreed to these terms.*\$29 once.*lose my right/s);
    await site.declare("withdraw", member, { contract: "Proposal kit" });
    expect(await site.waiting()).toMatchObject([{ claims: [], note: expect.stringContaining("waived") }]);
  });
});

test("a renewed yearly plan ends a month later in Germany, with the rest refunded", async () => {
  const site = await openShop(["de"]);
  const member = await site.subscribe("pro", { interval: "year" });
  await site.advance({ months: 17 });
  await site.declare("cancel", member);
  expect(site.mailAbout(member, /has received/).text).toContain("ends sooner, on July 15, 2028");
  await site.click(await site.refundForm());

  expect((await site.refunds())[0]).toBeCloseTo((19_000 * 184) / 366, -1);
  await site.advance({ days: 29 });
  expect(await site.planOf(member)).toBe("pro");
  await site.advance({ days: 2 });
  expect(await site.planOf(member)).toBe("free");
  expect(site.mailsTo(OWNER)).toHaveLength(1);
});

test("refunded time cannot be had back by renewing in the Portal", async () => {
  const site = await openShop(["de"]);
  const member = await site.subscribe("pro", { interval: "year" });
  await site.advance({ months: 13 });
  await site.declare("cancel", member);
  await site.click(await site.refundForm());
  await (await site.portalOf(member)).undoCancel();
  await site.settle();
  await site.advance({ months: 1, days: 2 });

  expect(await site.planOf(member)).toBe("free");
});

test("a contract that is ended in debt leaves no invoice to pay", async () => {
  const site = await openShop(["de"], { account: RETRYING });
  const member = await site.subscribe("pro", { interval: "year", renewals: "fail" });
  await site.advance({ months: 12, days: 4 });
  await site.declare("cancel", member);
  expect((await site.waiting())[0].claims[0].notes).toEqual([expect.stringContaining("unpaid invoice")]);
  await site.click(await site.refundForm());

  expect((await site.stripe.invoices.list()).data.map(({ status }) => status)).toEqual(["void", "paid"]);
});

test("the owner is told of a credit, a renewal taken up again and a name that fits nothing", async () => {
  const site = await openShop(["eu"]);
  const member = await site.subscribe("studio");
  await (await site.portalOf(member)).changePlan(await site.priceId("pro"));
  await site.settle();
  await site.declare("withdraw", member, { contract: "der Kurs" });
  expect(site.mailAbout(member, /has received/).text).toContain("ends with effect from January 15, 2027");
  await (await site.portalOf(member)).undoCancel();
  await site.settle();

  expect((await site.waiting())[0].claims[0].notes.join()).toMatch(
    /matches no title.*renew again.*credit of \$(80|79)/,
  );
});

test("the owner hears of an undoing that Stripe does not take", async () => {
  const site = await openShop(["us"]);
  const member = await site.subscribe("pro");
  await site.declare("cancel", member);
  site.simulator.api.fail({ method: "POST", path: /subscriptions/, with: 403, times: 100 });
  await site.undo(member);
  for (let hour = 0; hour < 12; hour++) await site.elapse(HOUR);

  expect(site.mailAbout(OWNER, /needs you/).text).toContain("may end against their wish");
});

describe("the right that a declaration gives", () => {
  const at = (time: string) => Date.parse(`${time}Z`);
  const duties = { withdrawalDays: 14, coolingOffDays: 14, noticeMonths: 1 };
  const monthly = {
    kind: "plan",
    isYearly: false,
    concludedAt: at("2027-01-15T12:00"),
    trialEnd: null,
    periodEnd: at("2027-02-15T12:00"),
  };
  const afterTrial = { ...monthly, trialEnd: at("2027-02-14T12:00"), periodEnd: at("2027-03-14T12:00") };
  const firstYear = { ...monthly, isYearly: true, periodEnd: at("2028-01-15T12:00") };
  const secondYear = { ...firstYear, periodEnd: at("2029-01-15T12:00") };

  test.each([
    ["withdraw", "2027-01-29T22:59", monthly, "withdrawal"],
    ["withdraw", "2027-01-29T23:00", monthly, undefined],
    ["cancel", "2027-01-16T12:00", monthly, undefined],
    ["cancel", "2027-02-10T12:00", afterTrial, undefined],
    ["cancel", "2027-02-20T12:00", afterTrial, "coolingOff"],
    ["withdraw", "2027-03-01T12:00", afterTrial, undefined],
    ["cancel", "2027-06-01T12:00", firstYear, undefined],
    ["withdraw", "2028-01-20T12:00", secondYear, "coolingOff"],
    ["cancel", "2028-02-01T12:00", secondYear, "earlyEnd"],
    ["cancel", "2028-12-20T12:00", secondYear, undefined],
  ])("%s at %s", (kind, time, contract, basis) => {
    const declaration = { kind, extraordinary: 0, end_date: null, received_at: at(time) };
    expect(rightFrom(declaration, contract, duties, "Europe/Berlin")?.basis).toBe(basis);
  });
});
