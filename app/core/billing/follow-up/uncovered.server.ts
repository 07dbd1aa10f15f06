import { z } from "zod";
import type { Database } from "~/platform/db/schema";
import type { Transaction } from "~/platform/db/transaction.server";
import { enqueueTask, type OutboxHandler } from "~/platform/work/outbox.server";
import { retireIfDormant } from "../stripe/subscriptions.server";

// A deferred subscription would go on giving, for nothing, the time that a refund or the owner has taken away.
// Dues charges nobody sooner than they agreed to, so it ends the subscription, and the member may start another.

const Task = z.object({ memberId: z.string() });

export async function endUncovered(tx: Transaction, memberId: string): Promise<void> {
  if ((await uncoveredOf(tx.db, memberId)).length === 0) return;
  await enqueueTask(tx, uncoveredHandler, { memberId, payload: { memberId }, transient: true });
}

export const uncoveredHandler: OutboxHandler = {
  kind: "end-uncovered",
  async deliver({ db, stripe, clock }, payload) {
    for (const { id } of await uncoveredOf(db, Task.parse(payload).memberId)) {
      await retireIfDormant(stripe, id, clock.now());
    }
  },
};

/** A grant that is merely missing, as after a restore, ends nothing. */
function uncoveredOf(db: Database, memberId: string): Promise<{ id: string }[]> {
  return db
    .selectFrom("billing_subscriptions as subscription")
    .innerJoin("entitlements as cover", (join) =>
      join.onRef("cover.user_id", "=", "subscription.user_id").onRef("cover.source_id", "=", "subscription.covered_by"),
    )
    .select("subscription.id")
    .where("subscription.user_id", "=", memberId)
    .where("subscription.status", "=", "trialing")
    .where("cover.state", "=", "revoked")
    .execute();
}
