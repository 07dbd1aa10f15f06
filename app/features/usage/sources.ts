import { type Grant, opensFeatures, stateAt } from "~/core/access/grant";
import { findPlan, type Plans } from "~/core/access/plans";
import type { Instant } from "~/platform/clock";
import { buyerOfSeat } from "../teams/seat-grants";
import type { Account, Units } from "./tables";

/** An account that a member may spend from, with its allowance now. */
export interface Source extends Account {
  allowance: number;
}

/**
 * Their teams' first, since their own units stay theirs if they leave. The free plan's allowance is for those who have
 * no other plan.
 */
export function sourcesOf(own: Account, grants: readonly Grant[], plans: Plans, now: Instant): Source[] {
  const inForce = grants.filter((grant) => opensFeatures(stateAt(grant, now)) && findPlan(plans, grant.plan));
  const holderOf = (grant: Grant): string => buyerOfSeat(grant) ?? own.user_id;
  const buyers = new Set(inForce.flatMap((grant) => buyerOfSeat(grant) ?? []).toSorted());
  return [...buyers, own.user_id].map((user_id) => {
    const held =
      inForce.length > 0
        ? inForce.filter((grant) => holderOf(grant) === user_id).map(({ plan }) => plan)
        : [plans[0].key];
    return {
      user_id,
      meter: own.meter,
      allowance: Math.max(0, ...held.map((key) => allowanceOf(plans, key, own.meter))),
    };
  });
}

export function allowanceOf(plans: Plans, planKey: string | null, meter: string): number {
  return findPlan(plans, planKey)?.allowances.get(meter) ?? 0;
}

/** A change of plan changes the allowance, and never what has been used of it. */
export function allowanceLeft({ allowance }: Source, { used }: Pick<Units, "used">): number {
  return Math.max(allowance - used, 0);
}
