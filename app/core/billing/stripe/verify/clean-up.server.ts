import { describeError } from "~/platform/log.server";
import { freshCatalogue } from "../catalogue.server";
import { everyPage } from "../gateway.server";
import type { Trial } from "./trial.server";

/** Deletes what Stripe lets one delete, and archives the rest. Returns a line for each thing that it could not. */
export async function cleanUp({ gateway, made }: Trial): Promise<string[]> {
  const { api } = gateway;
  const leftOver: string[] = [];
  const attempt = async (what: string, remove: () => Promise<unknown>): Promise<void> => {
    await remove().catch((error: unknown) => leftOver.push(`${what}: ${describeError(error)}`));
  };

  for (const id of made.clocks) await attempt(id, () => api.testHelpers.testClocks.del(id));
  for (const id of made.coupons) await attempt(id, () => api.coupons.del(id));
  for (const id of made.customers) await attempt(id, () => api.customers.del(id));
  // By their tag, which also finds one whose answer was lost.
  await attempt(`Whatever is tagged ${gateway.site.stripePrefix}`, async () => {
    const { products, portalConfigurationId, fixedPlanConfigurationId } = await freshCatalogue(gateway);
    for (const id of [portalConfigurationId, fixedPlanConfigurationId].filter((one) => one !== null)) {
      await attempt(id, async () => {
        const { configurations } = api.billingPortal;
        const { is_default } = await configurations.retrieve(id);
        if (!is_default) return configurations.update(id, { active: false });
        // An account's first configuration is reported to become its default, which cannot be archived.
        await configurations.update(id, { features: { subscription_update: { enabled: false } } });
        leftOver.push(`${id}: Stripe made it the account's default Portal configuration. It now offers no plans.`);
      });
    }
    for (const product of [...products.map(({ id }) => id), ...made.itemProducts]) {
      for (const { id } of await everyPage(api.prices.list({ product, active: true }))) {
        await attempt(id, () => api.prices.update(id, { active: false }));
      }
      await attempt(product, () => api.products.update(product, { active: false }));
    }
  });
  return leftOver;
}
