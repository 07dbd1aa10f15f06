import { FREE_PLAN } from "~/core/access/plans";
import { type CalendarMonth, monthAround, monthNamed } from "~/platform/calendar";
import { DAY, type Instant } from "~/platform/clock";
import type { Uses } from "~/platform/services";
import { allowanceOf } from "./sources";
import type { Balance } from "./tables";

// A larger plan opens its whole allowance at once, and Stripe credits its unused time to whoever leaves it. So a month
// in which one was left early is settled at its end: each plan counts for the share of the time that it was held.

/** Whoever has held a plan this long has paid for a month's allowance. It is a day short of February. */
const SHORTEST_MONTH = 27 * DAY;

/** A stretch of a member's history. */
interface Spell {
  from: Instant;
  to: Instant;
  isPaid: boolean;
  allowance: number;
  /** It began when a subscription left a larger allowance early. */
  isDowngrade: boolean;
}

/** What an account has used beyond its due, as its month ends. */
export async function overdraftAt(services: Uses<"db" | "site">, balance: Balance): Promise<number> {
  const { user_id, meter } = balance;
  const { timeZone } = services.site;
  const spells = await spellsOf(services, balance);
  if (!spells.some(({ isDowngrade }) => isDowngrade)) return 0;

  const month = monthNamed(balance.month, timeZone);
  if (!hasDowngrade(spells, month)) return 0;
  const excess = balance.used - dueIn(spells, month);

  // The upgrade may have come just before the month did.
  const before = monthAround(month.from - 1, timeZone);
  if (hasDowngrade(spells, before)) return Math.max(excess, 0);
  const earlier = await services.db
    .selectFrom("usage_months")
    .select("used")
    .where((row) => row.and({ user_id, meter, month: before.key }))
    .executeTakeFirst();
  return Math.max(excess + Math.max((earlier?.used ?? 0) - dueIn(spells, before), 0), 0);
}

function hasDowngrade(spells: readonly Spell[], { from, to }: CalendarMonth): boolean {
  return spells.some((spell) => spell.isDowngrade && from <= spell.from && spell.from < to);
}

/** Over the time with a paid plan alone, so that joining or leaving in mid-month costs nothing. */
function dueIn(spells: readonly Spell[], month: CalendarMonth): number {
  let time = 0;
  let weighted = 0;
  for (const { from, to, allowance } of spells.filter(({ isPaid }) => isPaid)) {
    const held = Math.max(Math.min(to, month.to) - Math.max(from, month.from), 0);
    time += held;
    weighted += held * allowance;
  }
  return time > 0 ? Math.round(weighted / time) : Number.POSITIVE_INFINITY;
}

async function spellsOf({ db, site }: Uses<"db" | "site">, { user_id, meter }: Balance): Promise<Spell[]> {
  const history = await db
    .selectFrom("access_history")
    .select(["at", "plan_key", "subscription_id"])
    .where("user_id", "=", user_id)
    .orderBy("position")
    .execute();
  let changedAt = 0;
  return history.map(({ at, plan_key, subscription_id }, index) => {
    const [last, next] = [history[index - 1], history[index + 1]];
    const allowance = allowanceOf(site.plans, plan_key, meter);
    const isPaid = plan_key !== FREE_PLAN;
    const isSameSubscription = isPaid && subscription_id !== null && last?.subscription_id === subscription_id;
    const isEarly = at < changedAt + SHORTEST_MONTH;
    const isDowngrade = isSameSubscription && isEarly && allowance < allowanceOf(site.plans, last.plan_key, meter);
    if (plan_key !== last?.plan_key) changedAt = at;
    return { from: at, to: next?.at ?? Number.POSITIVE_INFINITY, isPaid, allowance, isDowngrade };
  });
}
