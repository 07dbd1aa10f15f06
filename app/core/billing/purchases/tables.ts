import type { Instant } from "~/platform/clock";
import type { PurchaseStatus } from "../decision/decide-purchase";

/** A copy of a completed Checkout session, for showing and for mails. It never decides access. */
export interface Purchase {
  /** The session's. */
  id: string;
  user_id: string;
  customer_id: string;
  /** The feature that an item gives, or a ware's key. */
  feature: string;
  /** As it was sold: the course or template may since have gone. */
  title: string;
  status: PurchaseStatus;
  currency: string;
  /** After discounts, with tax. */
  amount: number;
  amount_refunded: number;
  charge_id: string | null;
  bought_at: Instant;
}
