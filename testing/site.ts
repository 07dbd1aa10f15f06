import { rmSync } from "node:fs";
import Stripe from "stripe";
import { onTestFinished } from "vitest";
import { runCommandLine } from "~/cli/command-line.server";
import { accessOf } from "~/core/access/entitlements.server";
import { findMemberByEmail, findOrCreateMember } from "~/core/identity/members.server";
import { issueAttempt } from "~/core/identity/sign-in-attempts.server";
import { createLog } from "~/platform/log.server";
import { startMailbox } from "~/server/demo/mailbox.server";
import { type Sandbox, startSandbox } from "~/server/demo/sandbox.server";
import type { ServiceOptions } from "~/server/services.server";
import { type Settings, startSimulator } from "../simulator";
import { payCheckout, payInvoice, portal } from "../simulator/testing/visitor";
import { Browser, locationOf } from "./browser";
import { migratedDatabase } from "./database";
import { type FolderOptions, makeSiteFolder } from "./site-folder";

export interface SiteOptions extends FolderOptions {
  environment?: Record<string, string>;
  /** How the Stripe account differs from the harshest one. */
  account?: Partial<Settings>;
  stripeTuning?: ServiceOptions["stripeTuning"];
}

export type TestSite = Awaited<ReturnType<typeof openSite>>;
export type TestMember = Awaited<ReturnType<TestSite["signIn"]>>;

/** An account that retries a failed payment, and leaves its invoice open. */
export const RETRYING = { retries: "scheduled", invoiceAfterLastRetry: "open" } as const;

/** Mid-month, so that a month later is the same day of the month. */
export const START = Date.parse("2027-01-15T12:00:00Z");

/** The real site with a database, a simulator and a mailbox of its own. It is closed when the test ends. */
export async function startSite(options: SiteOptions = {}) {
  const site = await openSite(options);
  onTestFinished(site.close);
  return site;
}

export async function openSite(options: SiteOptions = {}) {
  const dir = makeSiteFolder(options);
  const simulator = await startSimulator({ startAt: START, settings: options.account });
  const mailbox = await startMailbox();
  const database = await migratedDatabase();
  const logs: Record<string, unknown>[] = [];
  let wallOffset = 0;
  let readers = 0;

  const start = (port: string, setUp = true) =>
    startSandbox({
      setUp,
      siteDir: dir,
      environment: { ...database.environment, ...options.environment, PORT: port },
      simulator,
      mailbox,
      clock: { now: () => simulator.now(), wall: () => Date.now() + wallOffset },
      log: createLog({ write: (line) => logs.push(JSON.parse(line)) }),
      indexOnDemand: true,
      stripeTuning: { retries: 0, backOff: [1, 1, 1], ...options.stripeTuning },
    });
  let sandbox: Sandbox = await start("0");
  await sandbox.settle();

  const { hostname: host, port } = new URL(simulator.url);
  const site = {
    dir,
    simulator,
    mailbox,
    logs,
    /** Stripe as the owner's Dashboard reaches it. */
    stripe: new Stripe("sk_test_owner", { host, port, protocol: "http", telemetry: false, maxNetworkRetries: 0 }).v1,
    get url() {
      return sandbox.url;
    },
    get services() {
      return sandbox.services;
    },
    get db() {
      return sandbox.services.db;
    },
    get environment() {
      return sandbox.environment;
    },

    /** Waits until webhooks are delivered and the worker has nothing left to do. */
    settle: () => sandbox.settle(),

    /** Waits until search finds the content as it is on disk now. Until then, or a first search, no index is built. */
    async indexed() {
      site.services.library.refresh();
      await site.services.library.indexed();
    },

    /** Moves billing time, for Stripe and the site alike. */
    async advance(span: Parameters<typeof simulator.advance>[0]) {
      await simulator.advance(span);
      await site.settle();
    },

    /** Moves real time, by which sign-ins expire and retries fall due. */
    async elapse(milliseconds: number) {
      wallOffset += milliseconds;
      await site.settle();
    },

    /** Leaves the work to another process. */
    stopWorker: () => sandbox.worker.stop(),

    async restart({ setUp = true } = {}) {
      await sandbox.close();
      sandbox = await start(new URL(sandbox.url).port, setUp);
    },

    visitor: (headers?: Record<string, string>) => new Browser(() => sandbox.url, headers),

    /** Signs in by a link, as `dues members link` makes them. */
    async signIn(email = `reader-${++readers}@example.com`) {
      const { id } = await findOrCreateMember(site.services, email);
      const [language] = site.services.site.languages;
      const { link } = await issueAttempt(site.services, { email, language, newsletter: 0, returnTo: "/" });
      const browser = site.visitor();
      locationOf(await browser.post(link, Object.fromEntries(new URL(link).searchParams)));
      return Object.assign(browser, { id, email });
    },

    /** Picks a plan on the pricing page, and returns the address that the site sends the member to. */
    async choose(member: Browser, planKey = "pro", fields: Record<string, string> = {}) {
      return locationOf(await member.post("/pricing", { planKey, ...fields }));
    },

    /** A member, new unless given, who has paid through Checkout. */
    async subscribe(planKey = "pro", { member: given = undefined, renewals = "pay", ...fields } = {}) {
      const member = given ?? (await site.signIn());
      locationOf(await payCheckout(await site.choose(member, planKey, fields)));
      await site.settle();
      const customerId = await site.customerOf(member);
      if (renewals !== "pay")
        simulator.payments.failRenewals(customerId, renewals === "fail" ? "decline" : "authenticate");
      return Object.assign(member, { customerId });
    },

    /** Presses a course's or template's buy button, and returns the address that the site sends the member to. */
    async order(member: Browser, page: string, fields: Record<string, string> = {}) {
      return locationOf(await member.post(`/billing/buy?${new URLSearchParams({ page, ...fields })}`));
    },

    /** Pays for a course or template, and returns its charge's id (none for a free order) and the success address. */
    async buy(member: Browser, page: string, payment: Parameters<typeof payCheckout>[1] = {}) {
      const checkout = await site.order(member, page);
      const success = locationOf(await payCheckout(checkout, payment));
      await site.settle();
      const id = new URL(success).searchParams.get("session_id");
      const { payment_intent } = await site.stripe.checkout.sessions.retrieve(id, { expand: ["payment_intent"] });
      return { id, success, chargeId: payment_intent?.latest_charge };
    },

    /** Follows "Pay now" to the invoice, and pays it. */
    async payNow(member: Browser, payment: Parameters<typeof payInvoice>[1] = {}) {
      await payInvoice(locationOf(await member.get("/billing/pay")), payment);
      await site.settle();
    },

    portalOf: async (member: Browser) => portal(locationOf(await member.post("/settings/billing"))),
    customerOf: async ({ email }) => (await findMemberByEmail(site.db, email))?.stripeCustomerId,
    accessOf: ({ id }) => accessOf(site.services, id),
    featuresOf: async (member) => (await site.accessOf(member)).features,
    mailsTo: ({ email }) => mailbox.mails.filter((mail) => mail.to === email),
    /** The newest code or link of a kind. It need not be in the newest mail, since queued ones arrive at any time. */
    lastMailed: (email: string, pattern: RegExp) =>
      site
        .mailsTo({ email })
        .flatMap(({ text }) => pattern.exec(text)?.[0] ?? [])
        .at(-1),

    async subscriptionsOf(member) {
      return (await site.stripe.subscriptions.list({ customer: await site.customerOf(member), status: "all" })).data;
    },

    async priceId(planKey: string, interval = "month") {
      return (await site.stripe.prices.list({ lookup_keys: [`dues_${planKey}_${interval}`] })).data[0].id;
    },

    /** Posts a body to the webhook, signed as Stripe would sign it. */
    postEvent(
      event: unknown,
      { secret = sandbox.environment.STRIPE_WEBHOOK_SECRET, timestamp = undefined, to = "" } = {},
    ) {
      const payload = typeof event === "string" ? event : JSON.stringify(event);
      const signature = Stripe.webhooks.generateTestHeaderString({ payload, secret, timestamp });
      return site.visitor().fetch(`${to}/api/webhooks/stripe`, {
        method: "POST",
        body: payload,
        headers: { "stripe-signature": signature },
      });
    },

    /** Runs `dues` on this site. It goes by the real clock. */
    dues: (...argv: string[]) => runDues([...argv, "--site", dir], sandbox.environment),

    async close() {
      simulator.api.clear();
      await sandbox.close();
      await Promise.all([simulator.close(), mailbox.close()]);
      await database.drop();
      rmSync(dir, { recursive: true, force: true });
    },
  };
  return site;
}

export async function runDues(argv: string[], environment = {}) {
  const output = { stdout: "", stderr: "" };
  const status = await runCommandLine(argv, {
    environment,
    cwd: process.cwd(),
    // Vitest shows it only if the test fails.
    log: createLog({ write: (line) => console.log(line.trimEnd()) }),
    print: (line) => {
      output.stdout += `${line}\n`;
    },
    tell: (line) => {
      output.stderr += `${line}\n`;
    },
    // A server is stopped as soon as it has started. Any other command runs to its end.
    untilStopped: () =>
      ["serve", "start", "demo", "simulator"].includes(argv[0]) ? Promise.resolve() : new Promise(() => {}),
  });
  return { status, ...output };
}
