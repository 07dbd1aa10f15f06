import { z } from "zod";
import type { Grant } from "~/core/access/grant";
import { replaceGrants } from "~/core/access/ledger.server";
import { findPlan } from "~/core/access/plans";
import { raiseAlert } from "~/core/billing/alerts/alerts.server";
import { decidePurchase, type PurchaseDecision } from "~/core/billing/decision/decide-purchase";
import { readCustomer } from "~/core/billing/stripe/read-customer.server";
import type { Sync } from "~/core/billing/sync/store.server";
import { betweenSyncs } from "~/core/billing/sync/sync.server";
import { hashToken } from "~/core/identity/tokens.server";
import { addMonths } from "~/platform/calendar";
import { type Transaction, transact } from "~/platform/db/transaction.server";
import { OwnerError } from "~/platform/owner-error";
import type { Uses } from "~/platform/services";
import { enqueueTask, type OutboxHandler } from "~/platform/work/outbox.server";
import { contentOfGift, endOf, MONTHS } from "./gift";
import { tellOfChange } from "./mail.server";
import type { Gift } from "./tables";

interface Buyer {
  buyer_id: string | null;
  customer_id: string;
}

const Task = z.object({ customerId: z.string() });

/** It follows from the purchase, so a link still works if a restore loses its gift and a sync finds it again. */
export function tokenFor(secret: string, purchaseId: string): string {
  return hashToken(secret, `gift:${purchaseId}`);
}

export async function followSync(tx: Transaction, { member, customer, decisions, cause }: Sync): Promise<void> {
  await settleGifts(tx, { buyer_id: member.id, customer_id: customer.id }, decisions.purchases, cause);
  for (const { deferral } of customer.subscriptions) if (deferral) await restoreClaim(tx, deferral.grantId, cause);
}

/** Stores one customer's gifts, and has the grant of each that is claimed follow its payment. */
async function settleGifts(
  tx: Transaction,
  buyer: Buyer,
  decisions: readonly PurchaseDecision[],
  cause: string,
): Promise<void> {
  for (const { purchase, status } of decisions) {
    const content = contentOfGift(purchase);
    if (!content) continue;
    const changed = await tx.db
      .insertInto("gifts")
      .values({ id: purchase.id, token: tokenFor(tx.secret, purchase.id), ...buyer, ...content, status })
      .onConflict((conflict) => conflict.column("id").doUpdateSet({ status }).where("gifts.status", "!=", status))
      .returningAll()
      .executeTakeFirst();
    if (!changed) continue;
    await grantGift(tx, changed, cause);
    await tellOfChange(tx, changed);
    await restoreClaim(tx, changed.id, cause);
  }
}

/** A dispute that is won gives back what is left of the gift's time. */
export async function grantGift(tx: Transaction, gift: Gift, cause: string): Promise<void> {
  const { id, recipient_id: memberId, claimed_at: startsAt, plan_key, status } = gift;
  if (memberId === null || startsAt === null) return;
  const standing: Pick<Grant, "state" | "reason" | "endsAt"> =
    status === "paid"
      ? { state: "granted", reason: "gift", endsAt: endOf(gift, startsAt) }
      : { state: "revoked", reason: status === "refunded" ? "refunded" : "disputed", endsAt: null };
  const plan = findPlan(tx.site.plans, plan_key)?.key ?? plan_key;
  const grants: Grant[] = [{ source: "gift", sourceId: id, plan, startsAt, ...standing }];
  await replaceGrants(tx, { memberId, issuer: issuerOf(gift), grants, cause });
}

/** A restore loses a claim, but a subscription that waits for the gift still says whose it is, and when it ends. */
async function restoreClaim(tx: Transaction, id: string, cause: string): Promise<void> {
  const lost = await tx.db
    .selectFrom("gifts")
    .innerJoin("billing_subscriptions as subscription", "subscription.covered_by", "gifts.id")
    .select(["gifts.interval", "user_id", "covered_until"])
    .where("gifts.id", "=", id)
    .where("claimed_at", "is", null)
    .executeTakeFirst();
  if (!lost?.covered_until) return;
  const gift = await tx.db
    .updateTable("gifts")
    .set({ recipient_id: lost.user_id, claimed_at: addMonths(lost.covered_until, -MONTHS[lost.interval]) })
    .where("id", "=", id)
    .returningAll()
    .executeTakeFirstOrThrow();
  await grantGift(tx, gift, cause);
}

/** A deleted account is never synced again, but its buyer can still be refunded, or dispute a payment. */
export async function followClosedBuyer(tx: Transaction, customerId: string): Promise<void> {
  const gift = await tx.db.selectFrom("gifts").select("id").where("customer_id", "=", customerId).executeTakeFirst();
  if (gift) await enqueueTask(tx, closedBuyerHandler, { memberId: null, payload: { customerId }, transient: true });
}

export const closedBuyerHandler: OutboxHandler = {
  kind: "settle-gifts",
  deliver(services, payload) {
    const { customerId } = Task.parse(payload);
    return betweenSyncs(services, customerId, async (lease) => {
      const customer = await readCustomer(services.stripe, customerId, new Map());
      const decisions = customer?.purchases.map(decidePurchase) ?? [];
      await transact(services, async (tx) => {
        await lease.confirm(tx);
        await alertToUnseenGifts(tx, decisions);
        await settleGifts(tx, { buyer_id: null, customer_id: customerId }, decisions, "event");
      });
    });
  },
};

/** A debit that arrives after the deletion pays for a gift whose link nobody has seen. */
async function alertToUnseenGifts(tx: Transaction, decisions: readonly PurchaseDecision[]): Promise<void> {
  for (const { purchase, status } of decisions) {
    const { id, chargeId } = purchase;
    const stored = await tx.db.selectFrom("gifts").select("status").where("id", "=", id).executeTakeFirst();
    if (chargeId && status === "paid" && stored?.status === "pending")
      await raiseAlert(tx, { kind: "paid_after_deletion", about: chargeId });
  }
}

/** They were paid for in an account that the site has left. */
export async function dropGifts(tx: Transaction): Promise<void> {
  for (const gift of await tx.db.deleteFrom("gifts").returningAll().execute()) {
    const { recipient_id: memberId } = gift;
    if (memberId) await replaceGrants(tx, { memberId, issuer: issuerOf(gift), grants: [], cause: "owner" });
  }
}

/** Refuses a `site.yaml` that no longer names a plan of which a gift is waiting or running. */
export async function requireGivenPlans({ db, site, clock }: Uses<"clock" | "db" | "site">): Promise<void> {
  const now = clock.now();
  const gifts = await db
    .selectFrom("gifts")
    .select(["plan_key", "interval", "claimed_at"])
    .where("status", "in", ["paid", "pending", "disputed"])
    .where(
      "plan_key",
      "not in",
      site.plans.flatMap(({ key, formerKeys }) => [key, ...formerKeys]),
    )
    .execute();
  const dropped = gifts.filter((gift) => gift.claimed_at === null || endOf(gift, gift.claimed_at) > now);
  const faults = [...new Set(dropped.map(({ plan_key }) => plan_key))].map(
    (key) =>
      `Gifts of the plan "${key}" are waiting or running, and site.yaml does not have it. If it has a new key, add "formerKeys: [${key}]" to that plan. To stop selling it, keep it and remove its prices.`,
  );
  if (faults.length > 0) throw new OwnerError("The site did not start, because gifts would be lost:", faults);
}

function issuerOf({ id }: Gift): string {
  return `gift:${id}`;
}
