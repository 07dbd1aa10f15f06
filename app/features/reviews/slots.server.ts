import { accessFrom } from "~/core/access/access";
import { grantsOf } from "~/core/access/entitlements.server";
import { grantsFromTeam, ownPlans } from "~/features/teams/seat-grants";
import { monthAround } from "~/platform/calendar";
import type { Uses } from "~/platform/services";
import { SLOT_RETURNED } from "./status";

export const REVIEW_REQUEST = "review:request";

export interface Slots {
  perMonth: number;
  left: number;
}

/** A team's slots this month, or null if this member may not use them now. A buyer with no teammates is a team too. */
export async function slotsFor(
  services: Uses<"clock" | "db" | "site">,
  memberId: string,
  buyerId: string,
): Promise<Slots | null> {
  const { db, site, clock } = services;
  const now = clock.now();
  const plans = ownPlans(await grantsOf(db, buyerId), site.plans, now).filter(includesReviews);
  if (plans.length === 0) return null;
  if (memberId !== buyerId) {
    const seat = grantsFromTeam(await grantsOf(db, memberId), buyerId);
    if (!includesReviews(accessFrom(seat, site.plans, now))) return null;
  }

  const used = await db
    .selectFrom("review_threads")
    .select("id")
    .where("buyer_id", "=", buyerId)
    .where("month", "=", monthAround(now, site.timeZone).key)
    .where("status", "not in", SLOT_RETURNED)
    .execute();
  const perMonth = Math.max(...plans.map((plan) => plan.reviewsPerMonth));
  return { perMonth, left: Math.max(0, perMonth - used.length) };
}

function includesReviews({ features }: { features: readonly string[] }): boolean {
  return features.includes(REVIEW_REQUEST);
}
