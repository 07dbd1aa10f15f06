import { accessOf } from "~/core/access/entitlements.server";
import { lockMember } from "~/core/access/ledger.server";
import { rankOf } from "~/core/access/plans";
import { withoutCheckout } from "~/core/billing/checkout/checkout.server";
import { askStripe, type Unavailable } from "~/core/billing/checkout/unavailable.server";
import { hasEnded } from "~/core/billing/decision/statuses";
import { type Subscription, subscriptionsOf } from "~/core/billing/records/subscriptions.server";
import type { BillingServices } from "~/core/billing/services";
import { DAY, type Instant } from "~/platform/clock";
import type { Database } from "~/platform/db/schema";
import { transact } from "~/platform/db/transaction.server";
import type { Uses } from "~/platform/services";
import { endOf } from "./gift";
import { grantGift } from "./store.server";
import type { Gift } from "./tables";

/** Why a reader cannot claim a gift now. */
export type Obstacle = "yours" | "claimed" | "unpaid" | "withdrawn" | "subscribed" | "hasPlan";

const REMINDER_BEFORE = 7 * DAY;

export function findGift(db: Database, token: string): Promise<Gift | undefined> {
  return db.selectFrom("gifts").selectAll().where("token", "=", token).executeTakeFirst();
}

/** A gift's time starts at the claim, so nobody may claim one while it would run beside time that they have. */
export async function obstacleTo(
  services: Uses<"clock" | "db" | "site">,
  gift: Gift,
  memberId: string | undefined,
): Promise<Obstacle | null> {
  const { db, site, clock } = services;
  if (gift.status === "pending" || gift.status === "disputed") return "unpaid";
  if (gift.status !== "paid") return "withdrawn";
  if (gift.claimed_at !== null) return gift.recipient_id === memberId ? "yours" : "claimed";
  if (!memberId) return null;

  const now = clock.now();
  if ((await subscriptionsOf(db, memberId)).some((one) => mayGiveTime(one, now))) return "subscribed";
  const { plan } = await accessOf(services, memberId);
  return rankOf(site.plans, plan) >= rankOf(site.plans, gift.plan_key) ? "hasPlan" : null;
}

/** A Checkout page that the member still has open would charge them for the gift's time, so it is closed first. */
export async function claimGift(
  services: BillingServices,
  gift: Gift,
  memberId: string,
): Promise<"done" | Obstacle | Unavailable> {
  const obstacle = await obstacleTo(services, gift, memberId);
  return (
    obstacle ??
    askStripe(services, memberId, () => withoutCheckout(services, memberId, () => claim(services, gift, memberId)))
  );
}

function claim(services: BillingServices, { id }: Gift, memberId: string): Promise<"done" | Obstacle> {
  return transact(services, async (tx) => {
    const row = tx.db.updateTable("gifts").where("id", "=", id).returningAll();
    // Locks the gift, against another claim and against a refund.
    const gift = await row.set({ id }).executeTakeFirstOrThrow();
    await lockMember(tx, memberId);
    const obstacle = await obstacleTo(tx, gift, memberId);
    if (obstacle) return obstacle;

    const now = tx.clock.now();
    const claimed = await row
      .set({ recipient_id: memberId, claimed_at: now, remind_at: endOf(gift, now) - REMINDER_BEFORE })
      .executeTakeFirstOrThrow();
    await grantGift(tx, claimed, "gift_claimed");
    return "done";
  });
}

/** One that is unpaid or paused can wake. One that has run to its cancellation date cannot, whatever Stripe says yet. */
function mayGiveTime({ status, ends_at, paid_until, payment_processing }: Subscription, now: Instant): boolean {
  const isRunning = !hasEnded(status) && (ends_at === null || ends_at > now);
  return isRunning || payment_processing === 1 || (paid_until ?? now) > now;
}
