import { z } from "zod";
import type { Transaction } from "~/platform/db/transaction.server";
import { enqueue, type OutboxHandler } from "~/platform/work/outbox.server";
import type { SubscriptionState } from "../decision/customer-state";
import { hasEnded } from "../decision/statuses";
import { isDeferred, liveAmong, type Subscription, subscriptionsOf } from "../records/subscriptions.server";
import { retireIfDormant } from "../stripe/subscriptions.server";

// A dormant or deferred subscription does not block Checkout. But a new card, its next renewal or the link in an old mail would
// charge for it beside its successor.

const Task = z.object({ memberId: z.string(), id: z.string(), successorId: z.string() });

export async function cancelSuperseded(
  tx: Transaction,
  memberId: string,
  subscriptions: readonly Subscription[],
  current: readonly SubscriptionState[],
): Promise<void> {
  const { kind } = supersededHandler;
  for (const successor of liveAmong(subscriptions).filter(({ plan_key }) => plan_key !== null)) {
    const boughtHere = current.some(({ id, fromCheckout }) => id === successor.id && fromCheckout);
    // An owner who replaces terms of their own may still want the old invoice paid.
    const replaceable = subscriptions.filter(({ custom_terms }) => boughtHere || !custom_terms);
    for (const { id } of replaceable.filter((one) => isSupersededBy(successor, one))) {
      const payload = { memberId, id, successorId: successor.id };
      await enqueue(tx, { key: `${kind}:${id}:${successor.id}`, kind, memberId, payload });
    }
  }
}

export const supersededHandler: OutboxHandler = {
  kind: "cancel-superseded",
  async deliver({ db, stripe }, payload) {
    const { memberId, id, successorId } = Task.parse(payload);
    const subscriptions = await subscriptionsOf(db, memberId);
    const successor = liveAmong(subscriptions).find((one) => one.id === successorId);
    if (successor && subscriptions.some((one) => one.id === id && isSupersededBy(successor, one))) {
      await retireIfDormant(stripe, id, successor.started_at);
    }
  },
};

/** A paused one may have paid time left, and one on an unknown price may be for something else that the owner sells. */
function isSupersededBy(successor: Subscription, earlier: Subscription): boolean {
  const since = successor.started_at;
  const { status, stranded, period_end } = earlier;
  if (isDeferred(earlier)) return !isDeferred(successor) || earlier.started_at < since;
  // One that has ended may owe nothing and still have an invoice that can be paid: written off, or not yet due.
  const isDormant = status === "unpaid" || stranded === 1 || (hasEnded(status) && period_end > since);
  return isDormant && earlier.plan_key !== null && earlier.started_at <= since;
}
