import { type Grant, type GrantReason, opensFeatures, stateAt } from "~/core/access/grant";
import { findPlan, type Plan, type Plans, TEAM_SEATS } from "~/core/access/plans";
import type { Instant } from "~/platform/clock";

export interface Seat {
  buyerId: string;
  number: number;
  joinedAt: Instant;
}

const ISSUER_PREFIX = "team:";

export function teamIssuer(buyerId: string): string {
  return ISSUER_PREFIX + buyerId;
}

export function isTeamIssuer(issuer: string): boolean {
  return issuer.startsWith(ISSUER_PREFIX);
}

/** The buyer has seat 1, and teammates follow in the order they joined. */
export function seatNumber(teammateIndex: number): number {
  return teammateIndex + 2;
}

/**
 * A teammate's grants, from the buyer's. It needs no clock: each copies the end of the grant it follows,
 * so a grace period or a cancellation runs out for the whole team at the same instant.
 */
export function seatGrants(buyerGrants: readonly Grant[], plans: Plans, seat: Seat): Grant[] {
  const seatsIn = (grant: Grant): number => seatsOf(findPlan(plans, grant.plan));
  const shared = buyerGrants.filter((grant) => isOwn(grant) && opensFeatures(grant.state) && seatsIn(grant) > 0);
  const roomy = shared.filter((grant) => seat.number <= seatsIn(grant));
  if (roomy.length === 0) return [closedSeat(seat, shared.length > 0 ? "seat_over_limit" : "seat_suspended", null)];

  return roomy.map((grant) => ({
    source: "seat",
    sourceId: `${seat.buyerId}:${grant.sourceId}`,
    plan: grant.plan,
    state: grant.state,
    reason: grant.state === "grace" ? "seat_unpaid" : "seat",
    // Not the buyer's start, which moves when they subscribe again, and would shut released lessons.
    startsAt: seat.joinedAt,
    endsAt: grant.endsAt,
  }));
}

/** Opens nothing, and says why. */
export function closedSeat(seat: Omit<Seat, "number">, reason: GrantReason, endsAt: Instant | null): Grant {
  const sourceId = `${seat.buyerId}:`;
  return { source: "seat", sourceId, plan: null, state: "revoked", reason, startsAt: seat.joinedAt, endsAt };
}

/** Those of a member's grants that come from one team. */
export function grantsFromTeam(grants: readonly Grant[], buyerId: string): Grant[] {
  return grants.filter((grant) => buyerOfSeat(grant) === buyerId);
}

/** Null for a grant that is no seat. */
export function buyerOfSeat({ source, sourceId }: Grant): string | null {
  return source === "seat" ? sourceId.slice(0, sourceId.indexOf(":")) : null;
}

/** The plans that a member has in their own right. Only these make a team, so seats never chain. */
export function ownPlans(grants: readonly Grant[], plans: Plans, now: Instant): Plan[] {
  return grants
    .filter((grant) => isOwn(grant) && opensFeatures(stateAt(grant, now)))
    .flatMap((grant) => findPlan(plans, grant.plan) ?? []);
}

/** The buyer's own included; 0 for a member who cannot have a team now. */
export function seatLimit(buyerGrants: readonly Grant[], plans: Plans, now: Instant): number {
  return Math.max(0, ...ownPlans(buyerGrants, plans, now).map(seatsOf));
}

function seatsOf(plan: Plan | undefined): number {
  return plan?.features.includes(TEAM_SEATS) ? plan.seats : 0;
}

function isOwn(grant: Grant): boolean {
  return grant.source !== "seat";
}
