import type { Updateable } from "kysely";
import { accessOf } from "~/core/access/entitlements.server";
import { FREE_PLAN } from "~/core/access/plans";
import { MEMBER_COLUMNS, type Member } from "~/core/identity/members.server";
import type { Tables } from "~/platform/db/schema";
import type { SharedCommit } from "~/platform/db/shared-commit.server";
import { transact } from "~/platform/db/transaction.server";
import { describeError } from "~/platform/log.server";
import type { Mailer, OutgoingMail } from "~/platform/mail/mailer.server";
import type { Uses } from "~/platform/services";
import { afterFailure } from "~/platform/work/retry";
import { suppress } from "../leaving/suppressions.server";
import type { Compose, MailServices } from "../mail/composer.server";
import { headersNaming } from "../reports/report";
import type { Claim } from "./claim.server";
import { type Refusal, refusalOf } from "./refusal";
import type { Setback } from "./slowdown.server";
import { isRefusingEveryone } from "./streak.server";

/** `passed` is any other end that says nothing about the mail server. `withdrawn` is no longer this process's to send. */
export type Result = "sent" | "passed" | "withdrawn" | Setback;

export interface Tools {
  compose: Compose;
  mailer: Mailer;
  commit: SharedCommit;
}

type Changes = Updateable<Tables["newsletter_deliveries"]>;

/** Consent, address, language and access are read at this moment, and the row is marked once the server has the mail. */
export async function deliver(
  services: MailServices,
  { compose, mailer, commit }: Tools,
  claim: Claim,
): Promise<Result> {
  const member = await recipientOf(services, claim);
  if (!member) return "withdrawn";
  if (!member.newsletter || member.suppressed) {
    await mark(services, claim, { status: "skipped" });
    return "passed";
  }

  const access = await accessOf(services, member.id);
  const addressee = { issueId: claim.issue_id, memberId: member.id };
  let mail: OutgoingMail;
  try {
    mail = await compose(claim.path, { email: member.email, language: member.language, access, member, addressee });
  } catch (error) {
    return { fault: "article", detail: describeError(error), sendId: claim.send_id };
  }
  try {
    await mailer.send({ ...mail, headers: { ...mail.headers, ...headersNaming(claim.issue_id) } });
  } catch (error) {
    return noteRefusal(services, claim, member, refusalOf(error));
  }
  const had_plan = access.plan === FREE_PLAN ? 0 : 1;
  await commit((tx) => mark(tx, claim, { status: "sent", sent_at: tx.clock.now(), had_plan }));
  return "sent";
}

function recipientOf(
  { db }: Uses<"db">,
  { user_id, issue_id, lease }: Claim,
): Promise<(Member & { suppressed: string | null }) | undefined> {
  return db
    .selectFrom("newsletter_deliveries as delivery")
    .innerJoin("newsletter_sends as send", "send.id", "delivery.send_id")
    .innerJoin("app_users", "app_users.id", "delivery.user_id")
    .leftJoin("newsletter_suppressions as stop", "stop.email", "app_users.email")
    .select([...MEMBER_COLUMNS, "stop.reason as suppressed"])
    .where("delivery.user_id", "=", user_id)
    .where("delivery.issue_id", "=", issue_id)
    .where("delivery.lease", "=", lease)
    .where("send.status", "=", "active")
    .executeTakeFirst();
}

async function noteRefusal(
  services: MailServices,
  claim: Claim,
  { email }: Member,
  { fault, detail }: Refusal,
): Promise<Result> {
  const { clock } = services;
  const sendId = claim.send_id;
  switch (fault) {
    case "address":
      await transact(services, async (tx) => {
        if (!(await mark(tx, claim, { status: "refused", bounced_at: clock.now(), detail }))) return;
        await suppress(tx, { email, reason: "bounce", source: "smtp", detail });
      });
      break;
    case "mailbox":
      await mark(services, claim, { status: "failed", detail });
      break;
    case "deferred": {
      const { status, attempts, next_attempt_at: due_at } = afterFailure(claim.attempts, clock.wall());
      await mark(services, claim, { status: status === "parked" ? "failed" : "waiting", attempts, due_at, detail });
      return "passed";
    }
    default:
      // To the back, so that if it is this recipient after all, the others get theirs.
      await mark(services, claim, { status: "waiting" });
      return { fault, detail, sendId };
  }
  return (await isRefusingEveryone(services, sendId)) ? { fault: "everyone", detail, sendId } : "passed";
}

/** False if the member was deleted meanwhile, or another process has sent it. */
async function mark(
  { db, clock }: Uses<"clock" | "db">,
  { user_id, issue_id }: Claim,
  changes: Changes,
): Promise<boolean> {
  const { numUpdatedRows } = await db
    .updateTable("newsletter_deliveries")
    .set({ due_at: clock.wall(), ...changes, lease: null })
    .where("user_id", "=", user_id)
    .where("issue_id", "=", issue_id)
    .where("status", "!=", "sent")
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0n;
}
