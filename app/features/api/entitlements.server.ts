import { accessFrom } from "~/core/access/access";
import { grantsOf } from "~/core/access/entitlements.server";
import type { Grant } from "~/core/access/grant";
import type { Plans } from "~/core/access/plans";
import { type Instant, toIso } from "~/platform/clock";
import type { Uses } from "~/platform/services";
import { meterStandings } from "../usage/standing.server";
import type { Entitlements } from "./schemas";

export async function entitlementsOf(services: Uses<"clock" | "db" | "site">, memberId: string): Promise<Entitlements> {
  const { db, site, clock } = services;
  const grants = await grantsOf(db, memberId);
  const now = clock.now();
  const { plan, state, features } = accessFrom(grants, site.plans, now);
  const ends = features.map((feature) => [feature, toIso(endOf(feature, grants, site.plans, now))]);
  const meters = (await meterStandings(services, memberId, grants)).map(
    ({ meter, remaining, allowance, packs, renewsAt }) => [
      meter.key,
      { remaining, allowance, packs, renewsAt: toIso(renewsAt) },
    ],
  );
  return {
    memberId,
    plan,
    accessState: state,
    features,
    featureEnds: Object.fromEntries(ends),
    meters: Object.fromEntries(meters),
  };
}

/** Asks the one rule of access about each coming end, since several grants may give the same feature. */
function endOf(feature: string, grants: readonly Grant[], plans: Plans, now: Instant): Instant | null {
  const ends = grants.flatMap(({ endsAt }) => (endsAt !== null && endsAt > now ? [endsAt] : []));
  return (
    ends.toSorted((a, b) => a - b).find((end) => !accessFrom(grants, plans, end).features.includes(feature)) ?? null
  );
}
