import { createHash } from "node:crypto";
import { type Gateway, isRejectedRequest, unlessMissing } from "./gateway.server";
import { SITE_TAG } from "./tags";

/**
 * The product of a course, template or ware, made when it is first bought, so that a new price needs no set-up.
 * Its id follows from the feature: two first buyers at once make one product.
 */
export async function obtainItemProduct(
  { api, site }: Gateway,
  { feature, title: name }: { feature: string; title: string },
): Promise<string> {
  const id = `${site.stripePrefix}_item_${createHash("sha256").update(feature).digest("hex").slice(0, 24)}`;
  const product = await unlessMissing(api.products.retrieve(id));
  if (product) {
    if (product.name !== name) await api.products.update(id, { name });
    return id;
  }
  try {
    await api.products.create({ id, name, metadata: { [SITE_TAG]: site.stripePrefix, feature } });
  } catch (error) {
    if (!isRejectedRequest(error) || !(await unlessMissing(api.products.retrieve(id)))) throw error;
  }
  return id;
}
