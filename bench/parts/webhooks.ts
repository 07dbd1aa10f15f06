import { execFileSync } from "node:child_process";
import { setTimeout as pause } from "node:timers/promises";
import { addPayingMember, UNPACED } from "~/core/billing/testing/offline-site";
import { createLog } from "~/platform/log.server";
import { readConfiguration } from "~/server/configuration/configuration.server";
import { closeServices, openServices } from "~/server/services.server";
import { withBareServer } from "../bare-server";
import { type BusySite, LESSON, PAID_WORDS, signedEvent, signIn, withBusySite } from "../busy-site";
import { applyLoad, inTurn, percentile, type Result } from "../load";
import { CONNECTIONS, contender, textAt, visits } from "../rates";
import { reportShare, reportUnder, whole } from "../verdicts";

const BURST = 10_000;
const BUYERS = 100;

/** Someone who has just paid, of which the site has not heard. */
export interface Buyer {
  cookie: string;
  /** A newly signed event, with a new id, about the subscription that they have paid for. */
  event(url: string): Buffer;
}

export function measureWebhooks(): Promise<void> {
  return withBusySite({}, async (site) => {
    const buyers = await makeBuyers(site);
    await site.serving(async ({ url, pid }) => {
      await contender(url, visits(url + LESSON, site.cookies), PAID_WORDS)(3);
      await measureOpening(url, buyers);
      await measureBursts(url, site, buyers);
      const kilobytes = Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" }));
      reportUnder("Memory after load", kilobytes / 1024, 250, "MB");
    });
    await measureStart(site);
  });
}

export async function makeBuyers({ dir, environment }: BusySite): Promise<Buyer[]> {
  const options = { log: createLog({ write: () => {} }), stripeTuning: UNPACED };
  const services = await openServices(readConfiguration(dir, environment, "stripe"), options);
  const buyers: Buyer[] = [];
  let events = 0;
  while (buyers.length < BUYERS) {
    // Numbered past the members who are there already.
    const member = await addPayingMember(services, 1_000_000 + buyers.length);
    const customer = member.stripeCustomerId ?? undefined;
    const [object] = (await services.stripe.api.subscriptions.list({ customer })).data;
    const about = { type: "customer.subscription.updated", data: { object } };
    buyers.push({
      cookie: await signIn(services.db, member.id),
      event: (url) => signedEvent(url, JSON.stringify({ id: `evt_bench_${events++}`, ...about }, null, 2)),
    });
  }
  await closeServices(services);
  return buyers;
}

/** The simulator's time is counted too. */
async function measureOpening(url: string, buyers: Buyer[]): Promise<void> {
  const times: number[] = [];
  for (const { cookie, event } of buyers) {
    // The site keeps to Stripe's rate limits, which an idle one never meets.
    await pause(300);
    const started = performance.now();
    await applyLoad({ url, connections: 1, next: inTurn([event(url)], (sent) => sent < 1), expected: "received" });
    while (!(await textAt(url + LESSON, cookie)).includes(PAID_WORDS)) {
      if (performance.now() - started > 10_000) throw new Error("The lesson did not open");
    }
    times.push(performance.now() - started);
  }
  reportUnder("From webhook to open page, p99", percentile(times, 0.99), 100, "ms");
}

async function measureBursts(url: string, site: BusySite, buyers: Buyer[]): Promise<void> {
  const expected = '{"received":true}';
  const events = (): Buffer[] =>
    buyers.flatMap(({ event }) => Array.from({ length: BURST / BUYERS }, () => event(url)));
  const burst = (requests: Buffer[]): Promise<Result> =>
    applyLoad({ url, connections: CONNECTIONS, next: inTurn(requests, (sent) => sent < BURST), expected });
  const bare = await withBareServer(expected, (at) => contender(at, events(), expected)(3));
  reportShare("Webhooks stored and answered", (await burst(events())).perSecond, bare, 35);

  let bursting = true;
  const next = inTurn(visits(url + LESSON, site.cookies), () => bursting);
  const requests = events();
  const [pages] = await Promise.all([
    applyLoad({ url, connections: CONNECTIONS, next, expected: PAID_WORDS }),
    burst(requests).finally(() => {
      bursting = false;
    }),
  ]);
  reportUnder(`Members' pages in a burst of ${whole(BURST)} events, p99`, pages.p99, 250, "ms");
}

async function measureStart({ cookies, serving }: BusySite): Promise<void> {
  const times: number[] = [];
  for (let run = 0; run < 5; run++) {
    const started = performance.now();
    await serving(async ({ url }) => {
      if (!(await textAt(url + LESSON, cookies[0])).includes(PAID_WORDS)) throw new Error("The first page was wrong");
      times.push(performance.now() - started);
    });
  }
  reportUnder("Start to first lesson, median of 5", percentile(times, 0.5), 1000, "ms");
}
