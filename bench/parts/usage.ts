import { randomInt, randomUUID } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import { sql } from "kysely";
import { createKey } from "~/features/api/keys.server";
import { monthAround } from "~/platform/calendar";
import { systemClock } from "~/platform/clock";
import type { Database } from "~/platform/db/schema";
import { type BusySite, withBusySite } from "../busy-site";
import { applyLoad, inTurn, rawRequest } from "../load";
import { CONNECTIONS, type Contender, inTurns } from "../rates";
import { note, report, whole } from "../verdicts";
import { type Buyer, makeBuyers } from "./webhooks";

const LEDGER_ROWS = 1_000_000;
const TURN = 4000;
/** What two runs of the same thing can differ by. */
const NOISE = 0.05;

/** Two sites with the same members, one of them with a long ledger, take turns with each other and with webhooks. */
export function measureUsage(): Promise<void> {
  return withBusySite({}, (fresh) =>
    withBusySite({}, async (old) => {
      const [spendAtFresh, spendAtOld] = [await spenderAt(fresh, 0), await spenderAt(old, LEDGER_ROWS)];
      const buyers = await makeBuyers(fresh);
      await fresh.serving(({ url: freshUrl }) =>
        old.serving(async ({ url: oldUrl }) => {
          const contenders = [webhooksTo(freshUrl, fresh, buyers), spendAtFresh(freshUrl), spendAtOld(oldUrl)];
          const [webhooks = 0, atFirst = 0, later = 0] = await inTurns(contenders, { turns: 5 });
          note("Webhooks stored and answered", `${whole(webhooks)}/s`);
          report("Spending", `${whole(atFirst)}/s`, "as fast as webhooks", atFirst >= (1 - NOISE) * webhooks);
          report(
            `Spending with ${whole(LEDGER_ROWS)} entries`,
            `${whole(later)}/s`,
            "no slower",
            later >= (1 - NOISE) * atFirst,
          );
        }),
      );
    }),
  );
}

/** Each turn is a fixed number of new requests, made before its clock starts. */
function turnsOf(url: string, expected: string, request: (number: number) => Buffer): Contender {
  let made = 0;
  return async () => {
    const requests = Array.from({ length: TURN }, () => request(made++));
    return (await applyLoad({ url, connections: CONNECTIONS, next: inTurn(requests, (sent) => sent < TURN), expected }))
      .perSecond;
  };
}

/** The events of the `webhooks` part. The syncs that they cause must end before another's turn begins. */
function webhooksTo(url: string, { db }: BusySite, buyers: readonly Buyer[]): Contender {
  const turn = turnsOf(url, '{"received":true}', (number) => buyers[number % buyers.length]?.event(url) ?? Buffer.of());
  const pending = db.selectFrom("webhook_events").select("id").where("status", "=", "pending").limit(1);
  return async (seconds) => {
    const rate = await turn(seconds);
    while (await pending.executeTakeFirst()) await pause(100);
    return rate;
  };
}

/** Each call has a random paying member and a random key. All have enough in a pack never to run low. */
async function spenderAt({ db }: BusySite, entries: number): Promise<(url: string) => Contender> {
  const { key } = await createKey({ db, clock: systemClock }, "Benchmark", { spendsUsage: true });
  const members = await db
    .selectFrom("app_users")
    .select(["id", "email"])
    .where("id", "in", db.selectFrom("entitlements").select("user_id").where("state", "=", "granted"))
    .execute();
  await fillLedger(
    db,
    members.map(({ id }) => id),
    Math.ceil(entries / members.length),
  );

  const headers = { authorization: `Bearer ${key}`, "content-type": "application/json" };
  return (url) =>
    turnsOf(url, '"remaining"', () => {
      const call = { email: members[randomInt(members.length)]?.email, meter: "exports", units: 1, key: randomUUID() };
      return rawRequest(`${url}/api/v1/usage`, headers, JSON.stringify(call));
    });
}

function fillLedger(database: Database, memberIds: readonly string[], each: number): Promise<void> {
  const { key: month } = monthAround(Date.now(), "UTC");
  const [packs, at] = [1_000_000, Date.now()];
  return database.transaction().execute(async (db) => {
    for (const user_id of memberIds) {
      const balance = { position: each, month, used: 0, spent: each, packs, owed: 0, warned: 0 } as const;
      await db
        .insertInto("usage_balances")
        .values({ user_id, meter: "exports", ...balance })
        .execute();
    }
    await sql`
      with recursive numbers(n) as (select 1 where ${each} > 0 union all select n + 1 from numbers where n < ${each})
      insert into usage_ledger (user_id, meter, position, kind, month, used, packs, owed, packs_left, call_key, at)
      select user_id, meter, n, 'spend', month, 0, -1, 0, packs + ${each} - n, lower(hex(randomblob(18))), ${at}
      from numbers cross join usage_balances`.execute(db);
    await sql`
      insert into usage_calls (key_hash, terms_hash, outcome, remaining)
      select lower(hex(randomblob(11))), lower(hex(randomblob(11))), 'spent', packs_left from usage_ledger`.execute(db);
  });
}
