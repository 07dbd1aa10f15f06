import { accessFrom } from "~/core/access/access";
import { grantsOf } from "~/core/access/entitlements.server";
import type { Grant } from "~/core/access/grant";
import { decodePath } from "~/core/content/catalogue/names";
import type { Item } from "~/core/content/views";
import type { Language } from "~/platform/i18n/languages";
import type { Money } from "~/platform/money";
import type { LocalServices, Uses } from "~/platform/services";
import { pageUrl } from "~/platform/settings/urls";
import { checkOut, successUrl } from "../checkout/checkout.server";
import { disclosureFor } from "../checkout/disclosure.server";
import type { PurchaseTerms } from "../stripe/checkout-sessions.server";
import { obtainItemProduct } from "../stripe/item-products.server";
import { unsettledPurchase } from "./purchases.server";

export interface PurchaseOrder {
  item: Item;
  price: Money;
  language: Language;
  /** The page that the reader wanted. */
  returnTo: string;
}

/** Why a member may not pay for an item now. */
export type Obstacle = { obstacle: "hasIt" | "unsettled" };

export async function startPurchase(
  services: LocalServices & Uses<"library" | "stripe">,
  memberId: string,
  { item, price, language, returnTo }: PurchaseOrder,
): Promise<{ url: string } | Obstacle> {
  const terms: PurchaseTerms = {
    mode: "payment",
    memberId,
    feature: item.feature,
    title: item.title,
    productId: await obtainItemProduct(services.stripe, item),
    ...price,
    takesCodes: true,
    language,
    disclosure: disclosureFor(services, language, { kind: item.kind, price }),
    successUrl: successUrl(services, language, returnTo),
    cancelUrl: pageUrl(services, language, returnTo),
  };
  return checkOut(services, memberId, {
    terms: async () => terms,
    objection: () => obstacleTo(services, memberId, item, language),
  });
}

export async function obstacleTo(
  services: Uses<"clock" | "db" | "library" | "site">,
  memberId: string,
  { path }: Item,
  language: Language,
): Promise<Obstacle | null> {
  // A plan whose payment is on its way counts, or both would be paid for.
  const grants = (await grantsOf(services.db, memberId)).map(
    (grant): Grant =>
      grant.source === "subscription" && grant.state === "pending" ? { ...grant, state: "granted" } : grant,
  );
  const access = accessFrom(grants, services.site.plans, services.clock.now());
  if (!services.library.item(decodePath(path), { access, language })?.needed) return { obstacle: "hasIt" };
  return (await unsettledPurchase(services, memberId, { path })) ? { obstacle: "unsettled" } : null;
}
