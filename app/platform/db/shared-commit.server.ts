import type { LocalServices } from "~/platform/services";
import { type Transaction, transact } from "./transaction.server";

type Write = (tx: Transaction) => Promise<unknown>;

/** Resolves once the write is on disk. If one write of a commit fails, they all do. */
export type SharedCommit = (write: Write) => Promise<void>;

/** Writes that are asked for together share one transaction, since waiting for the disk is most of the cost of each. */
export function shareCommits(services: LocalServices): SharedCommit {
  let open: { writes: Write[]; committed: Promise<void> } | null = null;

  async function commitSoon(writes: readonly Write[]): Promise<void> {
    await new Promise(setImmediate);
    open = null;
    await transact(services, async (tx) => {
      for (const write of writes) await write(tx);
    });
  }

  return (write) => {
    if (!open) {
      const writes: Write[] = [];
      open = { writes, committed: commitSoon(writes) };
    }
    open.writes.push(write);
    return open.committed;
  };
}
