import type { ReactElement } from "react";
import { Notice } from "~/platform/ui/forms";
import { IntentButton } from "~/platform/ui/intent-button";
import type { Figures } from "../console/figures.server";
import type { SendState, SendView } from "../console/issues.server";
import { ownerText } from "../console/text";

const text = ownerText.issue;

const TONES: Partial<Record<SendState, string>> = { paused: "warning", done: "good" };

export function StateBadge({ state }: { state: SendState }): ReactElement {
  return <span className={`badge ${TONES[state] ?? ""}`}>{text.states[state]}</span>;
}

export function FigureList({ figures }: { figures: Figures }): ReactElement {
  const counts = new Map(Object.entries(figures));
  return (
    <dl className="facts issue-figures">
      {Object.entries(text.figures).map(([key, label]) => (
        <div key={key}>
          <dt>{label}</dt>
          <dd>{counts.get(key)?.toLocaleString("en")}</dd>
        </div>
      ))}
    </dl>
  );
}

export function SendCard({ send: { id, audience, state, when, cause, progress } }: { send: SendView }): ReactElement {
  const change = state === "paused" ? "resume" : "pause";
  return (
    <section className="card stack" aria-label={audience}>
      <header className="spread">
        <div>
          <h2>{audience}</h2>
          <p className="muted small-print">{when}</p>
        </div>
        <StateBadge state={state} />
      </header>
      {cause && (
        <Notice tone="warning">
          <span className="issue-cause">{cause}</span>
        </Notice>
      )}
      {state === "listing" && <progress className="issue-progress" aria-label={text.states.listing} />}
      {progress && (
        <div>
          <progress
            className="issue-progress"
            aria-label={text.states.sending}
            max={progress.total || 1}
            value={progress.total ? progress.done : 1}
          />
          <p>{text.progress(progress.done, progress.total)}</p>
          {progress.skipped > 0 && <p className="muted small-print">{text.skipped(progress.skipped)}</p>}
        </div>
      )}
      {state !== "done" && state !== "cancelled" && (
        <div className="actions">
          <IntentButton
            values={{ intent: change, send: String(id) }}
            className={change === "resume" ? "button" : undefined}
          >
            {text.changes[change]}
          </IntentButton>
          <IntentButton
            values={{ intent: "cancel", send: String(id) }}
            className="button secondary danger"
            question={text.confirmCancel}
          >
            {text.changes.cancel}
          </IntentButton>
        </div>
      )}
    </section>
  );
}
