import type { SelectQueryBuilder } from "kysely";
import { type Instant, SECOND } from "~/platform/clock";
import type { Tables } from "~/platform/db/schema";
import type { LocalServices, Uses } from "~/platform/services";
import type { Delivery } from "../tables";
import { asSender, readSender, updateSender } from "./sender.server";
import { shareAt } from "./slowdown.server";

/** A delivery that one process has in hand, and the moment that the rate gives it. */
export interface Claim extends Pick<Delivery, "user_id" | "issue_id" | "send_id" | "attempts"> {
  path: string;
  lease: string;
  at: Instant;
}

interface Running {
  id: number;
  path: string;
}

/** A process takes this much time's worth of the rate at once, so that others get their turn. */
const TURN = SECOND / 4;
const MOST_AT_ONCE = 50;
/** The worker looks again within this time. */
const LOOK_AHEAD = SECOND;

/** Only reads, so that an idle site writes nothing. */
export async function hasWork(services: Uses<"clock" | "db">): Promise<boolean> {
  for (const { id } of await runningSends(services)) {
    if (await free(services, id).limit(1).executeTakeFirst()) {
      return ((await readSender(services))?.next_at ?? 0) <= services.clock.wall() + LOOK_AHEAD;
    }
  }
  return false;
}

/** Takes the next deliveries, oldest send first, and books their moments against the rate that all processes share. */
export function claimTurn(services: LocalServices, lease: string): Promise<Claim[]> {
  return asSender(services, async (tx, { next_at, slowdown }) => {
    const now = tx.clock.wall();
    if (next_at > now + LOOK_AHEAD) return [];
    const gap = SECOND / (tx.settings.newsletter.rate * shareAt(slowdown));
    const start = Math.max(next_at, now);

    for (const { id, path } of await runningSends(tx)) {
      const rows = await free(tx, id)
        // Its own are in flight, even if a jump of the clock has ended its lease.
        .where((row) => row("lease", "is", null).or("lease", "!=", lease))
        .orderBy("due_at")
        .limit(Math.min(Math.ceil(TURN / gap), MOST_AT_ONCE))
        .execute();
      const [first] = rows;
      if (!first) continue;
      await tx.db
        .updateTable("newsletter_deliveries")
        .set({ lease })
        .where("issue_id", "=", first.issue_id)
        .where(
          "user_id",
          "in",
          rows.map(({ user_id }) => user_id),
        )
        .execute();
      await updateSender(tx, { next_at: Math.ceil(start + rows.length * gap) });
      return rows.map((row, index) => ({ ...row, path, lease, at: start + index * gap }));
    }
    return [];
  });
}

/** Closes the sends in which nobody waits any more. Says how many there were. */
export async function finishSends(services: LocalServices): Promise<number> {
  const { db } = services;
  let finished = 0;
  for (const { id } of await runningSends(services)) {
    if (await waiting(services, id).limit(1).executeTakeFirst()) continue;
    await db
      .updateTable("newsletter_sends")
      .set({ status: "done" })
      .where("id", "=", id)
      .where("status", "=", "active")
      .execute();
    services.log.info({ send: id }, "newsletter_done");
    finished += 1;
  }
  return finished;
}

function runningSends({ db }: Uses<"db">): Promise<Running[]> {
  return db
    .selectFrom("newsletter_sends as send")
    .innerJoin("newsletter_issues as issue", "issue.id", "send.issue_id")
    .select(["send.id", "issue.path"])
    .where("status", "=", "active")
    .where("list_cursor", "is", null)
    .orderBy("send.id")
    .execute();
}

type Rows = SelectQueryBuilder<Tables, "newsletter_deliveries", Omit<Claim, "at" | "lease" | "path">>;

function waiting({ db }: Uses<"db">, sendId: number): Rows {
  return db
    .selectFrom("newsletter_deliveries")
    .select(["user_id", "issue_id", "send_id", "attempts"])
    .where("send_id", "=", sendId)
    .where("status", "=", "waiting");
}

/** What a dead process had in hand is free again once its lease has run out. */
function free(services: Uses<"clock" | "db">, sendId: number): Rows {
  const now = services.clock.wall();
  const held = services.db.selectFrom("leases").select("key").where("expires_at", ">", now);
  return waiting(services, sendId)
    .where("due_at", "<=", now)
    .where((row) => row("lease", "is", null).or("lease", "not in", held));
}
