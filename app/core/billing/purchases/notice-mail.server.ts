import { pathOfPurchaseKey } from "~/core/access/purchase-key";
import type { Member } from "~/core/identity/members.server";
import { DAY } from "~/platform/clock";
import type { Transaction } from "~/platform/db/transaction.server";
import type { Messages } from "~/platform/i18n/catalogue";
import type { Locale } from "~/platform/i18n/locale.server";
import type { Letter } from "~/platform/mail/letter.server";
import { queueMail } from "~/platform/mail/queue.server";
import type { LocalServices } from "~/platform/services";
import { pageUrl } from "~/platform/settings/urls";
import { confirmationOf } from "../checkout/disclosure.server";
import type { PurchaseState } from "../decision/customer-state";
import type { PurchaseDecision } from "../decision/decide-purchase";
import type { Purchase } from "./tables";
import { isOf } from "./ware";

type NoticeKind = keyof Messages["purchases"]["notices"];

// Long enough for a bank debit to settle.
const NEWS_WITHIN = 21 * DAY;

/** One mail for each status that a purchase reaches. An old one that is found anew, as after a restore, is no news. */
export async function queuePurchaseNotices(
  tx: Transaction,
  member: Member,
  { earlier, decisions }: { earlier: readonly Purchase[]; decisions: readonly PurchaseDecision[] },
  { quiet }: { quiet: boolean },
): Promise<void> {
  for (const { purchase, status } of decisions) {
    const before = earlier.find(({ id }) => id === purchase.id);
    const isNews = before ? before.status !== status : tx.clock.now() < purchase.boughtAt + NEWS_WITHIN;
    if (!isNews || status === "pending" || status === "chargedBack") continue;

    const restored = status === "paid" && before?.status === "disputed";
    const kind = restored ? "restored" : status;
    const letter = writeNotice(tx, tx.locales(member.language), purchase, kind);
    const key = `purchase:${kind}:${purchase.id}`;
    await queueMail(tx, { key, to: member, memberId: member.id, letter, withheld: quiet });
  }
}

function writeNotice(services: LocalServices, locale: Locale, purchase: PurchaseState, kind: NoticeKind): Letter {
  const ware = services.features.flatMap((feature) => feature.ware ?? []).find((one) => isOf(one, purchase));
  const { notices, wareRestored } = locale.messages.purchases;
  const text = { ...notices[kind], ...(ware && kind === "restored" && wareRestored) };
  const usual = { subject: text.subject(purchase.title), paragraphs: [text.body(purchase.title)] };
  const { subject, paragraphs } = ware && kind === "paid" ? ware.thank(services, locale, purchase) : usual;
  const itemPath = kind === "refunded" || kind === "disputed" ? "/library" : pathOfPurchaseKey(purchase.feature);
  return {
    subject,
    paragraphs: [
      ...paragraphs,
      ...(kind === "paid" ? confirmationOf(locale, purchase.disclosure, purchase.boughtAt) : []),
    ],
    action: {
      label: ware?.goToPage(locale) ?? text.action,
      url: pageUrl(services, locale.language, ware?.page ?? itemPath),
    },
  };
}
