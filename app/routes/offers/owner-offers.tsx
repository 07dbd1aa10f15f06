import type { LoaderFunctionArgs } from "@remix-run/node";
import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { ChartCard } from "~/features/console/ui/charts";
import { DataTable } from "~/features/console/ui/data-table";
import { type ActiveCode, activeCodes, type CodeSales, salesByCode } from "~/features/offers/report.server";
import { Notice } from "~/platform/ui/forms";
import { privatePage } from "~/platform/ui/meta";
import { requireOwner } from "~/server/guards.server";
import { ConsolePage, consoleLinks } from "../layout/console-page";

interface Page {
  title: string;
  sales: CodeSales[];
  active: ActiveCode[] | { problem: string };
}

export const meta = privatePage;
export const links = consoleLinks;

export async function loader({ request, context }: LoaderFunctionArgs): Promise<Page> {
  await requireOwner(context, request);
  return { title: "Offers", sales: await salesByCode(context), active: await activeCodes(context) };
}

export default function OwnerOffers(): ReactElement {
  const { title, sales, active } = useLoaderData<typeof loader>();
  return (
    <ConsolePage title={title}>
      <div className="stack">
        <ChartCard title="Sales by code" note="All time. Paid counts renewals too, less refunds and chargebacks.">
          <DataTable
            headings={["Code", "Sales", "Still subscribed", "Paid"]}
            rows={sales.map(({ id, code, sales, subscribed, paid }) => ({
              key: id,
              name: code,
              figures: [sales, subscribed, paid],
            }))}
            empty="Nobody has used a code yet."
          />
        </ChartCard>
        <ChartCard title="Links to share" note="Your newest active promotion codes. Make and end them in Stripe.">
          <ActiveCodes active={active} />
        </ChartCard>
      </div>
    </ConsolePage>
  );
}

function ActiveCodes({ active }: Pick<Page, "active">): ReactElement {
  if ("problem" in active) return <Notice tone="bad">Stripe did not list your codes: {active.problem}</Notice>;
  if (active.length === 0)
    return <p className="empty">Make a coupon with a promotion code in Stripe, and its link appears here.</p>;
  return (
    <ul className="entries">
      {active.map(({ id, code, terms, link }) => (
        <li key={id}>
          <p className="entry-title">{code}</p>
          <p className="entry-facts">{terms}</p>
          <a href={link}>{link}</a>
        </li>
      ))}
    </ul>
  );
}
