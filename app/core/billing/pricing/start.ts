import { type Cover, type Grant, isGiven, opensFeatures, stateAt } from "~/core/access/grant";
import { type Plan, type Plans, rankOf } from "~/core/access/plans";
import { DAY, type Instant } from "~/platform/clock";

/** When a new subscription would be paid for first. */
export type Start = { firstPaymentAt: Instant } & (
  | { kind: "now" }
  | { kind: "trial"; days: number }
  /** With `days`, the cover ends too soon for Stripe to take as a date. */
  | { kind: "deferred"; cover: Cover; days: number | null }
);

interface Subscriber {
  grants: readonly Grant[];
  subscriptions: readonly { trial_end: Instant | null; covered_by: string | null }[];
}

// Stripe wants the date 48 hours ahead, and a Checkout page can stay open for 24.
const SHORTEST_DEFERRAL = 3 * DAY;
const LONGEST_DEFERRAL = 730 * DAY;

/** Time that a member has already is not charged for, and is no trial. */
export function startOf(plans: Plans, plan: Plan, { grants, subscriptions }: Subscriber, now: Instant): Start {
  const held = timeHeld(plans, plan, grants, now);
  if (held?.endsAt) {
    const days = held.endsAt < now + SHORTEST_DEFERRAL ? Math.ceil((held.endsAt - now) / DAY) : null;
    const cover = { grantId: held.sourceId, until: held.endsAt };
    return { kind: "deferred", cover, days, firstPaymentAt: days ? now + days * DAY : held.endsAt };
  }
  const hadTrial = subscriptions.some(({ trial_end, covered_by }) => trial_end !== null && covered_by === null);
  const days = hadTrial ? 0 : plan.trialDays;
  return days > 0 ? { kind: "trial", days, firstPaymentAt: now + days * DAY } : { kind: "now", firstPaymentAt: now };
}

/** Stripe cannot wait that long for a first payment. */
export function isTooFarOff({ kind, firstPaymentAt }: Start, now: Instant): boolean {
  return kind === "deferred" && firstPaymentAt > now + LONGEST_DEFERRAL;
}

/** The gift or complimentary grant that gives this plan, or a better one, for longest. */
export function timeHeld(plans: Plans, plan: Plan, grants: readonly Grant[], now: Instant): Grant | undefined {
  const endOf = ({ endsAt }: Grant): Instant => endsAt ?? Number.MAX_SAFE_INTEGER;
  return grants
    .filter((grant) => isGiven(grant) && opensFeatures(stateAt(grant, now)))
    .filter((grant) => rankOf(plans, grant.plan) >= rankOf(plans, plan.key))
    .toSorted((a, b) => endOf(b) - endOf(a))[0];
}
