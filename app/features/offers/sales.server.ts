import { z } from "zod";
import type { InvoiceState } from "~/core/billing/decision/customer-state";
import { chargebackAmong } from "~/core/billing/decision/disputes";
import { codeWithId } from "~/core/billing/stripe/promotions.server";
import type { Sync } from "~/core/billing/sync/store.server";
import type { Tables } from "~/platform/db/schema";
import type { Transaction } from "~/platform/db/transaction.server";
import { enqueueTask, type OutboxHandler } from "~/platform/work/outbox.server";
import { doubtCode } from "./codes.server";

type Takings = Pick<Tables["offer_sales"], "currency" | "paid" | "sold_at">;

const Task = z.object({ id: z.string() });

/** It counts a code that was typed in Checkout as it does one that came by a link. */
export async function recordSales(tx: Transaction, sync: Sync): Promise<void> {
  for (const { saleId: sale_id, promotionCodeId: id } of sync.customer.redemptions) {
    const takings = takingsOf(sync, sale_id);
    if (!takings) continue;
    const sale = { ...takings, user_id: sync.member.id };
    const known = await tx.db
      .updateTable("offer_sales")
      .set(sale)
      .where("sale_id", "=", sale_id)
      .returning("sale_id")
      .executeTakeFirst();
    if (known) continue;
    await tx.db
      .insertInto("offer_sales")
      .values({ ...sale, sale_id, promotion_code_id: id })
      .execute();
    await enqueueTask(tx, soldCodeHandler, { memberId: null, payload: { id }, transient: true });
  }
}

/** The sync does not ask for a code's text, so that it needs no permission to read codes. */
export const soldCodeHandler: OutboxHandler = {
  kind: "name-code",
  async deliver(services, payload) {
    const { id } = Task.parse(payload);
    const code = await codeWithId(services.stripe, id);
    if (!code) return;
    await services.db
      .updateTable("offer_sales")
      .set({ code })
      .where("promotion_code_id", "=", id)
      .where("code", "is", null)
      .execute();
    // This may have been its last use.
    await doubtCode(services, code);
  },
};

/** Null for a sale of something that is not this site's. */
function takingsOf({ decisions }: Sync, saleId: string): Takings | null {
  const { subscription } =
    decisions.subscriptions.find((one) => one.subscription.id === saleId && one.grant.plan) ?? {};
  if (subscription) {
    const paid = subscription.invoices.reduce((sum, invoice) => sum + keptOf(invoice), 0);
    return { currency: subscription.currency, paid, sold_at: subscription.startedAt };
  }
  const { purchase, status } = decisions.purchases.find((one) => one.purchase.id === saleId) ?? {};
  if (!purchase) return null;
  const paid = status === "paid" ? purchase.amount - purchase.amountRefunded : 0;
  return { currency: purchase.currency, paid, sold_at: purchase.boughtAt };
}

function keptOf({ status, disputes, amountDue, amountRefunded }: InvoiceState): number {
  return status === "paid" && !chargebackAmong(disputes) ? amountDue - amountRefunded : 0;
}
