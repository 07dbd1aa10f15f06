import { v7 as uuid } from "uuid";
import { lockMember } from "~/core/access/ledger.server";
import type { Member } from "~/core/identity/members.server";
import { countUse, Limited, quotasOf } from "~/core/identity/rate-limit.server";
import { monthAround } from "~/platform/calendar";
import { DAY } from "~/platform/clock";
import { transact } from "~/platform/db/transaction.server";
import type { LocalServices, Uses } from "~/platform/services";
import type { Draft } from "./draft";
import { MEGABYTE } from "./limits";
import { mailOwners } from "./review-mail.server";
import { slotsFor } from "./slots.server";
import { selectThreads, type Thread } from "./threads.server";
import { addMessage, moveThread } from "./writing.server";

export type ReviewProblem = "notInPlan" | "noSlots" | "duplicate" | "noRoom" | "over" | "started" | Limited;

/** Slots bound neither replies nor withdrawn requests, and each costs the owner a mail and disk space. */
const MESSAGES = { name: "review-message", max: 30, per: DAY };
const TEAM_FILES = { bytes: 200 * MEGABYTE, per: 30 * DAY };

export function requestReview(
  services: LocalServices,
  member: Member,
  buyerId: string,
  draft: Draft,
): Promise<{ id: string } | ReviewProblem> {
  return transact(services, async (tx) => {
    await lockMember(tx, buyerId);
    const slots = await slotsFor(tx, member.id, buyerId);
    if (!slots) return "notInPlan";
    if (await isAlreadyOpen(tx, buyerId, draft.title)) return "duplicate";
    if (slots.left === 0) return "noSlots";
    if (!(await hasRoomFor(tx, buyerId, draft))) return "noRoom";
    const counted = await countUse(tx, quotasOf(member.id, MESSAGES));
    if (counted instanceof Limited) return counted;

    const now = tx.clock.now();
    const thread = { id: uuid(), title: draft.title };
    await tx.db
      .insertInto("review_threads")
      .values({
        ...thread,
        buyer_id: buyerId,
        author_id: member.id,
        status: "open",
        month: monthAround(now, tx.site.timeZone).key,
        created_at: now,
        updated_at: now,
      })
      .execute();
    await addMessage(tx, thread.id, member.id, draft);
    await mailOwners(tx, "requested", thread, member);
    return { id: thread.id };
  });
}

export function replyToReview(
  services: LocalServices,
  member: Member,
  thread: Thread,
  draft: Draft,
): Promise<ReviewProblem | null> {
  return transact(services, async (tx) => {
    await lockMember(tx, thread.buyerId);
    if (!(await slotsFor(tx, member.id, thread.buyerId))) return "notInPlan";
    if (!(await hasRoomFor(tx, thread.buyerId, draft))) return "noRoom";
    const counted = await countUse(tx, quotasOf(member.id, MESSAGES));
    if (counted instanceof Limited) return counted;
    if (!(await moveThread(tx, thread, "reply"))) return "over";
    await addMessage(tx, thread.id, member.id, draft);
    await mailOwners(tx, "replied", thread, member);
    return null;
  });
}

/** Anyone on the team may, with or without a plan. */
export function withdrawReview(services: LocalServices, member: Member, thread: Thread): Promise<ReviewProblem | null> {
  return transact(services, async (tx) => {
    if (!(await moveThread(tx, thread, "withdraw"))) return "started";
    await mailOwners(tx, "withdrawn", thread, member);
    return null;
  });
}

/** The owner's files do not count against the team. */
async function hasRoomFor({ db, clock }: Uses<"clock" | "db">, buyerId: string, { files }: Draft): Promise<boolean> {
  if (files.length === 0) return true;
  const { used } = await db
    .selectFrom("review_files")
    .innerJoin("review_messages", "review_messages.id", "message_id")
    .innerJoin("review_threads", "review_threads.id", "thread_id")
    .select((row) => row.fn.sum<number | null>("size").as("used"))
    .where("buyer_id", "=", buyerId)
    .where("review_messages.author_id", "is not", null)
    .where("review_messages.created_at", ">", clock.now() - TEAM_FILES.per)
    .executeTakeFirstOrThrow();
  return files.reduce((sum, { bytes }) => sum + bytes.length, used ?? 0) <= TEAM_FILES.bytes;
}

/** So that a form sent twice does not spend two slots. */
async function isAlreadyOpen({ db }: Uses<"db">, buyerId: string, title: string): Promise<boolean> {
  const twin = await selectThreads(db)
    .where("buyer_id", "=", buyerId)
    .where("status", "=", "open")
    .where("title", "=", title)
    .executeTakeFirst();
  return twin !== undefined;
}
