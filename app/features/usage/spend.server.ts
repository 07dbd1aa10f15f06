import { createHash } from "node:crypto";
import { grantsOfEach } from "~/core/access/entitlements.server";
import { batched } from "~/platform/db/batch";
import { type Transaction, transact } from "~/platform/db/transaction.server";
import type { LocalServices } from "~/platform/services";
import { Books } from "./books.server";
import { warnIfLow } from "./low-mail.server";
import { allowanceLeft, type Source, sourcesOf } from "./sources";
import type { Account, AnsweredCall } from "./tables";

export interface Call extends Account {
  key: string;
  units: number;
}

export type Answer = Pick<AnsweredCall, "outcome" | "remaining"> | { outcome: "keyReused" };

/** Resolves once the answer is on disk. */
export type Spender = (call: Call) => Promise<Answer>;

declare module "~/platform/services" {
  interface Services {
    spend: Spender;
  }
}

export function createSpender(services: LocalServices): Spender {
  return batched((calls: Call[]) => transact(services, (tx) => answerAll(tx, calls)));
}

async function answerAll(tx: Transaction, calls: readonly Call[]): Promise<Answer[]> {
  const { db, site, clock } = tx;
  const memberIds = calls.map(({ user_id }) => user_id);
  const grantsOf = await grantsOfEach(db, memberIds);
  const asked = calls.map((call) => ({
    call,
    sources: sourcesOf(call, grantsOf(call.user_id), site.plans, clock.now()),
    key_hash: hashOf(call.key),
    terms_hash: hashOf(`${call.user_id} ${call.meter} ${call.units}`),
  }));
  const accounts = asked.flatMap(({ sources }) => sources);
  const keys = asked.map(({ key_hash }) => key_hash);

  return Books.keep(tx, accounts, async (books) => {
    // Read under the locks, so that a repeat in another process has finished, or not begun.
    const earlier = await db.selectFrom("usage_calls").selectAll().where("key_hash", "in", keys).execute();
    const answered = new Map(earlier.map((call) => [call.key_hash, call]));
    const fresh: AnsweredCall[] = [];
    const answers: Answer[] = [];

    for (const { call, sources, key_hash, terms_hash } of asked) {
      let first = answered.get(key_hash);
      if (!first) {
        first = { key_hash, terms_hash, ...(await spend(tx, books, call, sources)) };
        answered.set(key_hash, first);
        fresh.push(first);
      }
      answers.push(first.terms_hash === terms_hash ? first : { outcome: "keyReused" });
    }
    if (fresh.length > 0) await db.insertInto("usage_calls").values(fresh).execute();
    return answers;
  });
}

function hashOf(text: string): string {
  return createHash("sha256").update(text).digest().toString("base64url", 0, 16);
}

/** All of the units or none, and every allowance before any pack. */
async function spend(
  tx: Transaction,
  books: Books,
  { key, units }: Call,
  sources: readonly Source[],
): Promise<Pick<AnsweredCall, "outcome" | "remaining">> {
  const holdings = sources.map((source) => {
    const balance = books.balanceOf(source);
    return { source, allowance: allowanceLeft(source, balance), packs: balance.packs };
  });
  const remaining = holdings.reduce((sum, { allowance, packs }) => sum + allowance + packs, 0);
  if (remaining < units) return { outcome: "exhausted", remaining };

  let wanted = units;
  const take = (available: number): number => {
    const taken = Math.min(available, wanted);
    wanted -= taken;
    return taken;
  };
  const shares = holdings
    .map((holding) => ({ ...holding, used: take(holding.allowance) }))
    .map(({ source, used, packs }) => ({ source, used, fromPacks: take(packs) }));
  for (const { source, used, fromPacks } of shares.filter((share) => share.used + share.fromPacks > 0)) {
    books.write(source, "spend", { used, packs: 0 - fromPacks, call_key: key });
    await warnIfLow(tx, books, source);
  }
  return { outcome: "spent", remaining: remaining - units };
}
