import type { Instant } from "~/platform/clock";
import type { Transaction } from "~/platform/db/transaction.server";
import type { Member } from "./members.server";

/** `mail` is a link or button in a mail, and `provider` the mail provider's own link. */
export type ConsentSource = "form" | "sign_in" | "settings" | "mail" | "provider" | "import";

/** A member's word on whether they want news. */
export type Consent =
  | { given: true; source: ConsentSource; wording: string; requestedAt?: Instant }
  | { given: false; source: ConsentSource };

export async function setConsent(
  tx: Transaction,
  member: Pick<Member, "id" | "email">,
  consent: Consent,
): Promise<void> {
  const newsletter = consent.given ? 1 : 0;
  const { numUpdatedRows } = await tx.db
    .updateTable("app_users")
    .set({ newsletter })
    .where("id", "=", member.id)
    // Each consent is proof of its own, but there is nothing to withdraw twice.
    .$if(!consent.given, (update) => update.where("newsletter", "=", 1))
    .executeTakeFirstOrThrow();
  if (numUpdatedRows === 0n) return;
  for (const feature of tx.features) await feature.onConsent?.(tx, member, consent);
}
