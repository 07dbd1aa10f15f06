import type { ActionFunctionArgs, LoaderFunctionArgs } from "@remix-run/node";
import { Link, useActionData, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import type { Outcome } from "~/features/console/outcome";
import type { Paging } from "~/features/console/paging";
import { OutcomeNotice } from "~/features/console/ui/outcome-notice";
import { Pager } from "~/features/console/ui/pager";
import { liftBounce, type StoppedAddress, stoppedAddresses } from "~/features/newsletter/console/addresses.server";
import { ownerText } from "~/features/newsletter/console/text";
import { IntentButton } from "~/platform/ui/intent-button";
import { privatePage } from "~/platform/ui/meta";
import { requireOwner } from "~/server/guards.server";
import { formFields, queryFields } from "~/server/input.server";
import { ConsolePage, consoleLinks } from "../layout/console-page";

const text = ownerText.stopped;

export const meta = privatePage;
export const links = consoleLinks;

export async function loader({
  request,
  context,
}: LoaderFunctionArgs): Promise<{ title: string; addresses: StoppedAddress[]; paging: Paging }> {
  await requireOwner(context, request);
  return { title: text.title, ...(await stoppedAddresses(context, queryFields(request).page)) };
}

export async function action({ request, context }: ActionFunctionArgs): Promise<Outcome> {
  const { member: owner } = await requireOwner(context, request);
  return liftBounce(context, owner, (await formFields(request)).email ?? "");
}

export default function Stopped(): ReactElement {
  const { title, addresses, paging } = useLoaderData<typeof loader>();
  return (
    <ConsolePage title={title}>
      <div className="stack">
        <OutcomeNotice outcome={useActionData<typeof action>()} />
        <p className="muted">{text.lead}</p>
        {addresses.length === 0 ? (
          <p className="empty">{text.none}</p>
        ) : (
          <ul className="roster">
            {addresses.map(({ email, memberId, why, detail, canBeLifted }) => (
              <li key={email} className="spread">
                <div>
                  <p className="entry-title">
                    {memberId ? <Link to={`/admin/members/${memberId}`}>{email}</Link> : email}
                  </p>
                  <p className="muted small-print">
                    {why} {detail}
                  </p>
                </div>
                {canBeLifted && (
                  <IntentButton
                    className="button secondary small"
                    values={{ intent: "lift", email }}
                    label={`${text.lift}: ${email}`}
                  >
                    {text.lift}
                  </IntentButton>
                )}
              </li>
            ))}
          </ul>
        )}
        <Pager paging={paging} />
      </div>
    </ConsolePage>
  );
}
