import type { ActionFunctionArgs, LoaderFunctionArgs } from "@remix-run/node";
import { Link, useActionData, useLoaderData, useRevalidator } from "@remix-run/react";
import { type ReactElement, useEffect } from "react";
import type { Outcome } from "~/features/console/outcome";
import { consoleText } from "~/features/console/text";
import { OutcomeNotice } from "~/features/console/ui/outcome-notice";
import { type IssueView, issueView } from "~/features/newsletter/console/issues.server";
import { ownerText } from "~/features/newsletter/console/text";
import { changeSend, isChange } from "~/features/newsletter/sending/orders.server";
import { FigureList, SendCard } from "~/features/newsletter/ui/issue-parts";
import { SECOND } from "~/platform/clock";
import { withQuery } from "~/platform/settings/urls";
import { privatePage } from "~/platform/ui/meta";
import { notFound, refusal, requireOwner } from "~/server/guards.server";
import { formFields } from "~/server/input.server";
import { ConsolePage } from "../layout/console-page";
import { newsletterLinks } from "../layout/newsletter-styles";
import { idIn, orOutcome } from "./owner-request.server";

export const meta = privatePage;
export const links = newsletterLinks;

export async function loader({ request, params, context }: LoaderFunctionArgs): Promise<IssueView> {
  await requireOwner(context, request);
  const id = idIn(params.id);
  const issue = id && (await issueView(context, id));
  if (!issue) throw notFound();
  return issue;
}

export async function action({ request, context }: ActionFunctionArgs): Promise<Outcome | null> {
  const { member: owner } = await requireOwner(context, request);
  const { intent = "", send } = await formFields(request);
  const sendId = idIn(send);
  if (!sendId || !isChange(intent)) throw refusal(400, consoleText.unknownIntent);
  return orOutcome(() => changeSend(context, owner, sendId, intent).then(() => null));
}

export default function IssuePage(): ReactElement {
  const { title, path, figures, sends, undelivered, hasMoreUndelivered } = useLoaderData<typeof loader>();
  const text = ownerText.issue;
  const states = sends.map(({ state }) => state);
  useRefresh(
    states.includes("sending") || states.includes("listing")
      ? SECOND
      : states.includes("scheduled")
        ? 15 * SECOND
        : null,
  );
  return (
    <ConsolePage
      title={title}
      actions={<Link to={withQuery("/admin/newsletter/new", { article: path })}>{text.sendAgain}</Link>}
    >
      <FigureList figures={figures} />
      <div className="stack">
        <OutcomeNotice outcome={useActionData<typeof action>() ?? undefined} />
        {sends.map((send) => (
          <SendCard key={send.id} send={send} />
        ))}
      </div>
      {undelivered.length > 0 && (
        <section className="stack">
          <h2>{text.undelivered}</h2>
          <ul className="roster">
            {undelivered.map(({ memberId, email, detail }) => (
              <li key={memberId}>
                <Link to={`/admin/members/${memberId}`}>{email}</Link>
                <p className="muted small-print">{detail}</p>
              </li>
            ))}
          </ul>
          {hasMoreUndelivered && <p className="muted">{text.firstOnly(undelivered.length)}</p>}
        </section>
      )}
    </ConsolePage>
  );
}

/** Loads the page's data again, that long after the last load has ended. */
function useRefresh(wait: number | null): void {
  const { state, revalidate } = useRevalidator();
  useEffect(() => {
    if (wait === null || state !== "idle") return;
    const timer = setTimeout(revalidate, wait);
    return () => clearTimeout(timer);
  }, [wait, state, revalidate]);
}
