// Queues an article for 100,000 members and sends it to an SMTP server on loopback, while members read a lesson.
// Run `npm run build`, then `npx tsx bench/newsletter.ts [--recipients N] [--database-url URL]`.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { SMTPServer } from "smtp-server";
import { findOrCreateMember } from "~/core/identity/members.server";
import { systemClock } from "~/platform/clock";
import { readSite } from "~/server/configuration/read-site.server";
import type { Server } from "../kit/process";
import { type BusySite, LESSON, PAID_WORDS, signIn, withBusySite } from "./busy-site";
import { runIn } from "./checkout";
import { timed, usageOf } from "./figures";
import { percentile } from "./load";
import { note, report, reportUnder, whole } from "./verdicts";

const ARTICLE = "/articles/raise-your-rates";
const READERS = 4;
const WARM_UP_MS = 5000;
const BETWEEN_PAGES_MS = 100;

const { values } = parseArgs({ options: { recipients: { type: "string" }, "database-url": { type: "string" } } });
const recipients = Number(values.recipients ?? 100_000);

async function startSink(): Promise<{ url: string; addresses: string[]; close(): void }> {
  const addresses: string[] = [];
  const smtp = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onData: (stream, { envelope }, done) => {
      addresses.push(...envelope.rcptTo.map(({ address }) => address));
      stream.on("end", done).resume();
    },
  });
  await once(smtp.listen(0, "127.0.0.1"), "listening");
  const address = smtp.server.address();
  const url = `smtp://127.0.0.1:${typeof address === "object" ? address?.port : address}`;
  return { url, addresses, close: () => smtp.close() };
}

async function page(url: string, cookie: string, expected: string): Promise<void> {
  const text = await (await fetch(url, { headers: { cookie } })).text();
  if (!text.includes(expected)) throw new Error(`${url} did not answer with "${expected}"`);
}

/** Returns how long the work took, and how long each of the members' pages did meanwhile. */
async function whileMembersRead(
  { url }: Server,
  cookies: readonly string[],
  work: () => Promise<unknown>,
): Promise<{ ms: number; pages: number[] }> {
  const pages: number[] = [];
  let isDone = false;
  async function keepReading(): Promise<void> {
    while (!isDone) {
      pages.push(await timed(() => page(url + LESSON, cookies[pages.length % cookies.length] ?? "", PAID_WORDS)));
      await sleep(BETWEEN_PAGES_MS);
    }
  }
  const working = timed(work).finally(() => {
    isDone = true;
  });
  const [ms] = await Promise.all([working, ...Array.from({ length: READERS }, keepReading)]);
  return { ms, pages };
}

async function measure({ db, dir, environment, cookies }: BusySite, server: Server): Promise<void> {
  const site = readSite(dir);
  const owner = await signIn(db, (await findOrCreateMember({ db, site, clock: systemClock }, site.owners[0])).id);
  async function until(isThere: (send: { status: string; list_cursor: string | null }) => boolean): Promise<void> {
    for (; ; await sleep(50)) {
      const send = await db.selectFrom("newsletter_sends").selectAll().executeTakeFirstOrThrow();
      if (send.status === "paused") throw new Error(`The send was paused: ${send.cause}`);
      if (isThere(send)) return;
    }
  }
  // A process that has just started is busy with its search index, and has yet to compile its code.
  await whileMembersRead(server, cookies, () => sleep(WARM_UP_MS));

  const queueing = await whileMembersRead(server, cookies, async () => {
    await runIn(".", ["newsletter", "send", ARTICLE, "--to", "all", "--site", dir], environment);
    await until(({ list_cursor }) => list_cursor === null);
  });
  const sending = await whileMembersRead(server, cookies, () => until(({ status }) => status === "done"));
  const looking = await whileMembersRead(server, cookies, async () => {
    await page(`${server.url}/admin/newsletter`, owner, "Finished");
    await page(`${server.url}/admin/newsletter/issues/1`, owner, "Finished");
    await page(`${server.url}/admin/newsletter/new?article=${ARTICLE}&to=pro`, owner, "will get it");
  });

  const rate = recipients / (sending.ms / 1000);
  reportUnder(`Queueing ${whole(recipients)} recipients, from the command's start`, queueing.ms, 5000, "ms");
  reportUnder("Slowest member's page meanwhile", percentile(queueing.pages, 1), 250, "ms");
  report("Sending", `${whole(rate)} mails/s`, "200 or more", rate >= 200);
  reportUnder("Members' pages meanwhile, p99", percentile(sending.pages, 0.99), 250, "ms");
  reportUnder("Peak memory", usageOf(server).peakMb, 300, "MB");
  note("The console's three pages together", `${whole(looking.ms)} ms`);
  reportUnder("Slowest member's page meanwhile", percentile(looking.pages, 1), 250, "ms");
}

const sink = await startSink();
try {
  await withBusySite({ members: recipients, databaseUrl: values["database-url"] }, async (site) => {
    await site.db.updateTable("app_users").set({ newsletter: 1 }).execute();
    Object.assign(site.environment, { SMTP_URL: sink.url, NEWSLETTER_RATE: "100000" });
    await site.serving((server) => measure(site, server));
  });
  const reached = new Set(sink.addresses.filter((address) => address.startsWith("sample-")));
  const isExact = reached.size === recipients && sink.addresses.length === recipients;
  report("Mails", `${whole(sink.addresses.length)} to ${whole(reached.size)} members`, "one each", isExact);
} finally {
  sink.close();
}
