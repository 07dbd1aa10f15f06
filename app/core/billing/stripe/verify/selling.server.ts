import { LANGUAGES } from "~/platform/i18n/languages";
import { freshCatalogue, lookupKey } from "../catalogue.server";
import {
  closeSession,
  createSession,
  findSession,
  payableSessions,
  type SubscriptionTerms,
  type Terms,
} from "../checkout-sessions.server";
import { obtainItemProduct } from "../item-products.server";
import { createPortalSession, type PortalTask } from "../portal-sessions.server";
import { setUpStripe } from "../setup.server";
import { portalShortcomings } from "../setup-portal.server";
import { assume, type Story } from "./assumption";
import { Subscriber } from "./subscriber.server";
import { PRICES, type Trial } from "./trial.server";

const SITE = "https://example.com";

export function setUp({ gateway }: Trial): Story {
  return {
    topic: "Set-up",
    assumptions: [
      assume("A price is found by its lookup key, with every currency", PRICES.basic.month, async () => {
        await setUpStripe(gateway);
        return (await freshCatalogue(gateway)).prices.get(lookupKey(gateway, "basic", "month"))?.amounts;
      }),
      assume("The Portal's configuration is kept as it was asked for", [], async () =>
        portalShortcomings(gateway, await freshCatalogue(gateway)),
      ),
      assume("A second set-up finds nothing to change", [], async () => {
        const changes: string[] = [];
        await setUpStripe(gateway, (change) => changes.push(change));
        return changes;
      }),
    ],
  };
}

function commonTerms({ gateway }: Trial): Omit<SubscriptionTerms, "mode" | "planKey" | "priceId" | "trialDays"> {
  return {
    memberId: gateway.site.stripePrefix,
    currency: "eur",
    language: "en",
    disclosure: [{ topic: "price", text: "This is a test of the text beside the button." }],
    successUrl: `${SITE}/billing/success?session_id={CHECKOUT_SESSION_ID}`,
    cancelUrl: `${SITE}/pricing`,
  };
}

export async function planTerms(trial: Trial, trialDays = 0): Promise<SubscriptionTerms> {
  const priceId = await trial.priceOf("basic", "month");
  return { ...commonTerms(trial), mode: "subscription", planKey: "basic", priceId, trialDays };
}

async function newCustomer({ gateway, made }: Trial): Promise<string> {
  const { id } = await gateway.api.customers.create({ email: `${gateway.site.stripePrefix}@example.com` });
  made.customers.push(id);
  return id;
}

export async function amountAskedBy(trial: Trial, terms: Terms): Promise<string> {
  const { gateway } = trial;
  const { id } = await createSession(gateway, await newCustomer(trial), terms);
  const { amount_total, currency } = await gateway.api.checkout.sessions.retrieve(id);
  await closeSession(gateway, id);
  return `${amount_total} ${currency}`;
}

export function checkout(trial: Trial): Story {
  const { gateway, made } = trial;
  return {
    topic: "Checkout",
    assumptions: [
      assume("A plan's session asks for its price in the chosen currency", "1500 jpy", async () =>
        amountAskedBy(trial, { ...(await planTerms(trial)), currency: "jpy" }),
      ),
      assume("A session with a trial asks for nothing today", "0 eur", async () =>
        amountAskedBy(trial, await planTerms(trial, 7)),
      ),
      assume("An item's session asks for its price", "2900 eur", async () => {
        const item = { feature: "purchase:verify", title: "Dues verify" };
        const productId = await obtainItemProduct(gateway, item);
        made.itemProducts.push(productId);
        return amountAskedBy(trial, {
          ...commonTerms(trial),
          ...item,
          mode: "payment",
          productId,
          amount: 2900,
          takesCodes: true,
        });
      }),
      assume("Checkout opens in each of our languages", LANGUAGES, async () => {
        const customer = await newCustomer(trial);
        const opened: string[] = [];
        for (const language of LANGUAGES) {
          const { id, url } = await createSession(gateway, customer, { ...(await planTerms(trial)), language });
          if (url) opened.push(language);
          await closeSession(gateway, id);
        }
        return opened;
      }),
      assume("An open session is listed at once, and can be expired", { listed: true, status: "expired" }, async () => {
        const customer = await newCustomer(trial);
        const { id } = await createSession(gateway, customer, await planTerms(trial));
        const listed = (await payableSessions(gateway, customer)).some((session) => session.id === id);
        await closeSession(gateway, id);
        return { listed, status: (await findSession(gateway, id))?.status };
      }),
    ],
    needsBrowser: [
      "Paying a session makes one subscription, with our metadata",
      "A declined card, or failed 3-D Secure, leaves no subscription",
      "A paid item's session is listed as complete, with its charge",
    ],
  };
}

export function portal(trial: Trial): Story {
  const subscriber = new Subscriber(trial);
  const opens = async (task: PortalTask, offersPlans = true): Promise<boolean> => {
    const visit = { customerId: subscriber.customerId, task, language: "de", returnUrl: SITE, offersPlans } as const;
    return Boolean((await createPortalSession(trial.gateway, visit)).url);
  };
  return {
    topic: "Portal",
    assumptions: [
      assume("It opens with our configuration", true, async () => {
        await subscriber.subscribe("month");
        return opens({ kind: "overview" });
      }),
      assume("It opens with no change of plan on offer", true, () => opens({ kind: "overview" }, false)),
      assume("It opens at the form for a new card", true, () => opens({ kind: "updateCard" })),
      assume("It opens at the confirmation of another plan", true, async () => {
        const { subscription, item } = await subscriber.decision();
        const priceId = await trial.priceOf("plus", "year");
        return opens({ kind: "confirmChange", subscriptionId: subscription.id, itemId: item.id, priceId, quantity: 1 });
      }),
    ],
    needsBrowser: [
      "Cancelling there sets cancel_at to the end of the period",
      "A card that is saved there becomes the customer's default",
      "A change of plan there is invoiced at once",
    ],
  };
}
