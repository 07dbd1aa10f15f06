import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { MINUTE, SECOND } from "~/platform/clock";
import { locationOf } from "../../../testing/browser";
import { freePort } from "../../../testing/process";
import { runDues } from "../../../testing/site";
import { CONNECTIONS } from "./sending/shift.server";
import { REFUSALS_BEFORE_PAUSE } from "./sending/streak.server";
import { article, emailsOf, PAID, startNewsroom } from "./testing/newsroom";

test("each audience is counted and mailed, and an article goes to a member once, however often it is sent", async () => {
  const { site, provider, owner, addReaders, agree, send, issue } = await startNewsroom();
  const free = await addReaders(2);
  const [pro, studio] = [await agree(await site.subscribe("pro")), await agree(await site.subscribe("studio"))];
  await site.subscribe("pro");
  const counts = async () => {
    const read = (to) => owner.read(`/admin/newsletter/new?article=${PAID}&to=${to}`);
    const pages = await Promise.all(["all", "free", "paid", "pro", "studio"].map(read));
    return pages.map((page) => Number(/(\d+) members? will get it/.exec(page)[1]));
  };
  expect(await counts()).toEqual([4, 2, 2, 1, 1]);

  await send("pro");
  expect(provider.recipients()).toEqual([pro.email]);
  expect(await counts()).toEqual([3, 2, 1, 0, 1]);
  for (const to of ["paid", "all", "all", "free"]) await send(to);
  expect(provider.recipients()).toEqual(emailsOf([...free, pro, studio]));
  expect(await issue()).toMatchObject({ state: "done", figures: { sent: 4, failed: 0 } });
});

test("saving a file sends nothing, and an article that has moved is not sent again", async () => {
  const { site, provider, addReaders, send } = await startNewsroom();
  const readers = await addReaders(1);
  await send();
  const folder = join(site.dir, "content", "articles");
  rmSync(join(folder, "paid.md"));
  writeFileSync(join(folder, "moved.md"), article(`title: Moved\naliases: [${PAID}]`, "Other words."));
  writeFileSync(join(folder, "new.md"), article("title: New\nnewsletter: true", "New words."));
  site.services.library.refresh();
  await site.advance({ days: 1 });

  readers.push(...(await addReaders(1)));
  expect(await send("all", "/articles/moved")).toBe("/admin/newsletter/issues/1");
  expect(provider.recipients()).toEqual(emailsOf(readers));
});

test("a file that is renamed without an alias is not sent again, but another of the same title is sent", async () => {
  const content = { "articles/twin.md": article("title: A paid piece", "Other words.") };
  const { site, provider, addReaders, send } = await startNewsroom({ content });
  await addReaders(1);
  await send();
  expect(await send("all", "/articles/twin")).toBe("/admin/newsletter/issues/2");
  const folder = join(site.dir, "content", "articles");
  renameSync(join(folder, "paid.md"), join(folder, "renamed.md"));
  site.services.library.refresh();

  expect(await send("all", "/articles/renamed")).toBe("/admin/newsletter/issues/1");
  expect(provider.mails).toHaveLength(2);
});

test("pausing and resuming over and over sends nobody a second copy", async () => {
  const { site, provider, owner, addReaders, order, change, untilMails } = await startNewsroom();
  const readers = await addReaders(6 * CONNECTIONS);
  let release = provider.stallAfter(0);
  const page = await order();

  for (let round = 1; round <= 4; round++) {
    await untilMails(round * CONNECTIONS);
    await change("pause");
    release();
    await site.settle();
    expect(provider.mails).toHaveLength(round * CONNECTIONS);
    expect(await owner.read(page)).toContain(`Paused ${round * CONNECTIONS} of ${readers.length} members`);
    release = provider.stallAfter(0);
    await change("resume");
  }
  release();
  await site.settle();
  expect(provider.recipients()).toEqual(emailsOf(readers));
});

test("a cancelled send stops, and a later one reaches only the rest, though mails were still in flight", async () => {
  const { site, provider, addReaders, order, change, untilMails, issue } = await startNewsroom();
  const readers = await addReaders(3 * CONNECTIONS);
  let release = provider.stallAfter(0);
  await order();
  await untilMails(CONNECTIONS);
  await change("cancel");
  release();
  await site.settle();
  expect([provider.mails.length, (await issue()).state]).toEqual([CONNECTIONS, "cancelled"]);

  release = provider.stallAfter(0);
  await order();
  await untilMails(2 * CONNECTIONS);
  await change("cancel", 2);
  await order();
  await expect.poll(async () => (await issue()).state).toBe("sending");
  release();
  await site.settle();
  expect(provider.recipients()).toEqual(emailsOf(readers));
});

test("a scheduled send waits for its time in the site's zone, and goes to those who have agreed by then", async () => {
  const { site, provider, owner, addReaders, press, issue } = await startNewsroom({
    editSite: (yaml) => Object.assign(yaml, { timeZone: "Asia/Tokyo" }),
  });
  const schedule = (at) => press({ intent: "schedule", at });
  expect(await owner.read(await schedule("2027-01-15T20:59"))).toContain("That time has passed");
  for (const at of ["", "2027-02-30T10:00", "soon"])
    expect(await owner.read(await schedule(at))).toContain("Enter a date");

  expect(await owner.read(await schedule("2027-01-16T09:00"))).toMatch(/January 16, 2027 at 9:00.AM GMT\+9 Scheduled/);
  const readers = await addReaders(2);
  for (let minutes = 0; minutes < 30; minutes += 10) await site.elapse(10 * MINUTE);
  await site.advance({ minutes: 12 * 60 - 1 });
  expect([provider.mails, (await issue()).state]).toEqual([[], "scheduled"]);
  await site.advance({ minutes: 1 });
  expect(provider.recipients()).toEqual(emailsOf(readers));
});

test("an article that is taken down in mid-send pauses it", async () => {
  const { site, provider, addReaders, order, change, untilMails, issue } = await startNewsroom();
  const readers = await addReaders(2 * CONNECTIONS);
  const release = provider.stallAfter(0);
  await order();
  await untilMails(CONNECTIONS);
  const [file, away] = [join(site.dir, "content/articles/paid.md"), join(site.dir, "paid.md")];
  renameSync(file, away);
  site.services.library.refresh();
  release();
  await site.settle();
  expect((await issue()).sends).toMatchObject([
    { state: "paused", cause: expect.stringContaining("No article is published") },
  ]);

  renameSync(away, file);
  site.services.library.refresh();
  await change("resume");
  await site.settle();
  expect(provider.recipients()).toEqual(emailsOf(readers));
});

test("sign-in and billing mail leave while every newsletter connection is held up", async () => {
  const { site, provider, addReaders, order, untilMails } = await startNewsroom();
  await addReaders(2 * CONNECTIONS);
  const release = provider.stallAfter(0);
  await order();
  await untilMails(CONNECTIONS);

  locationOf(await site.visitor().post("/login", { email: "late@example.com" }));
  expect(site.mailsTo({ email: "late@example.com" })).toHaveLength(1);
  const buyer = await site.signIn();
  const paying = site.subscribe("pro", { member: buyer });
  await expect.poll(() => site.mailsTo(buyer)[0]?.subject, { timeout: 20_000 }).toMatch(/^Welcome/);
  expect(provider.mails).toHaveLength(CONNECTIONS);
  release();
  await paying;
});

test("an issue counts those who subscribed in the week after they got it", async () => {
  const { site, owner, agree, send } = await startNewsroom();
  const [early, late, outsider] = [
    await agree(await site.signIn()),
    await agree(await site.signIn()),
    await site.signIn(),
  ];
  await agree(await site.subscribe("pro"));
  await send();
  await site.advance({ days: 6 });
  for (const member of [early, outsider]) await site.subscribe("pro", { member });
  await site.advance({ days: 2 });
  await site.subscribe("pro", { member: late });

  expect(await owner.read("/admin/newsletter")).toContain(
    "Sent 3 Failed 0 Bounced 0 Complaints 0 Unsubscribed 0 Subscribed within a week 1",
  );
});

describe("the mail server", () => {
  test("that throttles slows the send, and nobody fails", async () => {
    const { site, provider, owner, addReaders, send, issue } = await startNewsroom();
    const readers = await addReaders(12);
    provider.onMail = () =>
      provider.mails.length > 5 ? "454 Throttling failure: Maximum sending rate exceeded." : undefined;
    const page = await send();
    for (let tries = 0; tries < 3; tries++) await site.elapse(10 * MINUTE);
    expect(await owner.read(page)).toMatch(/Sending The mail server asked Dues to slow down: .*454 Throttling/);

    provider.onMail = () => undefined;
    await site.elapse(10 * MINUTE);
    expect(provider.recipients()).toEqual(emailsOf(readers));
    expect(await issue()).toMatchObject({ state: "done", figures: { sent: 12, failed: 0, bounced: 0 } });
    const waits = site.logs.filter(({ msg }) => msg === "newsletter_slowed").map(({ wait }) => wait);
    expect(waits.slice(0, 3)).toEqual([SECOND, 2 * SECOND, 4 * SECOND]);
  });

  test.each([
    ["a wrong password", { password: "changed" }, /refused the user or password.*535/],
    ["a refused sender", { onSender: () => "553 5.1.8 Sender address rejected" }, /refused the sender.*553/],
    ["Gmail's 5.7.26", { onRecipient: () => "550 5.7.26 Unauthenticated email" }, /refused the sender.*5\.7\.26/],
  ])("with %s pauses the send with the cause, and blames no recipient", async (_, fault, cause) => {
    const { site, provider, owner, addReaders, send, change, issue, suppressed } = await startNewsroom();
    const readers = await addReaders(10);
    const mended = { ...provider };
    Object.assign(provider, fault);
    expect(await owner.read(await send())).toMatch(cause);
    expect(await issue()).toMatchObject({ state: "paused", figures: { sent: 0, failed: 0, bounced: 0 } });
    expect(await suppressed()).toEqual([]);
    expect(site.mailsTo(owner).map(({ text }) => text)).toEqual([expect.stringMatching(cause)]);

    Object.assign(provider, mended);
    await change("resume");
    await site.settle();
    expect(provider.recipients()).toEqual(emailsOf(readers));
  });

  test("at a wrong host pauses the send, explains, and lets it be cancelled", async () => {
    const environment = { NEWSLETTER_SMTP_URL: `smtp://127.0.0.1:${await freePort()}` };
    const { site, owner, addReaders, send, change, issue } = await startNewsroom({ environment });
    await addReaders(3);
    const page = await send();
    await site.elapse(MINUTE);
    expect(await owner.read(page)).toMatch(/Paused The mail server cannot be reached.*ECONNREFUSED/);
    expect((await site.dues("doctor")).stdout).toMatch(
      /problem +Newsletter: .*ECONNREFUSED.*warning +Newsletter: .* is paused/s,
    );
    await change("cancel");
    expect(await issue()).toMatchObject({ state: "cancelled", figures: { failed: 0 } });
  });

  test("that refuses an address for good stops it, and one that defers is tried again", async () => {
    const { site, provider, owner, addReaders, send, issue, suppressed } = await startNewsroom({
      content: { "articles/next.md": article("title: Next", "More.") },
    });
    const [gone, full, busy, fine] = await addReaders(4);
    const answers = {
      [gone.email]: `550 5.1.1 <${gone.email}> User unknown`,
      [full.email]: "552 5.2.2 Mailbox full",
      [busy.email]: "450 4.2.0 Greylisted",
    };
    provider.onRecipient = (address) => answers[address];
    await send();
    provider.onRecipient = () => undefined;
    await site.elapse(MINUTE);
    expect(provider.recipients()).toEqual(emailsOf([busy, fine]));
    expect(await issue()).toMatchObject({ state: "done", figures: { sent: 2, failed: 1, bounced: 1 } });
    expect(await suppressed()).toEqual([gone.email]);
    for (const page of ["/admin/newsletter/stopped", `/admin/members/${gone.id}`]) {
      expect(await owner.read(page)).toMatch(/Bounced on January 15, 2027, says your mail server.*550 5.1.1/);
    }

    await send("all", "/articles/next");
    expect([provider.mailTo(gone), provider.mailTo(full).subject]).toEqual([undefined, "Next"]);
    await site.visitor().post("/login", { email: gone.email });
    expect(site.mailsTo(gone)).toHaveLength(1);
    await owner.post("/admin/newsletter/stopped", { email: gone.email });
    await send("all", "/articles/next");
    expect(provider.mailTo(gone).subject).toBe("Next");
  });

  test.each([
    ["550 Account suspended", "10000"],
    ["550 Account suspended", "4"],
    ["552 Storage is full", "10000"],
  ])("that answers everyone %s at %s a second pauses the send, and nobody is lost", async (answer, rate) => {
    const environment = { NEWSLETTER_RATE: rate };
    const { site, provider, addReaders, order, change, issue, suppressed } = await startNewsroom({ environment });
    const readers = await addReaders(REFUSALS_BEFORE_PAUSE + 4);
    const until = (state) =>
      expect.poll(() => site.elapse(SECOND).then(async () => (await issue()).state), { timeout: 25_000 }).toBe(state);
    provider.onRecipient = () => answer;
    await order();
    await until("paused");
    expect(await issue()).toMatchObject({
      sends: [{ cause: expect.stringContaining(answer) }],
      figures: { failed: 0, bounced: 0 },
    });
    expect(await suppressed()).toEqual([]);

    provider.onRecipient = () => undefined;
    await change("resume");
    await until("done");
    expect(provider.recipients()).toEqual(emailsOf(readers));
  });

  test("that refuses a row of dead addresses again, after the owner has resumed, stops them", async () => {
    const { site, provider, addReaders, send, change, issue, suppressed } = await startNewsroom();
    const readers = await addReaders(REFUSALS_BEFORE_PAUSE);
    provider.onRecipient = () => "550 5.1.1 User unknown";
    await send();
    await change("resume");
    await site.settle();
    expect([(await issue()).state, await suppressed()]).toEqual(["done", emailsOf(readers)]);
  });
});

describe("dues newsletter send", () => {
  test("counts, tests and queues, and needs no Stripe key", async () => {
    const { site, provider, addReaders, owner } = await startNewsroom({ legal: true });
    const readers = await addReaders(2);
    const { STRIPE_SECRET_KEY, ...environment } = site.environment;
    const dues = (...argv) => runDues(["newsletter", "send", ...argv, "--site", site.dir], environment);

    expect(await dues(PAID, "--dry-run")).toEqual({
      status: 0,
      stdout: '"A paid piece" would go to 2 members. Nothing was sent.\n',
      stderr: "",
    });
    expect((await dues("articles/paid/", "--to", "paid", "--dry-run")).stdout).toContain("0 members");
    expect((await dues(`${site.url}/de${PAID}`, "--test", readers[0].email)).status).toBe(0);
    await site.settle();
    const subjects = provider.mails.splice(0).map(({ subject }) => subject);
    expect(subjects).toEqual(["[Test: Free] A paid piece", "[Test: Pro] A paid piece"]);

    expect((await dues(PAID, "--to", "all")).stdout).toBe('Queued "A paid piece" for 2 members.\n');
    await site.advance({ days: Math.max(0, Math.ceil((Date.now() - site.simulator.now()) / 86_400_000)) });
    expect(await dues(PAID, "--to", "all")).toMatchObject({ status: 0, stdout: expect.stringContaining("0 members") });
    expect(provider.recipients()).toEqual(emailsOf(readers));
    expect(await owner.read("/admin/activity")).toContain("Sent or scheduled a newsletter");
  });

  test("names what is wrong, and sends nothing", async () => {
    const { site, provider, addReaders } = await startNewsroom({
      content: {
        "articles/draft.md": article("title: Draft\ndraft: true", "Unfinished."),
        "articles/broken.md": article("title: Broken\nrequires: [", "Secret."),
        "pages/about.md": article("title: About", "Us."),
      },
    });
    await addReaders(1);
    provider.password = "changed";
    for (const [argv, fault, status = 1] of [
      [[PAID], "Say who gets it with --to", 2],
      [[PAID, "--to", "gold"], 'no audience "gold". Choose one of all, free, paid, pro, studio'],
      [[PAID, "--test", "a@example.com", "--dry-run"], "either --test or --dry-run", 2],
      [[PAID, "--test", "nobody"], '"nobody" is not an e-mail address'],
      [[PAID, "--test", "a@example.com"], "The test could not be sent: Invalid login"],
      [["content/articles/paid.md", "--to", "all"], "goes by its address on the site"],
      [["/articles/draft", "--to", "all"], "No article is published at /articles/draft"],
      [["/articles/broken", "--to", "all"], 'Run "dues check"'],
      [["/about", "--to", "all"], "/about is a page"],
    ]) {
      const stderr = expect.stringContaining(fault);
      expect(await site.dues("newsletter", "send", ...argv)).toEqual({ status, stdout: "", stderr });
    }
    expect(await site.db.selectFrom("newsletter_sends").selectAll().execute()).toEqual([]);
  });
});
