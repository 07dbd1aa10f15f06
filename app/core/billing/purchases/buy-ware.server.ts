import type { Locale } from "~/platform/i18n/locale.server";
import type { Money } from "~/platform/money";
import { pageUrl } from "~/platform/settings/urls";
import { checkOut, successUrl } from "../checkout/checkout.server";
import { disclosureFor } from "../checkout/disclosure.server";
import { openAtStripe, type Unavailable } from "../checkout/unavailable.server";
import type { BillingServices } from "../services";
import type { PurchaseTerms } from "../stripe/checkout-sessions.server";
import { obtainItemProduct } from "../stripe/item-products.server";

export interface WareOrder {
  /** It says all that is bought, so that a later edit of `site.yaml` changes no purchase. */
  key: string;
  title(locale: Locale): string;
  price: Money;
  returnTo: string;
}

/** A ware can be bought again and again, which is why it takes no promotion code. */
export function startWarePurchase(
  services: BillingServices,
  memberId: string,
  locale: Locale,
  { key: feature, title, price, returnTo }: WareOrder,
): Promise<{ url: string } | Unavailable> {
  const { language } = locale;
  const productName = title(services.locales(services.site.languages[0]));
  return openAtStripe(services, { memberId, page: "checkout" }, async () => {
    const terms: PurchaseTerms = {
      mode: "payment",
      memberId,
      feature,
      title: title(locale),
      productId: await obtainItemProduct(services.stripe, { feature, title: productName }),
      ...price,
      takesCodes: false,
      language,
      disclosure: disclosureFor(services, language, { kind: "ware", price }),
      successUrl: successUrl(services, language, returnTo),
      cancelUrl: pageUrl(services, language, returnTo),
    };
    return checkOut<never>(services, memberId, { terms: async () => terms, objection: async () => null });
  });
}
