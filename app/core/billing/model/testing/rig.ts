import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findOrCreateMember } from "~/core/identity/members.server";
import { issueAttempt } from "~/core/identity/sign-in-attempts.server";
import { createKey } from "~/features/api/keys.server";
import { undoToken } from "~/features/legal/declarations/undo-token.server";
import { createLog } from "~/platform/log.server";
import { readConfiguration } from "~/server/configuration/configuration.server";
import { listen } from "~/server/listen.server";
import { openGateway, openServices } from "~/server/services.server";
import { runSite } from "~/server/site.server";
import { startSimulator } from "../../../../../simulator";
import { clientOf } from "../../../../../simulator/testing/shop";
import { Browser, locationOf } from "../../../../../testing/browser";
import { migratedDatabase } from "../../../../../testing/database";
import { START } from "../../../../../testing/site";
import { makeSiteFolder } from "../../../../../testing/site-folder";
import { reconcile } from "../../reconcile/reconcile.server";
import { setUpStripe } from "../../stripe/setup.server";
import { setUpWebhook, webhookUrl } from "../../stripe/setup-webhook.server";
import { suspendReconciling, UNPACED } from "../../testing/offline-site";
import { type Account, TRIAL_DAYS } from "./terms";

export const KIT = "/templates/kit";
export const SITE_KEY = "sk_test_site";

// Only Studio opens the kit, so that Pro members can buy it too.
const CONTENT = {
  "templates/kit/index.md": "---\ntitle: Kit\nprice: 29\nrequires: training:assets\n---\nText",
  "templates/kit/files/kit.txt": "Kit",
};
const FAST_DISK = existsSync("/dev/shm") ? "/dev/shm" : tmpdir();
const STRIPE_TUNING = { ...UNPACED, retries: 0, backOff: [1] };
const SILENT_MAILER = { send: async () => {}, verify: async () => {} };

/**
 * The real site and a simulator, for one history. Unlike `openSite`, a restart keeps the webhook endpoint with its
 * undelivered events, and the site never reconciles unasked.
 */
export async function openRig({ account, proHasTrial }: { account: Account; proHasTrial: boolean }) {
  const editSite = (site) => {
    site.markets = ["eu"];
    // So that every unit comes from a pack.
    for (const plan of Object.values(site.plans)) delete plan.allowances;
    site.plans.pro.trialDays = proHasTrial ? TRIAL_DAYS : 0;
  };
  const dir = makeSiteFolder({ content: CONTENT, legal: true, editSite });
  const dataDir = mkdtempSync(join(FAST_DISK, "dues-model-"));
  const database = await migratedDatabase();
  const simulator = await startSimulator({ startAt: START, settings: account });
  const listener = await listen("127.0.0.1", 0);
  const crashes: string[] = [];
  let wallOffset = 0;

  const options = {
    clock: { now: () => simulator.now(), wall: () => Date.now() + wallOffset },
    log: createLog({ write: (line) => /"job_failed"/.test(line) && crashes.push(line) }),
    stripeTuning: STRIPE_TUNING,
  };
  const environment = {
    ...database.environment,
    APP_URL: listener.url,
    DATA_DIR: dataDir,
    STRIPE_SECRET_KEY: SITE_KEY,
    STRIPE_API_URL: simulator.url,
  };
  const gateway = openGateway(readConfiguration(dir, environment, "serve"), options);
  await setUpStripe(gateway);
  const { secret } = await setUpWebhook(gateway, webhookUrl(listener.url));
  const configuration = readConfiguration(dir, { ...environment, STRIPE_WEBHOOK_SECRET: secret }, "serve");

  // The port stays ours across restarts, as a reverse proxy's would.
  let behindProxy: Server | null = null;
  listener.server.removeAllListeners("request").on("request", (request, response) => {
    if (behindProxy) behindProxy.emit("request", request, response);
    else response.writeHead(502).end();
  });

  async function start() {
    const services = { ...(await openServices(configuration, options)), mailer: SILENT_MAILER };
    await suspendReconciling(services);
    const server = createServer();
    const running = await runSite({ url: listener.url, server, drain: async () => {} }, services);
    behindProxy = server;
    return running;
  }

  let site = await start();
  const { key } = await createKey(site.services, "model", { spendsUsage: true });
  const api = new Browser(() => listener.url, { authorization: `Bearer ${key}` });

  const rig = {
    simulator,
    /** Stripe as the owner's Dashboard reaches it. */
    stripe: clientOf(simulator, "sk_test_owner").v1,
    /** Log lines of jobs that threw. */
    crashes,
    get db() {
      return site.services.db;
    },

    async signIn(email: string) {
      const { id } = await findOrCreateMember(site.services, email);
      const { link } = await issueAttempt(site.services, { email, language: "en", newsletter: 0, returnTo: "/" });
      const browser = new Browser(() => listener.url);
      locationOf(await browser.post(link, Object.fromEntries(new URL(link).searchParams)));
      return Object.assign(browser, { id, email });
    },

    visitor: () => new Browser(() => listener.url),

    async undoDeclaration({ id: memberId }) {
      const newest = rig.db
        .selectFrom("declarations")
        .select("id")
        .where("user_id", "=", memberId)
        .orderBy("id", "desc");
      const token = undoToken(site.services.secret, (await newest.executeTakeFirst()).id);
      locationOf(await rig.visitor().post(`/billing/undo?token=${token}`));
      await rig.drain();
    },

    /** Confirms the amount that the console shows. */
    async refundAsOwner(contractId: string) {
      const owner = await rig.signIn("owner@example.com");
      const { waiting } = await (await owner.get("/admin/declarations?_data=routes/legal/owner-declarations")).json();
      const { id, claims } = waiting.findLast(({ claims }) => claims.some((claim) => claim.contractId === contractId));
      const { amount } = claims.find((claim) => claim.contractId === contractId).offer;
      await owner.post("/admin/declarations", { intent: "refund", id, contractId, amount, confirmed: "on" });
    },

    entitlementsOf: async ({ id }) => (await api.fetch(`/api/v1/entitlements?memberId=${id}`)).json(),
    async spend(call: object) {
      const answer = await api.postJson("/api/v1/usage", call);
      return { status: answer.status, ...(await answer.json()) };
    },

    async linkOfGift(id: string) {
      const { token } = await rig.db.selectFrom("gifts").select("token").where("id", "=", id).executeTakeFirstOrThrow();
      return `/billing/gift/${token}`;
    },

    reconcile: () => reconcile(site.services),

    /** Moves real time, by which retries fall due. */
    elapse(milliseconds: number) {
      wallOffset += milliseconds;
    },

    /** What the site changes at Stripe brings more events, so it goes on until a round changes nothing. */
    async drain() {
      const { webhooks, api } = simulator;
      for (let seen = -1; seen < 0 || api.calls.slice(seen).some(({ method }) => method !== "GET"); ) {
        await webhooks.settled();
        seen = api.calls.length;
        await site.worker.drain();
      }
    },

    async restart(whileDown = async () => {}) {
      behindProxy = null;
      await site.close();
      await whileDown();
      site = await start();
    },

    async close() {
      await site.close();
      await simulator.close();
      listener.server.close().closeAllConnections();
      await database.drop();
      for (const folder of [dir, dataDir]) rmSync(folder, { recursive: true, force: true });
    },
  };
  return rig;
}
