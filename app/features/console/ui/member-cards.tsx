import { Form } from "@remix-run/react";
import type { ReactElement } from "react";
import { Field, SubmitButton } from "~/platform/ui/forms";
import { Select } from "~/platform/ui/select";
import type { Profile } from "../members/profile.server";
import { consoleText } from "../text";
import { MemberLink, StripeLinks } from "./links";

const text = consoleText.member;

export function IntentButton({ intent, children }: { intent: string; children: string }): ReactElement {
  return (
    <SubmitButton className="button secondary small" name="intent" value={intent}>
      {children}
    </SubmitButton>
  );
}

export function StripeCard({ profile: { customers, orders } }: { profile: Profile }): ReactElement {
  return (
    <section className="card stack">
      <h2>{text.inStripe}</h2>
      {customers.length === 0 && <p className="muted">{text.noCustomer}</p>}
      {orders.map(({ link, title, terms }) => (
        <div key={link.id}>
          <p className="entry-title">{title}</p>
          <p className="entry-facts">
            <span>{terms}</span>
            <StripeLinks links={[link]} />
          </p>
        </div>
      ))}
      {customers.length > 0 && (
        <div>
          <p className="entry-title">{text.customer}</p>
          <p className="entry-facts">
            <StripeLinks links={customers} />
          </p>
        </div>
      )}
    </section>
  );
}

export function TeamCard({ profile: { buyers, teammates } }: { profile: Profile }): ReactElement | null {
  const groups = [
    { title: text.buyers, people: buyers },
    { title: text.teammates, people: teammates },
  ].filter(({ people }) => people.length > 0);
  if (groups.length === 0) return null;
  return (
    <section className="card stack">
      <h2>{text.team}</h2>
      {groups.map(({ title, people }) => (
        <div key={title}>
          <p className="entry-title">{title}</p>
          <p className="entry-facts">
            {people.map((person) => (
              <MemberLink key={person.id} member={person} />
            ))}
          </p>
        </div>
      ))}
    </section>
  );
}

interface CompCardProps {
  profile: Profile;
  /** What was typed, when it was refused. */
  typed?: { plan?: string; until?: string };
  dateError?: string;
}

export function CompCard({ profile: { comps, givablePlans }, typed, dateError }: CompCardProps): ReactElement {
  return (
    <section className="card stack">
      <h2>{text.comp}</h2>
      {comps.length > 0 && (
        <Form className="spread" method="post">
          <p className="entry-title">{comps.join("; ")}</p>
          <IntentButton intent="end-grant">{text.endGrant}</IntentButton>
        </Form>
      )}
      <Form className="stack" method="post">
        <Select label={text.plan} name="plan" options={givablePlans} defaultValue={typed?.plan} />
        <Field label={text.until} name="until" type="date" defaultValue={typed?.until} error={dateError} />
        <p className="muted small-print">{text.compNote}</p>
        <div className="actions">
          <IntentButton intent="grant">{text.grant}</IntentButton>
        </div>
      </Form>
    </section>
  );
}

export function AccountCard({ profile: { name, joined, devices } }: { profile: Profile }): ReactElement {
  const facts = [...(name ? [[text.name, name]] : []), [text.joined, joined], [text.devices, `${devices}`]];
  return (
    <section className="card stack">
      <h2>{text.account}</h2>
      <dl className="facts">
        {facts.map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <Form className="actions" method="post">
        <IntentButton intent="send-link">{text.sendLink}</IntentButton>
        <IntentButton intent="sign-out">{text.signOut}</IntentButton>
      </Form>
    </section>
  );
}
