import type { Interval } from "~/core/access/plans";

/** The samples act once a month, in turns counted from 0. The last turn was yesterday. */
export const LAST_TURN = 12;

export type Twist =
  | { does: "cancel"; reason: "unused" | "too_expensive" | "missing_features" }
  | { does: "upgrade" | "failRenewals" | "recover" | "dispute" | "refund" | "buyPack" | "buyGift" };

export interface Story {
  /** The turn in which they join. */
  joins: number;
  /** Without it they stay on the free plan. */
  buys?: {
    best?: true;
    interval?: Interval;
    otherCurrency?: true;
    discounted?: true;
    trial?: true;
    abandoned?: true;
  };
  complimentary?: true;
  claimsGift?: true;
  /** By turn. */
  twists?: Record<number, Twist>;
}

export const STORIES: readonly Story[] = [
  { joins: 0, buys: { interval: "year" }, twists: { 5: { does: "buyPack" }, 9: { does: "buyGift" } } },
  { joins: 0, buys: {}, twists: { 3: { does: "cancel", reason: "unused" } } },
  { joins: 0 },
  { joins: 1, buys: {}, twists: { 6: { does: "upgrade" } } },
  { joins: 1, buys: { interval: "year", otherCurrency: true } },
  { joins: 1, complimentary: true },
  { joins: 2, buys: { best: true, interval: "year" } },
  { joins: 2, buys: {}, twists: { 4: { does: "failRenewals" } } },
  { joins: 2 },
  { joins: 3, buys: { discounted: true }, twists: { 7: { does: "cancel", reason: "too_expensive" } } },
  { joins: 3, buys: { abandoned: true } },
  { joins: 4, buys: { interval: "year" } },
  { joins: 4 },
  { joins: 5, buys: { otherCurrency: true }, twists: { 8: { does: "cancel", reason: "too_expensive" } } },
  { joins: 5, buys: { interval: "year" } },
  { joins: 6, buys: {}, twists: { 7: { does: "failRenewals" }, 8: { does: "recover" } } },
  { joins: 6 },
  { joins: 7, buys: { best: true, interval: "year", otherCurrency: true } },
  { joins: 7, buys: { abandoned: true } },
  { joins: 8, buys: {}, twists: { 9: { does: "failRenewals" }, 10: { does: "recover" } } },
  { joins: 8 },
  { joins: 9, buys: { best: true }, twists: { 11: { does: "buyPack" } } },
  { joins: 9, buys: {}, twists: { 10: { does: "cancel", reason: "missing_features" } } },
  { joins: 9 },
  { joins: 10, buys: { discounted: true } },
  { joins: 10, buys: {}, twists: { [LAST_TURN]: { does: "dispute" } } },
  { joins: 10, claimsGift: true },
  { joins: 10, buys: {}, twists: { 11: { does: "failRenewals" } } },
  { joins: 11, buys: { interval: "year" }, twists: { [LAST_TURN]: { does: "refund" } } },
  { joins: 11 },
  { joins: LAST_TURN, buys: { trial: true } },
  { joins: LAST_TURN, buys: {} },
  { joins: LAST_TURN, buys: { abandoned: true } },
  { joins: LAST_TURN },
];
