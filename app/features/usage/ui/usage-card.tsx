import { Link } from "@remix-run/react";
import type { ReactElement } from "react";
import { Facts } from "~/core/billing/ui/facts";

interface Props {
  memberId: string;
  /** What is left of each meter. */
  facts: { label: string; value: string }[];
}

/** For the console's page about a member. */
export function UsageCard({ memberId, facts }: Props): ReactElement | null {
  if (facts.length === 0) return null;
  return (
    <section className="card stack" aria-label="Usage">
      <div className="spread">
        <h2>Usage</h2>
        <Link to={`/admin/usage/${memberId}`}>See the ledger</Link>
      </div>
      <Facts facts={facts} />
    </section>
  );
}
