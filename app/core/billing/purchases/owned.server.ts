import type { Card } from "~/core/content/views";
import type { Locale } from "~/platform/i18n/locale.server";
import type { PurchaseStatus } from "../decision/decide-purchase";
import type { Standing } from "../manage/standing";
import type { Purchase } from "./tables";

/** One purchase as its member sees it. */
export interface Owned extends Pick<Standing, "status" | "tone" | "explanation" | "facts"> {
  id: string;
  title: string;
  /** Null unless the purchase opens it. */
  path: string | null;
  hasReceipt: boolean;
}

const TONES: Record<PurchaseStatus, Standing["tone"]> = {
  paid: "good",
  pending: "neutral",
  failed: "bad",
  refunded: "neutral",
  disputed: "warning",
  chargedBack: "neutral",
};

/** `card` is what was bought, if it is still published. */
export function describePurchase(locale: Locale, purchase: Purchase, card: Card | undefined): Owned {
  const text = locale.messages.purchases.library;
  const { id, status, currency, amount, amount_refunded } = purchase;
  const refund = { label: text.refunded, value: locale.money({ currency, amount: amount_refunded }) };
  return {
    id,
    title: card?.title ?? purchase.title,
    path: status === "paid" && card ? card.path : null,
    status: text.status[status],
    tone: TONES[status],
    explanation: status === "paid" && !card ? text.gone : text.explain[status],
    facts: [
      { label: text.boughtOn, value: locale.date(purchase.bought_at) },
      { label: text.price, value: locale.money({ currency, amount }) },
      ...(amount_refunded > 0 ? [refund] : []),
    ],
    hasReceipt: purchase.charge_id !== null && status !== "pending" && status !== "failed",
  };
}

/** `ifPaid` says what the ware gives. */
export function describeWare(locale: Locale, purchase: Purchase, ifPaid: string): Owned {
  const owned = describePurchase(locale, purchase, undefined);
  return purchase.status === "paid" ? { ...owned, explanation: ifPaid } : owned;
}
