import { z } from "zod";
import { endComplimentary, grantComplimentary } from "~/core/access/complimentary.server";
import { findPlan, type Plan } from "~/core/access/plans";
import { endOfDay } from "~/platform/calendar";
import type { Instant } from "~/platform/clock";
import { transact } from "~/platform/db/transaction.server";
import type { LocalServices, Uses } from "~/platform/services";
import { type Actor, recordOwnerAction } from "../owner-actions.server";
import { consoleText } from "../text";

export interface CompTerms {
  plan: Plan;
  until: Instant | null;
}

export interface CompProblem {
  field: "plan" | "until";
  problem: string;
}

/** Checks what an owner typed. `until` is the last day of access, in the site's time zone. */
export function readComp(
  { site, clock }: Uses<"clock" | "site">,
  typed: { plan?: string; until?: string },
): CompTerms | CompProblem {
  const text = consoleText.outcomes;
  const [free, ...givable] = site.plans;
  const plan = findPlan(site.plans, typed.plan ?? null);
  if (!plan || plan === free) {
    const keys = givable.map(({ key }) => key);
    return { field: "plan", problem: text.noSuchPlan(typed.plan ?? "", keys) };
  }
  if (!typed.until) return { plan, until: null };

  if (!z.iso.date().safeParse(typed.until).success) return { field: "until", problem: text.notADate(typed.until) };
  const until = endOfDay(typed.until, site.timeZone);
  return until > clock.now() ? { plan, until } : { field: "until", problem: text.dateIsPast(typed.until) };
}

export function giveAccess(
  services: LocalServices,
  owner: Actor,
  memberId: string,
  { plan, until }: CompTerms,
): Promise<void> {
  const detail = consoleText.member.given(plan.name, until === null ? null : services.locales.owner.dateTime(until));
  return transact(services, async (tx) => {
    await recordOwnerAction(tx, { owner, kind: "grant", memberId, detail });
    await grantComplimentary(tx, { memberId, giver: "owner", plan: plan.key, until });
  });
}

export function endComps(services: LocalServices, owner: Actor, memberId: string): Promise<void> {
  return transact(services, async (tx) => {
    await recordOwnerAction(tx, { owner, kind: "end_grant", memberId });
    await endComplimentary(tx, memberId);
  });
}
