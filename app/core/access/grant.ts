import type { Instant } from "~/platform/clock";

export type GrantSource = "subscription" | "seat" | "purchase" | "complimentary" | "gift";

export type GrantState = "granted" | "grace" | "pending" | "revoked";

/** Why a grant is in its state. */
export type GrantReason =
  | "paid"
  | "trial"
  | "deferred"
  | "complimentary"
  | "gift"
  | "seat"
  | "seat_unpaid"
  | "seat_suspended"
  | "seat_over_limit"
  | "seat_ended"
  | "cancelled"
  | "processing"
  | "payment_failed"
  | "invoice_overdue"
  | "never_paid"
  | "paused"
  | "disputed"
  | "refunded"
  | "unknown_price"
  | "unknown_status";

/** Why someone has features, or why they no longer do. */
export interface Grant {
  source: GrantSource;
  /** The subscription, seat, purchase or gift. One that gives several grants tells them apart after a colon. */
  sourceId: string;
  plan: string | null;
  /** A purchase gives this one feature, and no plan. */
  feature?: string | null;
  state: GrantState;
  reason: GrantReason;
  startsAt: Instant;
  endsAt: Instant | null;
}

/** An end takes effect when it is read, so it needs no webhook and no job. */
export function stateAt(grant: Pick<Grant, "state" | "endsAt">, now: Instant): GrantState {
  return grant.endsAt !== null && grant.endsAt <= now ? "revoked" : grant.state;
}

export function opensFeatures(state: GrantState): boolean {
  return state === "granted" || state === "grace";
}

/** It is the member's own, and Stripe bills them nothing for it. */
export function isGiven({ source }: Pick<Grant, "source">): boolean {
  return source === "complimentary" || source === "gift";
}

/** A grant for whose end a first payment waits, as it was at the sale. */
export interface Cover {
  grantId: string;
  until: Instant;
}
