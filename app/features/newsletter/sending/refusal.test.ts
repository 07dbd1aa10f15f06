import { expect, test } from "vitest";
import { refusalOf } from "./refusal";

test.each([
  ["RCPT TO", "550 5.1.1 <spam.sender@example.com>: Recipient address rejected: User unknown", "address"],
  ["RCPT TO", "550 5.1.1 User unknown in relay recipient table", "address"],
  ["RCPT TO", "550 5.2.1 The account is disabled", "address"],
  ["RCPT TO", "550 Requested action not taken: mailbox unavailable", "address"],
  ["RCPT TO", "501 5.1.3 Bad recipient address syntax", "address"],
  ["DATA", "550 5.1.1 No such user", "address"],
  ["RCPT TO", "550 5.7.1 Recipient address rejected: User unknown", "address"],
  ["RCPT TO", "550 5.2.1 This user is receiving mail at a rate that prevents delivery", "mailbox"],
  ["RCPT TO", "452 Mailbox is over quota", "deferred"],
  ["RCPT TO", "450 4.1.8 Sender address rejected: Domain not found", "sender"],
  ["MAIL FROM", "450 4.1.8 Sender address rejected: Domain not found", "sender"],
  ["DATA", "554 5.2.252 SendAsDenied", "sender"],
  ["DATA", "554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException", "sender"],
  ["DATA", "554 5.2.2 mailbox full; STOREDRV.Submission.Exception:QuotaExceededException", "sender"],
  ["RCPT TO", "552 5.2.2 Over quota", "mailbox"],
  ["RCPT TO", "501 Invalid RCPT TO address provided", "mailbox"],
  ["RCPT TO", "452 4.2.2 Over quota", "deferred"],
  ["RCPT TO", "451 4.7.1 Greylisted, try later", "deferred"],
  ["RCPT TO", "450 4.7.1 Rate limit exceeded", "throttled"],
  ["RCPT TO", "421 Try again later", "throttled"],
  ["DATA", "454 Throttling failure: Daily message quota exceeded", "throttled"],
  ["CONN", "421 Too many connections", "throttled"],
  ["MAIL FROM", "451 4.3.0 Try later", "throttled"],
  ["MAIL FROM", "530 5.7.0 Authentication required", "password"],
  ["MAIL FROM", "550 No", "sender"],
  ["RCPT TO", "550 5.7.515 Access denied", "sender"],
  ["RCPT TO", "550 5.1.0 Sender address rejected: User unknown", "sender"],
  ["RCPT TO", "550 Relaying denied", "sender"],
  ["RCPT TO", "454 4.7.1 Relay access denied", "sender"],
  ["RCPT TO", "550 5.4.5 Daily sending quota exceeded", "sender"],
  ["RCPT TO", "554 Your IP is blocked", "sender"],
  ["RCPT TO", "503 Bad sequence of commands", "sender"],
  ["DATA", "554 Message rejected: Email address is not verified", "sender"],
])("%s answered with %s is a fault of: %s", (command, response, fault) => {
  const error = Object.assign(new Error(response), { command, response, responseCode: Number.parseInt(response, 10) });
  expect(refusalOf(error)).toEqual({ fault, detail: expect.not.stringContaining("@") });
});
