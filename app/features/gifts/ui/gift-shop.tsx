import { Link } from "@remix-run/react";
import type { ReactElement } from "react";
import { IntentButton } from "~/platform/ui/intent-button";
import { useMessages } from "~/platform/ui/page-context";
import type { GiftsPage } from "../gifts-page.server";
import "./gifts.css";

export function GiftShop({ page: { plans, currency, currencies } }: { page: GiftsPage }): ReactElement {
  const { gifts: text, billing } = useMessages();
  return (
    <section className="gift-shop card stack" aria-label={text.heading}>
      <h2>{text.heading}</h2>
      <p>
        {text.lead} {text.terms}
      </p>
      {currencies.length > 1 && (
        <nav className="segmented" aria-label={billing.pricing.currency}>
          {currencies.map((one) => (
            <Link key={one} to={`?currency=${one}`} aria-current={one === currency} replace preventScrollReset>
              {one.toUpperCase()}
            </Link>
          ))}
        </nav>
      )}
      {plans.map(({ key, name, description, offers }) => (
        <section key={key} className="gift-plan stack" aria-label={name}>
          <div>
            <h3>{name}</h3>
            <p className="muted">{description}</p>
          </div>
          <div className="actions">
            {offers.map(({ interval, label }) => (
              <IntentButton key={interval} values={{ planKey: key, interval, currency }}>
                {label}
              </IntentButton>
            ))}
          </div>
        </section>
      ))}
    </section>
  );
}
