import { z } from "zod";
import { isLastingFailure } from "~/core/billing/stripe/gateway.server";
import { paymentsFor, refund } from "~/core/billing/stripe/refunds.server";
import { endPlansBy } from "~/core/billing/stripe/renewal.server";
import { voidUnpaidInvoices } from "~/core/billing/stripe/subscriptions.server";
import { betweenSyncs, syncCustomer } from "~/core/billing/sync/sync.server";
import { findMember } from "~/core/identity/members.server";
import type { Instant } from "~/platform/clock";
import { type Transaction, transact } from "~/platform/db/transaction.server";
import { describeError } from "~/platform/log.server";
import { queueMail } from "~/platform/mail/queue.server";
import type { Services } from "~/platform/services";
import { enqueueTask, type OutboxHandler } from "~/platform/work/outbox.server";
import { tellOwners } from "../declarations/mail.server";
import { contractsIn, findDeclaration, reopen, updateContract } from "../declarations/store.server";
import type { Declaration, DeclaredContract } from "../tables";
import { owedOf, totalOwed } from "./owed";

const Task = z.object({ declaration_id: z.string(), contract_id: z.string() });

export function orderRefund(tx: Transaction, { declaration_id, contract_id }: DeclaredContract): Promise<void> {
  return enqueueTask(tx, refundHandler, { memberId: null, payload: { declaration_id, contract_id }, transient: true });
}

/** Carries out an owner's click: the refund first, so that one which Stripe refuses costs the member nothing. */
export const refundHandler: OutboxHandler = {
  kind: "refund",

  async deliver(services, payload) {
    const { db, stripe, clock } = services;
    const { declaration_id, contract_id } = Task.parse(payload);
    const declaration = await findDeclaration(db, declaration_id);
    const contract = (await contractsIn(db, declaration_id)).find((one) => one.contract_id === contract_id);
    const { ends_at: endsAt = null, approved_amount: approved = null } = contract ?? {};
    if (!declaration || !contract || endsAt === null || approved === null || contract.settled_at !== null) return;

    // A sync between the refund and the end would warn the owner of a refunded plan that runs on.
    await betweenSyncs(services, contract.customer_id, async () => {
      const outcome = await payBack(services, contract, { endsAt, approved });
      if ("refusal" in outcome) return transact(services, (tx) => handBack(tx, declaration, contract, outcome.refusal));
      if (contract.kind === "plan") await endPlansBy(stripe, contract_id, endsAt, clock.now());
      await transact(services, (tx) => settle(tx, declaration, contract, outcome.currency));
    });
    await syncCustomer(services, contract.customer_id, { cause: "refund" });
  },

  async onStuck(services, payload) {
    const declaration = await findDeclaration(services.db, Task.parse(payload).declaration_id);
    if (declaration) await transact(services, (tx) => tellOwners(tx, declaration, "refundStuck"));
  },
};

/** A refusal says why it cannot be done, if trying again would not help. */
async function payBack(
  { stripe, clock }: Services,
  { kind, contract_id }: DeclaredContract,
  { endsAt, approved }: { endsAt: Instant; approved: number },
): Promise<{ currency?: string } | { refusal: string }> {
  try {
    // Before the payments are read, so that none can arrive unseen.
    if (kind === "plan") await voidUnpaidInvoices(stripe, contract_id, endsAt);
    const payments = await paymentsFor(stripe, contract_id, endsAt);
    if (totalOwed(payments, endsAt) > approved)
      return { refusal: "A payment has arrived since, so more is owed than you confirmed." };
    for (const payment of payments) {
      const amount = owedOf(payment, endsAt);
      if (amount > 0) await refund(stripe, payment, amount, clock.wall());
    }
    return { currency: payments[0]?.currency };
  } catch (error) {
    if (isLastingFailure(error)) return { refusal: describeError(error) };
    throw error;
  }
}

async function handBack(
  tx: Transaction,
  declaration: Declaration,
  contract: DeclaredContract,
  refusal: string,
): Promise<void> {
  await updateContract(tx.db, contract, { approved_amount: null, refusal });
  await reopen(tx.db, declaration.id);
  await tellOwners(tx, declaration, "refundRefused");
}

/** The core tells of a refunded purchase, and of access that has ended. */
async function settle(
  tx: Transaction,
  declaration: Declaration,
  contract: DeclaredContract,
  currency?: string,
): Promise<void> {
  const { contract_id, kind, title, approved_amount: amount } = contract;
  await updateContract(tx.db, contract, { settled_at: tx.clock.now(), refusal: null });
  const member = declaration.user_id && (await findMember(tx.db, declaration.user_id));
  if (!member || kind !== "plan" || !amount || !currency) return;

  const locale = tx.locales(member.language);
  const text = locale.messages.legal.mail.refunded;
  const letter = {
    subject: text.subject(tx.site.name),
    paragraphs: [text.body(locale.money({ amount, currency }), title)],
  };
  await queueMail(tx, { key: `refunded:${contract_id}`, to: member, memberId: member.id, letter });
}
