import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { onTestFinished } from "vitest";
import { starterDir } from "~/platform/package.server";
import { readSite } from "~/server/configuration/read-site.server";
import { migratedDatabase } from "../../../../testing/database";
import { runDues } from "../../../../testing/site";
import { type FolderOptions, makeSiteFolder } from "../../../../testing/site-folder";
import { Answers } from "../answers";
import { importRoster } from "../import.server";
import { readRoster } from "../roster.server";

/** A temporary file that holds `content`. */
export function fileOf(content: string | Buffer) {
  const dir = mkdtempSync(join(tmpdir(), "dues-csv-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  writeFileSync(join(dir, "members.csv"), content);
  return join(dir, "members.csv");
}

export function rowsOf(csv: string | Buffer): Record<string, string>[] {
  return parse(csv, { columns: true, bom: true });
}

let starter: ReturnType<typeof readSite> | undefined;

/** Reads a file as the starter site would in January 2027, with no database. */
export function rosterOf(content: string | Buffer, answers = {}) {
  starter ??= readSite(starterDir());
  const now = () => Date.UTC(2027, 0, 15);
  return readRoster({ site: starter, clock: { now, wall: now } }, Buffer.from(content), Answers.parse(answers));
}

/** Imports into a running site, by its clock. */
export async function bringIn({ services }, csv: string) {
  return importRoster(services, await readRoster(services, Buffer.from(csv), Answers.parse({})), { dryRun: false });
}

/** A site with no Stripe key, worked through the `dues` commands. They go by the real clock. */
export function openImporter({ editSite }: Pick<FolderOptions, "editSite"> = {}) {
  const dir = makeSiteFolder({ content: {}, editSite });
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const database = migratedDatabase();
  onTestFinished(async () => (await database).drop());
  const dues = async (...argv: string[]) => runDues([...argv, "--site", dir], (await database).environment);
  const exported = async () => (await dues("members", "export")).stdout;
  return {
    dir,
    dues,
    exported,
    import: (content: string | Buffer, ...options: string[]) => dues("members", "import", fileOf(content), ...options),
    /** The exported members, each as the named columns joined by `|`. */
    members: async (...columns: string[]) =>
      rowsOf(await exported()).map((row) => columns.map((column) => row[column]).join("|")),
  };
}
