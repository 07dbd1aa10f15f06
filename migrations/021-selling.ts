import type { ColumnDefinitionBuilder, Kysely } from "kysely";

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();
const member = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder =>
  column.notNull().references("app_users.id").onDelete("cascade");
const memberWhileKnown = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder =>
  column.references("app_users.id").onDelete("set null");

export async function up(db: Kysely<unknown>): Promise<void> {
  const subscriptions = db.schema.alterTable("billing_subscriptions");
  await subscriptions.addColumn("covered_by", "text").execute();
  await subscriptions.addColumn("covered_until", "bigint").execute();
  await subscriptions.addColumn("next_amount", "bigint").execute();
  await db.schema.createIndex("subscriptions_by_cover").on("billing_subscriptions").column("covered_by").execute();
  await db.schema
    .alterTable("api_keys")
    .addColumn("spends_usage", "integer", (column) => column.notNull().defaultTo(0))
    .execute();

  await createUsage(db);
  await createGifts(db);
  await createOffers(db);
}

async function createUsage({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable("usage_ledger")
    .addColumn("user_id", "text", member)
    .addColumn("meter", "text", required)
    .addColumn("position", "bigint", required)
    .addColumn("kind", "text", required)
    .addColumn("month", "text", required)
    .addColumn("used", "bigint", required)
    .addColumn("packs", "bigint", required)
    .addColumn("owed", "bigint", required)
    .addColumn("packs_left", "bigint", required)
    .addColumn("call_key", "text")
    .addColumn("pack_id", "text")
    .addColumn("at", "bigint", required)
    .addPrimaryKeyConstraint("usage_ledger_key", ["user_id", "meter", "position"])
    .execute();
  await schema
    .createIndex("usage_ledger_packs")
    .on("usage_ledger")
    .columns(["user_id", "pack_id"])
    .where("pack_id", "is not", null)
    .execute();

  await schema
    .createTable("usage_balances")
    .addColumn("user_id", "text", member)
    .addColumn("meter", "text", required)
    .addColumn("position", "bigint", required)
    .addColumn("month", "text", required)
    .addColumn("used", "bigint", required)
    .addColumn("spent", "bigint", required)
    .addColumn("packs", "bigint", required)
    .addColumn("owed", "bigint", required)
    .addColumn("warned", "integer", required)
    .addPrimaryKeyConstraint("usage_balances_key", ["user_id", "meter"])
    .execute();
  await schema.createIndex("usage_balances_by_month").on("usage_balances").column("month").execute();

  await schema
    .createTable("usage_months")
    .addColumn("user_id", "text", member)
    .addColumn("meter", "text", required)
    .addColumn("month", "text", required)
    .addColumn("used", "bigint", required)
    .addColumn("spent", "bigint", required)
    .addPrimaryKeyConstraint("usage_months_key", ["user_id", "meter", "month"])
    .execute();
  await schema.createIndex("usage_months_by_meter").on("usage_months").columns(["meter", "month", "spent"]).execute();

  await schema
    .createTable("usage_calls")
    .addColumn("key_hash", "text", (column) => column.primaryKey())
    .addColumn("terms_hash", "text", required)
    .addColumn("outcome", "text", required)
    .addColumn("remaining", "bigint", required)
    .execute();
}

async function createGifts({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable("gifts")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("token", "text", (column) => column.notNull().unique())
    .addColumn("buyer_id", "text", memberWhileKnown)
    .addColumn("customer_id", "text", required)
    .addColumn("plan_key", "text", required)
    .addColumn("interval", "text", required)
    .addColumn("status", "text", required)
    .addColumn("times_mailed", "integer", (column) => column.notNull().defaultTo(0))
    .addColumn("recipient_id", "text", memberWhileKnown)
    .addColumn("claimed_at", "bigint")
    .addColumn("remind_at", "bigint")
    .execute();
  for (const column of ["buyer_id", "customer_id", "recipient_id", "remind_at"]) {
    await schema.createIndex(`gifts_by_${column}`).on("gifts").column(column).execute();
  }
}

async function createOffers({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable("offer_codes")
    .addColumn("code", "text", (column) => column.primaryKey())
    .addColumn("promotions", "text", required)
    .addColumn("read_at", "bigint", required)
    .execute();

  await schema
    .createTable("offer_sales")
    .addColumn("sale_id", "text", (column) => column.primaryKey())
    .addColumn("user_id", "text", memberWhileKnown)
    .addColumn("promotion_code_id", "text", required)
    .addColumn("code", "text")
    .addColumn("currency", "text", required)
    .addColumn("paid", "bigint", required)
    .addColumn("sold_at", "bigint", required)
    .execute();
  await schema.createIndex("offer_sales_by_user").on("offer_sales").column("user_id").execute();
}
