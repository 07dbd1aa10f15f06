import { grantsOfEach } from "~/core/access/entitlements.server";
import { batched } from "~/platform/db/batch";
import { type Transaction, transact } from "~/platform/db/transaction.server";
import type { LocalServices } from "~/platform/services";
import { Books } from "./books.server";
import { warnIfLow } from "./low-mail.server";
import { allowanceLeft, type Source, sourcesOf } from "./sources";
import type { AnsweredCall } from "./tables";

export type Call = Pick<AnsweredCall, "key" | "user_id" | "meter" | "units">;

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
  const at = clock.now();
  const grantsOf = await grantsOfEach(
    db,
    calls.map(({ user_id }) => user_id),
  );
  const asked = calls.map((call) => ({ call, sources: sourcesOf(call, grantsOf(call.user_id), site.plans, at) }));

  return Books.keep(
    tx,
    asked.flatMap(({ sources }) => sources),
    async (books) => {
      // Read under the locks, so that a repeat in another process has finished, or not begun.
      const earlier = await db
        .selectFrom("usage_calls")
        .selectAll()
        .where(
          "key",
          "in",
          calls.map(({ key }) => key),
        )
        .execute();
      const answered = new Map(earlier.map((call) => [call.key, call]));
      const fresh: AnsweredCall[] = [];
      const answers: Answer[] = [];

      for (const { call, sources } of asked) {
        let first = answered.get(call.key);
        if (!first) {
          first = { ...call, ...(await spend(tx, books, call, sources)), at };
          answered.set(call.key, first);
          fresh.push(first);
        }
        const isSame = first.user_id === call.user_id && first.meter === call.meter && first.units === call.units;
        answers.push(isSame ? first : { outcome: "keyReused" });
      }
      if (fresh.length > 0) await db.insertInto("usage_calls").values(fresh).execute();
      return answers;
    },
  );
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
