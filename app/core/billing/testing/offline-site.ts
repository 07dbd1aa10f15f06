import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { BillingServices } from "~/core/billing/services";
import { findMember, findOrCreateMember, type Member } from "~/core/identity/members.server";
import { createLog } from "~/platform/log.server";
import type { Services, Uses } from "~/platform/services";
import { readConfiguration } from "~/server/configuration/configuration.server";
import { closeServices, openServices } from "~/server/services.server";
import { type Simulator, startSimulator } from "../../../../simulator";
import { payCheckout } from "../../../../simulator/testing/visitor";
import { startCheckout } from "../checkout/subscribe.server";
import { parseOffer } from "../pricing/offer.server";
import { setUpStripe } from "../stripe/setup.server";

export interface OfflineSite {
  dir: string;
  environment: Record<string, string>;
  simulator: Simulator;
  services: Services;
  close(): Promise<void>;
}

export const UNPACED = { perSecond: 100_000, perEndpointPerSecond: 100_000 };

/** A site's database and its Stripe account, with no server, worker or webhook endpoint. */
export async function openOfflineSite(): Promise<OfflineSite> {
  const dir = mkdtempSync(join(tmpdir(), "dues-"));
  copyFileSync(new URL("../../../../starter/site.yaml", import.meta.url), join(dir, "site.yaml"));
  const simulator = await startSimulator();
  const environment = { STRIPE_SECRET_KEY: "sk_test_office", STRIPE_API_URL: simulator.url };
  const options = { log: createLog({ write: () => {} }), stripeTuning: UNPACED };
  const services = await openServices(readConfiguration(dir, environment, "stripe"), options);
  await setUpStripe(services.stripe);

  async function close(): Promise<void> {
    await Promise.all([closeServices(services), simulator.close()]);
    rmSync(dir, { recursive: true, force: true });
  }
  return { dir, environment, simulator, services, close };
}

/** A member who has paid for Pro through Checkout, of which the site has not heard yet. */
export async function addPayingMember(services: BillingServices, index: number): Promise<Member> {
  const member = await findOrCreateMember(services, `sample-${index}@example.com`);
  const offer = parseOffer(services.site, { planKey: "pro" }, "en");
  if ("problem" in offer) throw new Error(`Pro is not on sale: ${offer.problem}`);
  const checkout = await startCheckout(services, member.id, { ...offer, language: "en", returnTo: null });
  if (!("url" in checkout) || (await payCheckout(checkout.url)).status !== 303) {
    throw new Error(`${member.email} could not pay`);
  }
  return (await findMember(services.db, member.id)) ?? member;
}

/** Takes the job's lease for good. A site reconciles as it starts, which would cover for a faulty inbox. */
export async function suspendReconciling({ db }: Uses<"db">): Promise<void> {
  await db
    .insertInto("leases")
    .values({ key: "task:reconcile", holder: "a test", expires_at: Number.MAX_SAFE_INTEGER })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}
