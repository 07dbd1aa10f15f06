import { z } from "zod";
import { describeError } from "~/platform/log.server";

/** Whose fault it is that a mail did not leave, which decides what happens next. */
export type Fault =
  /** The address takes no mail, for good. */
  | "address"
  /** The mailbox did not take this mail, but may take others. */
  | "mailbox"
  /** The mailbox may take it later. */
  | "deferred"
  | "throttled"
  | "unreachable"
  | "password"
  | "sender";

export interface Refusal {
  fault: Fault;
  detail: string;
}

const SmtpError = z.object({
  code: z.string().catch(""),
  command: z.string().catch(""),
  response: z.string().catch(""),
  responseCode: z.number().catch(0),
});

const MAX_DETAIL = 300;

// The status codes are RFC 3463's: X.1 is about an address (7 and 8 the sender's), X.2 a mailbox and X.7 policy.
const ABOUT_RECIPIENT = /\b[45]\.(?:1\.(?:[0-46]|10)|2\.[1-4])\b/;
const ABOUT_SENDER = /\b[45]\.(?:1\.[78]|7\.\d+)\b/;
const NAMES_SENDER =
  /\bsender\b|\bfrom address|\brelay(?:ing)?\b(?! recipient)|\bspf\b|dkim|dmarc|authenticat|\bsubmission|\bsend ?as/i;
const NAMES_NOBODY = /user unknown|unknown user|no such (?:user|mailbox)|(?:user|mailbox|recipient) does not exist/i;
const SUSPECTS_SPAM = /spam|block|blacklist|policy|reputation|not verified/i;
const OVER_LIMIT = /throttl|\brate\b|too many|too fast|limit|quota/i;
const NO_ROOM = /\b5\.(?:2\.[23]|3\.4)\b|\bfull\b|over quota|storage|too (?:big|large)/i;
// Postfix gives these a temporary code, but no waiting cures them.
const SENDER_IS_WRONG = /relay access denied|\b4\.1\.[78]\b/i;

/** Reads an error of Nodemailer's. When in doubt the recipient is not blamed, since that would be for good. */
export function refusalOf(error: unknown): Refusal {
  const smtp = SmtpError.safeParse(error).data;
  return { fault: smtp ? faultOf(smtp) : "unreachable", detail: withoutAddresses(describeError(error)) };
}

function faultOf({ code, command, response, responseCode }: z.infer<typeof SmtpError>): Fault {
  const words = withoutAddresses(response);
  const isTemporary = responseCode >= 400 && responseCode < 500;
  if (code === "EAUTH" || responseCode === 530) return isTemporary ? "throttled" : "password";
  if (responseCode === 0) return faultWithoutAnswer(code);
  if (SENDER_IS_WRONG.test(words)) return "sender";

  const isAboutRecipient = command === "RCPT TO" || (command === "DATA" && ABOUT_RECIPIENT.test(words));
  if (!isAboutRecipient) return isTemporary ? "throttled" : "sender";
  if (isTemporary) {
    const isOverLimit = [421, 454].includes(responseCode) || (OVER_LIMIT.test(words) && !NO_ROOM.test(words));
    return isOverLimit && !ABOUT_RECIPIENT.test(words) ? "throttled" : "deferred";
  }
  const fault = faultOfBounce(words);
  if (fault !== "address" || ABOUT_RECIPIENT.test(words)) return fault;
  // The server could not read this one address, which may be an international one.
  if (responseCode === 501) return "mailbox";
  return responseCode < 550 || OVER_LIMIT.test(words) ? "sender" : "address";
}

function faultWithoutAnswer(code: string): Fault {
  if (code === "EENVELOPE") return "mailbox";
  return code === "EMESSAGE" ? "sender" : "unreachable";
}

/** Reads a permanent refusal, from the mail server or from a provider's report. */
export function faultOfBounce(words: string): "sender" | "mailbox" | "address" {
  if (blamesSender(words)) return "sender";
  return NO_ROOM.test(words) || (ABOUT_RECIPIENT.test(words) && OVER_LIMIT.test(words)) ? "mailbox" : "address";
}

/** Such as Gmail's 5.7.26 and Microsoft's 5.7.515, which every recipient would get. */
function blamesSender(words: string): boolean {
  if (NAMES_SENDER.test(words)) return true;
  if (NAMES_NOBODY.test(words)) return false;
  return ABOUT_SENDER.test(words) || (SUSPECTS_SPAM.test(words) && !ABOUT_RECIPIENT.test(words));
}

/** Servers quote the recipient, whom a deletion would not find in a stored cause. */
export function withoutAddresses(words: string): string {
  const short = words
    .slice(0, 4 * MAX_DETAIL)
    .replace(/\s+/g, " ")
    .trim();
  return short.replace(/[^\s<]+@[^\s>]+/g, "…").slice(0, MAX_DETAIL);
}
