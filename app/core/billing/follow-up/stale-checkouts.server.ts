import { z } from "zod";
import { findMember } from "~/core/identity/members.server";
import { DAY, type Instant } from "~/platform/clock";
import type { Transaction } from "~/platform/db/transaction.server";
import { enqueueTask, type OutboxHandler } from "~/platform/work/outbox.server";
import { blockingCheckout, isDeferred, type Subscription, subscriptionsOf } from "../records/subscriptions.server";
import { closeSession, payableSessions } from "../stripe/checkout-sessions.server";
import type { SubscriptionChange } from "./notices";

// A subscription can come alive outside Checkout: an old debt is paid, a pause ends, or the owner makes one.
// A Checkout page that the member still has open would then sell them a second.

const Task = z.object({ memberId: z.string() });

const SESSION_LIFETIME = DAY;

export async function closeStaleCheckouts(
  tx: Transaction,
  memberId: string,
  changes: readonly SubscriptionChange[],
): Promise<void> {
  const blocks = (subscription: Subscription): boolean => rulesOutAnother(subscription, tx.clock.now());
  const cameAlive = ({ before, after, subscription }: SubscriptionChange): boolean =>
    blocks(after) && (before ? !blocks(before) : !subscription.fromCheckout);
  if (!changes.some(cameAlive)) return;

  const mayBeOpen = await tx.db
    .selectFrom("funnel_events")
    .select("about")
    .where("user_id", "=", memberId)
    .where("step", "=", "checkout_started")
    .where("at", ">", tx.clock.now() - SESSION_LIFETIME)
    .executeTakeFirst();
  if (!mayBeOpen) return;
  await enqueueTask(tx, staleCheckoutHandler, { memberId, payload: { memberId }, transient: true });
}

export const staleCheckoutHandler: OutboxHandler = {
  kind: "close-checkouts",

  async deliver({ db, stripe, clock }, payload) {
    const { memberId } = Task.parse(payload);
    const customerId = (await findMember(db, memberId))?.stripeCustomerId;
    const sessions = customerId ? await payableSessions(stripe, customerId) : [];
    // Asked after the listing: if the subscription has ended again, one of these may be a new and rightful Checkout.
    if (!(await subscriptionsOf(db, memberId)).some((one) => rulesOutAnother(one, clock.now()))) return;
    for (const { id, mode } of sessions) if (mode === "subscription") await closeSession(stripe, id);
  },
};

function rulesOutAnother(subscription: Subscription, now: Instant): boolean {
  return !isDeferred(subscription) && blockingCheckout([subscription], now).length > 0;
}
