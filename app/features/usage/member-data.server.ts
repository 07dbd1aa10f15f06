import type { Access } from "~/core/access/access";
import type { Member } from "~/core/identity/members.server";
import type { Messages } from "~/platform/i18n/catalogue";
import { pace } from "~/platform/pace.server";
import type { LocalServices } from "~/platform/services";
import { findMeter } from "./settings";

const PAGE = 5000;

export async function usageDataOf({ db }: LocalServices, { id }: Member): Promise<object> {
  const balances = await db.selectFrom("usage_balances").selectAll().where("user_id", "=", id).execute();
  const usage: object[] = [];
  for (const { meter, month, used, packs, owed, position: last } of balances) {
    const ledger: object[] = [];
    for (let after = 0; after < last; after += PAGE) {
      await pace();
      const page = await db
        .selectFrom("usage_ledger")
        .select(["kind", "month", "used", "packs", "owed", "call_key as key", "at"])
        .where((row) => row.and({ user_id: id, meter }))
        .where("position", ">", after)
        .orderBy("position")
        .limit(PAGE)
        .execute();
      ledger.push(...page);
    }
    usage.push({ meter, month, used, packs, owed, ledger });
  }
  return { usage };
}

export async function describeLostUnits(
  { db, site, locales }: LocalServices,
  messages: Messages,
  { member }: { member: Member; access: Access },
): Promise<string[]> {
  const held = await db
    .selectFrom("usage_balances")
    .select(["meter", "packs"])
    .where("user_id", "=", member.id)
    .where("packs", ">", 0)
    .execute();
  return held.map(({ meter, packs }) =>
    messages.usage.lostWithAccount(locales(member.language).text(findMeter(site, meter)?.name ?? meter), packs),
  );
}
