import type { Instant } from "~/platform/clock";
import type { Flag } from "~/platform/db/schema";

declare module "~/platform/db/schema" {
  interface Tables {
    usage_ledger: Entry;
    usage_balances: Balance;
    usage_months: Pick<Balance, "user_id" | "meter" | "month" | "used" | "spent">;
    usage_calls: AnsweredCall;
  }
}

/** One member's units of one meter. A team spends from its buyer's. */
export interface Account {
  user_id: string;
  meter: string;
}

/** An entry has what it adds to each of these, and a balance has their sums. */
export interface Units {
  /** Of the month's allowance. A new month begins at 0. */
  used: number;
  /** Left in packs. */
  packs: number;
  /** To be taken from coming allowances. */
  owed: number;
}

export type EntryKind = "spend" | "pack" | "takeBack" | "overdraft" | "repayment";

/** Never changed, and deleted only with its member. */
export interface Entry extends Account, Units {
  /** Counts from 1 in each account. */
  position: number;
  kind: EntryKind;
  /** Such as 2027-01. */
  month: string;
  /** In all packs, after this entry. */
  packs_left: number;
  call_key: string | null;
  /** The purchase's id. */
  pack_id: string | null;
  at: Instant;
}

/** The ledger's sums, so that no call has to add it up. Its row is the account's lock. */
export interface Balance extends Account, Units {
  /** Of the last entry. */
  position: number;
  month: string;
  /** In that month, from the allowance and from packs. */
  spent: number;
  /** That month's mail about running low has been queued. */
  warned: Flag;
}

/** Hashes keep the table small, and free of anything that a member's deletion would have to find. */
export interface AnsweredCall {
  key_hash: string;
  /** Of the member, the meter and the units. */
  terms_hash: string;
  outcome: "spent" | "exhausted";
  remaining: number;
}
