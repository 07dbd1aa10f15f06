import { useHref } from "@remix-run/react";
import type { ReactElement } from "react";
import { Field, SubmitButton } from "~/platform/ui/forms";
import { useMessages } from "~/platform/ui/page-context";
import "./join.css";

export interface Invitation {
  /** The words that are stored as the reader's consent. */
  wording: string;
  email: string;
}

/** A plain form, since the pages that show it have no scripts, and are the same for every stranger. */
export function JoinForm({ wording, email, error }: Invitation & { error?: string }): ReactElement {
  const { form } = useMessages().newsletter;
  return (
    <form className="stack" method="post" action={useHref("/newsletter/join")}>
      <div className="join-row">
        <Field
          label={form.label}
          name="email"
          type="email"
          autoComplete="email"
          required
          defaultValue={email}
          error={error}
        />
        <SubmitButton>{form.submit}</SubmitButton>
      </div>
      <p className="muted small-print">{wording}</p>
    </form>
  );
}

export function JoinCard({ invitation }: { invitation: Invitation | null }): ReactElement | null {
  const { title } = useMessages().newsletter.form;
  return (
    invitation && (
      <section className="join-card medium card stack" aria-labelledby="join-title">
        <h2 id="join-title">{title}</h2>
        <JoinForm {...invitation} />
      </section>
    )
  );
}
