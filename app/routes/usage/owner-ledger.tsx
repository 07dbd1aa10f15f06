import type { LoaderFunctionArgs } from "@remix-run/node";
import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { grantsOf } from "~/core/access/entitlements.server";
import { findMember } from "~/core/identity/members.server";
import { PAGE_SIZE } from "~/features/console/paging";
import { meterStandings } from "~/features/usage/standing.server";
import { statementOf } from "~/features/usage/statement.server";
import { MeterCard } from "~/features/usage/ui/meter-card";
import { StatementTable } from "~/features/usage/ui/statement-table";
import { describeStanding, type MeterView } from "~/features/usage/usage-page.server";
import { privatePage } from "~/platform/ui/meta";
import { notFound, requireOwner } from "~/server/guards.server";
import { queryFields } from "~/server/input.server";
import { ConsolePage, consoleLinks } from "../layout/console-page";

interface Page {
  title: string;
  memberId: string;
  meters: Omit<MeterView, "packs">[];
}

export const meta = privatePage;
export const links = consoleLinks;

export async function loader({ request, context, params }: LoaderFunctionArgs): Promise<Page> {
  await requireOwner(context, request);
  const { db, locales } = context;
  const member = await findMember(db, params.id ?? "");
  if (!member) throw notFound();

  const query = queryFields(request);
  const meters: Page["meters"] = [];
  for (const standing of await meterStandings(context, member.id, await grantsOf(db, member.id))) {
    const account = { user_id: member.id, meter: standing.meter.key };
    const before =
      query.meter === account.meter && /^\d{1,15}$/.test(query.before ?? "") ? Number(query.before) : undefined;
    const statement = await statementOf(db, locales.owner, account, { length: PAGE_SIZE, before });
    meters.push({ ...describeStanding(locales.owner, standing), statement });
  }
  return { title: `Usage of ${member.email}`, memberId: member.id, meters };
}

export default function OwnerLedger(): ReactElement {
  const { title, memberId, meters } = useLoaderData<typeof loader>();
  return (
    <ConsolePage title={title} actions={<Link to={`/admin/members/${memberId}`}>Go to the member</Link>}>
      {meters.map(({ statement: { lines, older }, ...meter }) => (
        <MeterCard key={meter.key} meter={meter}>
          <StatementTable lines={lines} withKeys />
          {older && <Link to={`?meter=${meter.key}&before=${older}`}>Older entries</Link>}
        </MeterCard>
      ))}
    </ConsolePage>
  );
}
