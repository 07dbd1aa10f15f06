import type { Cover } from "~/core/access/grant";
import type { Instant } from "~/platform/clock";
import type { Clause } from "../checkout/disclosure";

/** What Stripe says about one customer, in our words and with nothing decided. Statuses are open-ended. */
export interface CustomerState {
  id: string;
  deleted: boolean;
  email: string | null;
  /** The member that its metadata, or a subscription's or purchase's, names. */
  memberId: string | null;
  /** Set if a member had this customer, and deleted their account. */
  deletionMark: string | null;
  defaultMethodId: string | null;
  subscriptions: readonly SubscriptionState[];
  purchases: readonly PurchaseState[];
  redemptions: readonly Redemption[];
  digest: Digest;
}

export interface SubscriptionState {
  id: string;
  status: string;
  /** Whether it was bought through this site's Checkout. */
  fromCheckout: boolean;
  /** What its buyer agreed to there. */
  disclosure: readonly Clause[];
  items: readonly [ItemState, ...ItemState[]];
  currency: string;
  /** Tax comes on top of the items' amounts. */
  taxAdded: boolean;
  /** It has terms that the Portal cannot change, such as a second item or invoices that are sent. */
  customTerms: boolean;
  startedAt: Instant;
  trialEnd: Instant | null;
  /** Set if its trial is a wait for the end of another grant. `plan` is the one that was bought. */
  deferral: (Cover & { plan: string }) | null;
  cancelRequestedAt: Instant | null;
  cancelAt: Instant | null;
  cancelAtPeriodEnd: boolean;
  endedAt: Instant | null;
  endedForNonPayment: boolean;
  cancellationReason: string | null;
  collectionPaused: boolean;
  /** The disputes for which Dues paused collection. */
  pausedFor: readonly string[];
  /** Its own payment method, which Stripe prefers to the customer's. */
  methodId: string | null;
  keepsMethodThatPays: boolean;
  discounts: readonly DiscountState[];
  /** What Stripe would charge at its next renewal. Only one with a discount is asked about. */
  nextAmount: number | null;
  /** Oldest first, without drafts. */
  invoices: readonly InvoiceState[];
  /** Its newest invoice, if that is not finalized. */
  draft: DraftState | null;
}

export interface ItemState {
  id: string;
  priceId: string;
  productId: string;
  quantity: number;
  interval: string;
  intervalCount: number;
  /** For the whole quantity, in the subscription's currency. Null for a price that is not one flat amount. */
  amount: number | null;
  periodStart: Instant;
  periodEnd: Instant;
}

export interface DiscountState {
  percentOff: number;
  /** Off each period's amount. */
  amountOff: number;
  startsAt: Instant;
  endsAt: Instant | null;
}

export interface InvoiceState extends InvoiceHistory {
  id: string;
  status: string;
  /** It is for a change of terms, and not for the first period or a renewal. */
  isChange: boolean;
  /** The change that it bills was never made, or has been undone. */
  isMoot: boolean;
  /** It is for a whole period, and not for the rest of one. */
  billsPeriod: boolean;
  buys: readonly { productId: string; until: Instant }[];
  creditsUnusedTime: boolean;
  /** Credit met all of it. */
  onCredit: boolean;
  amountDue: number;
  amountDiscounted: number;
  amountRefunded: number;
  attempts: number;
  /** Stripe will charge for it, or try again, by itself. */
  collecting: boolean;
  /** It is open, and would be collected but for a dispute. */
  held: boolean;
  /** A payment that was not by card has failed. */
  bounced: boolean;
  /** It was sent, and its first payment was a debit that left by the due date. */
  debitedInTime: boolean;
  issuedAt: Instant;
  /** Only an invoice that is sent has one. */
  dueAt: Instant | null;
  paidAt: Instant | null;
  /** What an unpaid invoice's payment is waiting for. */
  awaiting: "bank" | "authentication" | null;
  url: string | null;
  refunded: "part" | "whole" | null;
  disputes: readonly DisputeState[];
}

/** What Stripe tells only in its events, which it keeps for 30 days. */
export interface InvoiceHistory {
  /** When a payment of it first failed. */
  failedAt: Instant | null;
  /** When it was voided or written off. */
  closedAt: Instant | null;
  closedBy: "stripe" | "owner" | null;
}

export interface DraftState {
  id: string;
  createdAt: Instant;
  collecting: boolean;
  /** Why Stripe could not finalize it. */
  error: string | null;
}

/** A promotion code that was used in Checkout. */
export interface Redemption {
  /** The subscription or purchase. */
  saleId: string;
  promotionCodeId: string;
}

/** A completed Checkout session for one course, template or ware. */
export interface PurchaseState {
  id: string;
  feature: string;
  title: string;
  currency: string;
  amount: number;
  boughtAt: Instant;
  disclosure: readonly Clause[];
  paymentStatus: string;
  /** Null, like the charge, if a coupon left nothing to pay. */
  intentStatus: string | null;
  chargeId: string | null;
  amountRefunded: number;
  fullyRefunded: boolean;
  disputes: readonly DisputeState[];
}

export interface DisputeState {
  id: string;
  status: string;
  openedAt: Instant;
}

/** The part of a customer's state that Stripe's account-wide lists show too: one mark for each object. */
export interface Digest {
  marks: string[];
  productIds: string[];
}
