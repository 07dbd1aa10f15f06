import { type Kysely, sql } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable("newsletter_requests")
    .addColumn("token_hash", "text", (column) => column.primaryKey())
    .addColumn("email", "text", (column) => column.notNull())
    .addColumn("language", "text", (column) => column.notNull())
    .addColumn("wording", "text", (column) => column.notNull())
    .addColumn("requested_at", "bigint", (column) => column.notNull())
    .addColumn("expires_at", "bigint", (column) => column.notNull())
    .execute();
  await db.schema.createIndex("newsletter_requests_by_email").on("newsletter_requests").column("email").execute();

  await db.schema
    .createTable("newsletter_consents")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("user_id", "text", (column) => column.notNull().references("app_users.id").onDelete("cascade"))
    .addColumn("email", "text", (column) => column.notNull())
    .addColumn("given", "integer", (column) => column.notNull())
    .addColumn("source", "text", (column) => column.notNull())
    .addColumn("wording", "text")
    .addColumn("requested_at", "bigint")
    .addColumn("at", "bigint", (column) => column.notNull())
    .execute();
  await db.schema.createIndex("newsletter_consents_by_user").on("newsletter_consents").column("user_id").execute();

  await db.schema
    .createTable("newsletter_suppressions")
    .addColumn("email", "text", (column) => column.primaryKey())
    .addColumn("reason", "text", (column) => column.notNull())
    .addColumn("source", "text", (column) => column.notNull())
    .addColumn("detail", "text", (column) => column.notNull())
    .addColumn("at", "bigint", (column) => column.notNull())
    .execute();

  await db.schema
    .createTable("newsletter_reports")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("expires_at", "bigint", (column) => column.notNull())
    .execute();

  await db.schema
    .createTable("newsletter_issues")
    .addColumn("id", "integer", (column) => column.primaryKey())
    .addColumn("path", "text", (column) => column.notNull().unique())
    .addColumn("title", "text", (column) => column.notNull())
    .addColumn("created_at", "bigint", (column) => column.notNull())
    .execute();

  await db.schema
    .createTable("newsletter_sends")
    .addColumn("id", "integer", (column) => column.primaryKey())
    .addColumn("issue_id", "integer", (column) => column.notNull().references("newsletter_issues.id"))
    .addColumn("audience", "text", (column) => column.notNull())
    .addColumn("status", "text", (column) => column.notNull())
    .addColumn("cause", "text")
    .addColumn("due_at", "bigint", (column) => column.notNull())
    .addColumn("list_cursor", "text")
    .addColumn("recipients", "integer", (column) => column.notNull())
    .execute();

  await db.schema
    .createTable("newsletter_deliveries")
    .addColumn("user_id", "text", (column) => column.notNull().references("app_users.id").onDelete("cascade"))
    .addColumn("issue_id", "integer", (column) => column.notNull().references("newsletter_issues.id"))
    .addColumn("send_id", "integer", (column) => column.notNull().references("newsletter_sends.id"))
    .addColumn("status", "text", (column) => column.notNull())
    .addColumn("due_at", "bigint", (column) => column.notNull().defaultTo(0))
    .addColumn("attempts", "integer", (column) => column.notNull().defaultTo(0))
    .addColumn("lease", "text")
    .addColumn("detail", "text")
    .addColumn("had_plan", "integer")
    .addColumn("sent_at", "bigint")
    .addColumn("bounced_at", "bigint")
    .addColumn("complained_at", "bigint")
    .addColumn("unsubscribed_at", "bigint")
    .addPrimaryKeyConstraint("newsletter_deliveries_key", ["user_id", "issue_id"])
    .execute();
  await db.schema
    .createIndex("newsletter_deliveries_by_send")
    .on("newsletter_deliveries")
    .columns(["send_id", "status", "due_at"])
    .execute();
  for (const event of ["bounced", "complained", "unsubscribed"]) {
    await db.schema
      .createIndex(`newsletter_deliveries_${event}`)
      .on("newsletter_deliveries")
      .column("issue_id")
      .where(sql.ref(`${event}_at`), "is not", null)
      .execute();
  }

  await db.schema
    .createTable("newsletter_sender")
    .addColumn("id", "integer", (column) => column.primaryKey())
    .addColumn("database_id", "text", (column) => column.notNull())
    .addColumn("revision", "bigint", (column) => column.notNull())
    .addColumn("seen_at", "bigint", (column) => column.notNull())
    .addColumn("next_at", "bigint", (column) => column.notNull())
    .addColumn("slowdown", "integer", (column) => column.notNull())
    .addColumn("outages", "integer", (column) => column.notNull())
    .addColumn("cause", "text")
    .execute();
}
