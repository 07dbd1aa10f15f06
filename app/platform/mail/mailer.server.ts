import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createTransport } from "nodemailer";
import { v7 as uuid } from "uuid";
import { z } from "zod";
import { SECOND } from "~/platform/clock";
import { EmailAddress } from "~/platform/email-address";
import type { Configuration } from "~/platform/settings/configuration";

export const Mail = z.object({ to: z.string(), subject: z.string(), text: z.string(), html: z.string() });

export type Mail = z.infer<typeof Mail>;

/** Its headers go out as they are, on one line each. */
export type OutgoingMail = Mail & { headers?: Record<string, string> };

export interface Mailer {
  send(mail: OutgoingMail): Promise<void>;
  /** Rejects with the cause if mail could not be sent now. */
  verify(): Promise<void>;
}

export interface BulkMailer extends Mailer {
  close(): void;
}

type Sender = string | { name: string; address: string };

const SMTP_TIMEOUT = 10 * SECOND;
// Giving up on a slow answer to a whole mail would send it twice.
const BULK_SOCKET_TIMEOUT = 30 * SECOND;
const THIS_MACHINE = ["localhost", "127.0.0.1", "[::1]"];

export function createMailer(configuration: Configuration): Mailer {
  const { smtpUrl } = configuration.settings;
  return smtpUrl ? smtpMailer(smtpUrl, senderOf(configuration)) : folderMailer(configuration);
}

/** Keeps its connections until it is closed, and never tries a mail again by itself. */
export function openBulkMailer(
  configuration: Configuration,
  { url, connections }: { url: string | null; connections: number },
): BulkMailer {
  if (!url) return { ...folderMailer(configuration), close: () => {} };
  const pool = { pool: true, maxConnections: connections, maxRequeues: 0, socketTimeout: BULK_SOCKET_TIMEOUT };
  return smtpMailer(url, senderOf(configuration), pool);
}

export function senderAddress({ site, settings }: Configuration): string {
  const from = settings.mailFrom ?? site.owners[0];
  return EmailAddress.parse(/<([^<>]+)>$/.exec(from)?.[1] ?? from);
}

function senderOf({ site, settings }: Configuration): Sender {
  return settings.mailFrom ?? { name: site.name, address: site.owners[0] };
}

/** Nodemailer would fold a long address onto a line of its own, which some providers then fail to read or sign. */
function unfolded({ headers = {} }: OutgoingMail): Record<string, { prepared: true; value: string }> {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, { prepared: true, value }]));
}

function smtpMailer(url: string, from: Sender, tuning: object = {}): BulkMailer {
  const transport = createTransport({
    url,
    // Sign-in links are as good as passwords. `?requireTLS=false` in the URL overrides this.
    requireTLS: !THIS_MACHINE.includes(new URL(url).hostname),
    connectionTimeout: SMTP_TIMEOUT,
    greetingTimeout: SMTP_TIMEOUT,
    socketTimeout: SMTP_TIMEOUT,
    ...tuning,
  });
  return {
    send: async (mail) => {
      await transport.sendMail({ ...mail, from, headers: unfolded(mail) });
    },
    verify: async () => {
      await transport.verify();
    },
    close: () => transport.close(),
  };
}

function folderMailer(configuration: Configuration): Mailer {
  const dir = join(configuration.settings.dataDir, "mail");
  const from = senderOf(configuration);
  const transport = createTransport({ streamTransport: true, buffer: true, newline: "windows" });
  const verify = async (): Promise<void> => {
    await mkdir(dir, { recursive: true });
  };
  return {
    send: async (mail) => {
      await verify();
      // Left unencoded, so that the text can be read, and its link copied, in any editor.
      const raw = `Content-Type: text/plain; charset=utf-8\nContent-Transfer-Encoding: 8bit\n\n${mail.text}`;
      const { message } = await transport.sendMail({ ...mail, from, headers: unfolded(mail), text: { raw } });
      await writeFile(join(dir, `${uuid()}.eml`), message, { mode: 0o600 });
    },
    verify,
  };
}
