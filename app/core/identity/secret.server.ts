import type { Database } from "~/platform/db/schema";
import { randomToken } from "./tokens.server";

/** Made on first use, and kept in the database so that every process has the same one. */
export async function keptSecret(db: Database, name = "session"): Promise<string> {
  const kept = db.selectFrom("secrets").select("value").where("name", "=", name);
  const known = await kept.executeTakeFirst();
  if (known) return known.value;

  await db
    .insertInto("secrets")
    .values({ name, value: randomToken() })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return (await kept.executeTakeFirstOrThrow()).value;
}
