import { findMember, findMemberByEmail, type Member } from "~/core/identity/members.server";
import type { Database } from "~/platform/db/schema";
import { EmailAddress } from "~/platform/email-address";
import { apiError } from "~/server/guards.server";

/** The one member that a call names. */
export async function requireNamedMember(db: Database, emails: string[], ids: string[]): Promise<Member> {
  const [name, ...more] = [...emails, ...ids];
  if (!name || more.length > 0) throw apiError(400, "badQuery", "Give one email or one memberId.");
  const member = await (ids.length > 0 ? findById(db, name) : findByEmail(db, name));
  if (!member) throw apiError(404, "unknownMember", "There is no such member.");
  return member;
}

async function findById(db: Database, id: string): Promise<Member | undefined> {
  // PostgreSQL refuses some characters outright, and no id has them.
  return /^[\w-]+$/.test(id) ? findMember(db, id) : undefined;
}

function findByEmail(db: Database, typed: string): Promise<Member | undefined> {
  const email = EmailAddress.safeParse(typed).data;
  if (!email) throw apiError(400, "badEmail", "email is not an e-mail address. In a query, + is written %2B.");
  return findMemberByEmail(db, email);
}
