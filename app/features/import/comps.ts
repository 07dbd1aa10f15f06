import { type Grant, isGiven, stateAt } from "~/core/access/grant";
import { type Plans, rankOf } from "~/core/access/plans";
import type { Instant } from "~/platform/clock";

/** Complimentary access: it is not paid for through this site. */
export interface Comp {
  plan: string;
  until: Instant | null;
}

export function covers(plans: Plans, one: Comp, other: Comp): boolean {
  const lastsAsLong = one.until === null || (other.until !== null && one.until >= other.until);
  return lastsAsLong && rankOf(plans, one.plan) >= rankOf(plans, other.plan);
}

/** Without those that another covers, best plan first. Two remain where the better plan ends sooner. */
export function strongest<T extends Comp>(plans: Plans, comps: readonly T[]): T[] {
  let kept: T[] = [];
  for (const comp of comps) {
    if (kept.some((other) => covers(plans, other, comp))) continue;
    kept = [...kept.filter((other) => !covers(plans, comp, other)), comp];
  }
  return kept.toSorted((a, b) => rankOf(plans, b.plan) - rankOf(plans, a.plan));
}

export function runningComps(grants: readonly Grant[], now: Instant): Comp[] {
  return grants.flatMap((grant) =>
    isGiven(grant) && grant.plan !== null && stateAt(grant, now) === "granted"
      ? [{ plan: grant.plan, until: grant.endsAt }]
      : [],
  );
}

/** As `grantComplimentary` writes them for the giver "import", which takes one comp where a file can hold several. */
export function toGrants(comps: readonly Comp[], startsAt: Instant): Grant[] {
  return comps.map(({ plan, until }, index) => ({
    source: "complimentary",
    sourceId: index === 0 ? "import" : `import-${index + 1}`,
    plan,
    state: "granted",
    reason: "complimentary",
    startsAt,
    endsAt: until,
  }));
}
