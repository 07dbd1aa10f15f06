import { FREE_PLAN, type Plans } from "~/core/access/plans";
import { type Comp, covers, strongest } from "./comps";

/** The access that one row would give. Its plan may be the free one. */
export interface Offer extends Comp {
  /** The owner named the plan, so it may correct an earlier import. */
  chosen: boolean;
  /** The customer that paid for it. It is given only if this Stripe account lacks that customer. */
  paidAs: string | null;
}

export interface Revision {
  /** All that the member is to hold from imports, if that changes. */
  comps: Comp[] | null;
  /** What an earlier import gave and this one takes back. */
  withdrawn: Comp[];
}

export function compsIn(plans: Plans, offers: readonly Offer[]): Comp[] {
  const paid = offers.filter(({ plan }) => plan !== FREE_PLAN);
  return strongest(plans, paid);
}

/** An import takes nothing away, except where the owner gives a lesser plan to what has the same end. */
export function revise(plans: Plans, offers: readonly Offer[], held: { imported: Comp[]; byOwner: Comp[] }): Revision {
  const offered = compsIn(plans, offers);
  const isCorrected = (old: Comp): boolean =>
    offers.some(({ chosen, until }) => chosen && until === old.until) &&
    !offered.some((comp) => covers(plans, comp, old));
  const withdrawn = held.imported.filter(isCorrected);
  const kept = held.imported.filter((old) => !withdrawn.includes(old));

  const standing = [...kept, ...held.byOwner];
  const fresh = offered.filter((comp) => !standing.some((other) => covers(plans, other, comp)));
  const changes = fresh.length + withdrawn.length > 0;
  return { comps: changes ? strongest(plans, [...kept, ...fresh]) : null, withdrawn };
}
