import { findMemberByEmail } from "~/core/identity/members.server";
import { DAY } from "~/platform/clock";
import { type Transaction, transact } from "~/platform/db/transaction.server";
import { EmailAddress } from "~/platform/email-address";
import type { LocalServices } from "~/platform/services";
import { suppress } from "../leaving/suppressions.server";
import { leave } from "../leaving/unsubscribe.server";
import { faultOfBounce, withoutAddresses } from "../sending/refusal";
import { mailgun } from "./mailgun.server";
import { postmark } from "./postmark.server";
import { type Post, type Refused, type Report, SIGNATURE_LIFETIME } from "./report";
import { ses } from "./ses.server";

const PROVIDERS = { ses, postmark, mailgun };

type ProviderName = keyof typeof PROVIDERS;

/** A report that names no issue is taken to be about the newest mail, if that is no older than this. */
const RECENT = 7 * DAY;

export function isProvider(name: string): name is ProviderName {
  return Object.hasOwn(PROVIDERS, name);
}

export async function receiveReports(
  services: LocalServices,
  provider: ProviderName,
  post: Post,
): Promise<"received" | Refused> {
  const read = await PROVIDERS[provider](services, post);
  if (typeof read === "string") return read;
  return transact(services, async (tx) => {
    if (read.id !== null && !(await isNew(tx, `${provider}:${read.id}`))) return "repeated";
    for (const report of read.reports) await apply(tx, provider, report);
    return "received";
  });
}

async function isNew({ db, clock }: Transaction, id: string): Promise<boolean> {
  const stored = await db
    .insertInto("newsletter_reports")
    // A signature is good from a lifetime before its time until a lifetime after.
    .values({ id, expires_at: clock.wall() + 2 * SIGNATURE_LIFETIME })
    .onConflict((conflict) => conflict.doNothing())
    .returning("id")
    .executeTakeFirst();
  return stored !== undefined;
}

async function apply(tx: Transaction, source: ProviderName, report: Report): Promise<void> {
  const email = EmailAddress.safeParse(/<([^<>]+)>\s*$/.exec(report.email)?.[1] ?? report.email).data;
  if (!email) return;
  const { kind } = report;
  const detail = withoutAddresses(report.detail);
  if (kind === "complaint" || (kind === "bounce" && faultOfBounce(detail) === "address")) {
    await suppress(tx, { email, reason: kind, source, detail });
  }

  const member = await findMemberByEmail(tx.db, email);
  if (!member) return;
  const issueId = report.issueId ?? (await newestIssueOf(tx, member.id));
  if (kind === "unsubscribe") return leave(tx, member, { issueId, source: "provider" });
  if (issueId === null) return;
  await tx.db
    .updateTable("newsletter_deliveries")
    .set(kind === "complaint" ? { complained_at: tx.clock.now() } : { bounced_at: tx.clock.now(), detail })
    .where("user_id", "=", member.id)
    .where("issue_id", "=", issueId)
    .execute();
}

async function newestIssueOf({ db, clock }: Transaction, memberId: string): Promise<number | null> {
  const newest = await db
    .selectFrom("newsletter_deliveries")
    .select("issue_id")
    .where("user_id", "=", memberId)
    .where("sent_at", ">", clock.now() - RECENT)
    .orderBy("sent_at", "desc")
    .orderBy("issue_id", "desc")
    .limit(1)
    .executeTakeFirst();
  return newest?.issue_id ?? null;
}
