import { useHref } from "@remix-run/react";
import type { ReactElement } from "react";
import { useMessages } from "~/platform/ui/page-context";
import type { CapturedMail } from "../controls";

export function Mailbox({ mails }: { mails: readonly CapturedMail[] }): ReactElement {
  const text = useMessages().demo;
  return (
    <section className="card stack">
      <h2>{text.mailbox}</h2>
      {mails.length === 0 && <p className="empty">{text.noMail}</p>}
      {mails.toReversed().map((mail, position) => (
        <details className="captured-mail" key={mail.id} open={position === 0}>
          <summary>
            <strong>{mail.subject}</strong> <span className="muted">{mail.to}</span>
          </summary>
          {"list-unsubscribe" in mail.headers ? <AsItLooks mail={mail} /> : <p>{withLinks(mail.text)}</p>}
        </details>
      ))}
    </section>
  );
}

function AsItLooks({ mail }: { mail: CapturedMail }): ReactElement {
  const page = useHref(`/demo/mail/${mail.id}`);
  return (
    <>
      <iframe title={`${mail.subject}, ${mail.to}`} src={page} loading="lazy" />
      <a href={page}>{useMessages().demo.openMail}</a>
    </>
  );
}

function withLinks(text: string): (string | ReactElement)[] {
  return text.split(/(https?:\/\/\S+)/).map((part) =>
    /^https?:\/\//.test(part) ? (
      <a key={part} href={part}>
        {part}
      </a>
    ) : (
      part
    ),
  );
}
