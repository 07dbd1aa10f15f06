import type { ReactElement, ReactNode } from "react";

interface Props {
  /** The first column names each row, and the others hold figures. */
  headings: readonly string[];
  rows: readonly { key: string; name: ReactNode; figures: readonly string[] }[];
  empty?: string;
}

export function DataTable({ headings: [first, ...others], rows, empty }: Props): ReactElement {
  if (rows.length === 0) return <p className="empty">{empty}</p>;
  return (
    <table className="data-table">
      <thead>
        <tr>
          <th scope="col">{first}</th>
          {others.map((heading) => (
            <th key={heading} className="number" scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ key, name, figures }) => (
          <tr key={key}>
            <th scope="row">{name}</th>
            {others.map((heading, index) => (
              <td key={heading} className="number">
                {figures[index]}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
