import { z } from "zod";
import { DAY } from "~/platform/clock";
import type { Uses } from "~/platform/services";

/** What a provider says about one address. */
export interface Report {
  email: string;
  /** A `bounce` is permanent. An `undelivered` mail says nothing against the address. */
  kind: "bounce" | "undelivered" | "complaint" | "unsubscribe";
  detail: string;
  /** From the headers that the mail was given, where the provider hands them back. */
  issueId: number | null;
}

export interface Post {
  /** The parsed JSON, if it was that. */
  body: unknown;
  authorization: string | null;
}

export interface Authenticated {
  /** Set where a copy of the post would pass as well. */
  id: string | null;
  reports: Report[];
}

export type Refused = "notSetUp" | "notAuthentic" | "malformed" | "repeated" | "unreachable";

export type Provider = (services: Uses<"clock" | "settings">, post: Post) => Promise<Authenticated | Refused>;

/** Longer than the providers go on retrying. An older signature is refused, so its id need not be kept. */
export const SIGNATURE_LIFETIME = DAY;

export const IssueId = z.coerce
  .number()
  .int()
  .positive()
  .max(2 ** 31 - 1)
  .nullable()
  .catch(null);

/** A text that may be missing, or null. */
export const Words = z.string().catch("");

/** Each provider's way to have a value handed back with its reports. */
export function headersNaming(issueId: number): Record<string, string> {
  return {
    "X-Dues-Issue": String(issueId),
    "X-PM-Metadata-issue": String(issueId),
    "X-Mailgun-Variables": JSON.stringify({ issue: String(issueId) }),
  };
}
