import { ENDED_STATUSES } from "~/core/billing/decision/statuses";
import { isStripeFailure } from "~/core/billing/stripe/gateway.server";
import { activePromotions, type Promotion } from "~/core/billing/stripe/promotions.server";
import { transact } from "~/platform/db/transaction.server";
import type { Locale } from "~/platform/i18n/locale.server";
import { describeError } from "~/platform/log.server";
import type { Services, Uses } from "~/platform/services";
import { withQuery } from "~/platform/settings/urls";
import { consoleText } from "../console/text";
import { keepCode } from "./codes.server";

export interface CodeSales {
  id: string;
  code: string;
  sales: string;
  subscribed: string;
  /** An amount for each currency, since they are never added together. */
  paid: string;
}

export interface ActiveCode {
  id: string;
  code: string;
  terms: string;
  link: string;
}

/** The code that has sold most is first. */
export async function salesByCode({ db, locales }: Uses<"db" | "locales">): Promise<CodeSales[]> {
  const rows = await db
    .selectFrom("offer_sales as sale")
    .leftJoin("billing_subscriptions as subscription", "subscription.id", "sale.sale_id")
    .select(({ fn }) => [
      "promotion_code_id as id",
      "sale.currency",
      fn.max("code").as("code"),
      fn.countAll().as("sales"),
      fn.countAll().filterWhere("status", "not in", ENDED_STATUSES).as("subscribed"),
      fn.sum("paid").as("paid"),
    ])
    .groupBy(["promotion_code_id", "sale.currency"])
    .orderBy("sale.currency")
    .execute();

  const codes = new Map<string, { code: string; sales: number; subscribed: number; paid: string[] }>();
  for (const { id, code, currency, sales, subscribed, paid } of rows) {
    const sofar = codes.get(id);
    codes.set(id, {
      code: code ?? sofar?.code ?? id,
      sales: (sofar?.sales ?? 0) + Number(sales),
      subscribed: (sofar?.subscribed ?? 0) + Number(subscribed),
      paid: [...(sofar?.paid ?? []), locales.owner.money({ amount: Number(paid), currency })],
    });
  }
  return [...codes]
    .sort(([, a], [, b]) => b.sales - a.sales)
    .map(([id, { code, sales, subscribed, paid }]) => ({
      id,
      code,
      sales: consoleText.number(sales),
      subscribed: consoleText.number(subscribed),
      paid: paid.join(", "),
    }));
}

/** They are kept too, so their links work even on a day when guesses have used up the calls to Stripe. */
export async function activeCodes(services: Services): Promise<ActiveCode[] | { problem: string }> {
  const promotions = await activePromotions(services.stripe).catch((error: unknown) => {
    if (!isStripeFailure(error)) throw error;
    return { problem: describeError(error) };
  });
  if (!Array.isArray(promotions)) return promotions;

  await transact(services, async (tx) => {
    for (const code of new Set(promotions.map((one) => one.code.toLowerCase()))) {
      await keepCode(
        tx,
        code,
        promotions.filter((one) => one.code.toLowerCase() === code),
      );
    }
  });
  return promotions.map((promotion) => ({
    id: promotion.id,
    code: promotion.code,
    terms: termsOf(services.locales.owner, promotion),
    link: services.settings.appUrl + withQuery("/pricing", { code: promotion.code }),
  }));
}

function termsOf(
  locale: Locale,
  { percentOff, amountsOff, duration, months, expiresAt, customerId, firstTimeOnly }: Promotion,
): string {
  const amounts = Object.entries(amountsOff).map(([currency, amount]) => locale.money({ amount, currency }));
  const length = duration === "repeating" ? `for ${months === 1 ? "a month" : `${months} months`}` : duration;
  return [
    `${percentOff === null ? amounts.join(" or ") : `${percentOff}%`} off, ${length}`,
    expiresAt !== null && `until ${locale.date(expiresAt)}`,
    customerId !== null && "for one customer",
    firstTimeOnly && "for new customers",
  ]
    .filter(Boolean)
    .join(" · ");
}
