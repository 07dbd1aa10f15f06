import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { createEventStore } from "~/core/billing/inbox/event-store.server";
import { productMemoryIn } from "~/core/billing/setup/product-memory.server";
import { createGateway, type Gateway, type Tuning } from "~/core/billing/stripe/gateway.server";
import { openLibrary } from "~/core/content/open.server";
import { keptSecret } from "~/core/identity/secret.server";
import { createLookups } from "~/features/api/lookups.server";
import type { Demo } from "~/features/demo/controls";
import * as features from "~/features/index.server";
import { createSpender } from "~/features/usage/spend.server";
import { messagesIn } from "~/messages/catalogues.server";
import { type Clock, systemClock } from "~/platform/clock";
import { openSiteDatabase } from "~/platform/db/database.server";
import { createLocales } from "~/platform/i18n/locale.server";
import { createLog, describeError, type Log } from "~/platform/log.server";
import { createMailer } from "~/platform/mail/mailer.server";
import { OwnerError } from "~/platform/owner-error";
import type { LocalServices, Services } from "~/platform/services";
import type { Configuration } from "~/platform/settings/configuration";
import { createHeartbeat } from "~/platform/work/heartbeat";
import { createWorkerSignal } from "~/platform/work/worker-signal";
import { RESERVED_SLUGS } from "~/routes";

export interface ServiceOptions {
  clock?: Clock;
  log?: Log;
  stripeTuning?: Partial<Tuning>;
  demo?: Demo;
  /** Leaves the search index unbuilt until the first search. */
  indexOnDemand?: boolean;
}

/** Migrates the database. Close it with `services.db.destroy()`. */
export async function openLocalServices(
  { site, settings }: Configuration,
  options: ServiceOptions = {},
): Promise<LocalServices> {
  mkdirSync(settings.dataDir, { recursive: true, mode: 0o700 });
  const db = await openSiteDatabase(settings);
  return {
    site,
    settings,
    db,
    clock: options.clock ?? systemClock,
    log: options.log ?? createLog(),
    workerSignal: createWorkerSignal(),
    locales: createLocales(site, messagesIn),
    features: Object.values(features),
    secret: settings.sessionSecret ?? (await keptSecret(db)),
  };
}

export function openGateway({ site, settings }: Configuration, options: ServiceOptions = {}): Gateway {
  if (!settings.stripe) throw new OwnerError("STRIPE_SECRET_KEY is missing.");
  return createGateway(site, settings.stripe, options.clock ?? systemClock, options.stripeTuning);
}

/** The one place where the database, the Stripe client, the mailer and the clock are built. */
export async function openServices(configuration: Configuration, options: ServiceOptions = {}): Promise<Services> {
  const stripe = openGateway(configuration, options);
  const services = await openLocalServices(configuration, options);
  const library = openLibrary(services.site, services.clock, {
    reservedSlugs: RESERVED_SLUGS,
    cacheDir: join(services.settings.dataDir, "cache"),
    indexOnDemand: options.indexOnDemand,
    onProblem: (problem) => services.log.warn(problem, "content_problem"),
    onTrouble: (trouble, error) => services.log.warn({ cause: describeError(error) }, trouble),
  });
  return {
    ...services,
    stripe: { ...stripe, productMemory: productMemoryIn(services.db) },
    library,
    storeEvent: createEventStore(services.db),
    lookups: createLookups(services),
    spend: createSpender(services),
    heartbeat: createHeartbeat(services.clock),
    mailer: createMailer(configuration),
    demo: options.demo ?? null,
  };
}

export async function closeServices({ db, library }: Services): Promise<void> {
  await library.close();
  await db.destroy();
}
