import { setConsent } from "~/core/identity/consent.server";
import { guessLanguage } from "~/core/identity/language.server";
import { findOrCreateMember } from "~/core/identity/members.server";
import { hashToken } from "~/core/identity/tokens.server";
import { transact } from "~/platform/db/transaction.server";
import type { LocalServices, Uses } from "~/platform/services";
import { liftSuppression } from "../leaving/suppressions.server";

export function peekAtRequest(
  { db, clock, secret }: Uses<"clock" | "db" | "secret">,
  token: string,
): Promise<{ email: string; wording: string } | undefined> {
  return db
    .selectFrom("newsletter_requests")
    .select(["email", "wording"])
    .where("token_hash", "=", hashToken(secret, token))
    .where("expires_at", ">", clock.wall())
    .executeTakeFirst();
}

/** Makes the member if they are new, and signs nobody in. Says whether the token was good. */
export function confirmRequest(services: LocalServices, token: string): Promise<boolean> {
  return transact(services, async (tx) => {
    const request = await tx.db
      .deleteFrom("newsletter_requests")
      .where("token_hash", "=", hashToken(tx.secret, token))
      .where("expires_at", ">", tx.clock.wall())
      .returningAll()
      .executeTakeFirst();
    if (!request) return false;

    const { email, language, wording, requested_at: requestedAt } = request;
    const member = await findOrCreateMember(tx, email);
    await guessLanguage(tx, member, language);
    await setConsent(tx, member, { given: true, source: "form", wording, requestedAt });
    // The mailbox has just shown that it takes our mail, and wants it.
    await liftSuppression(tx.db, email);
    await dropRequests(tx, [email]);
    return true;
  });
}

export async function dropRequests({ db }: Uses<"db">, addresses: readonly string[]): Promise<void> {
  await db.deleteFrom("newsletter_requests").where("email", "in", addresses).execute();
}
