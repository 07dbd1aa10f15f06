import type { Member } from "./member";
import { DAY, type Dispute } from "./terms";
import { byOne, choose, invoicesWhere, type World } from "./world";

const payments = (model: Member) =>
  invoicesWhere(model, ({ status, isFree, isContested }) => status === "paid" && !isFree && !isContested);
const hasPaid = (model: Member) => payments(model).length > 0;
const paidPurchase = ({ purchases }: Member) =>
  purchases.findLast(({ status, isContested }) => status === "paid" && !isContested);
const inquiryOf = ({ disputes }: Member) => disputes.find(({ status }) => status === "inquiry");
const undecidedOf = (model: Member) => model.disputes.find(({ status }) => status === "open") ?? inquiryOf(model);

export const DISPUTE_STEPS = {
  refund: byOne(hasPaid, async (world, { model }, { charge: pick, inFull }) => {
    const { charge, invoice } = await contest(world, model, pick);
    await refund(world, charge, inFull);
    invoice.isRefunded = inFull;
  }),

  refundPurchase: byOne(paidPurchase, async (world, { model }, { inFull }) => {
    const purchase = Object.assign(paidPurchase(model), { isContested: true });
    await refund(world, purchase.charge, inFull);
    if (inFull) purchase.status = "refunded";
  }),

  inquiry: byOne(hasPaid, async (world, { model }, step) => {
    await open(world, await contest(world, model, step.charge), "inquiry");
  }),

  dispute: byOne(hasPaid, async (world, { model }, step) => {
    await open(world, await contest(world, model, step.charge), "open");
  }),

  disputePurchase: byOne(paidPurchase, async (world, { model }, { inquiry }) => {
    await open(world, Object.assign(paidPurchase(model), { isContested: true }), inquiry ? "inquiry" : "open");
    model.mayBeMailed("purchase:disputed", "purchase:restored");
  }),

  escalate: byOne(inquiryOf, async ({ rig }, { model }) => {
    const inquiry = inquiryOf(model);
    await rig.simulator.payments.escalate(inquiry.id);
    inquiry.status = "open";
  }),

  closeDispute: byOne(undecidedOf, async (world, { model }, { outcome }) => {
    const dispute = undecidedOf(model);
    await close(world, dispute, dispute.status === "inquiry" ? "dropped" : outcome);
  }),

  /** A chargeback comes and is lost while the site is down, so billing goes on regardless. */
  loseUnheard: byOne(hasPaid, async (world, { model }, { charge: pick, days }) => {
    const payment = await contest(world, model, pick);
    await world.whileDown(days, async () => {
      const dispute = await open(world, payment, "open");
      await world.advance(days * DAY);
      await close(world, dispute, "lost");
    });
  }),
};

/** Picks one of the member's payments for a subscription. */
async function contest(world: World, model: Member, pick: number) {
  const { subscription, invoice } = choose(payments(model), pick);
  const charges = await world.chargesFor(await world.atStripe(subscription, invoice));
  invoice.isContested = true;
  return { charge: charges.find(({ paid }) => paid).id, invoice, disputes: subscription.disputes };
}

function refund({ rig }: World, charge: string, inFull: boolean) {
  return rig.stripe.refunds.create({ charge, ...(inFull ? {} : { amount: 1 }) });
}

async function open({ rig, now }: World, { charge, disputes }, status: "inquiry" | "open"): Promise<Dispute> {
  const { inquiry, dispute } = rig.simulator.payments;
  disputes.push({ id: await (status === "inquiry" ? inquiry : dispute)(charge), openedAt: now, status });
  return disputes.at(-1);
}

async function close({ rig, now }: World, dispute: Dispute, status: "dropped" | "won" | "lost") {
  await rig.simulator.payments.closeDispute(dispute.id, status === "dropped" ? "warning_closed" : status);
  Object.assign(dispute, { status, closedAt: now });
}
