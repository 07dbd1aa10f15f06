import type Stripe from "stripe";
import type { Mailbox } from "./mailbox.js";
import { runDues, type Server, type Settings } from "./process.js";
import { type StripeApi, stripeClient } from "./stripe.js";

export type Interval = "month" | "year";

/** A reader, or anything else with a member's address. */
export interface Person {
  email: string;
}

/** What `GET /api/v1/entitlements` answers. */
export interface Entitlements {
  memberId: string;
  plan: string;
  accessState: "granted" | "grace" | "pending" | "revoked" | "none";
  features: string[];
  featureEnds: Record<string, string | null>;
  meters: Record<string, { remaining: number; allowance: number; packs: number; renewsAt: string | null }>;
}

/** As Stripe counts it: a lower-case currency, and an amount in its smallest unit. */
export interface Payment {
  amount: number;
  currency: string;
}

/** A running site, as its owner reaches it. */
export class Site {
  readonly url: string;
  /** The `stripe` SDK, on the account that the site uses. */
  readonly stripe: StripeApi;
  #apiKey: Promise<string> | undefined;

  constructor(
    readonly dir: string,
    readonly server: Server,
    readonly settings: Settings,
    readonly mailbox: Mailbox,
  ) {
    this.url = server.url;
    this.stripe = stripeClient(settings);
  }

  /** Runs a command on this site's data, by the real clock. Resolves to its output, and rejects if it fails. */
  dues(...argv: string[]): Promise<string> {
    return runDues([...argv, "--site", this.dir], this.settings);
  }

  async defaultLanguage(): Promise<string | undefined> {
    return /<html lang="(\w+)"/.exec(await (await fetch(`${this.url}/login`)).text())?.[1];
  }

  /** A key for the site's API, made when first asked for. */
  apiKey(): Promise<string> {
    this.#apiKey ??= this.dues("keys", "create", "Test kit");
    return this.#apiKey;
  }

  async entitlementsOf({ email }: Person): Promise<Entitlements> {
    const answer = await fetch(`${this.url}/api/v1/entitlements?${new URLSearchParams({ email })}`, {
      headers: { authorization: `Bearer ${await this.apiKey()}` },
    });
    if (!answer.ok) throw new Error(`The site knows nothing of ${email}: ${await answer.text()}`);
    return answer.json();
  }

  /** The id of their customer at Stripe. */
  async customerOf({ email }: Person): Promise<string> {
    const [customer] = (await this.stripe.customers.list({ email: email.toLowerCase() })).data;
    if (!customer) throw new Error(`${email} has not been to Checkout, so Stripe does not know them.`);
    return customer.id;
  }

  /** At Stripe, newest first, ended ones too. */
  async subscriptionsOf(person: Person): Promise<Stripe.Subscription[]> {
    return (await this.stripe.subscriptions.list({ customer: await this.customerOf(person), status: "all" })).data;
  }

  /** What Stripe has collected, newest first. */
  async paymentsOf(person: Person): Promise<Payment[]> {
    const { data: charges } = await this.stripe.charges.list({ customer: await this.customerOf(person), limit: 100 });
    return charges.filter(({ status }) => status === "succeeded").map(({ amount, currency }) => ({ amount, currency }));
  }

  /** When the newest subscription's period, or its trial, ends. */
  async periodEndOf(person: Person): Promise<Date> {
    const item = (await this.subscriptionsOf(person))[0]?.items.data[0];
    if (!item) throw new Error(`${person.email} has no subscription.`);
    return new Date(item.current_period_end * 1000);
  }

  /** The id of a plan's price at Stripe. Without an interval it is the monthly one, if the plan has that. */
  async priceOf(plan: string, interval?: Interval): Promise<string> {
    const { data: prices } = await this.stripe.prices.list({ active: true, limit: 100, expand: ["data.product"] });
    const planOf = ({ product }: Stripe.Price): string | undefined =>
      typeof product === "object" && !product.deleted ? product.metadata.dues_plan : undefined;
    const onSale = prices.filter((price) => price.lookup_key && planOf(price));
    const [price] = (interval ? [interval] : ["month", "year"]).flatMap((wanted) =>
      onSale.filter((one) => planOf(one) === plan && one.recurring?.interval === wanted),
    );
    if (price) return price.id;
    const offers = onSale.map((one) => `${planOf(one)} by the ${one.recurring?.interval}`).toSorted();
    const asked = `"${plan}"${interval ? ` by the ${interval}` : ""}`;
    throw new Error(`${asked} is not on sale. Name a plan by its key in site.yaml: ${offers.join(", ") || "none"}.`);
  }
}
