import type { ReactElement } from "react";
import { Notice } from "~/platform/ui/forms";
import type { Standing } from "../console/addresses.server";
import { ownerText } from "../console/text";

export function StandingCard({
  standing: { getsNews, isUnrecorded, stopped, consents },
}: {
  standing: Standing;
}): ReactElement {
  const text = ownerText.member;
  return (
    <section className="card stack" aria-label={ownerText.title}>
      <h2>{ownerText.title}</h2>
      <p>
        {getsNews ? text.subscribed : text.unsubscribed} {isUnrecorded && text.unrecorded}
      </p>
      {stopped && (
        <Notice tone="warning">
          {stopped.why} {stopped.detail}
        </Notice>
      )}
      {consents.map(({ id, what, wording }) => (
        <div key={id}>
          <p className="muted small-print">{what}</p>
          {wording && <p>{wording}</p>}
        </div>
      ))}
    </section>
  );
}
