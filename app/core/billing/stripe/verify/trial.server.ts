import { randomBytes } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import type { Interval, Plan } from "~/core/access/plans";
import { SECOND, systemClock } from "~/platform/clock";
import type { Site } from "~/platform/settings/configuration";
import { catalogueOf, lookupKey } from "../catalogue.server";
import { createGateway, type Gateway, type Tuning } from "../gateway.server";
import type { StripeSettings } from "../settings";
import type { Exchange } from "../transport.server";

/** A site that exists only for one run. Its prefix keeps all that it makes apart from the account's other objects. */
export interface Trial {
  gateway: Gateway;
  /** To delete at the end. A clock takes its customers with it. */
  made: { clocks: string[]; customers: string[]; itemProducts: string[]; coupons: string[] };
  priceOf(plan: TrialPlan, interval: Interval): Promise<string>;
  /** Asks again until Stripe has done what it does in its own time. The last answer is returned either way. */
  waitFor<T>(ask: (api: Gateway["api"]) => Promise<T>, isDone: (answer: T) => boolean): Promise<T>;
}

export interface TrialOptions {
  tuning?: Partial<Tuning>;
  /** How long to wait for a test clock, an event or a dispute. */
  patience?: number;
  /** Ends the run after the call in hand. What was made is still cleaned up. */
  signal?: AbortSignal;
}

export const PRICES = {
  basic: { month: { usd: 1000, eur: 900, jpy: 1500 }, year: { usd: 10_000, eur: 9000, jpy: 15_000 } },
  plus: { month: { usd: 3000, eur: 2700, jpy: 4500 }, year: { usd: 30_000, eur: 27_000, jpy: 45_000 } },
};

export type TrialPlan = keyof typeof PRICES;

export const GRACE_DAYS = 3;

const PATIENCE = 120 * SECOND;
const ASKS_PER_PATIENCE = 120;

export function openTrial(site: Site, settings: StripeSettings, options: TrialOptions): Trial {
  const { tuning, patience = PATIENCE, signal } = options;
  const plan = (key: string, prices: Plan["prices"]): Plan => ({ ...site.plans[0], key, name: key, prices });
  const trialSite: Site = {
    ...site,
    name: "Dues verify",
    stripePrefix: `verify_${randomBytes(6).toString("hex")}`,
    plans: [site.plans[0], plan("basic", PRICES.basic), plan("plus", PRICES.plus)],
    currencies: Object.keys(PRICES.basic.month),
    graceDays: GRACE_DAYS,
  };
  // How often a wait has to ask is chance, and would spoil a replay, so only its last question is passed on.
  let lastAsked: Exchange[] | null = null;
  const gateway = createGateway(trialSite, { ...settings, adoptedPrices: new Map() }, systemClock, {
    timeout: 30 * SECOND,
    ...tuning,
    onExchange: (exchange) => (lastAsked ? lastAsked.push(exchange) : tuning?.onExchange?.(exchange)),
  });

  return {
    gateway,
    made: { clocks: [], customers: [], itemProducts: [], coupons: [] },

    async priceOf(key, interval) {
      const price = (await catalogueOf(gateway)).prices.get(lookupKey(gateway, key, interval));
      if (!price) throw new Error(`The set-up left no price for ${key} by the ${interval}`);
      return price.id;
    },

    async waitFor(ask, isDone) {
      try {
        for (let asked = 1; ; asked++) {
          lastAsked = [];
          const answer = await ask(gateway.api);
          if (isDone(answer) || asked === ASKS_PER_PATIENCE) return answer;
          await pause(patience / ASKS_PER_PATIENCE, undefined, { signal });
        }
      } finally {
        for (const exchange of lastAsked ?? []) tuning?.onExchange?.(exchange);
        lastAsked = null;
      }
    },
  };
}
