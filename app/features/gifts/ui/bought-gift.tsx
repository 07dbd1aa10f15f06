import { Form } from "@remix-run/react";
import type { ReactElement } from "react";
import { PurchaseCard } from "~/core/billing/ui/purchase-card";
import { Field, HiddenFields, Notice, SubmitButton } from "~/platform/ui/forms";
import { useMessages } from "~/platform/ui/page-context";
import type { BoughtGift } from "../gifts-page.server";
import "./gifts.css";

interface Props {
  gift: BoughtGift;
  wasMailed: boolean;
  refused?: { typed: string; problem: string };
}

export function BoughtGiftCard({ gift, wasMailed, refused }: Props): ReactElement {
  const text = useMessages().gifts.bought;
  return (
    <PurchaseCard purchase={gift}>
      {gift.link && (
        <Field label={text.link} name="link" value={gift.link} readOnly onFocus={({ target }) => target.select()} />
      )}
      {wasMailed && <Notice tone="good">{text.mailed}</Notice>}
      {gift.isMailable && (
        <Form className="gift-mail" method="post" preventScrollReset>
          <HiddenFields values={{ intent: "mail" }} />
          <Field
            label={text.address}
            name="email"
            type="email"
            autoComplete="off"
            required
            defaultValue={refused?.typed}
            error={refused?.problem}
          />
          <SubmitButton name="id" value={gift.id} className="button secondary">
            {text.mail}
          </SubmitButton>
        </Form>
      )}
    </PurchaseCard>
  );
}
