import type { ReactElement, ReactNode } from "react";
import type { Bar, Value } from "../overview/figures";
import { consoleText } from "../text";
import { DataTable } from "./data-table";

// Widths are percentages and there is no viewBox, so a chart fills any screen while its text keeps its size.
const TOP = 22;
const BASELINE = 182;
const HEIGHT = 204;
/** The part of a month's width that its columns fill. */
const FILL = 0.7;

export interface Series {
  name: string;
  values: readonly Value[];
}

interface ChartCardProps {
  title: string;
  note: string;
  control?: ReactNode;
  children: ReactNode;
}

export function ChartCard({ title, note, control, children }: ChartCardProps): ReactElement {
  return (
    <section className="card stack chart-card" aria-label={title}>
      <header className="spread">
        <div>
          <h2>{title}</h2>
          <p className="muted small-print">{note}</p>
        </div>
        {control}
      </header>
      {children}
    </section>
  );
}

/** One or two series, side by side for each month. The table below it has the same numbers. */
export function MonthChart({ months, series }: { months: readonly string[]; series: readonly Series[] }): ReactElement {
  const peak = series.flatMap(({ values }) => values).reduce((most, one) => (one.value > most.value ? one : most));
  const slot = 100 / months.length;
  const width = (slot * FILL) / series.length;
  const left = (month: number, position: number): number => slot * (month + (1 - FILL) / 2) + position * width;
  const heightOf = (value: number): number => (value > 0 ? Math.max(2, ((BASELINE - TOP) * value) / peak.value) : 0);
  return (
    <>
      <svg className="month-chart" width="100%" height={HEIGHT} aria-hidden="true">
        <line className="guide" x2="100%" y1={TOP} y2={TOP} />
        <text y={TOP - 7}>{peak.value > 0 && peak.text}</text>
        {series.map(({ name, values }, position) => (
          <g key={name} className={`series-${position + 1}`}>
            {values.map(({ value, text }, month) => (
              <rect
                key={months[month]}
                x={percent(left(month, position))}
                y={Math.round(BASELINE - heightOf(value))}
                width={percent(width)}
                height={Math.round(heightOf(value))}
                rx={2}
              >
                <title>{`${name}, ${months[month]}: ${text}`}</title>
              </rect>
            ))}
          </g>
        ))}
        <line x2="100%" y1={BASELINE} y2={BASELINE} />
        <g className="months">
          {months.map((month, index) => (
            <text key={month} x={percent(slot * (index + 0.5))} y={HEIGHT - 4}>
              {month.split(" ")[0]}
            </text>
          ))}
        </g>
      </svg>
      <MonthTable months={months} series={series} />
    </>
  );
}

export function Legend({ series }: { series: readonly Series[] }): ReactElement {
  return (
    <ul className="legend" aria-hidden="true">
      {series.map(({ name }, position) => (
        <li key={name} className={`series-${position + 1}`}>
          {name}
        </li>
      ))}
    </ul>
  );
}

function MonthTable({ months, series }: { months: readonly string[]; series: readonly Series[] }): ReactElement {
  return (
    <details className="numbers">
      <summary>{consoleText.overview.numbers}</summary>
      <DataTable
        headings={[consoleText.overview.month, ...series.map(({ name }) => name)]}
        rows={months.map((month, index) => ({
          key: month,
          name: month,
          figures: series.map(({ values }) => values[index]?.text ?? ""),
        }))}
      />
    </details>
  );
}

export function BarChart({ bars, empty }: { bars: readonly Bar[]; empty?: string }): ReactElement {
  if (bars.length === 0) return <p className="empty">{empty}</p>;
  return (
    <ul className="bar-chart">
      {bars.map(({ label, value, of, text, share }) => (
        <li key={label}>
          <span>{label}</span>
          <span className="figure">
            {text} {share && <span className="muted">({share})</span>}
          </span>
          <svg width="100%" height="8" aria-hidden="true">
            <rect className="track" width="100%" height="8" rx="4" />
            <rect width={percent(of > 0 ? (100 * value) / of : 0)} height="8" rx="4" />
          </svg>
        </li>
      ))}
    </ul>
  );
}

function percent(value: number): string {
  return `${value.toFixed(2)}%`;
}
