import { v7 as uuid } from "uuid";
import type { Database, Flag } from "~/platform/db/schema";
import type { Uses } from "~/platform/services";
import type { Site } from "~/platform/settings/configuration";

export interface Member {
  id: string;
  email: string;
  name: string | null;
  language: string;
  newsletter: Flag;
  stripeCustomerId: string | null;
}

/** Held while members are made in bulk, and while one is deleted, so that neither undoes the other. The key is stored. */
export const MEMBERS_LEASE = "import";

export const MEMBER_COLUMNS = [
  "app_users.id",
  "app_users.email",
  "app_users.name",
  "app_users.language",
  "app_users.newsletter",
  "app_users.stripe_customer_id as stripeCustomerId",
] as const;

export function isOwner(site: Site, member: Pick<Member, "email"> | null | undefined): boolean {
  return site.owners.some((email) => email === member?.email);
}

/** The id of an account that was merged into another finds that one. */
export function findMember(db: Database, id: string): Promise<Member | undefined> {
  const mergedInto = db.selectFrom("merged_members").select("user_id").where("merged_members.id", "=", id);
  return db
    .selectFrom("app_users")
    .select(MEMBER_COLUMNS)
    .where((row) => row("id", "=", row.fn.coalesce(mergedInto, row.val(id))))
    .executeTakeFirst();
}

/** Their own, and those of accounts that were merged into theirs. */
export async function idsOf(db: Database, memberId: string): Promise<string[]> {
  const merged = await db.selectFrom("merged_members").select("id").where("user_id", "=", memberId).execute();
  return [memberId, ...merged.map(({ id }) => id)];
}

/** `email` has been through `EmailAddress`. */
export function findMemberByEmail(db: Database, email: string): Promise<Member | undefined> {
  return db.selectFrom("app_users").select(MEMBER_COLUMNS).where("email", "=", email).executeTakeFirst();
}

export async function findOrCreateMember(
  { db, clock, site }: Uses<"clock" | "db" | "site">,
  email: string,
  id = uuid(),
): Promise<Member> {
  await db
    .insertInto("app_users")
    .values({ id, email, language: site.languages[0], newsletter: 0, created_at: clock.now() })
    .onConflict((conflict) => conflict.column("email").doNothing())
    .execute();
  return db.selectFrom("app_users").select(MEMBER_COLUMNS).where("email", "=", email).executeTakeFirstOrThrow();
}

export async function updateMember(db: Database, id: string, changes: Pick<Member, "name">): Promise<void> {
  await db.updateTable("app_users").set(changes).where("id", "=", id).execute();
}
