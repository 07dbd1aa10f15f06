import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { grantComplimentary } from "~/core/access/complimentary.server";
import { KIT, KIT_KEY, startShop } from "~/core/billing/purchases/testing/shop";
import { transact } from "~/platform/db/transaction.server";
import { packageDir } from "~/platform/package.server";
import { startSite } from "../../../testing/site";
import { sendingTo, startReceiver } from "./testing/receiver";

async function startApi(options = {}) {
  const { site, member } = await startShop(options);
  const key = (await site.dues("keys", "create", "Reports")).stdout.trim();
  const ask = (query, authorization = `Bearer ${key}`) =>
    site.visitor({ authorization }).fetch(`/api/v1/entitlements?${new URLSearchParams(query)}`);
  return { site, member, key, ask };
}

describe("asking about a member", () => {
  test("works by address in any case, or by id, and never calls Stripe", async () => {
    const { site, member, ask } = await startApi();
    await site.subscribe("pro", { member });
    const calls = site.simulator.api.calls.length;

    const features = ["article:preview", "article:full", "templates:download", "course:library"];
    const featureEnds = Object.fromEntries(features.map((feature) => [feature, null]));
    const meters = { exports: { remaining: 50, allowance: 50, packs: 0, renewsAt: "2027-02-01T00:00:00.000Z" } };
    const expected = { memberId: member.id, plan: "pro", accessState: "granted", features, featureEnds, meters };
    expect(await (await ask({ email: member.email.toUpperCase() })).json()).toEqual(expected);
    expect(await (await ask({ memberId: member.id })).json()).toEqual(expected);
    expect(site.simulator.api.calls).toHaveLength(calls);
  });

  test("each feature ends with the last grant that gives it", async () => {
    const { site, member, ask } = await startApi();
    await site.buy(member, KIT);
    const [soon, later] = ["2027-02-01T00:00:00.000Z", "2027-06-01T00:00:00.000Z"];
    await transact(site.services, async (tx) => {
      await grantComplimentary(tx, { memberId: member.id, giver: "owner", plan: "studio", until: Date.parse(soon) });
      await grantComplimentary(tx, { memberId: member.id, giver: "import", plan: "pro", until: Date.parse(later) });
    });
    const answer = async () => (await ask({ memberId: member.id })).json();

    expect((await answer()).featureEnds).toMatchObject({ "team:seats": soon, "article:full": later, [KIT_KEY]: null });
    await site.advance({ months: 6 });
    expect(await answer()).toMatchObject({ accessState: "revoked", features: ["article:preview", KIT_KEY] });
  });

  test("a query that names nobody, or several, says what is wrong", async () => {
    const { member, ask } = await startApi();
    for (const [query, status, code] of [
      ["email=nobody@example.com", 404, "unknownMember"],
      ["memberId=%00", 404, "unknownMember"],
      ["", 400, "badQuery"],
      [`email=${member.email}&memberId=${member.id}`, 400, "badQuery"],
      [`email=${member.email}&email=other@example.com`, 400, "badQuery"],
      ["email=a+b@example.com", 400, "badEmail"],
    ]) {
      const response = await ask(query);
      expect([query, response.status, (await response.json()).code]).toEqual([query, status, code]);
    }
  });
});

describe("keys", () => {
  test("a missing or wrong key learns nothing, not even who is a member", async () => {
    const { member, key, ask } = await startApi();
    for (const authorization of ["", "Bearer", key, `Basic ${key}`, `Bearer ${key}x`, `Bearer ${key.slice(0, 17)}`]) {
      for (const email of [member.email, "nobody@example.com"]) {
        const { status, headers } = await ask({ email }, authorization);
        expect([status, headers.get("www-authenticate")]).toEqual([401, "Bearer"]);
      }
    }
  });

  test("a key is stored and listed without its secret, and stops working when revoked", async () => {
    const { site, member, key, ask } = await startApi();
    expect((await site.dues("keys", "list")).stdout).toMatch(/Reports\t.*never used\tworking/);
    expect((await ask({ memberId: member.id })).status).toBe(200);
    expect(JSON.stringify(await site.db.selectFrom("api_keys").selectAll().execute())).not.toContain(key.slice(-20));

    expect((await site.dues("keys", "revoke", "Reports")).status).toBe(0);
    expect((await ask({ memberId: member.id })).status).toBe(401);
    expect((await site.dues("keys", "list")).stdout).toMatch(/Reports\t.*last used .*\trevoked/);
    expect(await site.dues("keys", "revoke", "Reports")).toMatchObject({ status: 1, stdout: "" });
  });

  test("of two keys with one name, only the one given by id is revoked", async () => {
    const { site, member, key, ask } = await startApi();
    const replacement = (await site.dues("keys", "create", "Reports")).stdout.trim();
    expect((await site.dues("keys", "revoke", "Reports")).stderr).toContain("Several keys");

    await site.dues("keys", "revoke", key.split("_")[1]);
    expect((await ask({ memberId: member.id })).status).toBe(401);
    expect((await ask({ memberId: member.id }, `Bearer ${replacement}`)).status).toBe(200);
  });
});

test("the examples in docs/api.md work as written", async () => {
  const receiver = await startReceiver();
  const { site, member, key } = await startApi(sendingTo([receiver]));
  await site.buy(member, KIT);

  const page = readFileSync(join(packageDir(), "docs/api.md"), "utf8");
  const examples = [...page.matchAll(/^```js\n(.*?)^```/gms)].map(([, code]) => code);
  const use = `
    const { body, headers } = ${JSON.stringify(receiver.requests[0])};
    console.log(JSON.stringify([
      await mayUse("${member.email}", "${KIT_KEY}"),
      await mayUse("${member.email}", "article:full"),
      await mayUse("no+body@example.com", "article:preview"),
      changeIn(body, headers).features,
    ]));`;
  const env = { DUES_URL: site.url, DUES_API_KEY: key, ACCESS_WEBHOOK_SECRET: site.environment.ACCESS_WEBHOOK_SECRET };
  const argv = ["--input-type=module", "--eval", [...examples, use].join("\n")];
  const { stdout } = await promisify(execFile)(process.execPath, argv, { env, cwd: packageDir() });
  expect(JSON.parse(stdout)).toEqual([true, false, false, ["article:preview", KIT_KEY]]);
});

test.each(["GET", "POST"])("a %s to a mistyped address gets an error in JSON", async (method) => {
  const response = await (await startSite()).visitor().fetch("/api/v1/entitlement", { method });

  expect([response.status, (await response.json()).code]).toEqual([404, "unknownRoute"]);
});
