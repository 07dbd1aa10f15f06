import type { Insertable } from "kysely";
import { batched } from "~/platform/db/batch";
import type { Database, Tables } from "~/platform/db/schema";

export type NewEvent = Insertable<Tables["webhook_events"]>;

/** Resolves once the event is on disk: to true if it is new, and to false if it was there already. */
export type EventStore = (event: NewEvent) => Promise<boolean>;

export function createEventStore(db: Database): EventStore {
  return batched(async (events: NewEvent[]) => {
    const stored = await insertNew(db, events);
    // Of two copies in one batch, only the first finds its id still there.
    return events.map(({ id }) => stored.delete(id));
  });
}

async function insertNew(db: Database, events: NewEvent[]): Promise<Set<string>> {
  const stored = await db
    .insertInto("webhook_events")
    // In one order, or two processes given the same events could deadlock.
    .values(events.toSorted((a, b) => a.id.localeCompare(b.id)))
    .onConflict((conflict) => conflict.doNothing())
    .returning("id")
    .execute();
  return new Set(stored.map(({ id }) => id));
}
