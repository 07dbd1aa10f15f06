import { z } from "zod";
import { IssueId, type Provider, type Report, Words } from "./report";
import { openEnvelope } from "./sns.server";

const Recipients = z.array(z.object({ emailAddress: z.string(), diagnosticCode: Words, status: Words }));

/** An identity's notifications and a configuration set's events agree in these. */
const Event = z.object({
  bounce: z.object({ bounceType: Words, bounceSubType: Words, bouncedRecipients: Recipients }).optional(),
  complaint: z.object({ complaintFeedbackType: Words, complainedRecipients: Recipients }).optional(),
  mail: z.object({ headers: z.array(z.object({ name: Words, value: Words })) }).catch({ headers: [] }),
});

export const ses: Provider = async (services, { body }) => {
  const envelope = await openEnvelope(services, body);
  if (typeof envelope === "string") return envelope;
  const event = Event.safeParse(parsed(envelope.Message)).data;
  return { id: envelope.MessageId, reports: event ? reportsIn(event) : [] };
};

/** SNS's own messages, and the one with which SES tries a topic, are plain words. */
function parsed(message: string): unknown {
  try {
    return JSON.parse(message);
  } catch {
    return null;
  }
}

function reportsIn({ bounce, complaint, mail }: z.infer<typeof Event>): Report[] {
  const issueId = IssueId.parse(mail.headers.find(({ name }) => /^x-dues-issue$/i.test(name))?.value);
  if (bounce) {
    return bounce.bouncedRecipients.map(({ emailAddress, diagnosticCode, status }) => ({
      email: emailAddress,
      kind: bounce.bounceType === "Permanent" ? "bounce" : "undelivered",
      detail: diagnosticCode || `${status} ${bounce.bounceSubType}`,
      issueId,
    }));
  }
  if (!complaint || complaint.complaintFeedbackType === "not-spam") return [];
  return complaint.complainedRecipients.map(({ emailAddress }) => ({
    email: emailAddress,
    kind: "complaint",
    detail: complaint.complaintFeedbackType,
    issueId,
  }));
}
