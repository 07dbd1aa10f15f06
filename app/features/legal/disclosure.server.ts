import type { Clause, Goods } from "~/core/billing/checkout/disclosure";
import type { Locale } from "~/platform/i18n/locale.server";
import type { Money } from "~/platform/money";
import type { LocalServices } from "~/platform/services";
import type { Site } from "~/platform/settings/configuration";
import { pageUrl } from "~/platform/settings/urls";
import { dutiesIn } from "./markets";

export const WAIVER = "waiver";

/** A course is a service, whose buyer cannot give up the right to withdraw. */
export function needsWaiver(site: Site, kind: Goods["kind"]): boolean {
  return kind === "template" && dutiesIn(site).withdrawalDays !== undefined;
}

export function needsApproval(site: Site, { amount, currency }: Money): boolean {
  const limit = dutiesIn(site).approvalAbove;
  return limit?.currency === currency && amount > limit.amount;
}

/** What the buyer reads beside Checkout's button. It holds none of the owner's text, which Stripe would read as Markdown. */
export function disclose(services: LocalServices, locale: Locale, goods: Goods): Clause[] {
  const { site } = services;
  if (site.markets.length === 0) return [];
  const text = locale.messages.legal.terms;
  const { withdrawalDays, noticeMonths } = dutiesIn(site);
  const money = locale.money(goods.price);
  const formAt = (path: string): string => pageUrl(services, locale.language, path);
  const withdrawal = withdrawalDays && text.withdrawal(withdrawalDays, formAt("/billing/withdraw"));

  if (goods.kind !== "plan") {
    const waives = needsWaiver(site, goods.kind);
    return clausesOf({
      price: goods.kind === "ware" ? text.ware(money) : text.once(money),
      [waives ? WAIVER : "withdrawal"]: waives ? text.waiver : withdrawal,
      order: text.order,
    });
  }
  const { interval, start, price } = goods;
  const firstPayment = locale.date(start.firstPaymentAt);
  return clausesOf({
    price: text.recurring[interval](money),
    trial: start.kind === "trial" && text.trial(start.days, money, firstPayment),
    deferral: start.kind === "deferred" && text.deferral(money, firstPayment),
    approval: needsApproval(site, price) && text.approval,
    cancelling: text.cancelling(formAt("/billing/cancel")),
    notice: interval === "year" && noticeMonths && text.notice,
    withdrawal: withdrawal && `${withdrawal} ${text.proRata}`,
    order: text.order,
  });
}

function clausesOf(byTopic: Record<string, string | false | 0 | undefined>): Clause[] {
  return Object.entries(byTopic).flatMap(([topic, text]) => (text ? { topic, text } : []));
}
