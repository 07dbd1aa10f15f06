import { once } from "node:events";
import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import type { CapturedMail } from "~/features/demo/controls";

export interface Mailbox {
  url: string;
  /** Oldest first. */
  mails: CapturedMail[];
  /** While true, every mail is turned away as a busy server would. */
  refusing: boolean;
  close(): Promise<void>;
}

/** A real SMTP server on loopback that keeps what it gets, and passes nothing on. */
export async function startMailbox(): Promise<Mailbox> {
  const mails: CapturedMail[] = [];
  const smtp = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onMailFrom: (_address, _session, done) =>
      done(mailbox.refusing ? new Error("The mailbox is not taking mail") : undefined),
    onData: (stream, { envelope }, done) => {
      const to = envelope.rcptTo.map(({ address }) => address).join(", ");
      buffer(stream)
        .then((raw) => PostalMime.parse(raw))
        .then(({ subject = "", text = "", html = "", headers: lines }) => {
          const headers = Object.fromEntries(lines.map(({ key, value }) => [key, value]));
          mails.push({ id: mails.length, to, subject, text, html, headers });
        })
        .then(() => done(), done);
    },
  });
  // A client that hangs up in mid-mail is no reason to stop.
  smtp.on("error", () => {});
  await once(smtp.listen(0, "127.0.0.1"), "listening");

  const address = smtp.server.address();
  const mailbox: Mailbox = {
    url: `smtp://127.0.0.1:${typeof address === "object" ? address?.port : address}`,
    mails,
    refusing: false,
    close: () => new Promise((resolve) => smtp.close(() => resolve())),
  };
  return mailbox;
}
