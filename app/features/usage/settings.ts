import { z } from "zod";
import type { OwnerText as Wording } from "~/platform/i18n/languages";
import { amountFault } from "~/platform/money";
import { Amounts } from "~/platform/settings/amounts";
import type { Site } from "~/platform/settings/configuration";
import { Key, OwnerText, wholeNumber } from "~/platform/settings/values";

export const MAX_UNITS = 1_000_000_000;

export interface Meter {
  key: string;
  name: Wording;
  packs: readonly Pack[];
}

export interface Pack {
  key: string;
  units: number;
  /** By currency, in the smallest unit. */
  prices: Record<string, number>;
}

declare module "~/platform/settings/configuration" {
  interface Site {
    meters: readonly Meter[];
  }
}

declare module "~/core/access/plans" {
  interface Plan {
    /** Units a month, by meter. */
    allowances: ReadonlyMap<string, number>;
  }
}

const PackPrices = Amounts.superRefine((prices, context) => {
  for (const [currency, amount] of Object.entries(prices)) {
    const message = amountFault({ currency, amount });
    if (message) context.addIssue({ code: "custom", path: [currency], message });
  }
});

const PackEntry = z.strictObject(
  { units: wholeNumber(1, MAX_UNITS), prices: PackPrices },
  "must be like { units: 100, prices: { usd: 5 } }",
);

const MeterEntry = z.strictObject(
  { name: OwnerText, packs: z.record(Key, PackEntry, "must list the packs by key").default({}).transform(withKeys) },
  "must hold a name, and may hold packs",
);

export const Meters = z.record(Key, MeterEntry, "must list the meters by key").transform(withKeys);

export const Allowances = z
  .record(Key, wholeNumber(0, MAX_UNITS), "must give units by meter, such as { exports: 50 }")
  .transform((units) => new Map(Object.entries(units)));

export function unknownMeters(
  { meters, plans }: { meters: Meter[]; plans: Record<string, { allowances: Map<string, number> }> },
  context: z.RefinementCtx,
): void {
  for (const [plan, { allowances }] of Object.entries(plans)) {
    for (const key of [...allowances.keys()].filter((one) => !findMeter({ meters }, one))) {
      context.addIssue({
        code: "custom",
        path: ["plans", plan, "allowances", key],
        message: "is not listed under meters",
      });
    }
  }
}

export function findMeter({ meters }: Pick<Site, "meters">, key: string | undefined): Meter | undefined {
  return meters.find((meter) => meter.key === key);
}

function withKeys<Entry extends object>(entries: Record<string, Entry>): (Entry & { key: string })[] {
  return Object.entries(entries).map(([key, entry]) => ({ key, ...entry }));
}
