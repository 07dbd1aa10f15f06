import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { accessOf } from "~/core/access/entitlements.server";
import { findMemberByEmail, findOrCreateMember } from "~/core/identity/members.server";
import { deleteAgainHandler } from "~/features/account/delete-again.server";
import { sparedHandler } from "~/features/account/stray-customers.server";
import { move } from "~/features/account/testing/account";
import { createLog } from "~/platform/log.server";
import { deliverDue } from "~/platform/work/outbox.server";
import { readConfiguration } from "~/server/configuration/configuration.server";
import { closeServices, openServices } from "~/server/services.server";
import { payLink } from "../../../../simulator/testing/visitor";
import { emptyDatabase } from "../../../../testing/database";
import { alertKinds, subscribeDirectly } from "../../../../testing/events";
import { runDues, startSite } from "../../../../testing/site";
import { startCheckout } from "../checkout/subscribe.server";
import { reconcile } from "../reconcile/reconcile.server";
import { newestInvoice, otherPrice, standingOf, statusesOf } from "../testing/buying";
import { stopBillingHandler } from "./closed-customers.server";

const open = () => startSite({ content: { "templates/kit/index.md": "---\nprice: 9\n---\n" } });
const leave = (site, member) => member.post("/settings/delete", { agreed: "on" }).then(site.settle);

async function buyByLink(site, email, price = site.priceId("pro")) {
  const { url } = await site.stripe.paymentLinks.create({ line_items: [{ price: await price, quantity: 1 }] });
  expect((await payLink(url, { email })).status).toBeLessThan(400);
  await site.settle();
}

describe("someone who pays by a Payment Link", () => {
  test("gets an account, access and a mail that says how to sign in", async () => {
    const site = await open();
    await buyByLink(site, "New.Buyer@Example.com");

    expect(site.mailsTo({ email: "new.buyer@example.com" })).toMatchObject([
      { text: expect.stringContaining("sign in with") },
    ]);
    expect(await standingOf(site, await site.signIn("new.buyer@example.com"))).toBe("pro granted");
    expect(await alertKinds(site)).toEqual([]);
  });

  test.each(["deliver", "drop"])("is not sold the plan again (webhooks: %s)", async (mode) => {
    const site = await open();
    const member = await site.signIn();
    await site.choose(member);
    site.simulator.webhooks.setMode(mode);
    await buyByLink(site, member.email);

    expect(await site.choose(member)).toBe("/settings/billing");
    expect(await standingOf(site, member)).toBe("pro granted");
    expect((await site.stripe.checkout.sessions.list({ status: "open" })).data).toEqual([]);
  });

  test("stays deleted if they delete their account before the site has heard of the payment", async () => {
    const site = await open();
    const member = await site.signIn();
    site.simulator.webhooks.setMode("drop");
    await buyByLink(site, member.email.toUpperCase());
    await leave(site, member);
    await reconcile(site.services);

    expect(await findMemberByEmail(site.db, member.email)).toBeUndefined();
    expect((await site.stripe.subscriptions.list({ status: "all" })).data).toMatchObject([{ status: "canceled" }]);
  });

  test("can no longer pay for the unpaid subscription that it replaces", async () => {
    const site = await startSite({ content: {}, account: { afterLastRetry: "unpaid", invoiceAfterLastRetry: "open" } });
    const member = await site.subscribe("pro", { renewals: "fail" });
    await site.advance({ months: 1, days: 1 });
    await buyByLink(site, member.email);

    expect([await statusesOf(site, member), (await newestInvoice(site, member)).status]).toEqual([
      ["canceled"],
      "void",
    ]);
    expect(await standingOf(site, member)).toBe("pro granted");
  });

  test("for another product gets no account, and costs a few reads", async () => {
    const site = await open();
    const price = await otherPrice(site);
    await buyByLink(site, "first@example.com", price);
    site.simulator.api.calls.length = 0;

    await buyByLink(site, "stranger@example.com", price);

    expect(site.simulator.api.calls.filter(({ method }) => method === "GET").length).toBeLessThanOrEqual(4);
    expect(await site.db.selectFrom("app_users").select("id").execute()).toEqual([]);
  });
});

test("an id comes before an address", async () => {
  const site = await open();
  const [named, namesake] = [await site.signIn(), await site.signIn()];
  const { id } = await site.stripe.customers.create({ email: namesake.email, metadata: { userId: named.id } });
  await subscribeDirectly(site, id, await site.priceId("pro"));
  await site.settle();

  expect([await standingOf(site, named), await standingOf(site, namesake)]).toEqual(["pro granted", "free none"]);
});

test("the subscribers of a product that is given to a plan are found, and not mailed", async () => {
  const site = await open();
  const price = await otherPrice(site);
  await buyByLink(site, "old@example.com", price);
  await reconcile(site.services);

  const { product } = await site.stripe.prices.retrieve(price);
  await site.stripe.products.update(product, { metadata: { dues_site: "dues", dues_plan: "pro" } });
  await reconcile(site.services);
  await site.settle();

  expect(await standingOf(site, await findMemberByEmail(site.db, "old@example.com"))).toBe("pro granted");
  expect(site.mailbox.mails).toEqual([]);
});

test("deleting an account ends this site's subscription alone", async () => {
  const site = await open();
  const member = await site.subscribe("pro");
  await subscribeDirectly(site, member.customerId, await otherPrice(site));
  await site.settle();
  expect(await member.read("/settings/delete")).toContain("not for one of this site's plans");

  await leave(site, member);
  await site.advance({ months: 1, days: 1 });

  const { data } = await site.stripe.subscriptions.list({ customer: member.customerId, status: "all" });
  expect(data.map(({ status }) => status)).toEqual(["active", "canceled"]);
  expect(await alertKinds(site)).toEqual(["other_subscription_kept"]);
  expect(await findMemberByEmail(site.db, member.email)).toBeUndefined();
});

test.each([
  [true, "pro granted", []],
  [false, "free none", ["subscribed_after_deletion"]],
])(
  "the owner signs a deleted member's customer up again (they have a new account: %s)",
  async (returned, standing, alerts) => {
    const site = await open();
    const member = await site.subscribe("pro");
    await leave(site, member);
    await site.advance({ days: 5 });
    if (returned) await site.signIn(member.email);
    await subscribeDirectly(site, member.customerId, await site.priceId("pro"));
    await site.settle();

    expect([await standingOf(site, await site.signIn(member.email)), await alertKinds(site)]).toEqual([
      standing,
      alerts,
    ]);
  },
);

describe.each([1, 40])("a backup that is restored after %i days", (days) => {
  async function restoredAfter(site, meanwhile) {
    const file = join(site.dir, "backup.sqlite");
    await reconcile(site.services);
    await site.dues("backup", file);
    await meanwhile();
    await site.advance({ days });

    const database = await emptyDatabase();
    const environment = { ...site.environment, ...database.environment, DATA_DIR: "restored" };
    expect((await runDues(["restore", file, "--site", site.dir], environment)).status).toBe(0);
    const options = { clock: site.services.clock, log: createLog({ write: () => {} }) };
    const services = await openServices(readConfiguration(site.dir, environment, "serve"), options);
    onTestFinished(() => closeServices(services).then(database.drop));
    expect(await reconcile(services)).toMatchObject({ failed: [], complete: true });
    for (const handler of [deleteAgainHandler, sparedHandler, stopBillingHandler]) await deliverDue(services, handler);
    return services;
  }

  test("gets back from Stripe those who paid since, under the ids that they had", async () => {
    const site = await open();
    await site.subscribe("pro");
    const later = {};
    const restored = await restoredAfter(site, async () => {
      later.subscriber = await site.subscribe("studio");
      later.buyer = await site.signIn();
      await site.buy(later.buyer, "/templates/kit");
    });

    expect((await accessOf(restored, later.subscriber.id)).plan).toBe("studio");
    expect((await accessOf(restored, later.buyer.id)).features).toContain("purchase:template:kit");
    expect(await statusesOf(site, later.subscriber)).toEqual(["active"]);
  });

  test("leaves their new subscription to someone who deleted their account since, and joined again", async () => {
    const site = await open();
    const { id, email } = await site.subscribe("pro");
    const restored = await restoredAfter(site, async () => {
      await leave(site, await site.signIn(email));
      await site.subscribe("studio", { member: await site.signIn(email), interval: "year" });
    });

    const successor = await findMemberByEmail(restored.db, email);
    expect(successor.id).not.toBe(id);
    expect((await accessOf(restored, successor.id)).plan).toBe("studio");
    expect((await site.stripe.subscriptions.list()).data).toMatchObject([{ status: "active" }]);
  });

  test("sells no second subscription to someone whose change of address it undid", async () => {
    const site = await open();
    const member = await site.subscribe("pro");
    const restored = await restoredAfter(site, () => move(site, member, "new@example.com").then(site.settle));
    const { id } = await findOrCreateMember(restored, "new@example.com");
    const order = { plan: restored.site.plans[1], interval: "month", currency: "usd", language: "en", returnTo: null };

    expect(await startCheckout(restored, id, order)).toEqual({ problem: "otherAccount" });
    expect(await alertKinds(restored)).toContain("address_on_other_account");
  });

  test("brings back no account that was deleted since", async () => {
    const site = await open();
    const [stayer, leaver] = [await site.subscribe("pro"), await site.subscribe("pro")];
    const restored = await restoredAfter(site, async () => {
      const visitor = await site.signIn();
      await site.buy(visitor, "/templates/kit");
      for (const member of [leaver, visitor]) await leave(site, member);
    });

    expect(await restored.db.selectFrom("app_users").select("id").execute()).toEqual([{ id: stayer.id }]);
  });
});
