import type { Entry } from "./tables";

export type PackEntry = Pick<Entry, "kind" | "packs" | "packs_left"> & { pack_id: string };

export interface BookedPack {
  /** For one that was taken back, what was left of it then. */
  left: number;
  stands: boolean;
}

/**
 * What is left of each of an account's packs, so that taking one back never costs units of another. Whatever the total
 * fell by between two of their entries was spent, from the oldest first.
 */
export function packsIn(
  entries: readonly PackEntry[],
  leftNow: number,
  oldestFirst: readonly string[],
): Map<string, BookedPack> {
  const packs = new Map<string, BookedPack>();

  function spendDownTo(total: number): void {
    let room = total;
    const newestFirst = [...packs].sort(([a], [b]) => oldestFirst.indexOf(b) - oldestFirst.indexOf(a));
    for (const [, pack] of newestFirst.filter(([, { stands }]) => stands)) {
      pack.left = Math.min(pack.left, room);
      room -= pack.left;
    }
  }

  for (const { pack_id, kind, packs: change, packs_left } of entries) {
    spendDownTo(packs_left - change);
    packs.set(pack_id, { left: Math.abs(change), stands: kind === "pack" });
  }
  spendDownTo(leftNow);
  return packs;
}
