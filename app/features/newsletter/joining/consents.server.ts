import { v7 as uuid } from "uuid";
import type { Consent } from "~/core/identity/consent.server";
import type { Member } from "~/core/identity/members.server";
import type { Database } from "~/platform/db/schema";
import type { Transaction } from "~/platform/db/transaction.server";
import type { ConsentRecord } from "../tables";

export async function recordConsent(
  { db, clock }: Transaction,
  { id: user_id, email }: Pick<Member, "id" | "email">,
  consent: Consent,
): Promise<void> {
  const word = consent.given
    ? ({ given: 1, wording: consent.wording, requested_at: consent.requestedAt } as const)
    : ({ given: 0 } as const);
  await db
    .insertInto("newsletter_consents")
    .values({ id: uuid(), user_id, email, source: consent.source, at: clock.now(), ...word })
    .execute();
}

/** Oldest first. */
export function consentsOf(db: Database, memberId: string): Promise<ConsentRecord[]> {
  return db.selectFrom("newsletter_consents").selectAll().where("user_id", "=", memberId).orderBy("id").execute();
}
