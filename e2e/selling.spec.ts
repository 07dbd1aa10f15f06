import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";

const LESSON = "/courses/from-enquiry-to-contract/propose-and-agree/agree-the-terms";

async function refundNewest(site, reader) {
  const [charge] = (await site.stripe.charges.list({ customer: await site.customerOf(reader) })).data;
  await site.stripe.refunds.create({ charge: charge.id });
}

test("a member runs out, buys a pack, spends from it and is refunded", async ({ page, reader, site }) => {
  const headers = { authorization: `Bearer ${await site.dues("keys", "create", "App", "--usage")}` };
  const spend = async (units, key) =>
    (
      await page.request.post("/api/v1/usage", { headers, data: { email: reader.email, meter: "exports", units, key } })
    ).json();
  const meter = page.getByRole("region", { name: "PDF exports", exact: true });
  await reader.subscribe("pro");
  expect(await spend(45, "a")).toEqual({ remaining: 5 });
  await reader.mail(/running low/);

  await page.goto((await spend(10, "b")).buyUrl);
  await expect(meter).toContainText("5 of 50 left");
  await page.getByRole("button", { name: "Buy 100 more for $5" }).click();
  await reader.checkout.pay();
  await expect(meter).toContainText("105 left");
  expect(await spend(10, "c")).toEqual({ remaining: 95 });

  await refundNewest(site, reader);
  await reader.mail(/was refunded/);
  await page.reload();
  await page.getByText("Recent activity").click();
  await expect(meter.getByRole("row", { name: /Pack taken back/ })).toContainText("-95");
  expect(await spend(1, "d")).toMatchObject({ code: "exhausted", remaining: 0 });
  await expectAccessible(page);
});

test("a reader follows an offer through sign-in, pays its price and is refunded", async ({
  page,
  reader,
  site,
  newReader,
}) => {
  const coupon = await site.stripe.coupons.create({ percent_off: 25, duration: "repeating", duration_in_months: 3 });
  await site.stripe.promotionCodes.create({ code: "SPRING", promotion: { type: "coupon", coupon: coupon.id } });

  await page.goto("/pricing?code=spring");
  await page.getByRole("link", { name: "EUR" }).click();
  await expect(page.getByRole("region", { name: "Pro" })).toContainText(
    "€14.25 a monthFor the first 3 months, then €19",
  );
  await expectAccessible(page);
  await page.getByRole("button", { name: "Choose Pro" }).click();
  await reader.proveAddress();
  await reader.checkout.pay();
  await expect(page.getByRole("main")).toContainText("Next payment€14.25");
  expect(await site.paymentsOf(reader)).toEqual([{ amount: 1425, currency: "eur" }]);

  const owner = await newReader("owner@example.com");
  await owner.signIn();
  const sales = async () => {
    await owner.page.goto(`${site.url}/admin/offers`);
    return owner.page
      .getByRole("row", { name: /SPRING/ })
      .getByRole("cell")
      .allTextContents();
  };
  await expect.poll(sales).toEqual(["1", "1", "€14.25"]);
  await refundNewest(site, reader);
  await expect.poll(sales).toEqual(["1", "1", "€0"]);
  await expectAccessible(owner.page);
});

test("a member mails a gift, its recipient claims it and subscribes, and a refund ends both", async ({
  page,
  reader,
  site,
  newReader,
}) => {
  const friend = await newReader("friend@example.com");
  await page.goto("/pricing");
  await page.getByRole("link", { name: "Give a plan as a gift" }).click();
  await reader.proveAddress();
  await page.getByRole("button", { name: "Give a year for $190" }).click();
  await reader.checkout.pay();
  await page.getByLabel("The recipient's e-mail address").fill(friend.email);
  await page.getByRole("button", { name: "Mail the gift" }).click();
  await expect(page.getByRole("status")).toContainText("on its way");
  await expectAccessible(page);

  await friend.page.goto(/http\S+\/billing\/gift\/\S+/.exec((await friend.mail(/A gift for you/)).text)[0]);
  await friend.page.getByRole("link", { name: "Sign in to claim it" }).click();
  await friend.proveAddress();
  await expectAccessible(friend.page);
  await friend.page.getByRole("button", { name: "Claim the gift" }).click();
  await expect(friend.page.getByRole("main")).toContainText("This plan was a gift");
  await friend.expectOpen(LESSON);
  await expect(await friend.offer("pro")).toContainText("you pay nothing until");
  await friend.subscribe("pro");

  await refundNewest(site, reader);
  await friend.expectLocked(LESSON);
  await friend.mail(/gift .* has ended/);
  expect(await site.paymentsOf(friend)).toEqual([]);
});

test("the demo desk leads to an offer, and spends as an app would", async ({ page, reader }) => {
  await reader.signIn();
  await page.goto("/demo");
  await page.getByRole("button", { name: "Try an offer" }).click();
  await page.getByRole("button", { name: "Choose Pro" }).click();
  await reader.checkout.pay();
  await expect(page.getByRole("main")).toContainText("Next payment$14.25");

  await page.goto("/demo");
  await page.getByRole("button", { name: "PDF exports: spend 20" }).click();
  await expect(page.getByRole("main")).toContainText("30 of 50 left");
});
