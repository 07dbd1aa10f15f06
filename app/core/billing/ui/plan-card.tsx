import { Form, Link } from "@remix-run/react";
import type { ReactElement } from "react";
import { HiddenFields, SubmitButton } from "~/platform/ui/forms";
import { useMessages } from "~/platform/ui/page-context";
import type { PlanOffer } from "../pricing/price-list.server";

interface Props {
  plan: PlanOffer;
  currency: string;
  returnTo: string | null;
  code: string | null;
}

export function PlanCard({ plan, currency, returnTo, code }: Props): ReactElement {
  const text = useMessages().billing.pricing;
  return (
    <section className={plan.suggested ? "plan card suggested" : "plan card"} aria-labelledby={`plan-${plan.key}`}>
      <div>
        <h2 id={`plan-${plan.key}`}>{plan.name}</h2>
        <p className="muted">{plan.description}</p>
      </div>
      <div>
        <p className="plan-price">
          {plan.usualPrice && <s aria-hidden="true">{plan.usualPrice}</s>}
          <strong>{plan.price}</strong> {plan.interval && <span>{text.per[plan.interval]}</span>}
        </p>
        {plan.notes.map((note) => (
          <p key={note} className="plan-note">
            {note}
          </p>
        ))}
      </div>
      <PlanAction plan={plan} currency={currency} returnTo={returnTo} code={code} />
      <ul className="ticks">
        {plan.features.map((feature) => (
          <li key={feature}>{feature}</li>
        ))}
      </ul>
    </section>
  );
}

function PlanAction({ plan, currency, returnTo, code }: Props): ReactElement {
  const text = useMessages().billing.pricing;
  if (plan.action === "current") return <p className="plan-current">{text.current}</p>;
  if (plan.action === "browse") {
    return (
      <Link className="button secondary" to="/articles">
        {text.browse}
      </Link>
    );
  }
  return (
    <Form method="post">
      <HiddenFields values={{ interval: plan.interval, currency, returnTo, code: plan.usualPrice && code }} />
      <SubmitButton name="planKey" value={plan.key} className={plan.suggested ? "button" : "button secondary"}>
        {text[plan.action](plan.name)}
      </SubmitButton>
    </Form>
  );
}
