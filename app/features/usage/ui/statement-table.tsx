import type { ReactElement } from "react";
import { useMessages } from "~/platform/ui/page-context";
import type { StatementLine } from "../statement.server";
import "./usage.css";

export function StatementTable({
  lines,
  withKeys,
}: {
  lines: readonly StatementLine[];
  withKeys?: true;
}): ReactElement {
  const text = useMessages().usage;
  if (lines.length === 0) return <p className="empty">{text.noEntries}</p>;
  return (
    <table className="statement">
      <thead>
        <tr>
          <th scope="col">{text.activity}</th>
          <th scope="col">{text.allowance}</th>
          <th scope="col">{text.packs}</th>
        </tr>
      </thead>
      <tbody>
        {lines.map(({ position, when, what, allowance, packs, key }) => (
          <tr key={position}>
            <th scope="row">
              {what} {withKeys && key && <code>{key}</code>}
              <span className="muted">{when}</span>
            </th>
            <td>{allowance}</td>
            <td>{packs}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
