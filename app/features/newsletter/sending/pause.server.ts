import { v7 as uuid } from "uuid";
import type { Transaction } from "~/platform/db/transaction.server";
import { queueMail } from "~/platform/mail/queue.server";
import { originalAddress } from "~/platform/settings/address.server";

/** Stops sends until an owner resumes them, and tells the owners why. */
export async function pauseSends(tx: Transaction, which: "all" | "due" | { id: number }, cause: string): Promise<void> {
  const paused = await tx.db
    .updateTable("newsletter_sends")
    .where((send) => {
      const isActive = send("status", "=", "active");
      if (which === "due") return isActive.and("due_at", "<=", tx.clock.now());
      if (which !== "all") return isActive.and("id", "=", which.id);
      // Whoever resumes one that was paused already must hear of it too.
      return isActive.or(send("status", "=", "paused").and(send.fn.coalesce("cause", send.val("")), "!=", cause));
    })
    .set({ status: "paused", cause })
    .returning(["id", "issue_id"])
    .execute();

  for (const { id, issue_id } of paused) {
    tx.afterCommit(() => tx.log.warn({ send: id, cause }, "newsletter_paused"));
    // A copy holds its mail back, and this would be stale by the time that it left.
    if (await originalAddress(tx)) continue;
    const letter = {
      subject: `${tx.site.name}: A newsletter is paused`,
      paragraphs: [cause, "It waits until you resume or cancel it."],
      action: { label: "Open the issue", url: `${tx.settings.appUrl}/admin/newsletter/issues/${issue_id}` },
    };
    for (const email of tx.site.owners) {
      await queueMail(tx, {
        key: `newsletter-paused:${uuid()}`,
        to: { email, language: "en" },
        memberId: null,
        letter,
      });
    }
  }
}
