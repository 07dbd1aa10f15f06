import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describeError } from "~/platform/log.server";
import type { Uses } from "~/platform/services";

// How far the sender had got, kept outside the database. The number is a file's name, so that neither a slower process
// nor a backup that is unpacked over the folder can lower it.

const FOLDER = "newsletter";

export function markedRevision({ settings }: Uses<"settings">): number {
  return Math.max(0, ...marksIn(join(settings.dataDir, FOLDER)));
}

/** Only after the revision is committed, or a crash would pass for a restore. */
export function markRevision({ settings, log }: Uses<"log" | "settings">, revision: number): void {
  const dir = join(settings.dataDir, FOLDER);
  try {
    mkdirSync(dir, { recursive: true, mode: 0o700 });
    writeFileSync(join(dir, String(revision)), "");
    for (const older of marksIn(dir).filter((mark) => mark < revision))
      rmSync(join(dir, String(older)), { force: true });
  } catch (error) {
    log.warn({ cause: describeError(error) }, "newsletter_mark_failed");
  }
}

function marksIn(dir: string): number[] {
  try {
    return readdirSync(dir)
      .filter((name) => /^\d+$/.test(name))
      .map(Number);
  } catch {
    return [];
  }
}
