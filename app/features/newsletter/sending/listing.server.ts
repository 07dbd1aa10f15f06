import { sql } from "kysely";
import { MINUTE } from "~/platform/clock";
import type { Transaction } from "~/platform/db/transaction.server";
import type { LocalServices, Uses } from "~/platform/services";
import type { Send } from "../tables";
import { findAudience, recipientsIn, sliceAfter } from "./audience.server";
import { pauseSends } from "./pause.server";
import { asSender, readSender, reviewOpenSends } from "./sender.server";

const SIGN_OF_LIFE_EVERY = MINUTE;

type Unlisted = Send & { list_cursor: string };

/**
 * Lists the next slice of a send's recipients. Each slice is committed with the place that it reached, and nothing is
 * mailed until the last, so a crash can leave no partial list that passes for whole.
 */
export async function listRecipients(services: LocalServices): Promise<number> {
  if (!(await nextUnlisted(services))) {
    await showSignOfLife(services);
    return 0;
  }
  await asSender(services, async (tx) => {
    const send = await nextUnlisted(tx);
    if (send) await listSlice(tx, send);
  });
  return 1;
}

function nextUnlisted({ db, clock }: Uses<"clock" | "db">): Promise<Unlisted | undefined> {
  return db
    .selectFrom("newsletter_sends")
    .selectAll()
    .where("status", "=", "active")
    .where("due_at", "<=", clock.now())
    .where("list_cursor", "is not", null)
    .$narrowType<{ list_cursor: string }>()
    .orderBy("id")
    .limit(1)
    .executeTakeFirst();
}

async function listSlice(
  tx: Transaction,
  { id, issue_id, audience, list_cursor, recipients }: Unlisted,
): Promise<void> {
  if (!findAudience(tx.site.plans, audience)) {
    return pauseSends(tx, { id }, `Its audience is the plan "${audience}", which site.yaml no longer has.`);
  }
  const slice = await sliceAfter(tx.db, list_cursor);
  const members = recipientsIn(tx, slice, { audience, issueId: issue_id });
  const { numInsertedOrUpdatedRows } = await tx.db
    .insertInto("newsletter_deliveries")
    .columns(["user_id", "issue_id", "send_id", "status"])
    .expression(
      members.select([
        "app_users.id",
        sql.lit(issue_id).as("issue_id"),
        sql.lit(id).as("send_id"),
        sql.lit("waiting").as("status"),
      ]),
    )
    // An earlier send did not reach them. Its lease stays, in case that mail is in flight.
    .onConflict((conflict) =>
      conflict
        .columns(["user_id", "issue_id"])
        .doUpdateSet({ send_id: id, status: "waiting", due_at: 0, attempts: 0, detail: null, bounced_at: null })
        .where("newsletter_deliveries.status", "!=", "sent"),
    )
    .executeTakeFirstOrThrow();
  await tx.db
    .updateTable("newsletter_sends")
    .set({ list_cursor: slice.through, recipients: recipients + Number(numInsertedOrUpdatedRows) })
    .where("id", "=", id)
    .execute();
  if (slice.through === null) tx.afterCommit(tx.workerSignal.wake);
}

/** While a send waits for its time or for a retry, this tells the wait from a site that was not running. */
async function showSignOfLife(services: LocalServices): Promise<void> {
  const { db, clock } = services;
  const active = await db.selectFrom("newsletter_sends").select("id").where("status", "=", "active").limit(1).execute();
  const sender = active.length > 0 ? await readSender(services) : undefined;
  if (sender && clock.wall() - sender.seen_at > SIGN_OF_LIFE_EVERY) await reviewOpenSends(services);
}
