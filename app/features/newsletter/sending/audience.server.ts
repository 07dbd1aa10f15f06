import type { Expression, ExpressionBuilder, SelectQueryBuilder, SqlBool } from "kysely";
import { isInForce } from "~/core/access/in-force.server";
import { FREE_PLAN, findPlan, type Plans, rankOf } from "~/core/access/plans";
import { findsRow } from "~/platform/db/finds-row.server";
import type { Database, Tables } from "~/platform/db/schema";
import { OwnerError } from "~/platform/owner-error";
import { pace } from "~/platform/pace.server";
import type { Uses } from "~/platform/services";

export interface Audience {
  key: string;
  name: string;
}

/** The members after one id, up to and with another. The last slice has no end. */
export interface Slice {
  after: string;
  through: string | null;
}

interface Target {
  audience: string;
  /** Null for an article that has never been sent. */
  issueId: number | null;
}

type Members = ExpressionBuilder<Tables, "app_users">;

/** SQLite holds up every reader for as long as a query takes, so the members are gone through in slices. */
export const SLICE_SIZE = 1000;

export function audiencesOf([, ...paid]: Plans): Audience[] {
  const groups = [
    { key: "all", name: "Everyone" },
    { key: FREE_PLAN, name: "Free members" },
    { key: "paid", name: "Members with any paid plan" },
  ];
  const plans = paid.filter(({ key }) => !groups.some((group) => group.key === key));
  return [...groups, ...plans.map(({ key, name }) => ({ key, name: `Members with ${name}` }))];
}

export function findAudience(plans: Plans, key: string): Audience | undefined {
  const audiences = audiencesOf(plans);
  return audiences.find((one) => one.key === key) ?? audiences.find((one) => one.key === findPlan(plans, key)?.key);
}

export function requireAudience(plans: Plans, key: string): Audience {
  const audience = findAudience(plans, key);
  if (audience) return audience;
  const keys = audiencesOf(plans).map((one) => one.key);
  throw new OwnerError(`There is no audience "${key}". Choose one of ${keys.join(", ")}.`);
}

export async function sliceAfter(db: Database, after: string): Promise<Slice> {
  const last = await db
    .selectFrom("app_users")
    .select("id")
    .where("id", ">", after)
    .orderBy("id")
    .limit(1)
    .offset(SLICE_SIZE - 1)
    .executeTakeFirst();
  return { after, through: last?.id ?? null };
}

/** Those of a slice who agreed to news, can be reached, are in the audience, and neither have the issue nor wait for it. */
export function recipientsIn(
  services: Uses<"clock" | "db" | "site">,
  { after, through }: Slice,
  { audience, issueId }: Target,
): SelectQueryBuilder<Tables, "app_users", object> {
  const members = services.db.selectFrom("app_users").where("app_users.id", ">", after);
  return (through === null ? members : members.where("app_users.id", "<=", through))
    .where("newsletter", "=", 1)
    .where((row) => row.not(isSuppressed(row)))
    .where((row) => isIn(services, row, audience))
    .where((row) => (issueId === null ? row.lit(true) : row.not(isServed(row, issueId))));
}

export async function countRecipients(services: Uses<"clock" | "db" | "site">, target: Target): Promise<number> {
  let total = 0;
  for (let after: string | null = ""; after !== null; await pace()) {
    const slice = await sliceAfter(services.db, after);
    const { count } = await recipientsIn(services, slice, target)
      .select((row) => row.fn.countAll<number>().as("count"))
      .executeTakeFirstOrThrow();
    total += count;
    after = slice.through;
  }
  return total;
}

function isSuppressed({ selectFrom }: Members): Expression<SqlBool> {
  return findsRow(
    selectFrom("newsletter_suppressions as stop").select("stop.email").whereRef("stop.email", "=", "app_users.email"),
  );
}

/** A member belongs to their best plan, however they came by it. */
function isIn(services: Uses<"clock" | "site">, row: Members, audience: string): Expression<SqlBool> {
  const hasAtLeast = (rank: number): Expression<SqlBool> =>
    findsRow(
      row
        .selectFrom("entitlements")
        .select("user_id")
        .whereRef("user_id", "=", "app_users.id")
        .where(isInForce(services, rank)),
    );
  if (audience === "all") return row.lit(true);
  if (audience === "paid") return hasAtLeast(1);
  if (audience === FREE_PLAN) return row.not(hasAtLeast(1));
  const rank = rankOf(services.site.plans, audience);
  return rank < 0 ? row.lit(false) : row.and([hasAtLeast(rank), row.not(hasAtLeast(rank + 1))]);
}

function isServed({ selectFrom }: Members, issueId: number): Expression<SqlBool> {
  return findsRow(
    selectFrom("newsletter_deliveries as delivery")
      .innerJoin("newsletter_sends as send", "send.id", "delivery.send_id")
      .select("delivery.user_id")
      .whereRef("delivery.user_id", "=", "app_users.id")
      .where("delivery.issue_id", "=", issueId)
      .where((row) =>
        row.or([
          row("delivery.status", "=", "sent"),
          row("delivery.status", "=", "waiting").and("send.status", "!=", "cancelled"),
        ]),
      ),
  );
}
