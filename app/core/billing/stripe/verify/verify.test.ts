import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { readConfiguration } from "~/server/configuration/configuration.server";
import { startSimulator } from "../../../../../simulator";
import { replayAlone } from "../../../../../simulator/testing/replay";
import { clientOf } from "../../../../../simulator/testing/shop";
import { runDues, startSite } from "../../../../../testing/site";
import { verify } from "./verify.server";

const UNPACED = { perSecond: 10_000, perEndpointPerSecond: 10_000, retries: 0 };

async function simulatorWith(settings = {}) {
  const simulator = await startSimulator({ settings });
  onTestFinished(simulator.close);
  return simulator;
}

async function verifyAt(url: string, options = {}) {
  const environment = { STRIPE_SECRET_KEY: "sk_test_verify", STRIPE_API_URL: url };
  const { site, settings } = readConfiguration("starter", environment, "stripe");
  const { results, leftOver } = await verify(site, settings.stripe, { tuning: UNPACED, patience: 1200, ...options });
  return { leftOver, results, amiss: results.filter(({ verdict }) => ["differs", "not tried"].includes(verdict)) };
}

/** Stands before the simulator, and changes each object in its answers. */
async function misbehaving(change) {
  const { url } = await simulatorWith();
  const server = createServer(async (request, response) => {
    const { method, headers } = request;
    const body = (await text(request)) || undefined;
    const answer = await fetch(url + request.url, { method, body, headers: { authorization: headers.authorization } });
    const json = JSON.parse(await answer.text(), (_, value) => (value?.object ? (change(value) ?? value) : value));
    response.writeHead(answer.status).end(JSON.stringify(json));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

async function activeObjects(stripe) {
  const lists = await Promise.all([
    stripe.products.list({ active: true, limit: 100 }),
    stripe.prices.list({ active: true, limit: 100 }),
    stripe.billingPortal.configurations.list({ active: true }),
    stripe.customers.list(),
    stripe.subscriptions.list(),
    stripe.checkout.sessions.list({ status: "open" }),
    stripe.testHelpers.testClocks.list(),
  ]);
  return lists.flatMap(({ data }) => data);
}

test("beside a running site it passes, keeps to the rate limit, leaves all as it was, and records only its own", async () => {
  const site = await startSite();
  const member = await site.subscribe("pro");
  const before = await activeObjects(site.stripe);
  const file = join(site.dir, "recording.json");
  const startedAt = performance.now();

  const { status, stdout, stderr } = await site.dues("stripe", "verify", "--record", file);

  const seconds = (performance.now() - startedAt) / 1000;
  expect({ status, stderr }).toEqual({ status: 0, stderr: `The recording is in ${file}.\n` });
  expect(stdout).toMatch(/^holds: 38, differs: 0, not tried: 0, needs a browser: 7$/m);
  await site.settle();
  expect(await activeObjects(site.stripe)).toEqual(before);
  expect(await site.db.selectFrom("app_users").select("id").execute()).toEqual([{ id: member.id }]);
  expect(site.mailsTo({ email: "owner@example.com" })).toEqual([]);

  const recording = readFileSync(file, "utf8");
  expect(JSON.parse(recording).length).toBeLessThanOrEqual(25 * (seconds + 1));
  const secrets = [
    ...before.map(({ id }) => id),
    member.email,
    "The Practice",
    "sk_test",
    "_secret_",
    site.simulator.url,
  ];
  expect(secrets.filter((secret) => recording.includes(secret))).toEqual([]);
  expect(await replayAlone(JSON.parse(recording))).toEqual([]);
  expect(await replayAlone(JSON.parse(recording), { retries: "scheduled" })).toContain(
    "subscription.status: is canceled, here past_due",
  );
});

test.each([
  { retries: "scheduled", invoiceAfterLastRetry: "open", draftHour: true },
  { afterLastRetry: "unpaid", draftHour: true },
  { afterLastRetry: "past_due", managedPayments: false },
])("every assumption holds on an account with %o", async (settings) => {
  expect(await verifyAt((await simulatorWith(settings)).url)).toMatchObject({ amiss: [], leftOver: [] });
});

describe("it notices a Stripe that", () => {
  test.each([
    ["asks for more than the price", "checkout.session", { amount_total: 1 }, "1500 jpy", "1 jpy"],
    [
      "does not mark a disputed charge",
      "charge",
      { disputed: false },
      ["free, revoked", "active"],
      ["basic, granted", "active"],
    ],
    [
      "hides a cancellation",
      "subscription",
      { cancel_at: null, cancel_at_period_end: false },
      "granted until the period ends",
      "granted until further notice",
    ],
  ])("%s", async (_, kind, change, expected, actual) => {
    const url = await misbehaving((object) => (object.object === kind ? { ...object, ...change } : undefined));
    expect((await verifyAt(url)).amiss[0]).toMatchObject({ verdict: "differs", expected, actual });
  });

  test("refuses our parameters, and it goes on with the other topics", async () => {
    const simulator = await simulatorWith();
    simulator.api.fail({ method: "POST", path: /checkout/, with: 400, message: "Unknown parameter: locale" });
    const { amiss, leftOver } = await verifyAt(simulator.url);
    expect(amiss[0]).toMatchObject({ verdict: "differs", actual: expect.stringContaining("Unknown parameter") });
    expect(new Set(amiss.map(({ topic }) => topic))).toEqual(new Set(["Checkout", "Offers"]));
    expect(leftOver).toEqual([]);
  });
});

test("an outage is no difference, and what could not be removed is named", async () => {
  const simulator = await simulatorWith();
  simulator.api.fail({ path: /^\/v1\/refunds/, with: 500 });
  simulator.api.fail({ method: "DELETE", path: /test_clocks/, with: 500, times: 1 });
  const { amiss, leftOver } = await verifyAt(simulator.url);
  expect(amiss.map(({ topic, verdict }) => `${topic}: ${verdict}`)).toEqual(Array(3).fill("Refund: not tried"));
  expect(leftOver).toEqual([expect.stringMatching(/^clock_/)]);
});

test("a run that is stopped cleans up", async () => {
  const simulator = await simulatorWith();
  const stop = new AbortController();
  const onResult = ({ topic }) => topic === "Renewal" && stop.abort();
  const { results } = await verifyAt(simulator.url, { signal: stop.signal, onResult });
  expect(results.at(-1)).toMatchObject({ verdict: "not tried", cause: "the run was stopped" });
  expect(await activeObjects(clientOf(simulator).v1)).toEqual([]);
});

test("a live key, and a recording that would overwrite a file, are refused before any call", async () => {
  const site = await startSite();
  const file = join(site.dir, "mine.json");
  const calls = site.simulator.api.calls.length;

  const live = { secretKey: "sk_live_sample", live: true, apiUrl: site.simulator.url };
  await expect(verify(site.services.site, { ...site.services.settings.stripe, ...live })).rejects.toThrow("live key");
  expect((await runDues(["stripe", "verify", "--site", site.dir, "--record", file])).stderr).toContain(
    "KEY is missing",
  );
  expect(existsSync(file)).toBe(false);
  writeFileSync(file, "mine");
  expect(await site.dues("stripe", "verify", "--record", file)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("exists already"),
  });
  expect(readFileSync(file, "utf8")).toBe("mine");
  expect(site.simulator.api.calls).toHaveLength(calls);
});

test("a Portal configuration that became the account's default is left offering nothing, and is named", async () => {
  const url = await misbehaving((one) =>
    one.object === "billing_portal.configuration" ? { ...one, is_default: true } : undefined,
  );
  const stop = new AbortController();
  const { leftOver } = await verifyAt(url, { signal: stop.signal, onResult: () => stop.abort() });

  expect(leftOver).toEqual([expect.stringContaining("default Portal configuration")]);
  const { data } = await clientOf({ url }).v1.billingPortal.configurations.list();
  expect(data).toMatchObject([{ active: true, features: { subscription_update: { enabled: false } } }]);
});
