import { type Actor, recordOwnerAction } from "~/features/console/owner-actions.server";
import type { Instant } from "~/platform/clock";
import type { Transaction } from "~/platform/db/transaction.server";
import { OwnerError } from "~/platform/owner-error";
import type { LocalServices, Uses } from "~/platform/services";
import { refuseOnCopy } from "~/platform/settings/address.server";
import { type Article, issueOf } from "../article.server";
import type { Send } from "../tables";
import type { Audience } from "./audience.server";
import { asSender, forgetTrouble } from "./sender.server";

interface Order {
  owner: Actor;
  article: Article;
  audience: Audience;
  /** Null means now. */
  at: Instant | null;
}

const CHANGES = {
  pause: { from: ["active"], to: "paused" },
  resume: { from: ["paused"], to: "active" },
  cancel: { from: ["active", "paused"], to: "cancelled" },
} as const;

export type Change = keyof typeof CHANGES;

export function isChange(word: string): word is Change {
  return Object.hasOwn(CHANGES, word);
}

/** The only way in which a send begins. If the same one is open already, that comes back, and nothing changes. */
export async function orderSend(
  services: LocalServices & Uses<"library">,
  { owner, article, audience, at }: Order,
): Promise<{ send: Send; isNew: boolean }> {
  await refuseOnCopy(services);
  return asSender(services, async (tx) => {
    const { db, clock } = tx;
    const issue_id = (await issueOf({ ...services, db }, article))?.id ?? (await nextId(tx, "newsletter_issues"));
    const open = await db
      .selectFrom("newsletter_sends")
      .selectAll()
      .where("issue_id", "=", issue_id)
      .where("audience", "=", audience.key)
      .where("status", "in", ["active", "paused"])
      .executeTakeFirst();
    if (open) return { send: open, isNew: false };

    await db
      .insertInto("newsletter_issues")
      .values({ id: issue_id, ...article, created_at: clock.now() })
      .onConflict((conflict) => conflict.column("id").doUpdateSet(article))
      .execute();
    const send: Send = {
      id: await nextId(tx, "newsletter_sends"),
      issue_id,
      audience: audience.key,
      status: "active",
      cause: null,
      due_at: at ?? clock.now(),
      list_cursor: "",
      recipients: 0,
    };
    await db.insertInto("newsletter_sends").values(send).execute();
    await recordOwnerAction(tx, { owner, kind: "newsletter_send", detail: `${article.path} to ${audience.key}` });
    tx.afterCommit(tx.workerSignal.wake);
    return { send, isNew: true };
  });
}

export async function changeSend(services: LocalServices, owner: Actor, sendId: number, change: Change): Promise<void> {
  if (change === "resume") await refuseOnCopy(services);
  const isChanged = await asSender(services, async (tx, sender) => {
    const { from, to } = CHANGES[change];
    const send = await tx.db
      .updateTable("newsletter_sends")
      .set({ status: to, cause: null })
      .where("id", "=", sendId)
      .where("status", "in", from)
      .returning("issue_id")
      .executeTakeFirst();
    if (!send) return false;
    if (change === "resume") await forgetTrouble(tx, sender);
    const issue = tx.db.selectFrom("newsletter_issues").select("path").where("id", "=", send.issue_id);
    const { path } = await issue.executeTakeFirstOrThrow();
    await recordOwnerAction(tx, { owner, kind: `newsletter_${change}`, detail: path });
    tx.afterCommit(tx.workerSignal.wake);
    return true;
  });
  if (!isChanged) throw new OwnerError("That send has changed in the meantime, so nothing was done.");
}

/** Small numbers, because each recipient's row holds them. The sender's lock keeps two from getting the same. */
async function nextId({ db }: Transaction, table: "newsletter_issues" | "newsletter_sends"): Promise<number> {
  const newest = await db.selectFrom(table).select("id").orderBy("id", "desc").limit(1).executeTakeFirst();
  return (newest?.id ?? 0) + 1;
}
