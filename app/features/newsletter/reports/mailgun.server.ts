import { createHmac } from "node:crypto";
import { z } from "zod";
import { SECOND } from "~/platform/clock";
import { isSameSecret } from "../signatures.server";
import { IssueId, type Provider, type Report, SIGNATURE_LIFETIME, Words } from "./report";

const Signed = z.object({
  signature: z.object({
    timestamp: z.union([z.string().regex(/^\d+$/), z.int()]),
    token: z.string().min(1),
    signature: z.string(),
  }),
  "event-data": z.unknown().optional(),
});

const Event = z.object({
  event: z.string(),
  recipient: Words,
  severity: Words,
  reason: Words,
  "delivery-status": z.object({ message: Words, description: Words }).nullable().catch(null),
  "user-variables": z.object({ issue: IssueId }).nullable().catch(null),
});

/** Mailgun gave up on a mail that was only delayed, or the sender is blocked. */
const NOT_THE_ADDRESS = ["old", "espblock"];

/** The signature covers the time and a token, but not the event, so each token is taken once. */
export const mailgun: Provider = async ({ settings, clock }, { body }) => {
  const { mailgunKey } = settings.newsletter;
  if (!mailgunKey) return "notSetUp";
  const signed = Signed.safeParse(body).data;
  if (!signed) return "notAuthentic";
  const { timestamp, token, signature } = signed.signature;
  const right = createHmac("sha256", mailgunKey).update(`${timestamp}${token}`).digest("hex");
  const isFresh = Math.abs(clock.wall() - Number(timestamp) * SECOND) < SIGNATURE_LIFETIME;
  if (!isSameSecret(signature, right) || !isFresh) return "notAuthentic";

  const event = Event.safeParse(signed["event-data"]).data;
  if (!event) return "malformed";
  const kind = kindOf(event);
  const status = event["delivery-status"];
  const detail = status?.message || status?.description || event.reason;
  const issueId = event["user-variables"]?.issue ?? null;
  return { id: token, reports: kind ? [{ email: event.recipient, kind, detail, issueId }] : [] };
};

function kindOf({ event, severity, reason }: z.infer<typeof Event>): Report["kind"] | null {
  if (event === "complained") return "complaint";
  if (event === "unsubscribed") return "unsubscribe";
  if (event !== "failed" || severity !== "permanent") return null;
  return NOT_THE_ADDRESS.includes(reason) ? "undelivered" : "bounce";
}
