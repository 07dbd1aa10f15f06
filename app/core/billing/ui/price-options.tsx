import { Link } from "@remix-run/react";
import type { ReactElement } from "react";
import { withQuery } from "~/platform/settings/urls";
import { useMessages } from "~/platform/ui/page-context";
import type { PriceList } from "../pricing/price-list.server";

export function PriceOptions({ list, code }: { list: PriceList; code: string | null }): ReactElement {
  const text = useMessages().billing.pricing;
  const { interval, currency, returnTo, feature } = list;
  const option = (
    change: { interval: string } | { currency: string },
    chosen: boolean,
    label: string,
  ): ReactElement => (
    <Link
      key={label}
      to={withQuery("/pricing", { interval, currency, returnTo, feature, code, ...change })}
      aria-current={chosen}
      data-in-place="replace"
    >
      {label}
    </Link>
  );
  return (
    <div className="price-options">
      {list.intervals.length > 1 && (
        <nav className="segmented" aria-label={text.interval}>
          {list.intervals.map((one) => option({ interval: one }, one === interval, text.intervals[one]))}
        </nav>
      )}
      {list.currencies.length > 1 && (
        <nav className="segmented" aria-label={text.currency}>
          {list.currencies.map((one) => option({ currency: one }, one === currency, one.toUpperCase()))}
        </nav>
      )}
    </div>
  );
}
