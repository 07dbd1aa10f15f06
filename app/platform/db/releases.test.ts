import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { Kysely } from "kysely";
import { describe, expect, onTestFinished, test } from "vitest";
import { memberOfSession } from "~/core/identity/sessions.server";
import { admitKey } from "~/features/api/keys.server";
import { readConfiguration } from "~/server/configuration/configuration.server";
import { jobsOf } from "~/server/jobs.server";
import { openLocalServices } from "~/server/services.server";
import { version } from "../../../package.json";
import { contentsOf, emptyDatabase } from "../../../testing/database";
import { accessOfEveryone, RELEASES, releasesWithFixtures } from "../../../testing/releases/fixtures";
import { runDues } from "../../../testing/site";
import { makeSiteFolder } from "../../../testing/site-folder";
import { sqliteDialect } from "./sqlite.server";

/** Opens an old release's site with today's code, at the time it was written. On PostgreSQL, it is moved there first. */
async function upgrade(release) {
  const facts = JSON.parse(readFileSync(join(RELEASES, release, "facts.json"), "utf8"));
  const dir = makeSiteFolder({ content: {} });
  const file = join(dir, "data", "dues.sqlite");
  copyFileSync(join(RELEASES, release, "site.yaml"), join(dir, "site.yaml"));
  mkdirSync(join(dir, "data"));
  writeFileSync(file, gunzipSync(readFileSync(join(RELEASES, release, "dues.sqlite.gz"))));
  const unmigrated = new Kysely({ dialect: sqliteDialect(file) });
  const stored = await contentsOf(unmigrated, []).finally(() => unmigrated.destroy());

  const { environment, drop } = await emptyDatabase();
  if (environment.DATABASE_URL) {
    expect(await runDues(["move-to-postgres", "--site", dir], environment)).toMatchObject({ status: 0 });
  }
  const clock = { now: () => facts.now, wall: () => facts.wall };
  const services = await openLocalServices(readConfiguration(dir, environment, "local"), { clock });
  onTestFinished(async () => {
    await services.db.destroy();
    await drop();
    rmSync(dir, { recursive: true });
  });
  return { services, stored, facts };
}

test('this release has a fixture; "npm run fixture" writes it', () => {
  expect(releasesWithFixtures()).toContain(version);
});

test("the worker still delivers every kind of message that 0.1.0 queued", async () => {
  const { services } = await upgrade("0.1.0");
  const kinds = [
    "mail",
    "close-checkouts",
    "cancel-superseded",
    "stop-billing",
    "stripe-address",
    "stripe-language",
    "sweep",
  ];

  expect(Object.keys(jobsOf(services))).toEqual(expect.arrayContaining(kinds));
});

describe.each(releasesWithFixtures())("the database of %s", (release) => {
  test("keeps every row and value", async () => {
    const { services, stored } = await upgrade(release);
    const migrated = await contentsOf(services.db, []);

    for (const [table, rows] of Object.entries(stored)) {
      // A migration may add columns.
      const columns = Object.keys(JSON.parse(rows[0]));
      const values = (row) =>
        JSON.stringify(Object.fromEntries(columns.map((column) => [column, JSON.parse(row)[column]])));
      expect(migrated[table]?.map(values).sort(), table).toEqual(rows.map(values).sort());
    }
  });

  test("leaves members their access, and sign-ins and API keys working", async () => {
    const { services, facts } = await upgrade(release);

    expect(await accessOfEveryone(services)).toEqual(facts.access);
    expect(await memberOfSession(services, facts.session.token)).toMatchObject({ email: facts.session.email });
    expect(await admitKey(services, facts.apiKey)).toBe("read");
  });
});
