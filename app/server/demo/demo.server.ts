import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { ADVISED_SETTINGS, type Demo, type DemoStep, SIMULATOR_FILE } from "~/features/demo/controls";
import type { Log } from "~/platform/log.server";
import type { Environment } from "~/platform/settings/configuration";
import { startSimulator } from "../../../simulator";
import { readSite } from "../configuration/read-site.server";
import type { HandlerFactory } from "../site.server";
import { startMailbox } from "./mailbox.server";
import { announceDemo, demoDirOf } from "./presence.server";
import { offerSampleCode } from "./sample-code.server";
import { isSample, makeSamples } from "./samples.server";
import { startSandbox } from "./sandbox.server";

export interface RunningDemo {
  url: string;
  simulatorUrl: string;
  close(): Promise<void>;
}

const SPANS: Record<DemoStep, { days: number } | { months: number }> = {
  day: { days: 1 },
  week: { days: 7 },
  month: { months: 1 },
  year: { months: 12 },
};

/** Of the owner's settings it takes only the port and the data folder, so it can never touch real money, mail or members. */
export async function startDemo(
  siteDir: string,
  { PORT, DATA_DIR }: Environment,
  { samples, handlerFor, log }: { samples: boolean; handlerFor?: HandlerFactory; log?: Log },
): Promise<RunningDemo> {
  readSite(siteDir);
  const dataDir = demoDirOf(siteDir, { DATA_DIR });
  if (samples && !existsSync(dataDir)) await makeSamples(siteDir, dataDir);
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const simulator = await startSimulator({ stateFile: join(dataDir, SIMULATOR_FILE), settings: ADVISED_SETTINGS });
  const mailbox = await startMailbox();

  const demo: Demo = {
    mails: () => mailbox.mails.filter(({ to }) => !isSample(to)),
    advance: async (step) => {
      await simulator.advance(SPANS[step]);
      await sandbox.settle();
    },
    settle: () => sandbox.settle(),
    offerCode: () => offerSampleCode(sandbox.services),
    failRenewals: (customerId, fail) => simulator.payments.failRenewals(customerId, fail && "decline"),
  };
  const sandbox = await startSandbox({
    siteDir,
    environment: { PORT, DATA_DIR: dataDir },
    clock: { now: () => simulator.now(), wall: Date.now },
    simulator,
    mailbox,
    demo,
    handlerFor,
    log,
  });
  const withdraw = announceDemo(dataDir, sandbox.environment);

  return {
    url: sandbox.url,
    simulatorUrl: simulator.url,
    close: async () => {
      withdraw();
      await sandbox.close();
      await Promise.all([simulator.close(), mailbox.close()]);
    },
  };
}
