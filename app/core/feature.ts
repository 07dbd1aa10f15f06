import type { Access } from "~/core/access/access";
import type { AccessChange, GrantChange } from "~/core/access/ledger.server";
import type { Plan } from "~/core/access/plans";
import type { Clause, Goods } from "~/core/billing/checkout/disclosure";
import type { Ware } from "~/core/billing/purchases/ware";
import type { Sync } from "~/core/billing/sync/store.server";
import type { Consent } from "~/core/identity/consent.server";
import type { Member } from "~/core/identity/members.server";
import type { Transaction } from "~/platform/db/transaction.server";
import type { Check } from "~/platform/finding";
import type { Messages } from "~/platform/i18n/catalogue";
import type { Locale } from "~/platform/i18n/locale.server";
import type { LocalServices } from "~/platform/services";
import type { Settings, Site } from "~/platform/settings/configuration";
import type { Job } from "~/platform/work/worker.server";

declare module "~/platform/services" {
  interface LocalServices {
    /** Those that `features/index.server.ts` names. */
    features: readonly Feature[];
  }
}

/**
 * Every place where a feature can join the core. A hook that takes a transaction runs inside the one that causes it.
 * Features are called in no particular order.
 */
export interface Feature {
  /** It cannot be left out: null says that the feature has no tables, and keeps nothing about members. */
  memberData: MemberData | null;

  /** The worker's jobs by name, those that deliver the feature's outbox messages included. */
  jobs?(settings: Settings): Record<string, Job>;
  /** Runs once a day, to delete what has expired. */
  prune?(services: LocalServices): Promise<void>;
  /** Runs before the site takes its first request. */
  onStart?(services: LocalServices): Promise<void>;
  /** For `dues doctor`, by the name that it prints. */
  checks?: Record<string, Check>;
  tabs?: readonly Tab[];
  footerLinks?(site: Site, messages: Messages): FooterLink[];
  /** Further lines for a plan's card on the pricing page. */
  perks?(site: Site, locale: Locale, plan: Plan): string[];
  ware?: Ware;
  /** What a buyer must read beside Checkout's button. It comes back with the sale, and is confirmed by mail. */
  disclose?(services: LocalServices, locale: Locale, goods: Goods): Clause[];

  /** A member's grants were written, whether or not their access has changed. */
  onGrantsReplaced?(tx: Transaction, change: GrantChange): Promise<void>;
  onAccessChanged?(tx: Transaction, change: AccessChange): Promise<void>;
  /** A Stripe customer's state was stored. */
  onSync?(tx: Transaction, sync: Sync): Promise<void>;
  /** Stripe has news of a deleted account's customer, which is never synced. */
  onClosedCustomerChanged?(tx: Transaction, customerId: string): Promise<void>;
  /** The site has left a Stripe account, so whatever describes that account's payments must go. */
  onAccountSwitched?(tx: Transaction): Promise<void>;
  /** `member` is as they were before. */
  onEmailChanged?(tx: Transaction, member: Member, email: string): Promise<void>;
  onLanguageChanged?(tx: Transaction, member: Member): Promise<void>;
  /** A member has agreed to news, or taken that back. */
  onConsent?(tx: Transaction, member: Pick<Member, "id" | "email">, consent: Consent): Promise<void>;
}

/** A feature's share of a member's download, and of their deletion. */
export interface MemberData {
  /** Its keys are added to the download. */
  export(services: LocalServices, member: Member): Promise<object>;
  /** What the member would lose, a sentence each. */
  describeLoss?(
    services: LocalServices,
    messages: Messages,
    reader: { member: Member; access: Access },
  ): Promise<string[]>;
  /** Runs before the member is locked, for a feature that must lock other members first. */
  release?(tx: Transaction, member: Member): Promise<void>;
  /** Runs before the member's row is deleted, which takes with it every row that has a foreign key to it. */
  erase(tx: Transaction, leaver: Leaver): Promise<void>;
}

export interface Leaver {
  member: Member;
  /** Their present one, and former ones that are nobody's now. */
  addresses: readonly string[];
}

/** A link in the row at the top of a member's own pages, or of the console's. */
export interface Tab {
  section: "account" | "console";
  /** Lower comes first. */
  order: number;
  to: string;
  label(messages: Messages): string;
  /** For a feature that site.yaml may leave out. */
  isShown?(site: Site): boolean;
}

export interface FooterLink {
  to: string;
  label: string;
  isProminent: boolean;
}
