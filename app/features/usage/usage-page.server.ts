import type { Access } from "~/core/access/access";
import { defaultCurrency } from "~/core/billing/pricing/offer.server";
import { describeWare, type Owned } from "~/core/billing/purchases/owned.server";
import { purchasesOf } from "~/core/billing/purchases/purchases.server";
import { isOf } from "~/core/billing/purchases/ware";
import { subscriptionsOf } from "~/core/billing/records/subscriptions.server";
import type { Locale } from "~/platform/i18n/locale.server";
import type { Uses } from "~/platform/services";
import { packWare } from "./pack";
import type { Pack } from "./settings";
import { type MeterStanding, meterStandings } from "./standing.server";
import { type Statement, statementOf } from "./statement.server";

export interface MeterView {
  key: string;
  name: string;
  left: string;
  allowance: number;
  allowanceLeft: number;
  facts: { label: string; value: string }[];
  notes: string[];
  packs: { key: string; currency: string; label: string }[];
  statement: Statement;
}

export interface UsagePage {
  meters: MeterView[];
  purchases: Owned[];
}

const RECENT = 20;

export async function usagePageFor(
  services: Uses<"clock" | "db" | "site">,
  locale: Locale,
  memberId: string,
  { grants }: Access,
): Promise<UsagePage> {
  const { db, site } = services;
  const [latest] = await subscriptionsOf(db, memberId);
  const currencies = [latest?.currency, defaultCurrency(site, locale.language)];
  const meters: MeterView[] = [];
  for (const standing of await meterStandings(services, memberId, grants)) {
    const { key, packs } = standing.meter;
    meters.push({
      ...describeStanding(locale, standing),
      packs: packs.flatMap((pack) => offerOf(locale, pack, currencies)),
      statement: await statementOf(db, locale, { user_id: memberId, meter: key }, { length: RECENT }),
    });
  }
  const bought = (await purchasesOf(db, memberId)).filter((purchase) => isOf(packWare, purchase));
  return {
    meters,
    purchases: bought.map((purchase) => describeWare(locale, purchase, locale.messages.usage.packStands)),
  };
}

export function describeStanding(locale: Locale, standing: MeterStanding): Omit<MeterView, "packs" | "statement"> {
  const text = locale.messages.usage;
  const { meter, remaining, allowance, allowanceLeft, packs, owed, isShared, renewsAt } = standing;
  return {
    key: meter.key,
    name: locale.text(meter.name),
    left: text.left(remaining),
    allowance,
    allowanceLeft,
    facts: [
      ...(renewsAt === null
        ? []
        : [
            { label: text.allowance, value: text.leftOf(allowanceLeft, allowance) },
            { label: text.renewsOn, value: locale.date(renewsAt) },
          ]),
      { label: text.packs, value: text.left(packs) },
    ],
    notes: [renewsAt === null && text.noAllowance, isShared && text.shared, owed > 0 && text.owed(owed)].flatMap(
      (note) => note || [],
    ),
  };
}

/** In the first of `currencies` that the pack has, or else in its own first. */
function offerOf(
  locale: Locale,
  { key, units, prices }: Pack,
  currencies: readonly (string | undefined)[],
): MeterView["packs"] {
  const all = Object.entries(prices).map(([currency, amount]) => ({ currency, amount }));
  const [price] = [...currencies.flatMap((code) => all.filter(({ currency }) => currency === code)), ...all];
  return price ? [{ key, currency: price.currency, label: locale.messages.usage.buy(units, locale.money(price)) }] : [];
}
