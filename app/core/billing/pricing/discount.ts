import type { Offer } from "./offer.server";
import type { Start } from "./start";

/** What a promotion code makes of one price. */
export interface Discount {
  promotionCodeId: string;
  /** What each of the reduced payments comes to. */
  amount: number;
  /** How many are reduced. Null for all. */
  payments: number | null;
  /** A code may take the place of a trial. */
  start: Start;
}

/** Null for a price to which the code does not apply. */
export type Discounter = (offer: Offer, start: Start) => Discount | null;
