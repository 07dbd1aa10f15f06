import { setImmediate as yieldToRequests } from "node:timers/promises";
import { accessFrom } from "~/core/access/access";
import { GRANT_COLUMNS } from "~/core/access/entitlements.server";
import type { Grant } from "~/core/access/grant";
import { findPlan } from "~/core/access/plans";
import { MEMBER_COLUMNS, type Member } from "~/core/identity/members.server";
import { type Instant, toIso } from "~/platform/clock";
import type { Uses } from "~/platform/services";
import { runningComps, strongest } from "./comps";
import { toCsv } from "./csv/write.server";

const HEADINGS = [
  "email",
  "name",
  "language",
  "newsletter",
  "stripe_customer_id",
  "complimentary_plan",
  "complimentary_until",
  "created_at",
  "plan",
];

const PAGE = 500;

/** Every member as CSV, a page at a time, in the order of their addresses. */
export async function* exportMembers(services: Uses<"clock" | "db" | "site">): AsyncGenerator<string> {
  const { db } = services;
  yield toCsv([HEADINGS]);
  for (let after = ""; ; await yieldToRequests()) {
    const members = await db
      .selectFrom("app_users")
      .select([...MEMBER_COLUMNS, "created_at"])
      .where("email", ">", after)
      .orderBy("email")
      .limit(PAGE)
      .execute();
    const last = members.at(-1);
    if (!last) return;
    after = last.email;

    const ids = members.map(({ id }) => id);
    const grants = db.selectFrom("entitlements").select([...GRANT_COLUMNS, "user_id"]);
    const links = db.selectFrom("billing_customers").select(["id", "user_id"]).orderBy("id");
    const grantsOf = byMember(await grants.where("user_id", "in", ids).execute());
    const linksOf = byMember(await links.where("user_id", "in", ids).execute());
    yield toCsv(members.flatMap((member) => rowsFor(services, member, grantsOf(member.id), linksOf(member.id))));
  }
}

/** One row, and another for each further customer or comp: an import merges them again. */
function rowsFor(
  { site: { plans }, clock }: Uses<"clock" | "site">,
  member: Member & { created_at: Instant },
  grants: Grant[],
  links: { id: string }[],
): string[][] {
  const now = clock.now();
  const customers = [...new Set([member.stripeCustomerId, ...links.map(({ id }) => id)])].filter(Boolean);
  const inForce = runningComps(grants, now).filter((comp) => findPlan(plans, comp.plan));
  const comps = strongest(plans, inForce);
  return Array.from({ length: Math.max(1, customers.length, comps.length) }, (_, index) => [
    member.email,
    member.name ?? "",
    member.language,
    String(member.newsletter === 1),
    customers[index] ?? "",
    comps[index]?.plan ?? "",
    toIso(comps[index]?.until ?? null) ?? "",
    toIso(member.created_at) ?? "",
    accessFrom(grants, plans, now).plan,
  ]);
}

function byMember<T extends { user_id: string }>(rows: T[]): (memberId: string) => T[] {
  const groups = new Map<string, T[]>();
  for (const row of rows) groups.set(row.user_id, [...(groups.get(row.user_id) ?? []), row]);
  return (memberId) => groups.get(memberId) ?? [];
}
