import type { ActionFunctionArgs, LoaderFunctionArgs } from "@remix-run/node";
import { Link, useActionData, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { type Addressee, addresseeOf, unsubscribe } from "~/features/newsletter/leaving/unsubscribe.server";
import { SubmitButton } from "~/platform/ui/forms";
import { privatePage } from "~/platform/ui/meta";
import { useMessages } from "~/platform/ui/page-context";
import type { RequestContext } from "~/server/context.server";
import { refusal, requirePost } from "~/server/guards.server";
import { queryFields } from "~/server/input.server";

export const meta = privatePage;

/** Mail scanners open links, so only a post unsubscribes. */
export async function loader({ request, context }: LoaderFunctionArgs): Promise<{ title: string; lead: string }> {
  await requireAddressee(context, request);
  const { title, lead } = context.locale.messages.newsletter.unsubscribe;
  return { title, lead: lead(context.site.name) };
}

/** The button, and RFC 8058's one click, which may not be redirected. The address says it all, so the body is not read. */
export async function action({ request, context }: ActionFunctionArgs): Promise<{ isDone: true }> {
  requirePost(request);
  await unsubscribe(context, await requireAddressee(context, request));
  return { isDone: true };
}

async function requireAddressee({ db, locale }: RequestContext, request: Request): Promise<Addressee> {
  const addressee = await addresseeOf(db, queryFields(request).token ?? "");
  if (!addressee) throw refusal(400, locale.messages.newsletter.unsubscribe.badLink);
  return addressee;
}

export default function Unsubscribe(): ReactElement {
  const { title, lead } = useLoaderData<typeof loader>();
  const isDone = useActionData<typeof action>()?.isDone;
  const { unsubscribe: text, joinAgain } = useMessages().newsletter;
  return (
    <div className="page narrow centred stack">
      <h1>{isDone ? text.doneTitle : title}</h1>
      <p className="lead">{isDone ? text.done : lead}</p>
      {isDone ? (
        <p>
          <Link to="/newsletter/join">{joinAgain}</Link>
        </p>
      ) : (
        <form method="post">
          <SubmitButton>{text.submit}</SubmitButton>
        </form>
      )}
    </div>
  );
}
