import type { NotNull } from "kysely";
import type { Sync } from "~/core/billing/sync/store.server";
import type { Database } from "~/platform/db/schema";
import type { Transaction } from "~/platform/db/transaction.server";
import { OwnerError } from "~/platform/owner-error";
import type { Uses } from "~/platform/services";
import { Books } from "./books.server";
import { contentOfPack } from "./pack";
import { type PackEntry, packsIn } from "./packs-left";
import type { Account } from "./tables";

/** Adds the packs that are paid, and takes back those that no longer are. The sync holds the member's lock. */
export async function settlePacks(tx: Transaction, { member, decisions }: Sync): Promise<void> {
  const bought = decisions.purchases.toReversed().flatMap(({ purchase, status }) => {
    const content = contentOfPack(purchase);
    return content ? { ...content, id: purchase.id, isPaid: status === "paid" } : [];
  });
  const oldestFirst = bought.map(({ id }) => id);
  for (const meter of new Set(bought.map((pack) => pack.meter))) {
    const account = { user_id: member.id, meter };
    await Books.keep(tx, [account], async (books) => {
      const booked = packsIn(await packEntriesOf(tx.db, account), books.balanceOf(account).packs, oldestFirst);
      for (const { id, units, isPaid } of bought.filter((pack) => pack.meter === meter)) {
        const { left = units, stands = false } = booked.get(id) ?? {};
        if (isPaid && !stands) books.write(account, "pack", { packs: left, pack_id: id });
        if (!isPaid && stands) books.write(account, "takeBack", { packs: 0 - left, pack_id: id });
      }
    });
  }
}

/** They were paid for in an account that the site has left. */
export async function takeBackAllPacks(tx: Transaction): Promise<void> {
  const holders = await tx.db
    .selectFrom("usage_balances")
    .select(["user_id", "meter"])
    .where("packs", ">", 0)
    .execute();
  for (const account of holders) {
    await Books.keep(tx, [account], async (books) => {
      const booked = packsIn(await packEntriesOf(tx.db, account), books.balanceOf(account).packs, []);
      for (const [id, { left, stands }] of booked)
        if (stands) books.write(account, "takeBack", { packs: 0 - left, pack_id: id });
    });
  }
}

/** Refuses a `site.yaml` that no longer names a meter of which someone has paid units left. */
export async function requireSoldMeters({ db, site }: Uses<"db" | "site">): Promise<void> {
  const dropped = await db
    .selectFrom("usage_balances")
    .select("meter")
    .distinct()
    .where("packs", ">", 0)
    .where("meter", "not in", ["", ...site.meters.map(({ key }) => key)])
    .execute();
  const faults = dropped.map(
    ({ meter }) =>
      `Members have packs of the meter "${meter}", which site.yaml does not have. To stop selling it, keep it and remove its packs.`,
  );
  if (faults.length > 0)
    throw new OwnerError("The site did not start, because members would lose what they paid for:", faults);
}

async function packEntriesOf(db: Database, { user_id, meter }: Account): Promise<PackEntry[]> {
  const entries = await db
    .selectFrom("usage_ledger")
    .select(["pack_id", "meter", "kind", "packs", "packs_left", "position"])
    .where("user_id", "=", user_id)
    .where("pack_id", "is not", null)
    .$narrowType<{ pack_id: NotNull }>()
    .execute();
  // Not in SQL, where the meter and the order would lead SQLite through all of the account's entries.
  return entries.filter((entry) => entry.meter === meter).sort((a, b) => a.position - b.position);
}
