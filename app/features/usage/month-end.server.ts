import { monthAround } from "~/platform/calendar";
import { transact } from "~/platform/db/transaction.server";
import type { LocalServices } from "~/platform/services";
import { Books } from "./books.server";

/** A spend turns its own account's month. This does it for the others, so that idle ones repay what they owe too. */
export async function turnMonths(services: LocalServices): Promise<number> {
  const { db, site, clock } = services;
  if (site.meters.length === 0) return 0;
  const behind = await db
    .selectFrom("usage_balances")
    .select(["user_id", "meter"])
    .where("month", "<", monthAround(clock.now(), site.timeZone).key)
    .limit(50)
    .execute();
  if (behind.length > 0) await transact(services, (tx) => Books.keep(tx, behind, async () => {}));
  return behind.length;
}
