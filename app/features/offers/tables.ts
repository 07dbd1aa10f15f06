import type { Instant } from "~/platform/clock";

declare module "~/platform/db/schema" {
  interface Tables {
    offer_codes: KeptCode;
    offer_sales: Sale;
  }
}

/** What Stripe last said about a code, so that visitors need not ask it. */
interface KeptCode {
  /** In lower case. */
  code: string;
  /** The JSON of the promotions with that text. There may be none. */
  promotions: string;
  read_at: Instant;
}

/** A subscription or purchase for which a promotion code was used in Checkout. */
interface Sale {
  sale_id: string;
  /** Null once the account is deleted. */
  user_id: string | null;
  promotion_code_id: string;
  /** Its text, once Stripe has been asked. */
  code: string | null;
  currency: string;
  /** So far, less what was refunded or charged back. */
  paid: number;
  sold_at: Instant;
}
