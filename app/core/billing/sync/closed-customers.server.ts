import { createHash } from "node:crypto";
import { z } from "zod";
import { findMemberByEmail } from "~/core/identity/members.server";
import type { Database } from "~/platform/db/schema";
import { type Transaction, transact } from "~/platform/db/transaction.server";
import { EmailAddress } from "~/platform/email-address";
import type { LocalServices } from "~/platform/services";
import { enqueueTask, type OutboxHandler } from "~/platform/work/outbox.server";
import { type Alert, raiseAlert, resolveAlert } from "../alerts/alerts.server";
import { closeEvents } from "../inbox/inbox.server";
import { linkCustomer, requestSync } from "../records/customers.server";
import { type Remains, stopBilling } from "../stripe/stop-billing.server";

// A closed customer is the Stripe customer of a deleted account. Only its id is kept, to make sure it is never billed.

const Task = z.object({ customerId: z.string(), closedAt: z.number(), mark: z.string().optional() });

type Task = z.infer<typeof Task>;

export async function closeCustomer(tx: Transaction, customerId: string, mark: string): Promise<void> {
  const closed_at = tx.clock.now();
  await tx.db
    .insertInto("closed_customers")
    .values({ id: customerId, closed_at })
    .onConflict((conflict) => conflict.column("id").doUpdateSet({ closed_at }))
    .execute();
  await eraseAndStop(tx, { customerId, closedAt: closed_at, mark });
}

export async function isClosed(db: Database, customerId: string): Promise<boolean> {
  return (
    (await db.selectFrom("closed_customers").select("id").where("id", "=", customerId).executeTakeFirst()) !== undefined
  );
}

/**
 * Says whether the customer is closed, and if so deals with its events in place of a sync.
 * Any of them may tell of a Checkout paid after the deletion, so billing is stopped once more.
 */
export async function dismissIfClosed(
  services: LocalServices,
  customerId: string,
  events: readonly string[],
): Promise<boolean> {
  const closed = await services.db
    .selectFrom("closed_customers")
    .select("closed_at")
    .where("id", "=", customerId)
    // An import or a later subscription can give the customer a member again.
    .where(({ not, exists, selectFrom }) =>
      not(exists(selectFrom("billing_customers").select("id").where("id", "=", customerId))),
    )
    .executeTakeFirst();
  if (!closed) return false;
  await transact(services, async (tx) => {
    await closeEvents(tx.db, events, "ignored", "The customer's account was deleted");
    await eraseAndStop(tx, { customerId, closedAt: closed.closed_at });
    for (const feature of tx.features) await feature.onClosedCustomerChanged?.(tx, customerId);
  });
  return true;
}

export const stopBillingHandler: OutboxHandler = {
  kind: "stop-billing",

  async deliver(services, payload) {
    const task = Task.parse(payload);
    const { customerId } = task;
    const stopped = await stopBilling(services.stripe, task);
    // With a key for the wrong account or mode, the customer is out of sight and still billed.
    const alerts: Alert[] = stopped
      ? [
          ...stopped.lateCharges.map((about): Alert => ({ kind: "paid_after_deletion", about })),
          ...stopped.otherSubscriptions.map((about): Alert => ({ kind: "other_subscription_kept", about })),
        ]
      : [{ kind: "closed_customer_unknown", about: customerId }];
    await transact(services, async (tx) => {
      await resolveAlert(tx, { kind: "billing_not_stopped", about: customerId });
      for (const alert of alerts) await raiseAlert(tx, alert);
      if (stopped) await placeLaterSubscriptions(tx, customerId, stopped);
    });
  },

  onStuck: (services, payload) =>
    transact(services, (tx) => raiseAlert(tx, { kind: "billing_not_stopped", about: Task.parse(payload).customerId })),
};

/** The owner has signed the old customer up again. That is for whoever has an account with its address by now. */
async function placeLaterSubscriptions(
  tx: Transaction,
  customerId: string,
  { laterSubscriptions, email }: Remains,
): Promise<void> {
  if (laterSubscriptions.length === 0) return;
  const address = EmailAddress.safeParse(email).data;
  const member = address && (await findMemberByEmail(tx.db, address));
  if (member) {
    await linkCustomer(tx, member.id, customerId);
    await requestSync(tx, member.id);
  }
  for (const about of laterSubscriptions) {
    const alert: Alert = { kind: "subscribed_after_deletion", about };
    if (member) await resolveAlert(tx, alert);
    else await raiseAlert(tx, alert);
  }
}

async function eraseAndStop(tx: Transaction, task: Task): Promise<void> {
  await tx.db.updateTable("webhook_events").set({ payload: null }).where("customer_id", "=", task.customerId).execute();
  await enqueueTask(tx, stopBillingHandler, { memberId: null, payload: task });
}

/** It tells one member from another, and keeps nothing of them. */
export function deletionMarkOf(idOrAddress: string): string {
  return createHash("sha256").update(idOrAddress).digest("hex").slice(0, 32);
}
