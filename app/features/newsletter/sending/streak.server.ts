import type { SelectQueryBuilder } from "kysely";
import type { Tables } from "~/platform/db/schema";
import type { Transaction } from "~/platform/db/transaction.server";
import type { Uses } from "~/platform/services";

// A server that words its own trouble as the recipient's would empty the list. It gives itself away by refusing
// everyone. The streak is read from the rows, so it holds at any rate and over any number of processes.

export const REFUSALS_BEFORE_PAUSE = 20;

export async function isRefusingEveryone(services: Uses<"db">, sendId: number): Promise<boolean> {
  const streak = await streakOf(services, sendId).select("user_id").limit(REFUSALS_BEFORE_PAUSE).execute();
  return streak.length === REFUSALS_BEFORE_PAUSE;
}

/** Lifts the streak's stops and lets its recipients wait again. A second refusal stands, or dead addresses never would. */
export async function takeBackStreak(tx: Transaction, sendId: number): Promise<void> {
  const streak = streakOf(tx, sendId).select("user_id");
  await tx.db
    .deleteFrom("newsletter_suppressions")
    .where("source", "=", "smtp")
    .where("email", "in", tx.db.selectFrom("app_users").select("email").where("id", "in", streak))
    .execute();
  await tx.db
    .updateTable("newsletter_deliveries")
    .set({ status: "waiting", attempts: 1, bounced_at: null })
    .where("send_id", "=", sendId)
    .where("user_id", "in", streak)
    .execute();
}

/** Those who were refused at their first try since the server last took a mail. */
function streakOf({ db }: Uses<"db">, sendId: number): SelectQueryBuilder<Tables, "newsletter_deliveries", object> {
  const rows = db.selectFrom("newsletter_deliveries").where("send_id", "=", sendId);
  const lastTaken = rows
    .where("status", "=", "sent")
    .select(({ fn, lit }) => fn.coalesce(fn.max("due_at"), lit(0)).as("at"));
  return rows.where("status", "in", ["refused", "failed"]).where("due_at", ">", lastTaken).where("attempts", "=", 0);
}
