import { expect, test } from "vitest";
import { findMemberByEmail } from "~/core/identity/members.server";
import { DAY } from "~/platform/clock";
import { siteAddress } from "~/platform/settings/address.server";
import { locationOf } from "../../../testing/browser";
import { contentsOf } from "../../../testing/database";
import { START, startSite } from "../../../testing/site";
import { deleteAccount } from "../account/deletion.server";
import { exportOf } from "../account/export.server";
import { fillNewsletter } from "./testing/fill";
import { PAID, startNewsroom } from "./testing/newsroom";

const EMAIL = "new@example.com";

const join = (site, email = EMAIL, prefix = "") => site.visitor().post(`${prefix}/newsletter/join`, { email });
const around = (instant) => expect.closeTo(instant, -6);
const linkTo = (site, email = EMAIL) => site.lastMailed(email, /http\S+confirm\S+/);
const consentsOf = (site) => site.db.selectFrom("newsletter_consents").selectAll().orderBy("id").execute();

test("the home page and articles have a form that asks only for an address, until the member has agreed", async () => {
  const { site, agree } = await startNewsroom();
  const formOn = async (browser, path) =>
    /<form[^>]*action="[^"]*\/newsletter\/join".*?<\/form>/s.exec(await (await browser.get(path)).text())?.[0];
  const member = await site.signIn();

  for (const path of ["/", PAID]) {
    expect((await formOn(site.visitor(), path)).match(/ name="\w+"/g)).toEqual([' name="email"']);
    expect(await formOn(member, path)).toContain(member.email);
  }
  expect(await formOn(site.visitor(), `/de${PAID}`)).toMatch(/action="\/de\/newsletter\/join".*Ich möchte/);
  await agree(member);
  expect([await formOn(member, "/"), await formOn(member, PAID)]).toEqual([undefined, undefined]);
});

test("consent counts once the button behind the mailed link is pressed, and is stored with its time and wording", async () => {
  const site = await startSite();
  const reader = site.visitor();
  expect(await reader.read(await join(site, " New@Example.com", "/de"))).toContain(`einen Link an ${EMAIL}`);
  const link = linkTo(site);

  expect(await reader.read(link)).toContain("Ich möchte den Newsletter von The Practice");
  expect(await findMemberByEmail(site.db, EMAIL)).toBeUndefined();

  await site.advance({ days: 1 });
  expect(await reader.read(await reader.post(link))).toContain("Sie sind eingetragen");
  expect(await findMemberByEmail(site.db, EMAIL)).toMatchObject({ newsletter: 1, language: "de" });
  const wording = expect.stringMatching(/^Ich möchte den Newsletter von The Practice/);
  expect(await consentsOf(site)).toMatchObject([
    { email: EMAIL, given: 1, source: "form", wording, requested_at: around(START), at: around(START + DAY) },
  ]);
  expect(reader.cookies.has("dues_session")).toBe(false);
  expect((await reader.post(link)).status).toBe(400);
});

test("a link expires after a week, and a bad address keeps what was typed", async () => {
  const site = await startSite();
  await join(site);
  await site.elapse(7 * DAY);
  expect((await site.visitor().post(linkTo(site))).status).toBe(400);
  expect(await findMemberByEmail(site.db, EMAIL)).toBeUndefined();

  const refused = await join(site, "a@b.example, c@d.example");
  expect(refused.status).toBe(400);
  expect(await refused.text()).toMatch(/value="a@b.example, c@d.example".*Enter an address/);
  expect(site.mailbox.mails).toHaveLength(1);
});

test("the form answers a member, a subscriber and a stranger alike", async () => {
  const { site, addReaders } = await startNewsroom();
  const emails = [(await site.signIn()).email, (await addReaders(1))[0].email, EMAIL];
  const answers = new Set();
  for (const email of emails) {
    const response = await join(site, email);
    const page = (await site.visitor().read(response)).replace(email, "");
    answers.add(JSON.stringify([response.status, page, site.mailsTo({ email }).map(({ subject }) => subject)]));
  }
  expect([...answers]).toEqual([expect.stringMatching(/^\[200.*Confirm your newsletter/)]);
});

test("one mailbox gets two mails a day and five a month, however it is spelt, and can still sign in", async () => {
  const site = await startSite();
  const statuses = [];
  for (let day = 0; day < 4; day++) {
    for (const email of ["ab@example.com", `a.b+${day}@example.com`, "AB+x@example.com"]) {
      statuses.push((await join(site, email)).status);
    }
    await site.elapse(DAY);
  }
  expect(statuses).toEqual([200, 200, 429, 200, 200, 429, 200, 429, 429, 429, 429, 429]);
  expect(site.mailbox.mails).toHaveLength(5);
  expect(Number((await join(site, "ab@example.com")).headers.get("retry-after"))).toBeGreaterThan(DAY / 1000);
  expect(locationOf(await site.visitor().post("/login", { email: "ab@example.com" }))).toContain("/login/code");
});

test("one client can have only so many addresses mailed", async () => {
  const site = await startSite();
  const answers = await Promise.all(Array.from({ length: 20 }, (_, index) => join(site, `r${index}@example.com`)));
  expect(answers.every(({ ok }) => ok)).toBe(true);
  expect((await join(site)).status).toBe(429);
});

test("a mail that cannot leave is said to have failed and does not count, and a copy of the site sends none", async () => {
  const site = await startSite();
  site.mailbox.refusing = true;
  for (let tries = 0; tries < 3; tries++) expect((await join(site)).status).toBe(503);
  site.mailbox.refusing = false;
  expect((await join(site)).status).toBe(200);

  await siteAddress.write(site.db, "https://members.example.com");
  expect((await join(site)).status).toBe(503);
  expect(site.mailbox.mails).toHaveLength(1);
});

test("consent in the settings and at sign-in gets its time and wording, and the console shows it", async () => {
  const { site, agree, owner } = await startNewsroom();
  const member = await agree(await site.signIn());
  await agree(member);
  await member.post("/settings", { intent: "save" });
  await site.visitor().post("/login", { email: member.email, newsletter: "on" });
  const link = site.lastMailed(member.email, /http\S+login\/link\S+/);
  await site.visitor().post(link, Object.fromEntries(new URL(link).searchParams));

  expect(await consentsOf(site)).toMatchObject([
    { given: 1, source: "settings", wording: "Send me news of new articles and courses", at: around(START) },
    { given: 0, source: "settings", wording: null },
    { given: 1, source: "sign_in", wording: "Also send me news of new articles and courses" },
  ]);
  expect(await owner.read(`/admin/members/${member.id}`)).toMatch(/Gets the newsletter.*Agreed when signing in/);
});

test("a member's download has all that the newsletter keeps, and their deletion leaves none of it", async () => {
  const site = await startSite();
  await fillNewsletter(site, EMAIL);
  await join(site);
  const tables = async () =>
    Object.entries(await contentsOf(site.db)).filter(([name]) => name.startsWith("newsletter_"));
  expect((await tables()).filter(([, rows]) => rows.length === 0)).toEqual([]);
  const member = await findMemberByEmail(site.db, EMAIL);

  const at = expect.stringMatching(/^2027-01-15T12:0/);
  expect(JSON.parse(await exportOf(site.services, member)).newsletter).toMatchObject({
    consents: [{ given: true, source: "form", at }],
    requests: [{ requestedAt: at }],
    issues: [{ status: "sent", sentAt: at, complainedAt: at }],
    suppressions: [{ email: EMAIL, reason: "complaint", at }],
  });

  await deleteAccount(site.services, member);
  const left = (await tables()).flatMap(([, rows]) => rows);
  expect(left.filter((row) => row.includes(`"${EMAIL}`) || row.includes(member.id))).toEqual([]);
});
