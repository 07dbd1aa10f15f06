import { type ActionFunctionArgs, json, type LoaderFunctionArgs, redirect, type TypedResponse } from "@remix-run/node";
import { Form, Link, useActionData, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { peekAtAttempt, SIGN_IN_MINUTES, takesCode } from "~/core/identity/sign-in-attempts.server";
import { MailboxHint } from "~/features/demo/ui/mailbox-hint";
import { withQuery } from "~/platform/settings/urls";
import { CodeField, HiddenFields, Notice, SubmitButton } from "~/platform/ui/forms";
import { privatePage } from "~/platform/ui/meta";
import { useMessages } from "~/platform/ui/page-context";
import { formFields, queryFields } from "~/server/input.server";
import { browserOf } from "./browser.server";
import { finishSignIn } from "./finish-sign-in.server";

interface CodePage {
  title: string;
  lead: string;
  attempt: string;
  open: boolean;
  startAgain: string;
  inDemo: boolean;
}

export const meta = privatePage;

export async function loader({ request, context }: LoaderFunctionArgs): Promise<CodePage> {
  const { attempt = "" } = queryFields(request);
  const intent = await peekAtAttempt(context, attempt);
  if (!intent) throw redirect("/login");
  // The link was used in another tab of this browser.
  if ((await context.reader()).member?.email === intent.email && !intent.open) throw redirect(intent.returnTo);
  const text = context.locale.messages.identity.code;
  return {
    title: text.title,
    lead: text.lead(intent.email, SIGN_IN_MINUTES),
    attempt,
    open: await takesCode(context, { attempt, browser: browserOf(context, request) }),
    startAgain: withQuery("/login", { returnTo: intent.returnTo }),
    inDemo: context.demo !== null,
  };
}

export async function action({ request, context }: ActionFunctionArgs): Promise<TypedResponse<{ code: string }>> {
  const { code = "" } = await formFields(request.clone());
  return (await finishSignIn(context, request)) ?? json({ code }, 400);
}

export default function LoginCode(): ReactElement {
  const { title, lead, attempt, open, startAgain, inDemo } = useLoaderData<typeof loader>();
  const refused = useActionData<typeof action>();
  const { identity } = useMessages();
  const text = identity.code;
  return (
    <div className="page narrow stack loose">
      <header className="centred stack">
        <h1>{title}</h1>
        <p className="lead">{lead}</p>
      </header>
      {inDemo && open && <MailboxHint />}
      {open ? (
        <Form className="card stack" method="post" noValidate>
          <HiddenFields values={{ attempt }} />
          <CodeField label={text.label} defaultValue={refused?.code} error={refused && text.wrong} />
          <SubmitButton className="button block">{text.submit}</SubmitButton>
        </Form>
      ) : (
        <Notice tone="bad">{text.closed}</Notice>
      )}
      <p className="centred">
        <Link to={startAgain}>{text.startAgain}</Link>
      </p>
    </div>
  );
}
