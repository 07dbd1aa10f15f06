import { expect, test } from "vitest";
import { grantComplimentary } from "~/core/access/complimentary.server";
import { reconcile } from "~/core/billing/reconcile/reconcile.server";
import { findMemberByEmail, findOrCreateMember } from "~/core/identity/members.server";
import { move } from "~/features/account/testing/account";
import { sendingTo, startReceiver } from "~/features/api/testing/receiver";
import { endComps } from "~/features/console/members/comps.server";
import { DAY } from "~/platform/clock";
import { transact } from "~/platform/db/transaction.server";
import { START, startSite } from "../../../testing/site";
import { joinTeam } from "../../../testing/teams";
import { eraseFromImports } from "./erase.server";
import { runNextImport } from "./import-job.server";
import { storedFile } from "./stored-files.server";
import { bringIn, fileOf } from "./testing/importer";
import { findUpload, receiveUpload } from "./uploads.server";

const EMAIL = "old@example.com";
const linked = (customer) => `email,stripe_customer_id\n${EMAIL},${customer}`;
const open = () => startSite({ content: {} });
const planOf = async (site) => (await site.accessOf(await findMemberByEmail(site.db, EMAIL))).plan;

async function oldSubscriber(site, price) {
  const card = { payment_method: "pm_card_visa", invoice_settings: { default_payment_method: "pm_card_visa" } };
  const { id } = await site.stripe.customers.create({ email: EMAIL, ...card });
  await site.stripe.subscriptions.create({ customer: id, items: [{ price }] });
  await site.settle();
  return id;
}

test.each([
  ["the worker", (site) => site.settle()],
  ["a reconciliation", (site) => reconcile(site.services)],
])("a subscriber first read by %s, after an outage, gets access and no mail until there is news", async (_, read) => {
  const site = await open();
  site.simulator.webhooks.setMode("drop");
  const customer = await oldSubscriber(site, await site.priceId("pro"));
  site.simulator.webhooks.setMode("deliver");
  site.simulator.api.fail({ with: 500 });
  await bringIn(site, linked(customer));
  await site.advance({ minutes: 1 });
  site.simulator.api.clear();
  await site.db.updateTable("billing_customers").set({ sync_at: START }).execute();
  await read(site);
  await site.settle();
  expect(await planOf(site)).toBe("pro");
  expect(site.mailbox.mails).toEqual([]);

  site.simulator.payments.failRenewals(customer, "decline");
  await site.advance({ months: 1, days: 1 });
  expect(site.mailsTo({ email: EMAIL })).not.toEqual([]);
});

test("an old price is mapped by its product, never in a dry run, and nobody is mailed", async () => {
  const site = await open();
  const product = (await site.stripe.products.create({ name: "Old" })).id;
  const price = await site.stripe.prices.create({
    product,
    currency: "usd",
    unit_amount: 500,
    recurring: { interval: "month" },
  });
  const run = (...options) => site.dues("members", "import", file, ...options);
  const file = fileOf(linked(await oldSubscriber(site, price.id)));
  expect((await run()).stderr).toContain(`--prices ${price.id}=PLAN`);
  await run("--prices", `${price.id}=studio`, "--dry-run");
  expect((await site.stripe.products.retrieve(product)).metadata).toEqual({});
  await run("--prices", `${price.id}=studio`);
  await site.settle();
  expect(await planOf(site)).toBe("studio");
  expect(await site.db.selectFrom("owner_actions").select("detail").where("kind", "=", "map_price").execute()).toEqual([
    { detail: `${price.id} to studio` },
  ]);
  expect(site.mailbox.mails).toEqual([]);
});

test("a member whose customer is not in this Stripe account can still pay", async () => {
  const site = await open();
  expect((await site.dues("members", "import", fileOf(linked("cus_gone")))).stderr).toContain(
    "Not in this Stripe account",
  );
  await site.subscribe("pro", { member: await site.signIn(EMAIL) });
  expect(await planOf(site)).toBe("pro");
});

const substack = (...rows) =>
  ["email,stripe_connected_customer_id,expiry,email_disabled", ...rows.map((row) => `${row},2090-01-01,false`)].join(
    "\n",
  );

test("a dispute closes the access of a subscriber whose row had a paid-through date", async () => {
  const site = await open();
  const customer = await oldSubscriber(site, await site.priceId("pro", "year"));
  await bringIn(site, substack(`${EMAIL},${customer}`));
  await site.settle();
  expect(await planOf(site)).toBe("pro");

  const [charge] = (await site.stripe.charges.list({ customer })).data;
  await site.simulator.payments.dispute(charge.id);
  await site.settle();
  expect(await planOf(site)).toBe("free");
});

test("paid time goes to a customer that Stripe lacks once the owner says so, and to no other", async () => {
  const site = await open();
  const known = await site.stripe.customers.create({ email: "known@example.com" });
  const file = fileOf(substack(`${EMAIL},cus_gone`, `known@example.com,${known.id}`));
  expect((await site.dues("members", "import", file)).stderr).toContain("again with --paid-elsewhere");
  expect((await site.dues("members", "import", file)).stdout).toContain("0 new, 0 updated");
  expect((await site.dues("members", "import", file, "--paid-elsewhere")).stdout).toContain("1 updated, 1 unchanged");
  expect(await planOf(site)).toBe("pro");
});

test("an address that its member has left does not become a second member", async () => {
  const site = await open();
  const file = `email,tier,until\n${EMAIL},studio,2090-01-01`;
  await bringIn(site, file);
  await move(site, await site.signIn(EMAIL), "new@example.com");
  expect(await bringIn(site, file)).toMatchObject({
    added: 0,
    rejected: [{ line: 2, reason: "This member's address is now new@example.com" }],
  });
});

test("the bulk path writes, sends and logs what the ledger does", async () => {
  const receiver = await startReceiver();
  const site = await startSite({ content: {}, ...sendingTo([receiver]) });
  const until = START + DAY;
  const services = { ...site.services, clock: { now: () => START, wall: Date.now } };
  await bringIn({ services }, `email,until\n${EMAIL},${new Date(until).toISOString()}`);
  const { id: memberId } = await findOrCreateMember(services, "ledger@example.com");
  await transact(services, (tx) => grantComplimentary(tx, { memberId, giver: "import", plan: "pro", until }));
  for (const table of ["app_users", "entitlements", "access_history"]) {
    const rows = await site.db.selectFrom(table).selectAll().execute();
    const [bulk, ledger] = rows.map((row) => ({ ...row, id: null, user_id: null, email: null }));
    expect(bulk).toEqual(ledger);
  }

  await site.settle();
  const sent = receiver.changes().map(({ memberId, email, ...change }) => change);
  expect(sent).toEqual([expect.objectContaining({ plan: "pro", sequence: 1 }), sent[0]]);
  const logged = site.logs.filter(({ msg }) => msg === "access_changed").map(({ member, time, ...line }) => line);
  expect(logged).toEqual([expect.objectContaining({ plan: "pro", cause: "import" }), logged[0]]);
});

test("imported Studio makes a team, which follows a later import", async () => {
  const site = await open();
  const studioFor = (days) => `email,tier,until\n${EMAIL},studio,${new Date(START + days * DAY).toISOString()}`;
  await bringIn(site, studioFor(1));
  const teammate = await joinTeam(site, await site.signIn(EMAIL));
  expect((await site.accessOf(teammate)).plan).toBe("studio");
  await site.advance({ days: 2 });
  expect((await site.accessOf(teammate)).plan).toBe("free");

  await bringIn(site, studioFor(30));
  expect((await site.accessOf(teammate)).plan).toBe("studio");
});

test("access that the owner ended is not restored by importing again, and the report says so", async () => {
  const site = await open();
  const file = `email,tier,until\n${EMAIL},studio,2090-01-01\n${EMAIL},pro,2091-01-01`;
  await bringIn(site, file);
  await endComps(site.services, null, (await findMemberByEmail(site.db, EMAIL)).id);

  const reason = expect.stringContaining("An owner ended their imported access");
  expect(await bringIn(site, file)).toMatchObject({
    updated: 0,
    withAccess: 0,
    warnings: [
      { line: 2, reason },
      { line: 3, reason },
    ],
  });
  expect(await planOf(site)).toBe("free");

  await site.dues("members", "grant", EMAIL, "--plan", "pro");
  expect(await planOf(site)).toBe("pro");
});

test("an upload that a restart cuts short is finished afterwards, and its file deleted", async () => {
  const site = await open();
  const addresses = Array.from({ length: 1200 }, (_, at) => `m${at}@example.com`);
  const id = await receiveUpload(site.services, "list.csv", Buffer.from(addresses.join("\n")));
  await site.db.updateTable("imports").set({ status: "running" }).execute();
  const stopping = new AbortController();
  const run = runNextImport(site.services, stopping.signal);
  while ((await findUpload(site.db, id)).done === 0) await new Promise(setImmediate);
  stopping.abort();
  await run;
  await site.restart();
  await site.settle();
  expect(await findUpload(site.db, id)).toMatchObject({ status: "done", outcome: { report: { added: 1200 } } });
  expect(await storedFile(site.db, id, "upload")).toBeUndefined();
});

test("the console offers the same for a customer that Stripe lacks", async () => {
  const site = await open();
  const file = substack(`${EMAIL},cus_gone`);
  await bringIn(site, file);
  await site.settle();
  const owner = await site.signIn("owner@example.com");
  const page = `/admin/import/${await receiveUpload(site.services, "again.csv", Buffer.from(file))}`;
  expect(await (await owner.get(page)).text()).toContain('name="paidElsewhere"');
  expect(await planOf(site)).toBe("free");

  await owner.post(page, { intent: "start", paidElsewhere: "on" });
  await site.settle();

  expect(await planOf(site)).toBe("pro");
});

test("a file of several parts is stored whole, and erased whole with a member whom only its last part names", async () => {
  const site = await open();
  const rows = Array.from({ length: 3 }, (_, at) => `m${at}@example.com,${"x ".repeat(200_000)}`);
  const file = Buffer.from(["email,notes", ...rows, `${EMAIL},`].join("\n"));
  const id = await receiveUpload(site.services, "list.csv", file);
  expect((await storedFile(site.db, id, "upload")).equals(file)).toBe(true);
  await transact(site.services, (tx) => eraseFromImports(tx, EMAIL));
  expect(await site.db.selectFrom("import_files").select("kind").execute()).toEqual([]);
});

test("more updates than fit one transaction are all made, and counted once", async () => {
  const site = await open();
  const addresses = (length) => Array.from({ length }, (_, at) => `m${at}@example.com`);
  await bringIn(site, addresses(120).join("\n"));
  const named = ["email,name", ...addresses(130).map((address) => `${address},Al`)].join("\n");
  expect(await bringIn(site, named)).toMatchObject({ added: 10, updated: 120, unchanged: 0 });
  expect(await bringIn(site, named)).toMatchObject({ added: 0, updated: 0, unchanged: 130 });
});
