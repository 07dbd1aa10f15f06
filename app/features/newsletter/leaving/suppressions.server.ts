import { DAY } from "~/platform/clock";
import type { Database } from "~/platform/db/schema";
import type { Uses } from "~/platform/services";
import type { Suppression } from "../tables";

const KEEP_FOR_STRANGERS = 30 * DAY;

/** The first reason stands, but a complaint outweighs a bounce: an owner cannot lift it. */
export async function suppress({ db, clock }: Uses<"clock" | "db">, cause: Omit<Suppression, "at">): Promise<void> {
  const row = { ...cause, at: clock.now() };
  await db
    .insertInto("newsletter_suppressions")
    .values(row)
    .onConflict((conflict) =>
      cause.reason === "complaint" ? conflict.column("email").doUpdateSet(row) : conflict.doNothing(),
    )
    .execute();
}

export function suppressionOf(db: Database, email: string): Promise<Suppression | undefined> {
  return db.selectFrom("newsletter_suppressions").selectAll().where("email", "=", email).executeTakeFirst();
}

export async function liftSuppression(db: Database, email: string): Promise<void> {
  await db.deleteFrom("newsletter_suppressions").where("email", "=", email).execute();
}

/** Reports also name people who never joined, or have deleted their account. */
export async function pruneSuppressions({ db, clock }: Uses<"clock" | "db">): Promise<void> {
  await db
    .deleteFrom("newsletter_suppressions")
    .where("at", "<", clock.now() - KEEP_FOR_STRANGERS)
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(selectFrom("app_users").select("id").whereRef("app_users.email", "=", "newsletter_suppressions.email")),
      ),
    )
    .where("email", "not in", db.selectFrom("former_addresses").select("email"))
    .execute();
}
