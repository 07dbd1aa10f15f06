import type { Instant } from "~/platform/clock";
import type { Transaction } from "~/platform/db/transaction.server";
import { GRANT_COLUMNS } from "./entitlements.server";
import { type Grant, opensFeatures, stateAt } from "./grant";
import { lockMember, replaceGrants } from "./ledger.server";

/** Who gave it. Each keeps its own grant, so an import never overwrites what the owner gave by hand. */
export type Giver = "owner" | "import";

export interface Comp {
  memberId: string;
  giver: Giver;
  plan: string;
  until: Instant | null;
}

export async function grantComplimentary(tx: Transaction, { memberId, giver, plan, until }: Comp): Promise<void> {
  await lockMember(tx, memberId);
  const earlier = await tx.db
    .selectFrom("entitlements")
    .select("starts_at")
    .where("user_id", "=", memberId)
    .where("issuer", "=", giver)
    .executeTakeFirst();
  const grant = {
    source: "complimentary",
    sourceId: giver,
    plan,
    state: "granted",
    reason: "complimentary",
    startsAt: earlier?.starts_at ?? tx.clock.now(),
    endsAt: until,
  } as const;
  await replaceGrants(tx, { memberId, issuer: giver, grants: [grant], cause: giver });
}

/**
 * Ends all of a member's complimentary access now. The grants stay, to say why it is gone. They are marked as revoked,
 * which tells an import that they did not merely run out.
 */
export async function endComplimentary(tx: Transaction, memberId: string): Promise<void> {
  await lockMember(tx, memberId);
  const now = tx.clock.now();
  const comps = await tx.db
    .selectFrom("entitlements")
    .select([...GRANT_COLUMNS, "issuer"])
    .where("user_id", "=", memberId)
    .where("source", "=", "complimentary")
    .execute();
  const running = comps.filter((comp) => opensFeatures(stateAt(comp, now)));
  for (const giver of new Set(running.map(({ issuer }) => issuer))) {
    const grants = running
      .filter(({ issuer }) => issuer === giver)
      .map((comp): Grant => ({ ...comp, state: "revoked", endsAt: now }));
    await replaceGrants(tx, { memberId, issuer: giver, grants, cause: "owner" });
  }
}
