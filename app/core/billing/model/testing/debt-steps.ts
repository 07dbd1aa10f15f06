import { expect } from "vitest";
import { payInvoice } from "../../../../../simulator/testing/visitor";
import { locationOf } from "../../../../../testing/browser";
import { planTab, visit } from "./buying-steps";
import type { Member } from "./member";
import { chargebackOf, debtOf, wayToPay } from "./rules";
import type { Subscription } from "./subscription";
import { type Invoice, isPayable, isUnpaid } from "./terms";
import { byOne, choose, invoicesWhere, SKIPPED, type World } from "./world";

const awaitsBank = ({ subscriptions, purchases }: Member) => [
  ...subscriptions.filter(({ debits }) => debits.length > 0).map(({ sale }) => sale.customer),
  ...purchases.filter(({ status }) => status === "processing").map(({ customer }) => customer),
];
/** A payment that the member or the owner makes by hand is not the site's to prevent, so a lock-out has none. */
const linksInOldMail = (model: Member) =>
  invoicesWhere(model, (invoice, one) => (isUnpaid(invoice) || invoice.status === "void") && !chargebackOf(one));

export const DEBT_STEPS = {
  /** The bank answers for all of one customer's debits. */
  settleDebit: byOne(
    (model) => awaitsBank(model).length > 0,
    async (world, { model }, { paid }) => {
      const [customer] = awaitsBank(model);
      const debits = invoicesWhere(model, (invoice, { sale }) => invoice.debitOnItsWay && sale.customer === customer);
      for (const { subscription } of debits)
        if (subscription.method !== "debit") await learnIfKept(world, subscription);
      await world.rig.simulator.payments.settleDebit(customer, paid ? "paid" : "bounced");
      for (const { subscription, invoice } of debits.toReversed()) subscription.settleDebit(invoice, paid, world.now);
      for (const purchase of model.purchases) {
        if (purchase.customer === customer && purchase.status === "processing")
          purchase.status = paid ? "paid" : "bounced";
      }
    },
  ),

  retryPayment: byOne(
    ({ current, subscription }) =>
      ["past_due", "unpaid"].includes(subscription?.status) && !current.some((one) => chargebackOf(one)),
    async ({ rig, now }, { model }) => {
      const { customer } = model.subscription.sale;
      await rig.simulator.payments.retry(customer);
      for (const one of model.current) if (one.sale.customer === customer) one.retryOpenInvoices(now);
    },
  ),

  payNow: byOne(
    (model) => invoicesWhere(model, (invoice, one) => invoice.status === "open" || debtOf(one).includes(invoice))[0],
    async (world, person, how) => {
      const { browser, model } = person;
      const subscription = model.subscriptions.findLast((one) => wayToPay(one, world.now));
      const way = subscription && wayToPay(subscription, world.now);
      if (way === "checkout" && model.blockers(world.now).length > 0) return SKIPPED;
      // The button is shown for what the site has heard of.
      if (world.troubles.size > 0) await world.settle();
      if (model.heardTooLate.has(subscription)) return SKIPPED;
      const url = locationOf(await browser.get("/billing/pay"));

      if (!way) {
        expect(url, '"Pay now" with nothing to pay').toBe("/settings/billing");
        return SKIPPED;
      }
      if (way === "checkout") {
        expect(url, '"Pay now" after a bounce').toContain(`${world.rig.simulator.url}/checkout/`);
        return visit(world, person, planTab(world, person, url, subscription), how);
      }
      expect(url, '"Pay now"').toBe((await world.atStripe(subscription, way)).hosted_invoice_url);
      return payOnPage(world, subscription, way, how);
    },
  ),

  payOldLink: byOne(
    (model) => linksInOldMail(model).length > 0,
    (world, { model }, step) => {
      const { subscription, invoice } = choose(linksInOldMail(model), step.invoice);
      return payOnPage(world, subscription, invoice, step);
    },
  ),

  voidInvoice: waiving("void", isPayable),
  writeOff: waiving("uncollectible", (invoice) => isPayable(invoice) && invoice.status === "open"),
};

function waiving(status: "void" | "uncollectible", fits: (invoice: Invoice) => boolean) {
  return byOne(
    (model) => invoicesWhere(model, fits).length > 0,
    async (world, { model }, step) => {
      const { subscription, invoice } = choose(invoicesWhere(model, fits), step.invoice);
      const { id } = await world.atStripe(subscription, invoice);
      const { invoices } = world.rig.stripe;
      await (status === "void" ? invoices.voidInvoice(id) : invoices.markUncollectible(id));
      subscription.waive(invoice, status, world.now);
    },
  );
}

async function payOnPage(world: World, subscription: Subscription, invoice: Invoice, { debit }) {
  await learnIfKept(world, subscription);
  const { status } = await payInvoice((await world.atStripe(subscription, invoice)).hosted_invoice_url, { debit });
  expect(status, "an invoice can be paid until it is voided").toBe(isPayable(invoice) ? 303 : 409);
  if (!isPayable(invoice)) return SKIPPED;
  subscription.pay(invoice, debit ? "debit" : "card", world.now);
}

/**
 * The method that pays must be kept once the site has asked for a payment. It may also be kept over a debt that came
 * and went during some trouble, and only Stripe can say whether the site saw that one.
 */
async function learnIfKept(world: World, subscription: Subscription) {
  if (subscription.keepsMethodThatPays || subscription.hasEnded || subscription.isSent) return;
  await world.settle();
  const { payment_settings } = await world.rig.stripe.subscriptions.retrieve(subscription.sale.id);
  subscription.keepsMethodThatPays ||= payment_settings.save_default_payment_method === "on_subscription";
}
