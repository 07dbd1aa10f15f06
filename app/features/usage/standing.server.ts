import type { Grant } from "~/core/access/grant";
import { monthAround } from "~/platform/calendar";
import type { Instant } from "~/platform/clock";
import type { Uses } from "~/platform/services";
import type { Meter } from "./settings";
import { allowanceLeft, sourcesOf } from "./sources";

/** What a member can spend of one meter, their teams' units included. */
export interface MeterStanding {
  meter: Meter;
  remaining: number;
  allowance: number;
  allowanceLeft: number;
  packs: number;
  owed: number;
  isShared: boolean;
  /** Null without an allowance. */
  renewsAt: Instant | null;
}

export async function meterStandings(
  { db, site, clock }: Uses<"clock" | "db" | "site">,
  memberId: string,
  grants: readonly Grant[],
): Promise<MeterStanding[]> {
  if (site.meters.length === 0) return [];
  const now = clock.now();
  const month = monthAround(now, site.timeZone);
  const meters = site.meters.map((meter) => ({
    meter,
    sources: sourcesOf({ user_id: memberId, meter: meter.key }, grants, site.plans, now),
  }));
  const holders = meters.flatMap(({ sources }) => sources.map(({ user_id }) => user_id));
  const balances = await db
    .selectFrom("usage_balances")
    .selectAll()
    .where("user_id", "in", [...new Set(holders)])
    .execute();

  return meters.map(({ meter, sources }) => {
    const parts = sources.map((source) => {
      const balance = balances.find((one) => one.user_id === source.user_id && one.meter === meter.key);
      const { packs = 0, owed = 0 } = balance ?? {};
      const used = balance && balance.month >= month.key ? balance.used : 0;
      return { allowance: source.allowance, left: allowanceLeft(source, { used }), packs, owed };
    });
    const sum = (field: keyof (typeof parts)[number]): number => parts.reduce((total, part) => total + part[field], 0);
    return {
      meter,
      remaining: sum("left") + sum("packs"),
      allowance: sum("allowance"),
      allowanceLeft: sum("left"),
      packs: sum("packs"),
      owed: sum("owed"),
      isShared: sources.length > 1,
      renewsAt: sum("allowance") > 0 ? month.to : null,
    };
  });
}
