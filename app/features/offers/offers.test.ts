import { expect, test } from "vitest";
import { paidCharges, sessionsOf } from "~/core/billing/testing/buying";
import { DAY, HOUR, MINUTE } from "~/platform/clock";
import { payCheckout } from "../../../simulator/testing/visitor";
import { locationOf } from "../../../testing/browser";
import { START, startSite } from "../../../testing/site";
import { buyGift, makeCode, refund } from "../../../testing/wares";

const QUARTER_OFF = { percent_off: 25, duration: "repeating", duration_in_months: 3 };
const PRICING_DATA = "_data=routes/billing/pricing";

const startShop = (options = {}) => startSite({ content: {}, ...options });
const lookups = (site) => site.simulator.api.calls.filter(({ path }) => path === "/v1/promotion_codes").length;
const amounts = async (site, member) => (await paidCharges(site, member)).map(({ amount }) => amount).toReversed();

test("a code's price is shown, carried through sign-in, charged for as long as was said, and reported", async () => {
  const site = await startShop();
  await makeCode(site, "Spring", QUARTER_OFF);
  const reader = Object.assign(site.visitor(), { email: "new@example.com" });
  expect(await reader.read("/pricing?code=spring")).toMatch(
    /Your code Spring .*\$19 \$14\.25 a month For the first 3 months, then \$19 a month/,
  );
  expect(await reader.read("/pricing?code=spring&interval=year")).toContain(
    "$142.50 a year For the first year, then $190 a year",
  );
  expect(await reader.read("/pricing")).not.toContain("14.25");

  const login = new URL(locationOf(await reader.post("/pricing", { planKey: "pro", code: "Spring" })), site.url);
  const codePage = locationOf(
    await reader.post("/login", { email: reader.email, returnTo: login.searchParams.get("returnTo") }),
  );
  await payCheckout(
    locationOf(
      await reader.post(codePage, {
        ...Object.fromEntries(new URL(codePage, site.url).searchParams),
        code: site.lastMailed(reader.email, /\b\d{6}\b/),
      }),
    ),
  );
  await site.settle();

  const nextPayments = [];
  for (let month = 0; month < 3; month++) {
    nextPayments.push(/Next payment (\S+)/.exec(await reader.read("/settings/billing"))?.[1]);
    await site.advance({ days: 25 });
    await site.advance({ days: 6 });
  }
  expect(nextPayments).toEqual(["$14.25", "$14.25", "$19"]);
  expect(await amounts(site, reader)).toEqual([1425, 1425, 1425, 1900]);
  expect(site.mailsTo(reader).filter(({ subject }) => subject.includes("discount"))).toMatchObject([
    { text: expect.stringContaining("From April 15, 2027, Pro costs $19 a month") },
  ]);

  const typed = await site.signIn();
  await payCheckout(await site.choose(typed, "pro", { currency: "jpy" }), { promotionCode: "SPRING" });
  await refund(site, { chargeId: (await paidCharges(site, reader))[0].id });
  const owner = await site.signIn("owner@example.com");
  expect(await owner.read("/admin/offers")).toMatch(
    /Spring 2 2 ¥1,485, \$42\.75 .*25% off, for 3 months http\S+pricing\?code=Spring/,
  );
});

test.each([
  ["a share", { percent_off: 33.33, duration: "forever" }],
  [
    "an amount",
    {
      amount_off: 550,
      currency: "usd",
      duration: "forever",
      currency_options: {
        eur: { amount_off: 475 },
        jpy: { amount_off: 333 },
        inr: { amount_off: 9950 },
        idr: { amount_off: 1_000_050 },
      },
    },
  ],
])("with %s off, the amount shown is the amount charged in every currency, and the next one too", async (_, coupon) => {
  const site = await startShop();
  await makeCode(site, "ALL", coupon);

  for (const currency of site.services.site.currencies) {
    const { list } = await (await site.visitor().get(`/pricing?code=ALL&currency=${currency}&${PRICING_DATA}`)).json();
    const { price, usualPrice } = list.plans[1];
    const member = await site.subscribe("pro", { currency, code: "ALL" });
    const [charge] = await paidCharges(site, member);
    expect([site.services.locales("en").money(charge), usualPrice === null]).toEqual([price, false]);
    expect(await member.read("/settings/billing")).toContain(`Next payment ${price.replace(/\s/g, " ")}`);
  }
});

test("a code that cannot be used says why, leaves the normal price, and leads to no Checkout", async () => {
  const site = await startShop();
  const studio = (await site.stripe.prices.retrieve(await site.priceId("studio"))).product;
  const subscriber = await site.subscribe("pro");
  const member = await site.signIn();
  await buyGift(site, member);
  await makeCode(site, "OLD", QUARTER_OFF, { expires_at: (START + HOUR) / 1000 });
  await makeCode(site, "OVER", { ...QUARTER_OFF, redeem_by: (START + HOUR) / 1000 });
  await makeCode(site, "OFF", QUARTER_OFF, { active: false });
  await makeCode(site, "ONE", QUARTER_OFF, { max_redemptions: 1 });
  await makeCode(site, "THEIRS", QUARTER_OFF, { customer: subscriber.customerId });
  await makeCode(site, "FIRST", QUARTER_OFF, { restrictions: { first_time_transaction: true } });
  await makeCode(site, "EURO", { amount_off: 500, currency: "eur" });
  await makeCode(site, "BIG", QUARTER_OFF, {
    restrictions: { minimum_amount: 15_000, minimum_amount_currency: "usd" },
  });
  await makeCode(site, "STUDIO", { amount_off: 1880, currency: "usd", applies_to: { products: [studio] } });
  await makeCode(site, "TINY", { percent_off: 99.9 });
  await site.subscribe("pro", { code: "ONE" });
  await site.advance({ hours: 2 });

  const faults = {
    OLD: "has expired",
    OVER: "has expired",
    OFF: "has expired",
    ONE: "used up",
    THEIRS: "one member only",
    FIRST: "first purchase",
    EURO: "does not apply",
    BIG: "does not apply",
    TINY: "does not apply",
    NONE: "no such code",
    "<b>Call 0800": "no such code",
  };
  for (const [code, fault] of Object.entries(faults)) {
    const page = await member.read(await member.post("/pricing", { planKey: "pro", code }));
    expect(await member.read(`/pricing?${new URLSearchParams({ code })}`), code).toMatch(
      new RegExp(`${fault}.* The normal prices .* \\$19 a month Cancel`),
    );
    expect(page, code).toMatch(/normal prices .* \$19 a month Cancel/);
    expect(page).not.toContain("0800");
  }
  expect(await member.read("/pricing?code=STUDIO")).toMatch(
    /\$19 a month Cancel .*\$80\.20 a month For the first month/,
  );
  expect(await member.read("/pricing?code=BIG&interval=year")).toContain("$142.50");
  expect(await subscriber.read("/pricing?code=THEIRS")).toContain("you have one already");
  expect(await sessionsOf(site, member, "open")).toEqual([]);
});

test("a code that Stripe has ended since it was shown is not sold, and is no outage", async () => {
  const site = await startShop();
  const { id } = await makeCode(site, "BRIEF", QUARTER_OFF);
  const member = await site.signIn();
  expect(await member.read("/pricing?code=BRIEF")).toContain("$14.25");
  await site.stripe.promotionCodes.update(id, { active: false });

  expect(await member.read(await member.post("/pricing", { planKey: "pro", code: "BRIEF" }))).toContain(
    "This code has expired",
  );
  expect([await sessionsOf(site, member), await site.db.selectFrom("alerts").select("kind").execute()]).toEqual([
    [],
    [],
  ]);
});

test("Checkout is not opened if it would ask for more than was shown", async () => {
  const site = await startShop();
  await makeCode(site, "ODD", QUARTER_OFF);
  const member = await site.signIn();
  await member.read("/pricing?code=ODD");
  const { promotions } = await site.db.selectFrom("offer_codes").select("promotions").executeTakeFirst();
  await site.db
    .updateTable("offer_codes")
    .set({ promotions: promotions.replace('"percentOff":25', '"percentOff":26') })
    .execute();

  expect(await member.read(await member.post("/pricing", { planKey: "pro", code: "ODD" }))).toContain(
    "cannot be used for that plan",
  );
  expect(await sessionsOf(site, member, "open")).toEqual([]);
});

test("a code's months run during a trial or a gift, and one for a single payment takes the trial's place", async () => {
  const site = await startShop({ editSite: (yaml) => Object.assign(yaml.plans.pro, { trialDays: 45 }) });
  await makeCode(site, "MONTHS", QUARTER_OFF);
  await makeCode(site, "ONCE", { percent_off: 50, duration: "once" });
  expect(await site.visitor().read("/pricing?code=MONTHS")).toContain(
    "For the first 2 months, then $19 a month Free for 45 days",
  );
  expect(await site.visitor().read("/pricing?code=ONCE")).toContain(
    "$9.50 a month For the first month, then $19 a month Choose Pro",
  );
  const [patient, hasty] = [
    await site.subscribe("pro", { code: "MONTHS" }),
    await site.subscribe("pro", { code: "ONCE" }),
  ];
  const gifted = await site.signIn();
  await gifted.post((await buyGift(site, hasty, { planKey: "studio", interval: "year" })).link);
  for (const code of ["MONTHS", "ONCE"]) expect(await gifted.read(`/pricing?code=${code}`)).toContain("does not apply");

  await site.advance({ months: 4 });
  expect([await amounts(site, patient), (await amounts(site, hasty)).slice(0, 3)]).toEqual([
    [1425, 1425, 1900],
    [950, 99_000, 1900],
  ]);
});

test("a crowd with one code makes one call to Stripe, and a known code outlasts an outage", async () => {
  const site = await startShop({ environment: { TRUST_PROXY: "1" } });
  await makeCode(site, "CROWD", QUARTER_OFF);
  const before = lookups(site);
  const visit = (n) => site.visitor({ "x-forwarded-for": `192.0.2.${n}` }).read("/pricing?code=CROWD");

  for (const page of await Promise.all(Array.from({ length: 25 }, (_, n) => visit(n))))
    expect(page).toContain("$14.25");
  for (let again = 0; again < 25; again++) expect(await visit(1)).toContain("$14.25");
  expect(lookups(site) - before).toBe(1);

  site.simulator.api.fail({ path: /promotion_codes/, with: 500 });
  await site.elapse(10 * MINUTE);
  expect(await visit(1)).toContain("$14.25");
  expect(await site.visitor().read("/pricing?code=OTHER")).toContain("cannot check this code just now");
});

test("guessing is limited for each client, and all guesses together for Stripe's sake", async () => {
  const site = await startShop({ environment: { TRUST_PROXY: "1" } });
  await makeCode(site, "GOOD", QUARTER_OFF);
  const before = lookups(site);
  const from = (client) => site.visitor({ "x-forwarded-for": `192.0.2.${client}` });

  for (let n = 0; n < 120; n++)
    expect((await from(Math.floor(n / 20)).get(`/pricing?code=GUESS${n}`)).status).toBe(200);
  expect(lookups(site) - before).toBe(100);
  await (await site.signIn("owner@example.com")).read("/admin/offers");

  const refused = await from(0).get("/pricing?code=GOOD");
  expect([refused.status, Number(refused.headers.get("retry-after")) > 0]).toEqual([429, true]);
  expect(await from(0).read(refused)).toMatch(/Too many codes .* \$19 a month Cancel/);
  expect(await from(9).read("/pricing?code=GOOD")).toContain("$14.25");
  await site.elapse(DAY);
  expect(await from(0).read("/pricing?code=GUESS119")).toContain("no such code");
});
