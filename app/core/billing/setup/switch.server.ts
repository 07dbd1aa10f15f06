import { replaceGrants } from "~/core/access/ledger.server";
import type { Database } from "~/platform/db/schema";
import { type Transaction, transact } from "~/platform/db/transaction.server";
import { OwnerError } from "~/platform/owner-error";
import type { LocalServices, Uses } from "~/platform/services";
import { originalAddress, siteAddress, UNKNOWN_ADDRESS } from "~/platform/settings/address.server";
import { ENDED_STATUSES } from "../decision/statuses";
import { type Binding, bindingFor, forgetAccount, isSameAccount, stripeBinding } from "./binding.server";

export interface Switch {
  from: Binding | null;
  to: Binding;
}

/** Everything that describes one account's customers and their payments. */
const BILLING_TABLES = [
  "billing_subscriptions",
  "billing_purchases",
  "webhook_events",
  "closed_customers",
  "funnel_events",
  "alerts",
] as const;

const TASKS_AT_STRIPE = [
  "adjust-subscriptions",
  "cancel-superseded",
  "close-checkouts",
  "end-uncovered",
  "new-card",
  "stop-billing",
];

/** Null if the database is the key's account's already. It changes nothing. */
export async function planSwitch(
  services: Uses<"db" | "settings" | "stripe">,
  { leavePayers }: { leavePayers: boolean },
): Promise<Switch | null> {
  const { db, stripe } = services;
  const [from, to] = [await stripeBinding.read(db), await bindingFor(stripe)];
  if (await isSameAccount(db, stripe, from, to)) return null;

  const payers =
    mayBeLive({ from, to }) && !leavePayers && !(await originalAddress(services)) ? await countPayers(db) : 0;
  if (payers > 0) {
    throw new OwnerError(
      `Members who pay, or have bought something, in the account that you are leaving: ${payers}. They would lose their access, and Stripe would go on charging them. Nothing was changed. Once you have moved or cancelled their billing, or if this is only a copy of your site, add --leave-payers.`,
    );
  }
  return { from, to };
}

/** Keeps members, their sign-ins and all access that did not come from Stripe. Returns how many customers were dropped. */
export function switchAccount(services: LocalServices, { from, to }: Switch): Promise<number> {
  return transact(services, async (tx) => {
    const { db, settings } = tx;
    const dropped = await dropCustomers(tx);
    for (const table of BILLING_TABLES) await db.deleteFrom(table).execute();
    await db.deleteFrom("outbox").where("kind", "in", TASKS_AT_STRIPE).execute();
    for (const feature of tx.features) await feature.onAccountSwitched?.(tx);
    await forgetAccount(db);
    await stripeBinding.write(db, to);
    // A copy of a live site stays a copy: its members are real people.
    if (!mayBeLive({ from, to })) {
      if (settings.hasAppUrl) await siteAddress.write(db, settings.appUrl);
    } else if (!to.live && (await siteAddress.read(db)) === null) {
      await siteAddress.write(db, UNKNOWN_ADDRESS);
    }
    return dropped;
  });
}

/** A database from before accounts were recorded may be a live one, unless it is going live now. */
function mayBeLive({ from, to }: Switch): boolean {
  return from?.live ?? !to.live;
}

async function dropCustomers(tx: Transaction): Promise<number> {
  const { db, clock } = tx;
  const dropped = await db
    .deleteFrom("billing_customers")
    .where((row) => row("quiet", "=", 0).or("fingerprint", "is not", null))
    .returning(["id", "user_id"])
    .execute();
  for (const { id, user_id } of dropped)
    await replaceGrants(tx, { memberId: user_id, issuer: id, grants: [], cause: "owner" });

  // What is left was imported and not found, most likely because it is the new account's.
  await db.updateTable("billing_customers").set({ sync_at: clock.now() }).execute();
  await db.updateTable("app_users").set({ stripe_customer_id: null }).execute();
  return dropped.length;
}

async function countPayers(db: Database): Promise<number> {
  const payers = await db
    .selectFrom("billing_subscriptions")
    .select("user_id")
    .where("status", "not in", ENDED_STATUSES)
    .union(db.selectFrom("billing_purchases").select("user_id").where("status", "=", "paid"))
    .execute();
  return payers.length;
}
