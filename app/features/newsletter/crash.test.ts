import { describe, expect, onTestFinished, test } from "vitest";
import { SECOND } from "~/platform/clock";
import { spawnDues } from "../../../kit/process";
import { SLICE_SIZE } from "./sending/audience.server";
import { listRecipients } from "./sending/listing.server";
import { CONNECTIONS, sendDue } from "./sending/shift.server";
import { emailsOf, PAID, startNewsroom } from "./testing/newsroom";

async function serve({ dir, environment }) {
  const server = await spawnDues(["serve", "--site", dir], { ...environment, PORT: "0" });
  onTestFinished(async () => void (await server.stop("SIGKILL")));
  return server;
}

describe("after a crash", () => {
  test("in mid-send nobody is skipped, and only the mails that were in flight repeat", async () => {
    const { site, provider, addReaders, untilMails, issue } = await startNewsroom();
    await site.stopWorker();
    const readers = await addReaders(80);
    await site.dues("newsletter", "send", PAID, "--to", "all");
    const release = provider.stallAfter(30);
    const doomed = await serve(site);
    await untilMails(30 + CONNECTIONS);
    expect(await doomed.stop("SIGKILL")).toBeNull();
    const inFlight = provider.mails.slice(30).map(({ to }) => to);
    release();
    expect(await issue()).toMatchObject({ state: "sending", figures: { sent: 30 } });

    // The dead process's lease would run out by itself within 20 seconds.
    await site.db
      .updateTable("leases")
      .set({ expires_at: Date.now() + SECOND })
      .execute();
    await serve(site);

    await expect.poll(async () => (await issue()).state, { timeout: 30 * SECOND }).toBe("done");
    expect(provider.recipients()).toEqual([...emailsOf(readers), ...inFlight].sort());
    expect((await issue()).figures).toMatchObject({ sent: 80, failed: 0 });
  });

  test("a partial list is neither mailed nor taken as whole, and is finished from where it stopped", async () => {
    const { site, provider, addReaders, order, issue } = await startNewsroom();
    await site.stopWorker();
    const readers = await addReaders(SLICE_SIZE + 10);
    const wanted = [...readers.slice(0, 5), ...readers.slice(-5)];
    await site.db.updateTable("app_users").set({ newsletter: 0 }).where("email", "not in", emailsOf(wanted)).execute();
    await order();

    await listRecipients(site.services);
    expect(await site.db.selectFrom("newsletter_deliveries").selectAll().execute()).toHaveLength(5);
    await sendDue(site.services, new AbortController().signal);
    expect([provider.mails, (await issue()).state]).toEqual([[], "listing"]);

    await site.restart();
    await site.settle();
    expect(provider.recipients()).toEqual(emailsOf(wanted));
  });
});

test("several processes share the work and one rate", async () => {
  const RATE = 20;
  const { site, provider, addReaders, untilMails } = await startNewsroom({
    environment: { NEWSLETTER_RATE: String(RATE) },
  });
  await site.stopWorker();
  const readers = await addReaders(120);
  await Promise.all([serve(site), serve(site)]);
  const release = provider.stallAfter(0);

  await site.dues("newsletter", "send", PAID, "--to", "all");
  // No process has more than its own connections in flight, so both are sending by now.
  await untilMails(CONNECTIONS + 1);
  release();
  await untilMails(readers.length);

  expect(provider.recipients()).toEqual(emailsOf(readers));
  const { due_at } = await site.db.selectFrom("newsletter_sends").select("due_at").executeTakeFirst();
  const early = provider.mails.filter(
    ({ at }, index) => performance.timeOrigin + at - due_at < ((index - 1) * SECOND) / RATE,
  );
  expect(early).toEqual([]);
});
