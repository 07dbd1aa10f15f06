import { databaseIdOf } from "~/platform/db/identity.server";
import { type Transaction, transact } from "~/platform/db/transaction.server";
import type { LocalServices, Uses } from "~/platform/services";
import type { Sender } from "../tables";
import { holdIfInDoubt } from "./restore.server";
import { markedRevision, markRevision } from "./revision-mark.server";

const AT_EASE = { next_at: 0, slowdown: 0, outages: 0, cause: null };

/**
 * The transaction in which a send changes, or deliveries are claimed. One runs at a time over all processes, and each
 * first makes sure that the database is not one from the past.
 */
export async function asSender<T>(
  services: LocalServices,
  work: (tx: Transaction, sender: Sender) => Promise<T>,
): Promise<T> {
  // Read before the row, which in a database that was not restored is then never behind it.
  const outside = { databaseId: await databaseIdOf(services.db), revision: markedRevision(services) };
  return transact(services, async (tx) => {
    const present = { database_id: outside.databaseId, seen_at: tx.clock.wall() };
    const sender = await tx.db
      .insertInto("newsletter_sender")
      .values({ id: 1, revision: outside.revision, ...present, ...AT_EASE })
      .onConflict((conflict) => conflict.column("id").doUpdateSet({ id: 1 }))
      .returningAll()
      .executeTakeFirstOrThrow();
    await holdIfInDoubt(tx, sender, outside);

    const revision = Math.max(sender.revision, outside.revision) + 1;
    await updateSender(tx, { ...present, revision });
    tx.afterCommit(() => markRevision(tx, revision));
    return work(tx, sender);
  });
}

/** So that the owner hears of a restore as the site starts, and not when a send is next due. */
export async function reviewOpenSends(services: LocalServices): Promise<void> {
  const open = services.db.selectFrom("newsletter_sends").select("id").where("status", "in", ["active", "paused"]);
  if (await open.limit(1).executeTakeFirst()) await asSender(services, async () => {});
}

export function readSender({ db }: Uses<"db">): Promise<Sender | undefined> {
  return db.selectFrom("newsletter_sender").selectAll().executeTakeFirst();
}

export async function updateSender({ db }: Transaction, changes: Partial<Sender>): Promise<void> {
  await db.updateTable("newsletter_sender").set(changes).execute();
}

/** An owner who resumes has mended something, and should not wait for the next try. */
export async function forgetTrouble(tx: Transaction, sender: Sender): Promise<void> {
  if (sender.cause !== null) await updateSender(tx, AT_EASE);
}
