import { MINUTE } from "~/platform/clock";
import type { Transaction } from "~/platform/db/transaction.server";
import { originalAddress } from "~/platform/settings/address.server";
import type { Sender } from "../tables";
import { pauseSends } from "./pause.server";

// A database from the past has rows waiting whose mails have left, and members who have since unsubscribed.

/** Longer than a restart takes. Only this gives away a whole machine that was rolled back. */
const LONGEST_SILENCE = 15 * MINUTE;

const MAY_REPEAT =
  "Those who got it since then would get it again, so check your mail provider's log before you resume.";

/** Pauses the sends that this database may no longer know the truth about. */
export async function holdIfInDoubt(
  tx: Transaction,
  sender: Sender,
  outside: { databaseId: string; revision: number },
): Promise<void> {
  const original = await originalAddress(tx);
  if (original) {
    await pauseSends(tx, "all", `This is a copy of the site at ${original}, which may be sending the same issue.`);
  } else if (sender.database_id !== outside.databaseId || sender.revision < outside.revision) {
    await pauseSends(tx, "all", `The database was restored or copied from an earlier state. ${MAY_REPEAT}`);
  } else if (tx.clock.wall() - sender.seen_at > LONGEST_SILENCE) {
    const since = tx.locales.owner.dateTime(sender.seen_at);
    const restored = `If the site was only stopped, resume. If it was restored, it is back at that time. ${MAY_REPEAT}`;
    await pauseSends(tx, "due", `It is overdue: the site has not worked on it since ${since}. ${restored}`);
  }
}
