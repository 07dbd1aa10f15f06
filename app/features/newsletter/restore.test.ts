import { copyFileSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { HOUR } from "~/platform/clock";
import { copyDatabase } from "~/platform/db/copy.server";
import { withDatabase } from "~/platform/db/database.server";
import { createLog } from "~/platform/log.server";
import { siteAddress } from "~/platform/settings/address.server";
import { startWorker } from "~/platform/work/worker.server";
import { readConfiguration } from "~/server/configuration/configuration.server";
import { closeServices, openServices } from "~/server/services.server";
import { emptyDatabase } from "../../../testing/database";
import { runDues } from "../../../testing/site";
import { issueView } from "./console/issues.server";
import { newsletterFeature } from "./feature.server";
import { listRecipients } from "./sending/listing.server";
import { changeSend } from "./sending/orders.server";
import { emailsOf, PAID, startNewsroom } from "./testing/newsroom";

/** A send whose list is made, and none of whose mails has left. */
async function startWaitingSend() {
  const room = await startNewsroom();
  await room.site.stopWorker();
  const readers = await room.addReaders(3);
  await room.order();
  await listRecipients(room.site.services);
  return { ...room, readers };
}

/** Runs the newsletter's jobs on these settings until they are idle, and returns what has become of the send. */
async function runWith({ dir }, environment, first = async (_services) => {}) {
  const services = await openServices(readConfiguration(dir, environment, "serve"), { log: createLog({ write() {} }) });
  try {
    await first(services);
    const worker = startWorker(services, newsletterFeature.jobs(services.settings));
    await worker.drain();
    await worker.stop();
    return (await issueView(services, 1)).sends[0];
  } finally {
    await closeServices(services);
  }
}

const RESTORED = { state: "paused", cause: expect.stringContaining("restored or copied") };

test("a backup that is restored on a new machine sends nothing until the owner resumes", async () => {
  const { site, provider, readers } = await startWaitingSend();
  const backup = join(site.dir, "backup.sqlite");
  await site.dues("backup", backup);
  const database = await emptyDatabase();
  onTestFinished(database.drop);
  const elsewhere = { ...site.environment, ...database.environment, DATA_DIR: "elsewhere" };
  await runDues(["restore", backup, "--site", site.dir], elsewhere);

  expect(await runWith(site, elsewhere)).toMatchObject(RESTORED);
  expect(provider.mails).toEqual([]);
  const resumed = await runWith(site, elsewhere, (services) => changeSend(services, null, 1, "resume"));
  expect([resumed.state, provider.recipients()]).toEqual(["done", emailsOf(readers)]);
});

test("a snapshot of the files does not send again, whether it is copied over them or takes their place", async () => {
  const { site, provider, readers } = await startWaitingSend();
  const [live, snapshot] = [join(site.dir, "live"), join(site.dir, "snapshot")];
  const environment = { ...site.environment, DATABASE_URL: "", DATA_DIR: live };
  cpSync(join(site.dir, "data", "newsletter"), join(live, "newsletter"), { recursive: true });
  await withDatabase({ file: join(live, "dues.sqlite") }, (db) => copyDatabase(site.db, db));
  const waiting = await openServices(readConfiguration(site.dir, environment, "serve"), {
    log: createLog({ write() {} }),
  });
  await changeSend(waiting, null, 1, "resume").finally(() => closeServices(waiting));
  cpSync(live, snapshot, { recursive: true });
  expect((await runWith(site, environment)).state).toBe("done");

  copyFileSync(join(snapshot, "dues.sqlite"), join(live, "dues.sqlite"));
  expect(await runWith(site, environment)).toMatchObject(RESTORED);

  rmSync(live, { recursive: true });
  cpSync(snapshot, live, { recursive: true });
  expect(await runWith(site, environment)).toMatchObject(RESTORED);
  expect(provider.recipients()).toEqual(emailsOf(readers));
});

test("a restart goes on by itself, but a machine that wakes up an hour behind waits for the owner", async () => {
  const restarted = await startWaitingSend();
  await restarted.site.restart();
  await restarted.site.settle();
  expect(restarted.provider.recipients()).toEqual(emailsOf(restarted.readers));

  const { site, provider, issue } = await startWaitingSend();
  await site.elapse(HOUR);
  await site.restart();
  await site.settle();
  expect((await issue()).sends).toMatchObject([{ state: "paused", cause: expect.stringContaining("overdue") }]);
  expect(provider.mails).toEqual([]);
});

test("a copy sends nothing, and claiming its address does not release the send", async () => {
  const { site, provider, owner, issue } = await startWaitingSend();
  await siteAddress.write(site.db, "https://members.example.com");
  expect(await runWith(site, site.environment)).toMatchObject({
    state: "paused",
    cause: expect.stringContaining("copy"),
  });
  const resumed = await owner.post("/admin/newsletter/issues/1", { intent: "resume", send: "1" });
  expect(await resumed.text()).toMatch(/notice bad.*This is a copy/);
  expect((await site.dues("newsletter", "send", PAID, "--test", owner.email)).stderr).toContain("This is a copy");

  await site.dues("address", "claim");
  await runWith(site, site.environment);
  expect([provider.mails, (await issue()).state]).toEqual([[], "paused"]);
});

test("a send that was paused in the backup says that it was restored, as soon as the site starts", async () => {
  const { site, change } = await startWaitingSend();
  await change("pause");
  const backup = join(site.dir, "backup.sqlite");
  await site.dues("backup", backup);
  const elsewhere = { ...site.environment, DATABASE_URL: "", DATA_DIR: "elsewhere" };
  await runDues(["restore", backup, "--site", site.dir], elsewhere);

  expect(await runWith(site, elsewhere, newsletterFeature.onStart)).toMatchObject(RESTORED);
});
