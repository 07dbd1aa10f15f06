import { expect, test } from "vitest";
import { findMember } from "~/core/identity/members.server";
import { sendingTo, startReceiver } from "~/features/api/testing/receiver";
import { recordOwnerAction } from "~/features/console/owner-actions.server";
import { Answers } from "~/features/import/answers";
import { findUpload, receiveUpload, reviseUpload } from "~/features/import/uploads.server";
import { DAY } from "~/platform/clock";
import { mentions } from "~/platform/mentions";
import { ROUTES } from "~/routes";
import { locationOf } from "../../../testing/browser";
import { startSite } from "../../../testing/site";
import { invite, joinTeam } from "../../../testing/teams";
import { ROWS_PER_SLICE } from "./sweep.server";
import { askToMove, isSignedIn, leave, move, OWNER, retry, subjectsTo, tablesHolding } from "./testing/account";

const [FORMER, EMAIL, NAME] = ["former@example.com", "leaver@example.com", "Sample Leaver"];
const ITEM = "/templates/kit";
const content = {
  "templates/kit/index.md":
    "---\ntitle: The kit\nprice: { usd: 29, eur: 29, jpy: 2900, inr: 2900, idr: 290000 }\n---\n",
  "templates/kit/files/kit.txt": "kit",
  "articles/news.md": "# News\n\nWords.\n",
};

/** A member who has left a trace wherever one can be left. */
async function startBusySite(options = {}) {
  const site = await startSite({ content, ...options });
  const [owner, host] = [await site.signIn(OWNER.email), await site.subscribe("studio")];
  const member = await site.signIn(FORMER);
  await member.post("/settings", { intent: "save", name: NAME });
  const { chargeId } = await site.buy(member, ITEM);
  await site.subscribe("studio", { member });
  const teammate = await joinTeam(site, member);
  await joinTeam(site, host, member);
  await invite(member, "invited@example.com");
  const thread = locationOf(await member.post("/reviews", { title: `For ${NAME}`, body: `Write to ${FORMER}` }));
  await recordOwnerAction(site.services, { owner: member, kind: "export" });
  await site.settle();
  await move(site, member, EMAIL);

  await owner.post(`/admin/members/${member.id}`, { intent: "grant", plan: "pro" });
  await site.visitor().post("/login", { email: EMAIL });
  await askToMove(host, EMAIL);
  const utf16 = Buffer.from(`\ufeffemail,name\n${EMAIL.toUpperCase()},${NAME}\n`, "utf16le");
  const draft = await receiveUpload(site.services, "members.csv", utf16);
  await site.settle();
  return { site, owner, host, member, teammate, thread, draft, chargeId };
}

test("no table holds the member's addresses, name or id afterwards, even after a late dispute", async () => {
  const receiver = await startReceiver();
  const { site, member, chargeId } = await startBusySite(sendingTo([receiver]));
  const traces = [FORMER, EMAIL, NAME];
  expect(await tablesHolding(site, ...traces)).toEqual([
    "app_users",
    "email_changes",
    "former_addresses",
    "import_files",
    "outbox",
    "owner_actions",
    "review_messages",
    "review_threads",
    "sign_in_attempts",
    "webhook_events",
  ]);

  await leave(site, member);
  site.simulator.payments.dispute(chargeId);
  await site.settle();

  expect(await tablesHolding(site, ...traces)).toEqual([]);
  // A teammate's ended seat is filed under its buyer's id, which no longer leads to anyone.
  expect(await tablesHolding(site, member.id)).toEqual(["entitlements"]);
  expect(await isSignedIn(member)).toBe(false);
  expect(subjectsTo(site, member).at(-1)).toContain("is deleted");

  const told = receiver.changes().filter(({ memberId }) => memberId === member.id);
  expect(told.at(-1)).toEqual({
    memberId: member.id,
    email: EMAIL,
    sequence: expect.any(Number),
    plan: "free",
    accessState: "revoked",
    features: ["article:preview"],
    deleted: true,
  });
  expect(told.at(-1).sequence).toBeGreaterThan(told.at(-2).sequence);
});

test("the member is told what goes, their team is told, and every page still opens", async () => {
  const { site, owner, host, member, teammate, thread, draft } = await startBusySite();
  const warning = await member.read("/settings/delete");
  for (const loss of ["subscription ends now", "teammate loses their seat", "“The kit”", "complimentary", host.email]) {
    expect(warning).toContain(loss);
  }
  expect(await (await member.get("/settings/export")).json()).toMatchObject({ purchases: [{ title: "The kit" }] });

  await leave(site, member);

  expect([(await site.accessOf(teammate)).plan, (await site.accessOf(host)).plan]).toEqual(["free", "studio"]);
  expect(site.mailsTo(teammate).at(-1).text).toContain(EMAIL);
  const consolePages = ROUTES.filter(({ access, path }) => access === "owner" && !path.includes(":")).map(
    // Two of the newsletter's are about an article.
    ({ path }) => (path.startsWith("/admin/newsletter/") ? `${path}?article=/articles/news&plan=pro` : path),
  );
  const pages = [
    ...[...consolePages, `/admin/members/${teammate.id}`, `/admin/members/${host.id}`].map((path) => [owner, path]),
    ...[teammate, host].flatMap((who) =>
      ["/team", "/reviews", "/settings/billing", "/settings/export"].map((path) => [who, path]),
    ),
  ];
  for (const [who, path] of pages) expect((await who.get(path)).status, path).toBe(200);
  expect((await owner.get(`/admin/members/${member.id}`)).status).toBe(404);
  expect((await owner.get(`/admin${thread}`)).status).toBe(404);
  expect(await owner.read(`/admin/import/${draft}`)).toContain("deleted their account");
  expect(await owner.read("/admin/activity")).toContain("a deleted account");
});

test("past revenue stands, and the deletion counts as churn", async () => {
  const site = await startSite({ content: {} });
  const member = await site.subscribe("pro");
  await site.advance({ days: 10 });

  await leave(site, member);

  expect(await site.db.selectFrom("revenue_steps").selectAll().orderBy("at").execute()).toMatchObject([
    { user_id: null, amount: 1900, paying_change: 1 },
    { user_id: null, amount: 0, paying_change: -1 },
  ]);
});

test("an import that is waiting cannot bring the member back, and other people's imports and mail stay", async () => {
  const site = await startSite({ content: {} });
  const [member, namesake] = [await site.signIn(EMAIL), await site.signIn(`be${EMAIL}`)];
  await site.subscribe("pro", { member: namesake });
  const start = async (csv) => {
    const id = await receiveUpload(site.services, "members.csv", Buffer.from(csv));
    await reviseUpload(site.services, id, Answers.parse({}), null);
    return id;
  };
  const finished = await start(`email,stripe_customer_id\nother@example.com,\n${EMAIL},${namesake.customerId}`);
  await site.settle();
  await site.stopWorker();
  const [waiting, unrelated] = [await start(`email\n${EMAIL}`), await start(`email\n${namesake.email}`)];

  await leave(site, member);
  await site.restart();
  await site.settle();

  const statuses = [finished, waiting, unrelated].map(async (id) => (await findUpload(site.db, id))?.status);
  expect(await Promise.all(statuses)).toEqual([undefined, "draft", "done"]);
  expect(await tablesHolding(site, `"${EMAIL}`, `\n${EMAIL}`)).toEqual([]);
  expect(await site.db.selectFrom("outbox").select("key").where("user_id", "=", namesake.id).execute()).toHaveLength(1);
});

test("an address that the member left, and that someone else now has, is not touched", async () => {
  const site = await startSite({ content: {} });
  const member = await site.signIn(FORMER);
  await move(site, member, EMAIL);
  const successor = await site.subscribe("pro", { member: await site.signIn(FORMER) });

  await leave(site, member);

  expect(await site.db.selectFrom("outbox").select("user_id").execute()).toEqual([{ user_id: successor.id }]);
});

test("every slice of other people's mail and events is swept after a restart, and later mail is left", async () => {
  const site = await startSite({ content: {} });
  const member = await site.signIn(EMAIL);
  await site.stopWorker();
  const now = site.services.clock.now();
  const done = { attempts: 1, next_attempt_at: now };
  const mail = (key, text, created_at) => {
    const payload = JSON.stringify({ to: "other@example.com", subject: "News", text, html: "" });
    return { ...done, key, kind: "mail", status: "sent", payload, created_at };
  };
  const rows = Array.from({ length: 2 * ROWS_PER_SLICE + 10 }, (_, n) => ({ id: `row-${n}`, at: now - n }));
  const event = { ...done, type: "invoice.paid", status: "handled", payload: EMAIL };
  const events = rows.map(({ id, at }) => ({ ...event, id, received_at: at }));
  const mails = [...rows.map(({ id, at }) => mail(id, EMAIL, at)), mail("later", EMAIL, now + DAY)];
  await site.db.insertInto("webhook_events").values(events).execute();
  await site.db.insertInto("outbox").values(mails).execute();

  await leave(site, member);
  await site.restart();
  await site.settle();

  expect(await tablesHolding(site, EMAIL)).toEqual(["outbox"]);
  expect(await site.db.selectFrom("outbox").select("key").execute()).toEqual([{ key: "later" }]);
});

test("a last message that can never be delivered is not kept for ever", async () => {
  const receiver = await startReceiver();
  receiver.answer = (response) => void response.writeHead(500).end();
  const site = await startSite({ content: {}, ...sendingTo([receiver]) });
  await leave(site, await site.signIn(EMAIL));
  await retry(site, 1);
  expect(await tablesHolding(site, EMAIL)).toEqual(["outbox"]);

  await site.advance({ days: 30, minutes: 1 });
  await site.elapse(DAY);

  expect(await tablesHolding(site, EMAIL)).toEqual([]);
});

test("nothing is deleted without the tick, or for an owner", async () => {
  const site = await startSite({ content: {} });
  const [member, owner] = [await site.signIn(), await site.signIn(OWNER.email)];

  expect(await member.read(await member.post("/settings/delete"))).toContain("Tick the box");
  expect(await owner.read(await owner.post("/settings/delete", { agreed: "on" }))).toContain("owners in site.yaml");

  for (const { id } of [member, owner]) expect(await findMember(site.db, id)).toBeDefined();
});

test.each([
  ["Write to A+b@example.com.", true],
  ["1,'a+b@example.com;x", true],
  ["ba+b@example.com", false],
  ["a+b@example.com.au", false],
  ["aab@example.com", false],
])("%s names a+b@example.com: %s", (text, expected) => {
  expect(mentions(text, "a+b@example.com")).toBe(expected);
});
