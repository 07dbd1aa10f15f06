import { type ConsentSource, setConsent } from "~/core/identity/consent.server";
import { findMember, type Member } from "~/core/identity/members.server";
import type { Database } from "~/platform/db/schema";
import { type Transaction, transact } from "~/platform/db/transaction.server";
import type { LocalServices } from "~/platform/services";
import { withQuery } from "~/platform/settings/urls";
import { isSameSecret, linkKey, sign } from "../signatures.server";

/** Whose mail a link was in. */
export interface Addressee {
  issueId: number;
  memberId: string;
}

/** For tests and previews: the link works, and unsubscribes nobody. */
export const NOBODY: Addressee = { issueId: 0, memberId: "nobody" };

export function unsubscribePath(key: string, { issueId, memberId }: Addressee): string {
  const token = `${issueId}.${memberId}.${sign(key, "unsubscribe", issueId, memberId)}`;
  return withQuery("/newsletter/unsubscribe", { token });
}

export async function addresseeOf(db: Database, token: string): Promise<Addressee | null> {
  const [, issue, memberId, signature] = /^(\d+)\.(.+)\.([\w-]+)$/.exec(token) ?? [];
  if (!memberId || !signature) return null;
  const issueId = Number(issue);
  return isSameSecret(signature, sign(await linkKey(db), "unsubscribe", issueId, memberId))
    ? { issueId, memberId }
    : null;
}

export function unsubscribe(services: LocalServices, { issueId, memberId }: Addressee): Promise<void> {
  return transact(services, async (tx) => {
    const member = await findMember(tx.db, memberId);
    if (member) await leave(tx, member, { issueId, source: "mail" });
  });
}

export async function leave(
  tx: Transaction,
  member: Member,
  { issueId, source }: { issueId: number | null; source: ConsentSource },
): Promise<void> {
  if (!member.newsletter) return;
  await setConsent(tx, member, { given: false, source });
  if (issueId === null) return;
  await tx.db
    .updateTable("newsletter_deliveries")
    .set({ unsubscribed_at: tx.clock.now() })
    .where("user_id", "=", member.id)
    .where("issue_id", "=", issueId)
    .execute();
}
