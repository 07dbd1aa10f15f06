// `npm run fixture` writes this release's database to a folder beside this file, for every later release to open.
// A fixture is never rewritten once its release is out.

import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { sql } from "kysely";
import { expect, test } from "vitest";
import { createKey } from "~/features/api/keys.server";
import { receiveUpload } from "~/features/import/uploads.server";
import { fillNewsletter } from "~/features/newsletter/testing/fill";
import { appOf } from "~/features/usage/testing/metered";
import { withLease } from "~/platform/work/lease.server";
import { version } from "../../package.json";
import { locationOf } from "../browser";
import { contentsOf } from "../database";
import { startSite, type TestSite } from "../site";
import { invite, joinTeam } from "../teams";
import { buyGift, buyPack, makeCode } from "../wares";
import { accessOfEveryone, RELEASES } from "./fixtures";

const sample = (role: string) => `sample-${role}@example.com`;

test(`write the fixture of ${version}`, async () => {
  const dir = join(RELEASES, version);
  expect(existsSync(dir), `${dir} exists already`).toBe(false);
  const site = await startSite({ legal: true });
  await site.db.updateTable("secrets").set({ value: "a-dummy-secret-that-guards-only-sample-members" }).execute();
  await site.restart();

  await giveAndSpend(site);
  const subscriber = await subscribeAndLapse(site);
  await workAsTeam(site);
  await keepAccounts(site);
  await buyAndDispute(site);
  await withdraw(site);
  await fillNewsletter(site);
  await site.dues("members", "grant", sample("friend"), "--plan", "studio", "--until", "2099-12-31");
  await site.dues("owners", "second-factor", "owner@example.com");
  await receiveUpload(site.services, "members.csv", Buffer.from(`email,name\n${sample("import")},見本 Zoë\n`));
  const { key: apiKey } = await createKey(site.services, "Sample app");
  await site.settle();
  await site.dues("reconcile");

  const file = join(site.dir, "fixture.sqlite");
  // A process that is killed at work leaves its lease behind.
  await withLease(site.services, { key: "sample", patience: 0 }, async () => {
    const tables = Object.entries(await contentsOf(site.db, []));
    const empty = tables.filter(([, rows]) => rows.length === 0).map(([name]) => name);
    expect(empty, "tables that this script must learn to fill").toEqual([]);
    await sql`vacuum into ${file}`.execute(site.db);
  });

  const { clock } = site.services;
  const facts = {
    now: clock.now(),
    wall: clock.wall(),
    apiKey,
    session: { email: subscriber.email, token: subscriber.cookies.get("dues_session") },
    access: await accessOfEveryone(site.services),
  };
  mkdirSync(dir);
  writeFileSync(join(dir, "dues.sqlite.gz"), gzipSync(readFileSync(file), { level: 9 }));
  writeFileSync(join(dir, "facts.json"), `${JSON.stringify(facts, null, 2)}\n`);
  copyFileSync(join(site.dir, "site.yaml"), join(dir, "site.yaml"));
});

/** A month on, one member has renewed, one is in grace and one has left. Returns the first. */
async function subscribeAndLapse(site: TestSite) {
  const subscribe = async (role, terms = {}) =>
    site.subscribe("pro", { member: await site.signIn(sample(role)), ...terms });
  const subscriber = await subscribe("subscriber", { currency: "jpy" });
  locationOf(await subscriber.post("/courses/pricing-your-work/find-your-floor", { done: "yes" }));
  await subscribe("grace", { renewals: "fail" });
  await (await site.portalOf(await subscribe("cancelled"))).cancel("too_expensive");
  await site.advance({ months: 1, days: 1 });
  return subscriber;
}

async function workAsTeam(site: TestSite) {
  const buyer = await site.subscribe("studio", { member: await site.signIn(sample("buyer")), interval: "year" });
  const teammate = await joinTeam(site, buyer, await site.signIn(sample("teammate")));
  locationOf(await invite(buyer, sample("invited")));

  const body = new FormData();
  body.set("title", "Sample request");
  body.set("body", "Is ¥1,980 right? 見本 🙂");
  body.set("files", new File([Uint8Array.from({ length: 256 }, (_, byte) => byte)], "every-byte.txt"));
  locationOf(await teammate.fetch("/reviews", { method: "POST", body }));
}

/** One member was merged with another, has changed their address and is changing it again; one has paid and left. */
async function keepAccounts(site: TestSite) {
  const mover = await site.signIn(sample("before"));
  // Only an upgrade merges members.
  await site.db.insertInto("merged_members").values({ id: "sample-merged", user_id: mover.id }).execute();
  locationOf(await mover.post("/settings/email", { email: sample("moved") }));
  const code = site.lastMailed(sample("moved"), /\b\d{6}\b/);
  locationOf(await mover.post("/settings/email/code", { code }));
  locationOf(await mover.post("/settings/email", { email: sample("unconfirmed") }));

  const leaver = await site.subscribe("pro", { member: await site.signIn(sample("deleted")) });
  locationOf(await leaver.post("/settings/delete", { agreed: "on" }));
}

async function buyAndDispute(site: TestSite) {
  await site.buy(await site.signIn(sample("purchase")), "/courses/from-enquiry-to-contract");
  const { chargeId } = await site.buy(await site.signIn(sample("dispute")), "/courses/from-enquiry-to-contract");
  await site.simulator.payments.dispute(chargeId);
}

/** The refund still waits for the owner. */
async function withdraw(site: TestSite) {
  const { email } = await site.subscribe("pro", { member: await site.signIn(sample("withdrawn")) });
  await site.visitor().post("/billing/withdraw", { name: "Sample member", email });
}

/** A code was used, a gift is running with a subscription behind it, and a pack is part spent after a month's turn. */
async function giveAndSpend(site: TestSite) {
  await makeCode(site, "SAMPLE", { percent_off: 25, duration: "forever" });
  const giver = await site.subscribe("pro", { member: await site.signIn(sample("giver")), code: "SAMPLE" });
  const recipient = await site.signIn(sample("recipient"));
  locationOf(await recipient.post((await buyGift(site, giver, { interval: "year" })).link));
  await site.subscribe("pro", { member: recipient });
  await buyPack(site, giver);
  await (await appOf(site)).spend(giver, 60);
}
