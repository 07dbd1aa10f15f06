import { type ActionFunctionArgs, json, type LoaderFunctionArgs, type TypedResponse } from "@remix-run/node";
import { useActionData, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { Limited } from "~/core/identity/rate-limit.server";
import { withWait } from "~/core/identity/wait-text";
import { MailboxHint } from "~/features/demo/ui/mailbox-hint";
import { watchProxy } from "~/features/doctor/proxy.server";
import { requestToJoin } from "~/features/newsletter/joining/request.server";
import { type Invitation, JoinForm } from "~/features/newsletter/ui/join-form";
import { EmailAddress } from "~/platform/email-address";
import { privatePage } from "~/platform/ui/meta";
import { useMessages } from "~/platform/ui/page-context";
import { formFields } from "~/server/input.server";
import { tooMany } from "~/server/too-many.server";
import { invitationFor } from "./invitation.server";

interface Answer {
  email: string;
  error?: string;
}

export const meta = privatePage;
export { headers } from "~/server/too-many.server";

export async function loader({
  context,
}: LoaderFunctionArgs): Promise<Invitation & { title: string; isDemo: boolean }> {
  const { title } = context.locale.messages.newsletter.form;
  return { title, isDemo: context.demo !== null, ...(await invitationFor(context)) };
}

export async function action({ request, context }: ActionFunctionArgs): Promise<TypedResponse<Answer>> {
  const { locale, client } = context;
  const { identity, newsletter } = locale.messages;
  const { email: typed = "" } = await formFields(request);
  const email = EmailAddress.safeParse(typed).data;
  if (!email) return json({ email: typed, error: identity.login.badAddress }, 400);

  await watchProxy(context, client, request.headers);
  const result = await requestToJoin(context, email, { client, locale });
  if (result instanceof Limited)
    return tooMany({ email, error: withWait(locale, newsletter.form.tooMany, result.wait) }, result);
  return result === "asked" ? json({ email }) : json({ email, error: identity.login.mailFailed }, 503);
}

export default function Join(): ReactElement {
  const { title, wording, email, isDemo } = useLoaderData<typeof loader>();
  const answer = useActionData<typeof action>();
  const { asked } = useMessages().newsletter;
  return answer && !answer.error ? (
    <div className="page narrow centred stack">
      <h1>{asked.title}</h1>
      <p className="lead">{asked.lead(answer.email)}</p>
      {isDemo && <MailboxHint />}
    </div>
  ) : (
    <div className="page narrow stack">
      <h1>{title}</h1>
      <JoinForm wording={wording} email={email} {...answer} />
    </div>
  );
}
