import type { Leaver } from "~/core/feature";
import type { Member } from "~/core/identity/members.server";
import type { Transaction } from "~/platform/db/transaction.server";
import type { Uses } from "~/platform/services";
import { dropRequests } from "./joining/confirm.server";
import { consentsOf } from "./joining/consents.server";

export async function newsletterDataOf({ db }: Uses<"db">, member: Member): Promise<object> {
  const consents = (await consentsOf(db, member.id)).map(({ email, given, source, wording, requested_at, at }) => ({
    email,
    given: given === 1,
    source,
    wording,
    requestedAt: requested_at,
    at,
  }));
  const requests = await db
    .selectFrom("newsletter_requests")
    .select(["wording", "requested_at as requestedAt"])
    .where("email", "=", member.email)
    .execute();
  const issues = await db
    .selectFrom("newsletter_deliveries")
    .innerJoin("newsletter_issues", "newsletter_issues.id", "issue_id")
    .select(["path", "title", "status", "detail", "sent_at as sentAt", "bounced_at as bouncedAt"])
    .select(["complained_at as complainedAt", "unsubscribed_at as unsubscribedAt"])
    .where("user_id", "=", member.id)
    .orderBy("issue_id")
    .execute();
  // A former address that is now someone else's is theirs.
  const former = db
    .selectFrom("former_addresses")
    .leftJoin("app_users", "app_users.email", "former_addresses.email")
    .select("former_addresses.email")
    .where("user_id", "=", member.id)
    .where("app_users.id", "is", null);
  const suppressions = await db
    .selectFrom("newsletter_suppressions")
    .selectAll()
    .where((row) => row("email", "=", member.email).or("email", "in", former))
    .execute();
  return { newsletter: { consents, requests, issues, suppressions } };
}

export async function eraseAddresses(tx: Transaction, { addresses }: Leaver): Promise<void> {
  await dropRequests(tx, addresses);
  await tx.db.deleteFrom("newsletter_suppressions").where("email", "in", addresses).execute();
}
