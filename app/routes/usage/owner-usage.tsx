import type { LoaderFunctionArgs } from "@remix-run/node";
import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { ChartCard, MonthChart } from "~/features/console/ui/charts";
import { DataTable } from "~/features/console/ui/data-table";
import { type MeterReport, usageReport } from "~/features/usage/report.server";
import { privatePage } from "~/platform/ui/meta";
import { requireOwner } from "~/server/guards.server";
import { ConsolePage, consoleLinks } from "../layout/console-page";

export const meta = privatePage;
export const links = consoleLinks;

export async function loader({
  request,
  context,
}: LoaderFunctionArgs): Promise<{ title: string; meters: MeterReport[] }> {
  await requireOwner(context, request);
  return { title: "Usage", meters: await usageReport(context) };
}

export default function OwnerUsage(): ReactElement {
  const { title, meters } = useLoaderData<typeof loader>();
  return (
    <ConsolePage title={title}>
      {meters.length === 0 && <p className="empty">There are no meters in site.yaml.</p>}
      {meters.map((meter) => (
        <MeterCards key={meter.key} report={meter} />
      ))}
    </ConsolePage>
  );
}

function MeterCards({ report }: { report: MeterReport }): ReactElement {
  const { name, months, spent, members, sales, leftInPacks } = report;
  return (
    <div className="chart-grid">
      <ChartCard title={`${name} spent`} note="By month, from allowances and packs.">
        {spent.some(({ value }) => value > 0) ? (
          <MonthChart months={months} series={[{ name, values: spent }]} />
        ) : (
          <p className="empty">Your app has spent none yet. It does so with POST /api/v1/usage.</p>
        )}
      </ChartCard>
      <ChartCard title={`Packs of ${name}`} note={`All time. Members have ${leftInPacks} left in packs.`}>
        <DataTable
          headings={["Pack", "Sold", "Taken back", "Revenue"]}
          rows={sales.map(({ pack, sold, takenBack, revenue }) => ({
            key: pack,
            name: pack,
            figures: [sold, takenBack, revenue],
          }))}
          empty="No pack has been sold yet."
        />
      </ChartCard>
      <ChartCard
        title={`${name} by member`}
        note="Those who have spent most this month. A team counts under its buyer."
      >
        <DataTable
          headings={["Member", "Spent", "In packs"]}
          rows={members.map(({ id, email, spent, packs }) => ({
            key: id,
            name: <Link to={`/admin/usage/${id}`}>{email}</Link>,
            figures: [spent, packs],
          }))}
          empty="Nobody has spent any this month."
        />
      </ChartCard>
    </div>
  );
}
