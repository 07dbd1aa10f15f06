import type { Member } from "~/core/identity/members.server";
import { EmailAddress } from "~/platform/email-address";
import type { Uses } from "~/platform/services";
import { apiError } from "~/server/guards.server";

/** The one member that a call names. */
export async function requireNamedMember(
  { lookups }: Uses<"lookups">,
  emails: string[],
  ids: string[],
): Promise<Member> {
  const [name, ...more] = [...emails, ...ids];
  if (!name || more.length > 0) throw apiError(400, "badQuery", "Give one email or one memberId.");
  const member = await (ids.length > 0 ? lookups.memberById(name) : lookups.memberByEmail(addressIn(name)));
  if (!member) throw apiError(404, "unknownMember", "There is no such member.");
  return member;
}

function addressIn(typed: string): string {
  const email = EmailAddress.safeParse(typed).data;
  if (!email) throw apiError(400, "badEmail", "email is not an e-mail address. In a query, + is written %2B.");
  return email;
}
