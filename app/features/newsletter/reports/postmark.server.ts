import { z } from "zod";
import { isSameSecret } from "../signatures.server";
import { IssueId, type Provider, type Report, Words } from "./report";

const Event = z.object({
  RecordType: z.string(),
  Type: Words,
  Email: Words,
  Description: Words,
  Details: Words,
  Recipient: Words,
  SuppressSending: z.boolean().catch(false),
  SuppressionReason: Words,
  Metadata: z.object({ issue: IssueId, Issue: IssueId }).nullable().catch(null),
});

const KINDS = new Map<string, Report["kind"]>([
  ["HardBounce", "bounce"],
  ["BadEmailAddress", "bounce"],
  ["SoftBounce", "undelivered"],
  ["Blocked", "undelivered"],
  ["DMARCPolicy", "undelivered"],
  ["SpamComplaint", "complaint"],
  ["ManualSuppression", "unsubscribe"],
]);

/** Postmark signs nothing, so its webhook's address holds a password. Any user name will do. */
export const postmark: Provider = async ({ settings }, { body, authorization }) => {
  const { postmarkPassword } = settings.newsletter;
  if (!postmarkPassword) return "notSetUp";
  if (!isSameSecret(passwordIn(authorization), postmarkPassword)) return "notAuthentic";
  const event = Event.safeParse(body).data;
  if (!event) return "malformed";

  const type = typeOf(event);
  const kind = KINDS.get(type);
  const email = event.Email || event.Recipient;
  const issueId = event.Metadata?.issue ?? event.Metadata?.Issue ?? null;
  return {
    id: null,
    reports: kind ? [{ email, kind, detail: event.Details || event.Description || type, issueId }] : [],
  };
};

function passwordIn(authorization: string | null): string {
  const credentials = Buffer.from(/^Basic +(\S+)$/i.exec(authorization ?? "")?.[1] ?? "", "base64").toString();
  return /:(.*)/s.exec(credentials)?.[1] ?? "";
}

function typeOf(event: z.infer<typeof Event>): string {
  // A broadcast stream reports its bounces and complaints this way.
  if (event.RecordType === "SubscriptionChange") return event.SuppressSending ? event.SuppressionReason : "";
  return event.RecordType === "Bounce" ? event.Type : event.RecordType;
}
