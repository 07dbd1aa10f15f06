import { expect } from "vitest";
import { CARDS, type PortalVisitor, portal } from "../../../../../simulator/testing/visitor";
import type { Member } from "./member";
import { chargebackOf, forbidsPlanChange } from "./rules";
import { NEVER } from "./terms";
import { byOne, type Person, SKIPPED, type World } from "./world";

/** The Portal shows one customer, so these steps are for members with one subscription. */
const hasOne = (model: Member) => model.current.length === 1;
const isBilled = (model: Member) => hasOne(model) && model.subscription.isBilled;
const isCharged = (model: Member) => isBilled(model) && !model.subscription.isSent;

export const PLAN_STEPS = {
  changePlan: byOne(isCharged, changePlan),

  failUpgrade: byOne(
    (model) => isCharged(model) && model.subscription.status === "active" && !forbidsPlanChange(model.subscription),
    async (world, person, { interval }) => {
      if ((await saveCard(world, person, "bad")) === SKIPPED) return SKIPPED;
      if (person.model.awaitsSite(world.now)) await world.settle();
      const { plan } = person.model.subscription;
      return changePlan(world, person, { plan: "studio", interval: plan === "studio" ? "year" : interval });
    },
  ),

  cancel: byOne(
    (model) => isBilled(model) && !model.subscription.cancelling,
    (world, person) =>
      inPortal(world, person, async (visit) => {
        await visit.cancel();
        person.model.subscription.cancelling = true;
        person.model.mayBeMailed("cancellationConfirmed");
      }),
  ),

  undoCancel: byOne(
    (model) => isBilled(model) && model.subscription.cancelling,
    (world, person) =>
      inPortal(world, person, async (visit) => {
        await visit.undoCancel();
        person.model.subscription.cancelling = false;
      }),
  ),

  cancelNow: byOne(
    ({ subscription }) => subscription && subscription.status !== "incomplete",
    async ({ rig, now }, { model: { subscription } }) => {
      await rig.stripe.subscriptions.cancel(subscription.sale.id);
      subscription.end(now);
    },
  ),

  breakCard: byOne(
    (model) => isCharged(model) && model.subscription.method === "card" && model.subscription.debits.length === 0,
    async ({ rig }, { model: { subscription } }, { how }) => {
      rig.simulator.payments.failRenewals(subscription.sale.customer, how);
      subscription.method = "lapsed";
    },
  ),

  /** Money put behind the old card waits for Stripe's next try. */
  mendCard: byOne(
    (model) => hasOne(model) && ["lapsed", "bad"].includes(model.subscription.method),
    async (world, person, step) => {
      const { subscription } = person.model;
      if (step.inPortal || subscription.method === "bad") return saveCard(world, person, "card");
      world.rig.simulator.payments.failRenewals(subscription.sale.customer, false);
      subscription.method = "card";
    },
  ),

  newCard: byOne(hasOne, (world, person, { works }) => saveCard(world, person, works ? "card" : "bad")),
};

async function changePlan(world: World, person: Person, { plan, interval }) {
  const { subscription } = person.model;
  const { invoices, disputes } = subscription;
  if (subscription.plan === plan && subscription.interval === interval) return SKIPPED;
  // What the Portal offers goes partly by what the site last heard.
  const wasUnsettled = invoices.some(({ issuedAt, paidAt }) => paidAt !== issuedAt) || disputes.length > 0;
  if ((wasUnsettled || person.model.gifts.length > 0) && world.troubles.size > 0) await world.settle();
  const heldUntil = person.model.heldUntil("pro");
  const isForbidden = forbidsPlanChange(subscription) || (world.now < heldUntil && heldUntil !== NEVER);
  const price = await world.priceOf({ plan, interval });

  return inPortal(world, person, async (visit) => {
    const refusal = await visit.changePlan(price).then(
      () => "",
      ({ message }) => message,
    );
    const isOffered = !refusal.includes("does not allow changing plan");
    if (isForbidden) expect(isOffered, "the Portal offers a change of plan").toBe(false);
    // The rules leave it open for time that is neither paid nor owed: a draft, or a waived invoice.
    if (!isOffered && (isForbidden || invoices.at(-1).paidAt === NEVER)) return SKIPPED;

    const refusesBadCard = subscription.method === "bad" && world.account.portalUpgrade === "refused";
    if (refusesBadCard && refusal.includes("declined")) return;
    expect(refusal).toBe("");
    // The model knows no amounts.
    const isFree = (await world.invoicesOf(subscription)).at(-1).amount_due === 0;
    subscription.change(plan, interval, world.now, isFree);
    // Credit from a downgrade would pay a renewal that the history means to fail.
    await world.rig.stripe.customers.update(subscription.sale.customer, { balance: 0 });
  });
}

async function saveCard(world: World, person: Person, card: "card" | "bad") {
  const { subscription, known } = person.model;
  const { portalCard } = world.account;
  // There Stripe charges the card at the member's own request, which no pause prevents.
  if (portalCard === "retried" && chargebackOf(subscription)) return SKIPPED;
  // At its first look the site cannot tell which of two cards is the newer.
  if (!known.has(subscription)) await world.settle();

  return inPortal(world, person, async (visit) => {
    await visit.updateCard(card === "bad" ? CARDS.attachesThenFails : CARDS.pays);
    if (portalCard === "customer") subscription.newCard = card;
    else subscription.method = card;
    if (portalCard === "retried") subscription.retryOpenInvoices(world.now);
  });
}

async function inPortal(world: World, { browser, model }: Person, act: (visit: PortalVisitor) => Promise<unknown>) {
  // Which customer it shows goes by what the site last heard.
  const mayHaveSeveral = model.subscriptions.some(({ sale }) => sale.soldBy !== "checkout");
  if (mayHaveSeveral && world.troubles.size > 0) await world.settle();
  const response = await browser.postJson("/api/billing/portal");
  if (world.isUnavailable(response)) return SKIPPED;
  expect(response.status, "the Portal opens").toBe(200);
  return act(portal((await response.json()).url));
}
