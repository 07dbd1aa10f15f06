import type { Invitation } from "~/features/newsletter/ui/join-form";
import type { RequestContext } from "~/server/context.server";

export async function invitationFor({ site, locale, reader }: RequestContext): Promise<Invitation> {
  return { wording: locale.messages.newsletter.form.consent(site.name), email: (await reader()).member?.email ?? "" };
}

/** Null for a member who has agreed already. */
export async function invitationUnlessJoined(context: RequestContext): Promise<Invitation | null> {
  return (await context.reader()).member?.newsletter ? null : invitationFor(context);
}
