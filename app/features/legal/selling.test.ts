import { describe, expect, test } from "vitest";
import { wordingOf } from "~/core/billing/checkout/disclosure";
import { RENEWAL_WARNING } from "~/core/billing/follow-up/notices";
import { DAY } from "~/platform/clock";
import { LANGUAGES } from "~/platform/i18n/languages";
import { payCheckout } from "../../../simulator/testing/visitor";
import { locationOf } from "../../../testing/browser";
import { runDues, startSite } from "../../../testing/site";
import { makeSiteFolder } from "../../../testing/site-folder";
import { disclose } from "./disclosure.server";
import { MARKET_KEYS, MARKETS } from "./markets";
import { openShop } from "./testing/shop";

const SELLER = { name: "Practice Ltd", address: "1 High Street\nTown", email: "hello@practice.test" };

describe("before paying", () => {
  test("the terms stand beside the button, and are stored, mailed and shown to the owner", async () => {
    const site = await openShop(["de", "us"], { edit: (yaml) => Object.assign(yaml.plans.pro, { trialDays: 7 }) });
    const member = await site.signIn();
    const { url } = await (await member.postJson("/api/billing/checkout", { planKey: "pro", interval: "year" })).json();
    const terms =
      /\$190 a year in advance.*renews automatically.*free for 7 days.*on January 22, 2027.*\/billing\/cancel.*withdraw within 14 days/s;

    expect(await site.visitor().read(url)).toMatch(terms);
    locationOf(await payCheckout(url));
    await site.settle();
    const [{ id }] = await site.subscriptionsOf(member);
    await site.stripe.subscriptions.update(id, { metadata: { dues_terms_0_price: "Edited" } });
    await site.settle();

    const { text } = site.mailAbout(member, /^Welcome/);
    expect(text).toMatch(/On January 15, 2027 at 12:0\d.PM UTC you agreed to these terms/);
    expect(text).toMatch(terms);
    expect(await site.owner.read(`/admin/members/${member.id}`)).toMatch(terms);
  });

  test.each(["trial", "deferred"])(
    "the longest terms, of a %s start, fit Stripe's limits in every language",
    async (kind) => {
      const { services } = await openShop([...MARKET_KEYS]);
      const settings = { ...services.settings, appUrl: `https://${"a".repeat(80)}.example.com` };
      const goods = {
        kind: "plan",
        interval: "year",
        start: { kind, days: 730, firstPaymentAt: Date.parse("2028-09-30") },
        price: { amount: 99_999_999, currency: "inr" },
      };

      for (const language of LANGUAGES) {
        const clauses = disclose({ ...services, settings }, services.locales(language), goods);
        expect(clauses, language).toHaveLength(7);
        expect(wordingOf(clauses).length, language).toBeLessThanOrEqual(1200);
        expect(Math.max(...clauses.map(({ text }) => text.length)), language).toBeLessThanOrEqual(500);
      }
    },
  );

  test("a site without markets adds nothing", async () => {
    const site = await startSite({ content: {} });
    await site.subscribe("pro");

    expect((await site.stripe.checkout.sessions.list()).data[0].custom_text.submit).toBeNull();
    expect(await site.db.selectFrom("agreements").selectAll().execute()).toEqual([]);
  });
});

describe("afterwards", () => {
  test("the yearly reminder is within every market's window", () => {
    const windows = Object.values(MARKETS).flatMap(({ renewalReminder }) => renewalReminder ?? []);
    expect(windows.map(({ least, most }) => least * DAY < RENEWAL_WARNING && RENEWAL_WARNING <= most * DAY)).toEqual([
      true,
    ]);
  });

  test.each([
    [
      ["uk", "us"],
      [5, 11],
    ],
    [["us"], [11]],
    [["de"], []],
  ])("in %j a monthly member is reminded after months %j", async (markets, expected) => {
    const site = await openShop(markets);
    const member = await site.subscribe("pro");
    const reminders = () => site.mailsTo(member).filter(({ subject }) => subject.startsWith("A reminder"));
    const months = [];
    for (let month = 1; month <= 12; month++) {
      await site.advance({ months: 1 });
      if (reminders().length > months.length) months.push(month);
    }

    expect(months).toEqual(expected);
    for (const { text } of reminders())
      expect(text).toMatch(/Pro renews automatically.*\$19 a month.*\/billing\/cancel/s);
  });

  test("in India a member is told before a renewal that needs their approval, and before no other", async () => {
    const site = await openShop(["in"]);
    const terms = { interval: "year", currency: "inr" };
    const [over, under] = [await site.subscribe("studio", terms), await site.subscribe("pro", terms)];
    await site.advance({ days: 361 });
    expect(site.mailAbout(over, /approval/)).toBeUndefined();
    await site.advance({ days: 2 });

    expect(site.mailAbout(over, /approval/).text).toContain("Studio renews on January 15, 2028 at ₹79,999 a year");
    expect(site.mailAbout(under, /approval/)).toBeUndefined();
  });

  test("a trial of over a month is warned of a week ahead", async () => {
    const site = await openShop(["us"], { edit: (yaml) => Object.assign(yaml.plans.pro, { trialDays: 60 }) });
    const member = await site.subscribe("pro");
    await site.advance({ days: 54 });

    expect(site.mailAbout(member, /trial/).text).toContain("March 16, 2027");
  });
});

describe("the seller", () => {
  test("has a section under the heading of each market, even in a language that the site does not offer", async () => {
    const site = await openShop(["de", "jp"], {
      edit: (yaml) => Object.assign(yaml, { languages: ["en"], seller: { ...SELLER, vatId: "<DE1>" } }),
    });

    expect(await site.visitor().read("/legal/seller")).toMatch(
      /Seller's details Seller Practice Ltd.*Impressum.*Umsatzsteuer-ID <DE1>.*特定商取引法に基づく表記.*電話番号 ご請求があれば.*支払時期/,
    );
  });

  test("doctor names a sample, a missing detail, and a market that is not listed", async () => {
    const doctor = async (markets, seller) => {
      const site = await openShop(markets, { edit: (yaml) => Object.assign(yaml, seller && { seller }) });
      return (await site.dues("doctor")).stdout.match(/(?<=^warning +(Markets|Seller): ).*/gm);
    };

    expect(await doctor([...MARKET_KEYS], null)).toEqual(['The seller "The Practice (sample seller)" is a sample.']);
    expect(await doctor(["de", "us", "in"], { ...SELLER, register: false, representative: "The directors" })).toEqual([
      "The site sells in JPY and offers the language ja, but does not follow the rules of Japan.",
      "seller.vatId is missing, which Germany asks for.",
      "seller.phone is missing, which the European Union asks for.",
    ]);
  });

  test.each([
    [{ markets: ["de"] }, "markets needs a seller"],
    [{ markets: ["fr"], seller: SELLER }, "markets.0 must be one of de, eu, uk, us, jp, in"],
    [{ markets: "de", seller: SELLER }, "markets must be a list"],
    [{ seller: { ...SELLER, phone: 49301234 } }, "seller.phone must be text in quotes"],
    [{ seller: { name: "A" } }, "seller.address is missing"],
  ])("%j is refused", async (keys, fault) => {
    const dir = makeSiteFolder({ content: {}, editSite: (yaml) => Object.assign(yaml, keys) });
    expect((await runDues(["check", "--site", dir])).stderr).toContain(fault);
  });
});
