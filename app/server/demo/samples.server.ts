import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { anonymousAccess } from "~/core/access/access";
import { markDone } from "~/core/content/progress.server";
import { ADVISED_SETTINGS, SIMULATOR_FILE } from "~/features/demo/controls";
import { soldCodeHandler } from "~/features/offers/sales.server";
import { HOUR, type Instant } from "~/platform/clock";
import { transact } from "~/platform/db/transaction.server";
import { createLog } from "~/platform/log.server";
import type { Services } from "~/platform/services";
import { deliverDue } from "~/platform/work/outbox.server";
import { type Simulator, startSimulator } from "../../../simulator";
import { startMailbox } from "./mailbox.server";
import { offerSampleCode } from "./sample-code.server";
import { SampleMember } from "./samples-member.server";
import { LAST_TURN, STORIES } from "./samples-stories";
import { startSandbox } from "./sandbox.server";

export function isSample(email: string): boolean {
  return /^sample-\d+@example\.com$/.test(email);
}

/** Runs the site from a year ago until now. The folder appears only when that is done, so no demo is left in the past. */
export async function makeSamples(siteDir: string, dataDir: string): Promise<void> {
  const draft = `${dataDir}.draft`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true, mode: 0o700 });
  const simulator = await startSimulator({
    stateFile: join(draft, SIMULATOR_FILE),
    startAt: aYearAndADayAgo(),
    settings: ADVISED_SETTINGS,
  });
  const mailbox = await startMailbox();
  try {
    // Each sample syncs when something has happened to it, which is far quicker than a year of webhooks.
    simulator.webhooks.setMode("drop");
    const sandbox = await startSandbox({
      siteDir,
      environment: { PORT: "0", DATA_DIR: draft },
      clock: { now: () => simulator.now(), wall: Date.now },
      log: createLog({ write: () => {} }),
      simulator,
      mailbox,
    });
    await sandbox.worker.stop();
    await liveTheYear(sandbox.services, simulator).finally(sandbox.close);
  } finally {
    await Promise.all([simulator.close(), mailbox.close()]);
  }
  forgetEvents(join(draft, SIMULATOR_FILE));
  renameSync(draft, dataDir);
}

/** Nothing reads the year's events again, and they would be most of a file that is rewritten at every change. */
function forgetEvents(stateFile: string): void {
  const state = z.looseObject({ tables: z.looseObject({}) }).parse(JSON.parse(readFileSync(stateFile, "utf8")));
  writeFileSync(stateFile, JSON.stringify({ ...state, tables: { ...state.tables, events: [] } }));
}

function aYearAndADayAgo(): Instant {
  const date = new Date(Date.now() - 25 * HOUR);
  // Every month has a 28th, so renewals keep to the turns.
  return date.setUTCFullYear(date.getUTCFullYear() - 1, date.getUTCMonth(), Math.min(28, date.getUTCDate()));
}

async function liveTheYear(services: Services, simulator: Simulator): Promise<void> {
  await offerSampleCode(services);
  const samples = STORIES.map((story, index) => new SampleMember(services, simulator, index + 1, story));
  for (let turn = 0; turn <= LAST_TURN; turn += 1) {
    if (turn > 0) await simulator.advance({ months: 1, minutes: 1 });
    await Promise.all(samples.map((sample) => sample.takeTurn(turn)));
  }
  await simulator.advance({ seconds: Math.max(0, Math.round((Date.now() - simulator.now()) / 1000)) });
  await Promise.all(samples.map((sample) => sample.sync()));

  await study(services, samples);
  await deliverDue(services, soldCodeHandler);
  // Their mail shows on their timelines, and stays out of the mailbox.
  await services.db.updateTable("outbox").set({ status: "withheld" }).where("status", "=", "pending").execute();
}

/** Of those who bought, some finish a course, some stop on the way, and some never begin. */
function study(services: Services, samples: readonly SampleMember[]): Promise<void> {
  const { library, site, clock } = services;
  const reader = { access: anonymousAccess(site.plans), language: site.languages[0] };
  const buyers = samples.filter(({ story }) => story.buys && !story.buys.abandoned);
  return transact(services, async ({ db }) => {
    for (const [index, { path: course }] of library.list("course", reader).entries()) {
      const sections = library.outline(decodeURIComponent(course), reader)?.sections ?? [];
      const lessons = sections.flatMap((section) => section.lessons);
      for (const { id: memberId, number } of buyers) {
        const thirds = number % (index + 5);
        for (const { path: lesson } of lessons.slice(0, (lessons.length * thirds) / 3)) {
          await markDone(db, { memberId, course, lesson }, clock.now());
        }
      }
    }
  });
}
