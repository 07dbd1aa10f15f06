import { stat } from "node:fs/promises";
import { sql } from "kysely";
import type { Database } from "./schema";
import { isSqlite } from "./sqlite.server";

/**
 * Names what holds the data, from facts that no copy or dump carries along: the file as the file system knows it, or
 * the numbers that PostgreSQL gave the database and a table. Writing over a file, or rolling a disk back, keeps it.
 */
export async function databaseIdOf(db: Database): Promise<string> {
  if (isSqlite(db)) {
    const { rows } = await sql<{ file: string }>`select file from pragma_database_list where name = 'main'`.execute(db);
    // A new file often gets the inode of one that was just deleted.
    const { ino, birthtimeNs } = await stat(rows[0]?.file ?? "", { bigint: true });
    return `sqlite:${ino}:${birthtimeNs}`;
  }
  const { rows } = await sql<{ id: string }>`
    select oid || ':' || 'app_users'::regclass::oid as id from pg_database where datname = current_database()`.execute(
    db,
  );
  return `postgres:${rows[0]?.id}`;
}
