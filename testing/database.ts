import { randomUUID } from "node:crypto";
import pg from "pg";
import { withDatabase } from "~/platform/db/database.server";

const MIGRATED = "dues_migrated";

async function onServer(serverUrl: string, statement: string) {
  const client = new pg.Client(serverUrl);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

/** Under `npm run test:postgres`, the setting for a new database. Otherwise none, which means SQLite. */
async function copyOf(template: string) {
  const serverUrl = process.env.DUES_TEST_POSTGRES;
  if (!serverUrl) return { environment: {}, drop: async () => {} };
  const name = `dues_${randomUUID().replaceAll("-", "")}`;
  await onServer(serverUrl, `create database ${name} template ${template}`);
  return {
    environment: { DATABASE_URL: new URL(`/${name}`, serverUrl).href },
    drop: () => onServer(serverUrl, `drop database ${name} with (force)`),
  };
}

export const emptyDatabase = () => copyOf("template1");

/** It has its tables already, since copying them is quicker than migrating. */
export const migratedDatabase = () => copyOf(MIGRATED);

export async function createMigratedTemplate(serverUrl: string) {
  await onServer(serverUrl, `create database ${MIGRATED}`);
  await withDatabase({ url: new URL(`/${MIGRATED}`, serverUrl).href }, async () => {});
}

/** Every row of every table, in an order that both databases agree on. */
export async function contentsOf(db, except = ["leases", "schedules"]) {
  const names = (await db.introspection.getTables()).map(({ name }) => name).filter((name) => !except.includes(name));
  const contents = {};
  for (const name of names) {
    contents[name] = (await db.selectFrom(name).selectAll().execute()).map((row) => JSON.stringify(row)).sort();
  }
  return contents;
}
