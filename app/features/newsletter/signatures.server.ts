import { hash, timingSafeEqual } from "node:crypto";
import { keptSecret } from "~/core/identity/secret.server";
import { hashToken } from "~/core/identity/tokens.server";
import type { Database } from "~/platform/db/schema";

const SIGNATURE_LENGTH = 27;

/** Not `SESSION_SECRET`, which may change, while a link in a mail must go on working. */
export function linkKey(db: Database): Promise<string> {
  return keptSecret(db, "newsletter");
}

export function sign(key: string, ...facts: readonly (string | number)[]): string {
  return hashToken(key, JSON.stringify(facts)).slice(0, SIGNATURE_LENGTH);
}

/** Takes as long whatever the two have in common. */
export function isSameSecret(given: string, right: string): boolean {
  return timingSafeEqual(hash("sha256", given, "buffer"), hash("sha256", right, "buffer"));
}
