import { type ActionFunctionArgs, json, type LoaderFunctionArgs, redirect, type TypedResponse } from "@remix-run/node";
import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { confirmRequest, peekAtRequest } from "~/features/newsletter/joining/confirm.server";
import { SubmitButton } from "~/platform/ui/forms";
import { privatePage } from "~/platform/ui/meta";
import { useMessages } from "~/platform/ui/page-context";
import { requirePost } from "~/server/guards.server";
import { queryFields } from "~/server/input.server";

interface Page {
  title: string;
  lead: string;
  /** What the button agrees to, while there is one. */
  wording?: string;
  isDone?: boolean;
}

export const meta = privatePage;

/** Mail scanners open links, so opening this page agrees to nothing: only its button does. */
export async function loader({ request, context }: LoaderFunctionArgs): Promise<TypedResponse<Page>> {
  const { token = "", done } = queryFields(request);
  const text = context.locale.messages.newsletter.confirm;
  if (done) return json({ title: text.doneTitle, lead: text.done, isDone: true });
  const asked = await peekAtRequest(context, token);
  if (!asked) return json({ title: text.spentTitle, lead: text.spent }, 400);
  return json({ title: text.title, lead: text.lead(asked.email), wording: asked.wording });
}

export async function action({ request, context }: ActionFunctionArgs): Promise<Response> {
  requirePost(request);
  const isConfirmed = await confirmRequest(context, queryFields(request).token ?? "");
  return isConfirmed ? redirect("/newsletter/confirm?done=1", 303) : json(null, 400);
}

export default function Confirm(): ReactElement {
  const { title, lead, wording, isDone } = useLoaderData<typeof loader>();
  const { newsletter, content } = useMessages();
  return (
    <div className="page narrow centred stack">
      <h1>{title}</h1>
      <p className="lead">{lead}</p>
      {wording ? (
        <form method="post" className="stack">
          <p>{wording}</p>
          <SubmitButton>{newsletter.confirm.submit}</SubmitButton>
        </form>
      ) : (
        <p>
          <Link className="button" to={isDone ? "/" : "/newsletter/join"}>
            {isDone ? content.home.startReading : newsletter.joinAgain}
          </Link>
        </p>
      )}
    </div>
  );
}
