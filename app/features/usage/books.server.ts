import { grantsOf } from "~/core/access/entitlements.server";
import { monthAround } from "~/platform/calendar";
import type { Transaction } from "~/platform/db/transaction.server";
import { overdraftAt } from "./overdraft.server";
import { sourcesOf } from "./sources";
import type { Account, Balance, Entry, EntryKind, Units } from "./tables";

type Change = Partial<Units & Pick<Entry, "call_key" | "pack_id">>;

/** Some accounts, locked for one transaction. A balance changes only by an entry in the ledger. */
export class Books {
  private readonly entries: Entry[] = [];
  private readonly changed = new Set<Balance>();

  private constructor(
    private readonly tx: Transaction,
    private readonly balances: ReadonlyMap<string, Balance>,
  ) {}

  /** Brings the accounts into the running month, lets `work` write in them, and stores the result. */
  static async keep<T>(tx: Transaction, accounts: readonly Account[], work: (books: Books) => Promise<T>): Promise<T> {
    const { key: month } = monthAround(tx.clock.now(), tx.site.timeZone);
    const balances = await lock(tx, accounts, month);
    const books = new Books(tx, new Map(balances.map((balance) => [idOf(balance), balance])));
    // Only forwards, or processes whose clocks differ would renew an allowance over and over.
    for (const balance of balances) if (balance.month < month) await books.turnMonth(balance, month);
    const result = await work(books);
    await books.save();
    return result;
  }

  balanceOf(account: Account): Readonly<Balance> {
    return this.held(account);
  }

  write(account: Account, kind: EntryKind, change: Change): void {
    const { used = 0, packs = 0, owed = 0, call_key = null, pack_id = null } = change;
    const balance = this.held(account);
    balance.position += 1;
    balance.used += used;
    balance.packs += packs;
    balance.owed += owed;
    if (kind === "spend") balance.spent += used - packs;
    const { user_id, meter, position, month, packs: packs_left } = balance;
    const at = this.tx.clock.now();
    this.entries.push({ user_id, meter, position, kind, month, used, packs, owed, packs_left, call_key, pack_id, at });
    this.changed.add(balance);
  }

  markWarned(account: Account): void {
    this.changed.add(Object.assign(this.held(account), { warned: 1 }));
  }

  private held(account: Account): Balance {
    const balance = this.balances.get(idOf(account));
    if (!balance) throw new Error(`The account ${idOf(account)} is not locked`);
    return balance;
  }

  private async turnMonth(balance: Balance, next: string): Promise<void> {
    const { db, site, clock } = this.tx;
    const { user_id, meter, month, used, spent } = balance;
    const overdraft = await overdraftAt(this.tx, balance);
    if (used > 0 || spent > 0)
      await db.insertInto("usage_months").values({ user_id, meter, month, used, spent }).execute();
    this.changed.add(Object.assign(balance, { month: next, used: 0, spent: 0, warned: 0 }));

    if (overdraft > 0) this.write(balance, "overdraft", { owed: overdraft });
    if (balance.owed === 0) return;
    const own = sourcesOf(balance, await grantsOf(db, user_id), site.plans, clock.now()).at(-1);
    const repaid = Math.min(balance.owed, own?.allowance ?? 0);
    if (repaid > 0) this.write(balance, "repayment", { used: repaid, owed: -repaid });
  }

  private async save(): Promise<void> {
    const { db } = this.tx;
    if (this.entries.length > 0) await db.insertInto("usage_ledger").values(this.entries).execute();
    if (this.changed.size === 0) return;
    await db
      .insertInto("usage_balances")
      .values([...this.changed])
      .onConflict((conflict) =>
        conflict.columns(["user_id", "meter"]).doUpdateSet(({ ref }) => ({
          position: ref("excluded.position"),
          month: ref("excluded.month"),
          used: ref("excluded.used"),
          spent: ref("excluded.spent"),
          packs: ref("excluded.packs"),
          owed: ref("excluded.owed"),
          warned: ref("excluded.warned"),
        })),
      )
      .execute();
  }
}

/** Opens the accounts that are new. All are taken in one order, or two processes could deadlock. */
function lock({ db }: Transaction, accounts: readonly Account[], month: string): Promise<Balance[]> {
  const distinct = [...new Map(accounts.map((account) => [idOf(account), account]))].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  const empty = { position: 0, month, used: 0, spent: 0, packs: 0, owed: 0, warned: 0 } as const;
  return db
    .insertInto("usage_balances")
    .values(distinct.map(([, { user_id, meter }]) => ({ user_id, meter, ...empty })))
    .onConflict((conflict) =>
      conflict.columns(["user_id", "meter"]).doUpdateSet(({ ref }) => ({ position: ref("usage_balances.position") })),
    )
    .returningAll()
    .execute();
}

function idOf({ user_id, meter }: Account): string {
  return `${user_id} ${meter}`;
}
