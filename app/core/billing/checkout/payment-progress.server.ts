import type { Access } from "~/core/access/access";
import { opensFeatures, stateAt } from "~/core/access/grant";
import type { BillingServices } from "~/core/billing/services";
import { transact } from "~/platform/db/transaction.server";
import { purchasesOf } from "../purchases/purchases.server";
import { isItem } from "../purchases/ware";
import { requestSync } from "../records/customers.server";
import { findSession } from "../stripe/checkout-sessions.server";
import { askStripe, Unavailable } from "./unavailable.server";

export type PaymentProgress =
  "open" | "processing" | "awaitingBank" | "unpaid" | "failed" | "purchaseEnded" | "notTheirs";

const SESSION_ID = /^cs_\w{1,250}$/;

/** Coming back from Checkout proves nothing. This only looks, and asks the worker to sync the member's own customer. */
export async function paymentProgress(
  services: BillingServices,
  memberId: string,
  access: Access,
  sessionId: string,
): Promise<PaymentProgress> {
  if (!SESSION_ID.test(sessionId)) return "notTheirs";
  const session = await askStripe(services, memberId, () => findSession(services.stripe, sessionId));
  if (session instanceof Unavailable) return access.state === "granted" ? "open" : "processing";
  if (session?.memberId !== memberId) return "notTheirs";
  if (session.status !== "complete") return "unpaid";

  const grant = [...access.grants, ...access.purchases].find(({ sourceId }) => sourceId === session.sourceId);
  const ware = (await purchasesOf(services.db, memberId)).find((one) => one.id === session.sourceId && !isItem(one));
  // Its own page says what became of it.
  if (ware) return "open";
  const state = grant && stateAt(grant, services.clock.now());
  if (state && opensFeatures(state)) return "open";
  await transact(services, (tx) => requestSync(tx, memberId));
  if (!grant) return "processing";
  if (state === "pending") return "awaitingBank";
  return grant.source === "purchase" ? "purchaseEnded" : "failed";
}
