import { domainToUnicode } from "node:url";
import { type Expression, type ExpressionBuilder, expressionBuilder, type SqlBool, sql } from "kysely";
import { z } from "zod";
import { accessFrom } from "~/core/access/access";
import { GRANT_COLUMNS } from "~/core/access/entitlements.server";
import { isInForce } from "~/core/access/in-force.server";
import { rankOf } from "~/core/access/plans";
import type { Tables } from "~/platform/db/schema";
import type { Uses } from "~/platform/services";
import { countOf } from "../count.server";
import { PAGE_SIZE, type Paging, pagingFor } from "../paging";
import { type Standing, standingOf } from "./standing";

/** A filter that makes no sense is no filter. */
export const MemberQuery = z.object({
  q: z
    .string()
    .transform((typed) => typed.replaceAll("\0", "").trim().slice(0, 254))
    .catch(""),
  show: z
    .enum(["all", "paid", "trial", "deferred", "seat", "gift", "complimentary", "grace", "lapsed", "never"])
    .catch("all"),
  plan: z.string().catch(""),
  page: z.string().optional(),
});

export type MemberQuery = z.infer<typeof MemberQuery>;

export interface MemberList {
  paging: Paging;
  members: { id: string; email: string; name: string | null; joined: string; standing: Standing }[];
}

type Row = ExpressionBuilder<Tables, "app_users">;
type Condition = Expression<SqlBool>;

/** Newest first. */
export async function listMembers(
  services: Uses<"clock" | "db" | "locales" | "site">,
  query: MemberQuery,
): Promise<MemberList> {
  const { db, site, clock, locales } = services;
  const matching = db
    .selectFrom("app_users")
    .where((row) => row.and([...search(row, query.q), ...byAccess(services, row, query)]));
  const paging = pagingFor(await countOf(matching), query.page);
  if (paging.total === 0) return { paging, members: [] };

  const rows = await matching
    .select(["id", "email", "name", "created_at"])
    .orderBy("created_at", "desc")
    .orderBy("id", "desc")
    .limit(Math.min(PAGE_SIZE, paging.total - paging.offset))
    .offset(paging.offset)
    .execute();
  const ids = rows.map(({ id }) => id);
  const grants = await db
    .selectFrom("entitlements")
    .select([...GRANT_COLUMNS, "user_id"])
    .where("user_id", "in", ["", ...ids])
    .execute();
  const members = rows.map(({ created_at, ...member }) => {
    const theirs = grants.filter(({ user_id }) => user_id === member.id);
    const standing = standingOf(accessFrom(theirs, site.plans, clock.now()), site.plans);
    return { ...member, standing, joined: locales.owner.date(created_at) };
  });
  return { paging, members };
}

function search(row: Row, query: string): Condition[] {
  // What is pasted from Stripe or a mail's header may have its domain in punycode.
  const typed = query.replace(/\bxn--[a-z\d-]+/gi, (label) => domainToUnicode(label) || label);
  if (typed === "") return [];
  if (/^(cus|sub)_\w+$/.test(typed)) {
    const table = typed.startsWith("cus") ? "billing_customers" : "billing_subscriptions";
    const linked = row("id", "in", row.selectFrom(table).select("user_id").where(`${table}.id`, "=", typed));
    return [linked.or("stripe_customer_id", "=", typed)];
  }
  const pattern = `%${[...typed].map(folded).join("").replace(/[!%_]/g, "!$&")}%`;
  const holdsIt = (column: Expression<unknown>): Condition =>
    sql`${foldedFor(typed, column)} like lower(${pattern}) escape '!'`;
  // Addresses are stored in lower case.
  return [row.or([holdsIt(row.ref("email")), holdsIt(row.fn("lower", ["name"]))])];
}

/** One form for all cases of a letter, as σ is for Σ and ς. The likes of ß, which change length, stay as they are. */
function folded(letter: string): string {
  const lower = letter.toUpperCase().toLowerCase();
  return lower.length === letter.length ? lower : letter;
}

/** SQLite lowers only A to Z, so each other letter that the search has is lowered by itself. */
function foldedFor(typed: string, column: Expression<unknown>): Expression<unknown> {
  const forms = new Set([...typed, ...typed.toUpperCase(), ...typed.toLowerCase()]);
  return [...forms]
    .filter((letter) => /\P{ASCII}/u.test(letter) && folded(letter) !== letter)
    .reduce((text, letter) => sql`replace(${text}, ${letter}, ${folded(letter)})`, column);
}

/** Both filters share one pass over the grants. A plan means the best one in force, as on the overview. */
function byAccess(services: Uses<"clock" | "site">, row: Row, { show, plan }: MemberQuery): Condition[] {
  const rank = rankOf(services.site.plans, plan);
  const grants = row.selectFrom("entitlements").select("user_id").where("source", "!=", "purchase");
  const theirs = grants.whereRef("user_id", "=", "app_users.id");

  // These two take in members who have no grant at all.
  if (show === "never") return [rank > 0 ? row.lit(false) : row.not(row.exists(theirs))];
  if (show === "all" && rank === 0) return [row.not(row.exists(theirs.where(isInForce(services, 1))))];

  const demands = [
    ...(show === "all" ? [] : [standsAs(services, show)]),
    ...(rank > 0 ? [some(isInForce(services, rank))] : []),
    ...(rank >= 0 ? [row.not(some(isInForce(services, rank + 1)))] : []),
  ];
  return demands.length > 0 ? [row("id", "in", grants.groupBy("user_id").having(row.and(demands)))] : [];
}

function standsAs(services: Uses<"clock" | "site">, show: Exclude<MemberQuery["show"], "all" | "never">): Condition {
  const grant = expressionBuilder<Tables, "entitlements">();
  if (show === "lapsed") return grant.not(some(isInForce(services)));
  return some(
    grant.and([show === "grace" ? grant("state", "=", "grace") : grant("reason", "=", show), isInForce(services)]),
  );
}

/** Whether any of a member's grants meets the condition. */
function some(condition: Condition): Condition {
  return sql`(count(*) filter (where ${condition}) > 0)`;
}
