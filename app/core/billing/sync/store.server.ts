import { recordStep } from "~/core/access/funnel.server";
import { lockMember, replaceGrants } from "~/core/access/ledger.server";
import type { Member } from "~/core/identity/members.server";
import { type Instant, nextAfter } from "~/platform/clock";
import type { Transaction } from "~/platform/db/transaction.server";
import type { CustomerState } from "../decision/customer-state";
import type { Decisions, Policy } from "../decision/decide";
import { orderAdjustments } from "../follow-up/adjustments.server";
import { concernTimes, flagConcerns } from "../follow-up/concerns.server";
import { passOnNewCard } from "../follow-up/new-card.server";
import { queueNotices } from "../follow-up/notice-mail.server";
import { noticeTimes } from "../follow-up/notices";
import { closeStaleCheckouts } from "../follow-up/stale-checkouts.server";
import { cancelSuperseded } from "../follow-up/superseded.server";
import { queuePurchaseNotices } from "../purchases/notice-mail.server";
import { purchasesOf, savePurchases } from "../purchases/purchases.server";
import { isItem } from "../purchases/ware";
import { linkCustomer, retireCustomer } from "../records/customers.server";
import { saveSubscriptions, subscriptionsOf, toSubscription } from "../records/subscriptions.server";
import { fingerprintOf } from "./fingerprint.server";
import { saveInvoiceHistories } from "./invoice-histories.server";

/** What one sync read and decided. */
export interface Sync {
  member: Member;
  customer: CustomerState;
  policy: Policy;
  decisions: Decisions;
  asOf: Instant;
  cause: string;
  quiet: boolean;
}

/** Writes a sync's result, and queues all that follows from it. */
export async function store(tx: Transaction, sync: Sync): Promise<void> {
  const { member, customer, policy, decisions, asOf, cause, quiet } = sync;
  await lockMember(tx, member.id);
  await linkCustomer(tx, member.id, customer.id);
  if (customer.deleted) await retireCustomer(tx, customer.id);

  const owner = { memberId: member.id, customerId: customer.id };
  const earlierPurchases = await purchasesOf(tx.db, member.id);
  const earlier = await subscriptionsOf(tx.db, member.id);
  const changes = decisions.subscriptions.map((decision) => ({
    ...decision,
    before: earlier.find(({ id }) => id === decision.subscription.id),
    after: toSubscription(decision, owner, asOf),
  }));
  await saveSubscriptions(
    tx,
    customer.id,
    changes.map(({ after }) => after),
  );
  await savePurchases(tx, owner, decisions.purchases);
  await saveInvoiceHistories(tx, customer);
  const items = decisions.purchases.filter(({ purchase }) => isItem(purchase));
  const grants = [...changes, ...items].map(({ grant }) => grant);
  const paidTime = changes.flatMap((change) => change.paidTime ?? []);
  await replaceGrants(tx, { memberId: member.id, issuer: customer.id, grants: [...grants, ...paidTime], cause });

  for (const { id } of [...customer.subscriptions.filter((one) => one.fromCheckout), ...customer.purchases]) {
    await recordStep(tx, { step: "checkout_completed", memberId: member.id, about: id });
  }
  await closeStaleCheckouts(tx, member.id, changes);
  const subscriptions = await subscriptionsOf(tx.db, member.id);
  await cancelSuperseded(tx, member.id, subscriptions, customer.subscriptions);
  await orderAdjustments(tx, owner, decisions.subscriptions);
  await passOnNewCard(tx, member.id, customer, decisions.subscriptions);
  await queueNotices(tx, member, changes, { asOf, quiet });
  await queuePurchaseNotices(tx, member, { earlier: earlierPurchases, decisions: decisions.purchases }, { quiet });
  await flagConcerns(tx, member, { subscriptions, decisions, asOf });

  const next = nextAfter(asOf, [...changes.flatMap(noticeTimes), ...changes.flatMap(concernTimes)]);
  await tx.db
    .updateTable("billing_customers")
    .set({
      digest: JSON.stringify(customer.digest),
      fingerprint: await fingerprintOf(tx.db, customer.id, customer.digest, policy),
      sync_at: (await requestedSince(tx, customer.id, asOf)) ?? next,
    })
    .where("id", "=", customer.id)
    .execute();
}

/** A sync that was asked for during the read may be about a change that the read missed. */
async function requestedSince({ db, clock }: Transaction, customerId: string, asOf: Instant): Promise<Instant | null> {
  const request = await db
    .selectFrom("billing_customers")
    .select("sync_at")
    .where("id", "=", customerId)
    .where("sync_at", ">", asOf)
    .where("sync_at", "<=", clock.now())
    .executeTakeFirst();
  return request?.sync_at ?? null;
}
