import { once } from "node:events";
import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";

/** Returns a whole answer such as "550 5.1.1 No such user", or nothing to accept. It may take its time. */
type Answer = (address: string) => string | undefined | Promise<string | undefined>;

const accept: Answer = () => undefined;

/** A mail provider on loopback, whose answers a test can set. A mail is kept before it is answered, as a real one's is. */
export async function startProvider() {
  const answer = (step: Answer, address: string, done) =>
    Promise.resolve(step(address)).then((line) =>
      done(line ? Object.assign(new Error(line.slice(4)), { responseCode: Number(line.slice(0, 3)) }) : undefined),
    );
  const smtp = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth: ({ password }, _session, done) =>
      password === provider.password ? done(null, { user: "site" }) : done(new Error("Authentication failed")),
    onMailFrom: ({ address }, _session, done) => answer(provider.onSender, address, done),
    onRcptTo: ({ address }, _session, done) => answer(provider.onRecipient, address, done),
    onData: async (stream, { envelope }, done) => {
      const [{ address: to }] = envelope.rcptTo;
      const raw = await buffer(stream);
      const { subject, text, html, headers } = await PostalMime.parse(raw);
      const named = Object.fromEntries(headers.map(({ key, value }) => [key, value]));
      const mail = { to, subject, text, html, headers: named, raw: raw.toString(), at: performance.now() };
      provider.mails.push(mail);
      await answer(provider.onMail, to, (refusal) => {
        if (refusal) provider.mails.splice(provider.mails.indexOf(mail), 1);
        done(refusal);
      });
    },
  });
  smtp.on("error", () => {});
  await once(smtp.listen(0, "127.0.0.1"), "listening");

  const provider = {
    url: `smtp://site:right@127.0.0.1:${smtp.server.address().port}`,
    password: "right",
    mails: [],
    onSender: accept,
    onRecipient: accept,
    onMail: accept,
    recipients: () => provider.mails.map(({ to }) => to).sort(),
    mailTo: ({ email }) => provider.mails.findLast(({ to }) => to === email),

    /** Takes `count` mails in all, and keeps those that follow in flight until it is released. */
    stallAfter(count: number) {
      let release: (nothing: undefined) => void;
      const released = new Promise<undefined>((resolve) => {
        release = resolve;
      });
      provider.onMail = () => (provider.mails.length > count ? released : undefined);
      return () => release(undefined);
    },

    close: () => new Promise((resolve) => smtp.close(resolve)),
  };
  return provider;
}
