import { grantsOf } from "~/core/access/entitlements.server";
import { lastTwelveMonths, monthAround } from "~/platform/calendar";
import type { Database } from "~/platform/db/schema";
import type { Uses } from "~/platform/services";
import type { Value } from "../console/overview/figures";
import { consoleText } from "../console/text";
import { contentOfPack, packWare } from "./pack";
import type { Meter } from "./settings";
import { meterStandings } from "./standing.server";

export interface MeterReport {
  key: string;
  name: string;
  months: string[];
  spent: Value[];
  leftInPacks: string;
  /** Those who have spent most this month. */
  members: { id: string; email: string; spent: string; packs: string }[];
  sales: { pack: string; sold: string; takenBack: string; revenue: string }[];
}

type Reporter = Uses<"clock" | "db" | "locales" | "site">;

const { number } = consoleText;
const TOP = 20;

export async function usageReport(services: Reporter): Promise<MeterReport[]> {
  const reports: MeterReport[] = [];
  for (const meter of services.site.meters) reports.push(await reportOn(services, meter));
  return reports;
}

async function reportOn(services: Reporter, meter: Meter): Promise<MeterReport> {
  const { db, site, clock, locales } = services;
  const months = lastTwelveMonths(clock.now(), site.timeZone);
  const spent: number[] = [];
  for (const { from } of months) spent.push(await spentIn(db, meter.key, monthAround(from, site.timeZone).key));

  const balances = db.selectFrom("usage_balances").where("meter", "=", meter.key);
  const { left } = await balances.select(({ fn }) => fn.sum("packs").as("left")).executeTakeFirstOrThrow();
  const members = await balances
    .innerJoin("app_users", "app_users.id", "user_id")
    .select(["app_users.id", "email", "spent", "packs"])
    .where("month", "=", monthAround(clock.now(), site.timeZone).key)
    .where("spent", ">", 0)
    .orderBy("spent", "desc")
    .limit(TOP)
    .execute();

  return {
    key: meter.key,
    name: locales.owner.text(meter.name),
    months: months.map(({ name }) => name),
    spent: spent.map((value) => ({ value, text: number(value) })),
    leftInPacks: number(Number(left)),
    members: members.map((member) => ({ ...member, spent: number(member.spent), packs: number(member.packs) })),
    sales: await salesOf(services, meter),
  };
}

/** An account's month moves to `usage_months` when it is over. */
async function spentIn(db: Database, meter: string, month: string): Promise<number> {
  let total = 0;
  for (const table of ["usage_balances", "usage_months"] as const) {
    const { spent } = await db
      .selectFrom(table)
      .select(({ fn }) => fn.sum("spent").as("spent"))
      .where((row) => row.and({ meter, month }))
      .executeTakeFirstOrThrow();
    total += Number(spent);
  }
  return total;
}

/** A row for each size and currency. */
async function salesOf({ db, locales }: Reporter, meter: Meter): Promise<MeterReport["sales"]> {
  const rows = await db
    .selectFrom("billing_purchases")
    .select(({ fn, eb }) => [
      "feature",
      "currency",
      fn.countAll().as("sold"),
      fn.countAll().filterWhere("status", "!=", "paid").as("takenBack"),
      fn
        .sum(eb("amount", "-", eb.ref("amount_refunded")))
        .filterWhere("status", "=", "paid")
        .as("kept"),
    ])
    .where("feature", "like", `${packWare.kind}:%`)
    .where("status", "not in", ["pending", "failed"])
    .groupBy(["feature", "currency"])
    .orderBy("sold", "desc")
    .orderBy("feature")
    .orderBy("currency")
    .execute();
  return rows.flatMap(({ sold, takenBack, kept, currency, ...purchase }) => {
    const content = contentOfPack(purchase);
    if (content?.meter !== meter.key) return [];
    return {
      pack: `${number(content.units)} in ${currency.toUpperCase()}`,
      sold: number(Number(sold)),
      takenBack: number(Number(takenBack)),
      revenue: locales.owner.money({ amount: Number(kept), currency }),
    };
  });
}

export async function unitsLeftOf(services: Reporter, memberId: string): Promise<{ label: string; value: string }[]> {
  const { db, locales } = services;
  return (await meterStandings(services, memberId, await grantsOf(db, memberId))).map(({ meter, remaining }) => ({
    label: locales.owner.text(meter.name),
    value: locales.owner.messages.usage.left(remaining),
  }));
}
