import { createHash, randomBytes } from "node:crypto";
import { randomToken } from "~/core/identity/tokens.server";
import { MINUTE } from "~/platform/clock";
import type { Database } from "~/platform/db/schema";
import { describeError } from "~/platform/log.server";
import { OwnerError } from "~/platform/owner-error";
import type { Uses } from "~/platform/services";
import type { ApiKeyRow } from "./tables";

export type ApiKey = Omit<ApiKeyRow, "key_hash">;

/** A key that may spend usage may also read. */
export type Scope = "read" | "usage";

const NAME = /^\P{Cc}{1,100}$/u;

/** The key is returned this once: only its hash is kept. */
export async function createKey(
  { db, clock }: Uses<"clock" | "db">,
  name: string,
  { spendsUsage = false }: { spendsUsage?: boolean } = {},
): Promise<{ id: string; key: string }> {
  if (!NAME.test(name)) throw new OwnerError("A key's name must be 1 to 100 characters on one line.");
  const id = randomBytes(6).toString("hex");
  const key = `dues_${id}_${randomToken()}`;
  await db
    .insertInto("api_keys")
    .values({ id, name, key_hash: hashOf(key), spends_usage: spendsUsage ? 1 : 0, created_at: clock.wall() })
    .execute();
  return { id, key };
}

export function listKeys(db: Database): Promise<ApiKey[]> {
  return db
    .selectFrom("api_keys")
    .select(["id", "name", "spends_usage", "created_at", "last_used_at", "revoked_at"])
    .orderBy("created_at")
    .orderBy("id")
    .execute();
}

/** Two keys share a name while one replaces the other, and a name then revokes neither. */
export async function revokeKey({ db, clock }: Uses<"clock" | "db">, idOrName: string): Promise<ApiKey> {
  const working = (await listKeys(db)).filter((key) => key.revoked_at === null);
  const matches = working.filter(({ id, name }) => id === idOrName || name === idOrName);
  const [key] = matches;
  if (!key) throw new OwnerError('No working key has that id or name. "dues keys list" shows them.');
  if (matches.length > 1) {
    const ids = matches.map(({ id }) => id);
    throw new OwnerError(`Several keys are named "${idOrName}". Give one's id:`, ids);
  }
  await db.updateTable("api_keys").set({ revoked_at: clock.wall() }).where("id", "=", key.id).execute();
  return key;
}

/** Says what the key may do, or null if it does not work, and notes its use. */
export async function admitKey({ db, clock, log }: Uses<"clock" | "db" | "log">, key: string): Promise<Scope | null> {
  const found = await db
    .selectFrom("api_keys")
    .select(["id", "spends_usage", "last_used_at"])
    .where("key_hash", "=", hashOf(key))
    .where("revoked_at", "is", null)
    .executeTakeFirst();
  if (!found) return null;
  // Not on every request, which would make each read a write.
  if ((found.last_used_at ?? 0) + MINUTE <= clock.wall()) {
    // A full disk must not lock members out of the owner's other apps.
    await db
      .updateTable("api_keys")
      .set({ last_used_at: clock.wall() })
      .where("id", "=", found.id)
      .execute()
      .catch((error: unknown) => log.warn({ cause: describeError(error) }, "key_not_updated"));
  }
  return found.spends_usage ? "usage" : "read";
}

/** A key is too long to guess, so its hash needs no secret, and it outlasts a change of `SESSION_SECRET`. */
function hashOf(key: string): string {
  return createHash("sha256").update(key).digest("base64url");
}
