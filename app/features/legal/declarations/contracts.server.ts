import { findPlan } from "~/core/access/plans";
import { hasEnded } from "~/core/billing/decision/statuses";
import { purchasesOf } from "~/core/billing/purchases/purchases.server";
import { renews, subscriptionsOf } from "~/core/billing/records/subscriptions.server";
import type { Instant } from "~/platform/clock";
import type { Uses } from "~/platform/services";
import { agreementsOf } from "../agreements.server";
import { WAIVER } from "../disclosure.server";
import { dutiesIn } from "../markets";
import { type Contract, type Right, rightFrom } from "../refunds/rights";
import type { Statement } from "./form";

export interface Concerned {
  contract: Contract;
  right: Right | null;
}

/**
 * The form cannot list a member's contracts without saying who is one, so they are chosen here. A cancellation is about
 * every running plan. A withdrawal is about those that it names; failing that, those that can be withdrawn from; and
 * failing that it counts as a cancellation.
 */
export async function contractsConcerned(
  services: Uses<"db" | "site">,
  memberId: string,
  declaration: Statement & { received_at: Instant },
): Promise<Concerned[]> {
  const { site } = services;
  const all = (await contractsOf(services, memberId))
    .filter(({ kind }) => kind === "plan" || declaration.kind === "withdraw")
    .map((contract) => ({ contract, right: rightFrom(declaration, contract, dutiesIn(site), site.timeZone) }));
  const plans = all.filter(({ contract }) => contract.kind === "plan");
  if (declaration.kind === "cancel") return plans;

  const titles = titlesNamed(
    declaration.contract,
    all.map(({ contract }) => contract.title),
  );
  const named = all.filter(({ contract }) => titles.includes(contract.title));
  return [named, all.filter(({ right }) => right)].find((some) => some.length > 0) ?? plans;
}

async function contractsOf({ db, site }: Uses<"db" | "site">, memberId: string): Promise<Contract[]> {
  const agreements = await agreementsOf(db, memberId);
  const plans = (await subscriptionsOf(db, memberId))
    .filter(({ status, plan_key }) => plan_key !== null && !hasEnded(status))
    .map(
      (one): Contract => ({
        ...{ kind: "plan", id: one.id, customerId: one.customer_id, concludedAt: one.started_at },
        title: findPlan(site.plans, one.plan_key)?.name ?? site.name,
        isYearly: one.interval === "year",
        trialEnd: one.trial_end,
        periodEnd: one.period_end,
        renews: renews(one) || one.ends_at === null,
      }),
    );
  const items = (await purchasesOf(db, memberId))
    .filter(({ status }) => status === "paid" || status === "pending")
    .map(
      ({ id, customer_id, title, bought_at }): Contract => ({
        ...{ kind: "item", id, customerId: customer_id, concludedAt: bought_at, title },
        waived: agreements.some((one) => one.contractId === id && one.clauses.some(({ topic }) => topic === WAIVER)),
      }),
    );
  return [...plans, ...items];
}

/**
 * The titles that a text holds, or failing that, those that hold the text. A longer title takes its words first, since
 * "Gift: Pro for a year" does not name "Pro".
 */
function titlesNamed(typed: string, titles: readonly string[]): string[] {
  let rest = wordsOf(typed);
  const held = [...new Set(titles)]
    .sort((a, b) => b.length - a.length)
    .filter((title) => {
      const isNamed = holds(rest, title);
      if (isNamed) rest = rest.replaceAll(wordsOf(title), " ");
      return isNamed;
    });
  return held.length > 0 ? held : titles.filter((title) => holds(title, typed));
}

export function names(typed: string, title: string): boolean {
  return titlesNamed(typed, [title]).length > 0;
}

/** By whole words, so that "Proposal kit" does not hold "Pro". */
function holds(text: string, part: string): boolean {
  return wordsOf(part).trim() !== "" && wordsOf(text).includes(wordsOf(part));
}

function wordsOf(text: string): string {
  return ` ${(text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join(" ")} `;
}
