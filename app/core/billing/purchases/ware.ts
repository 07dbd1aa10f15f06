import type { Locale } from "~/platform/i18n/locale.server";
import type { LocalServices } from "~/platform/services";
import type { PurchaseState } from "../decision/customer-state";

/**
 * Something that a feature sells once, as the core does courses and templates. The core takes the payment, keeps its
 * status and mails the buyer. It grants nothing: the feature acts on the status in `onSync`.
 */
export interface Ware {
  /** What its purchases' keys begin with, before a colon. */
  kind: string;
  /** Where a member finds the ones that they have bought. */
  page: string;
  goToPage(locale: Locale): string;
  /** The mail that says what a paid one gives. */
  thank(services: LocalServices, locale: Locale, purchase: PurchaseState): { subject: string; paragraphs: string[] };
}

/** A course or a template, and no ware. */
export function isItem({ feature }: { feature: string }): boolean {
  return feature.startsWith("purchase:");
}

export function isOf({ kind }: Pick<Ware, "kind">, { feature }: { feature: string }): boolean {
  return feature.startsWith(`${kind}:`);
}
