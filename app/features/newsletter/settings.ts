import { isIP } from "node:net";
import { z } from "zod";

export interface NewsletterSettings {
  smtpUrl: string | null;
  /** Mails a second, over all processes. */
  rate: number;
  sesTopics: readonly string[];
  /** Asked in place of Amazon's own hosts. */
  snsUrl: string | null;
  postmarkPassword: string | null;
  mailgunKey: string | null;
  /** Empty means the system's. */
  dnsServers: readonly string[];
}

declare module "~/platform/settings/configuration" {
  interface Settings {
    newsletter: NewsletterSettings;
  }
}

const CommaList = z.string().transform((list) => list.split(",").map((item) => item.trim()));

export const Rate = z
  .string()
  .refine(
    (rate) => /^\d*\.?\d+$/.test(rate) && Number(rate) >= 0.001 && Number(rate) <= 100_000,
    "must be a number of mails a second from 0.001 to 100000, such as 14 or 0.5",
  )
  .transform(Number);

export const SesTopics = CommaList.refine(
  (topics) => topics.every((topic) => /^arn:aws[\w-]*:sns:[a-z\d-]+:\d{12}:[\w-]+$/.test(topic)),
  "must be a topic's ARN, such as arn:aws:sns:eu-west-1:123456789012:bounces, or several separated by commas",
);

export const DnsServers = CommaList.refine(
  (servers) => servers.every(isServer),
  "must be IP addresses, each with or without a port, separated by commas",
);

function isServer(server: string): boolean {
  const [, v6, v4, port = "53"] = /^(?:\[(.+)\]|([\d.]+)):(\d+)$/.exec(server) ?? [];
  return isIP(v6 ?? v4 ?? server) > 0 && Number(port) > 0 && Number(port) <= 65535;
}
