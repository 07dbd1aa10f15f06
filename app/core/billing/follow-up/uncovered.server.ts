import { z } from "zod";
import { grantsOf } from "~/core/access/entitlements.server";
import { findPlan } from "~/core/access/plans";
import { findMember } from "~/core/identity/members.server";
import { type Transaction, transact } from "~/platform/db/transaction.server";
import { queueMail } from "~/platform/mail/queue.server";
import type { Uses } from "~/platform/services";
import { pageUrl } from "~/platform/settings/urls";
import { enqueueTask, type OutboxHandler } from "~/platform/work/outbox.server";
import { timeHeld } from "../pricing/start";
import { isDeferred, type Subscription, subscriptionsOf } from "../records/subscriptions.server";
import { retireIfDormant } from "../stripe/subscriptions.server";

// A deferred subscription would go on giving, for nothing, the time that a refund or the owner has taken away.
// Dues charges nobody sooner than they agreed to, so it ends the subscription, and the member may start another.

const Task = z.object({ memberId: z.string() });

export async function endUncovered(tx: Transaction, memberId: string): Promise<void> {
  if ((await uncoveredOf(tx, memberId)).length === 0) return;
  await enqueueTask(tx, uncoveredHandler, { memberId, payload: { memberId }, transient: true });
}

export const uncoveredHandler: OutboxHandler = {
  kind: "end-uncovered",
  async deliver(services, payload) {
    const { memberId } = Task.parse(payload);
    for (const { id } of await uncoveredOf(services, memberId)) {
      await retireIfDormant(services.stripe, id, services.clock.now());
      await transact(services, (tx) => tellMember(tx, memberId, id));
    }
  },
};

/** A grant that is merely missing, as after a restore, ends nothing. */
async function uncoveredOf({ db, site }: Uses<"db" | "site">, memberId: string): Promise<Subscription[]> {
  const deferred = (await subscriptionsOf(db, memberId)).filter(isDeferred);
  if (deferred.length === 0) return [];
  const grants = await grantsOf(db, memberId);
  return deferred.filter(({ covered_by, covered_until, plan_key }) => {
    const plan = findPlan(site.plans, plan_key);
    const isKnown = grants.some(({ sourceId }) => sourceId === covered_by);
    return plan && isKnown && covered_until && !timeHeld(site.plans, plan, grants, covered_until - 1);
  });
}

async function tellMember(tx: Transaction, memberId: string, subscriptionId: string): Promise<void> {
  const member = await findMember(tx.db, memberId);
  if (!member) return;
  const { language, messages } = tx.locales(member.language);
  const { uncovered, settings } = messages.billing;
  const action = { label: settings.choosePlan, url: pageUrl(tx, language, "/pricing") };
  const letter = { subject: uncovered.subject(tx.site.name), paragraphs: [uncovered.body], action };
  await queueMail(tx, { key: `uncovered:${subscriptionId}`, to: member, memberId, letter });
}
