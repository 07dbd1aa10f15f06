import type { Generated, Selectable } from "kysely";
import type { Interval } from "~/core/access/plans";
import type { PurchaseStatus } from "~/core/billing/decision/decide-purchase";
import type { Instant } from "~/platform/clock";

declare module "~/platform/db/schema" {
  interface Tables {
    gifts: GiftRow;
  }
}

export type Gift = Selectable<GiftRow>;

/** It outlives both accounts: the buyer's, since it is paid for, and the recipient's, since it is spent. */
interface GiftRow {
  /** The purchase's. */
  id: string;
  /** The secret in its link. */
  token: string;
  buyer_id: string | null;
  customer_id: string;
  plan_key: string;
  interval: Interval;
  status: PurchaseStatus;
  times_mailed: Generated<number>;
  recipient_id: string | null;
  claimed_at: Instant | null;
  /** Cleared once the reminder of its end is dealt with. */
  remind_at: Instant | null;
}
