import type { Database } from "~/platform/db/schema";
import type { Uses } from "~/platform/services";
import { type Access, accessFrom } from "./access";
import type { Grant } from "./grant";

export const GRANT_COLUMNS = [
  "source",
  "source_id as sourceId",
  "plan_key as plan",
  "feature",
  "state",
  "reason",
  "starts_at as startsAt",
  "ends_at as endsAt",
] as const;

/** The one way to learn what a member may do. It never asks Stripe. */
export async function accessOf({ db, site, clock }: Uses<"clock" | "db" | "site">, memberId: string): Promise<Access> {
  return accessFrom(await grantsOf(db, memberId), site.plans, clock.now());
}

export function grantsOf(db: Database, memberId: string): Promise<Grant[]> {
  return db.selectFrom("entitlements").select(GRANT_COLUMNS).where("user_id", "=", memberId).execute();
}

/** Reads the grants of many members at once, and returns a function that gives those of any of them. */
export async function grantsOfEach(db: Database, memberIds: readonly string[]): Promise<(memberId: string) => Grant[]> {
  const grants = await db
    .selectFrom("entitlements")
    .select([...GRANT_COLUMNS, "user_id"])
    .where("user_id", "in", memberIds)
    .execute();
  return (memberId) => grants.filter(({ user_id }) => user_id === memberId);
}
