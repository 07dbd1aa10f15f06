import { DAY, SECOND } from "~/platform/clock";
import { findsRow } from "~/platform/db/finds-row.server";
import type { Database } from "~/platform/db/schema";
import { pace } from "~/platform/pace.server";
import type { DeliveryStatus, Issue, Send } from "../tables";
import type { ownerText } from "./text";

export type Figures = Record<keyof typeof ownerText.issue.figures, number>;

const WEEK = 7 * DAY;

export async function countDeliveries(db: Database, sends: readonly Send[], status: DeliveryStatus): Promise<number> {
  await pace();
  const { count } = await db
    .selectFrom("newsletter_deliveries")
    .select((row) => row.fn.countAll<number>().as("count"))
    .where(
      "send_id",
      "in",
      sends.map(({ id }) => id),
    )
    .where("status", "=", status)
    .executeTakeFirstOrThrow();
  return count;
}

/** `sent` is what the mail server took. A bounce is its refusal, or a later report about a mail that it took. */
export async function figuresOf(db: Database, issue: Issue, sends: readonly Send[]): Promise<Figures> {
  return {
    sent: await countDeliveries(db, sends, "sent"),
    failed: await countDeliveries(db, sends, "failed"),
    bounced: await countEvents(db, issue, "bounced_at"),
    complained: await countEvents(db, issue, "complained_at"),
    unsubscribed: await countEvents(db, issue, "unsubscribed_at"),
    subscribed: await countSubscribers(db, issue),
  };
}

async function countEvents(
  db: Database,
  { id }: Issue,
  event: "bounced_at" | "complained_at" | "unsubscribed_at",
): Promise<number> {
  const { count } = await db
    .selectFrom("newsletter_deliveries")
    .select((row) => row.fn.countAll<number>().as("count"))
    .where("issue_id", "=", id)
    .where(event, "is not", null)
    .executeTakeFirstOrThrow();
  return count;
}

/** Those who had no paid plan when they got it, and whose subscription or trial began in the week after. */
async function countSubscribers(db: Database, { id, created_at }: Issue): Promise<number> {
  await pace();
  // Stripe's times are whole seconds.
  const { count } = await db
    .selectFrom("entitlements as held")
    .select((row) => row.fn.count<number>("held.user_id").distinct().as("count"))
    .where("source", "=", "subscription")
    .where("state", "!=", "pending")
    .where("reason", "!=", "never_paid")
    .where("starts_at", ">", created_at - SECOND)
    .where(({ selectFrom }) =>
      findsRow(
        selectFrom("newsletter_deliveries as delivery")
          .select("delivery.user_id")
          .whereRef("delivery.user_id", "=", "held.user_id")
          .where("issue_id", "=", id)
          .where("had_plan", "=", 0)
          .where((row) => row("sent_at", "<", row("held.starts_at", "+", SECOND)))
          .where((row) => row("sent_at", ">=", row("held.starts_at", "-", WEEK))),
      ),
    )
    .executeTakeFirstOrThrow();
  return count;
}
