import type { ReactElement, ReactNode } from "react";
import { Facts } from "~/core/billing/ui/facts";
import { useMessages } from "~/platform/ui/page-context";
import type { MeterView } from "../usage-page.server";
import "./usage.css";

interface Props {
  meter: Omit<MeterView, "packs" | "statement">;
  children: ReactNode;
}

export function MeterCard({ meter, children }: Props): ReactElement {
  const text = useMessages().usage;
  return (
    <section className="meter card stack" aria-label={meter.name}>
      <div className="spread">
        <h2>{meter.name}</h2>
        <p className="meter-left">{meter.left}</p>
      </div>
      {meter.allowance > 0 && (
        <progress aria-label={text.allowance} max={meter.allowance} value={meter.allowanceLeft} />
      )}
      <Facts facts={meter.facts} />
      {meter.notes.map((note) => (
        <p key={note}>{note}</p>
      ))}
      {children}
    </section>
  );
}
