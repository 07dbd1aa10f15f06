import { expect, test } from "vitest";
import { revenueByCurrency } from "~/features/console/overview/revenue.server";
import { DAY, SECOND } from "~/platform/clock";
import { portal } from "../../../../simulator/testing/visitor";
import { alertKinds, subscribeDirectly } from "../../../../testing/events";
import { RETRYING, startSite } from "../../../../testing/site";
import {
  editSubscription,
  movePlan,
  newestInvoice,
  otherPrice,
  paidCharges,
  standingOf,
  subjectsOf,
} from "../testing/buying";

// What an owner can do to a customer, a subscription or an invoice in Stripe's Dashboard. Each case starts a day after
// a member paid $19 for a month of Pro, and says what is true afterwards. The defaults are those of that member.

const UNCHANGED = {
  access: "pro granted",
  page: /Pro Active .* \$19 a month Renews on February 15, 2027/,
  mails: [],
  revenue: 19,
  alerts: [],
};
const ENDED = { access: "free revoked", page: /^(?!.*Renews).* See the plans/, mails: [/has ended/], revenue: 0 };

const inDays = (site, days) => Math.floor((site.simulator.now() + days * DAY) / SECOND);
const edit = (changes) => (site, member) => editSubscription(site, member, changes);
const onSubscription = (act) => async (site, member) =>
  act(site.stripe.subscriptions, (await site.subscriptionsOf(member))[0].id);

const onFailedRenewal = (act) => async (site, member) => {
  site.simulator.payments.failRenewals(member.customerId, "decline");
  await site.advance({ months: 1 });
  await act(site.stripe, await newestInvoice(site, member));
};
const RENEWED = { page: /Pro Active .* Renews on March 15, 2027/ };

const CASES = {
  "changes the customer's address": [
    (site, { customerId }) => site.stripe.customers.update(customerId, { email: "other@example.com" }),
  ],
  "clears the customer's metadata": [
    (site, { customerId }) => site.stripe.customers.update(customerId, { metadata: "" }),
  ],
  "gives the customer credit": [
    async (site, { customerId }) => {
      await site.stripe.customers.update(customerId, { balance: -5000 });
      await site.advance({ months: 1 });
    },
    RENEWED,
  ],
  "removes the customer's card": [
    async (site, member) => {
      await site.stripe.paymentMethods.detach((await site.subscriptionsOf(member))[0].default_payment_method);
      await site.advance({ months: 1 });
    },
    { access: "pro grace", page: /Payment failed .* Pay now/, mails: [/failed/] },
  ],
  "deletes the customer": [(site, { customerId }) => site.stripe.customers.del(customerId), ENDED],

  "cancels now": [onSubscription((subscriptions, id) => subscriptions.cancel(id)), ENDED],
  "cancels now, with credit": [
    onSubscription((subscriptions, id) => subscriptions.cancel(id, { prorate: true, invoice_now: true })),
    ENDED,
  ],
  "cancels at the period's end": [
    edit({ cancel_at_period_end: true }),
    { page: /^(?!.*Renews).*not be charged again.* Ends on February 15, 2027/, mails: [/is cancelled/] },
  ],
  "cancels 150 days ahead": [
    (site, member) => editSubscription(site, member, { cancel_at: inDays(site, 150) }),
    { page: /^(?!.*charged again).*Renews on February 15, 2027 Ends on June 15, 2027/, mails: [/has an end date/] },
  ],
  pauses: [
    onSubscription((subscriptions, id) => subscriptions.pause(id, { type: "subscription" })),
    { ...ENDED, page: /is paused/ },
  ],
  "pauses collection": [
    edit({ pause_collection: { behavior: "mark_uncollectible" } }),
    { page: /^(?!.*Renews).*payments are paused/, revenue: 0 },
  ],
  "gives a trial": [
    (site, member) => editSubscription(site, member, { trial_end: inDays(site, 60), proration_behavior: "none" }),
    { page: /Trial .* First payment on March 17, 2027/, revenue: 0 },
  ],
  "gives a discount": [
    async (site, member) => {
      const { id: coupon } = await site.stripe.coupons.create({ percent_off: 50, duration: "forever" });
      await editSubscription(site, member, { discounts: [{ coupon }] });
    },
    { page: /\$19 a month Next payment \$9\.50/, revenue: 9.5 },
  ],
  "changes the plan": [
    (site, member) => movePlan(site, member, "studio"),
    { access: "studio granted", page: /Studio Active .* \$99 a month/, revenue: 99 },
  ],
  "raises the quantity": [edit((id) => ({ items: [{ id, quantity: 3 }] })), { page: /\$57 a month/, revenue: 57 }],
  "adds an item": [
    async (site, member) => editSubscription(site, member, { items: [{ price: await otherPrice(site) }] }),
    { page: /\$24 a month/, revenue: 24 },
  ],
  "moves it to another product": [
    (site, member) =>
      editSubscription(site, member, async (id) => ({ items: [{ id, price: await otherPrice(site) }] })),
    { ...ENDED, page: /not for one of our plans/, alerts: ["unknown_price"] },
  ],
  "clears its metadata": [edit({ metadata: "" })],
  "has invoices sent": [
    async (site, member) => {
      await editSubscription(site, member, { collection_method: "send_invoice", days_until_due: 14 });
      await site.advance({ months: 1 });
    },
    { page: /pay by invoice.* Amount due \$19 Due on March 1, 2027 .* Pay now/ },
  ],
  "adds a second subscription": [
    async (site, { customerId }) => subscribeDirectly(site, customerId, await site.priceId("pro")),
    { mails: [/Welcome/], revenue: 38, alerts: ["double_subscription"] },
  ],

  "refunds the payment": [
    async (site, member) => site.stripe.refunds.create({ charge: (await paidCharges(site, member))[0].id }),
    { alerts: ["refund"] },
  ],
  "marks a failed invoice as paid outside Stripe": [
    onFailedRenewal(({ invoices }, { id }) => invoices.pay(id, { paid_out_of_band: true })),
    { ...RENEWED, mails: [/failed/, /went through/] },
  ],
  "meets a failed invoice with a credit note": [
    onFailedRenewal(({ creditNotes }, { id, amount_due }) => creditNotes.create({ invoice: id, amount: amount_due })),
    { ...RENEWED, mails: [/failed/] },
  ],
  "voids a failed invoice": [
    onFailedRenewal(({ invoices }, { id }) => invoices.voidInvoice(id)),
    { ...RENEWED, mails: [/failed/] },
  ],
  "writes off a failed invoice": [
    onFailedRenewal(({ invoices }, { id }) => invoices.markUncollectible(id)),
    { ...RENEWED, mails: [/failed/] },
  ],
  "sends an invoice for something else, which is never paid": [
    async (site, { customerId: customer }) => {
      const { id } = await site.stripe.invoices.create({
        customer,
        collection_method: "send_invoice",
        days_until_due: 1,
      });
      await site.stripe.invoiceItems.create({ customer, invoice: id, amount: 9900, currency: "usd" });
      await site.stripe.invoices.finalizeInvoice(id);
      await site.advance({ days: 10 });
    },
  ],
  "has a tax setting that keeps the renewal from being finalized": [
    async (site, { customerId }) => {
      site.simulator.payments.failFinalization(customerId, true);
      await site.advance({ months: 1 });
    },
    { ...RENEWED, alerts: ["not_billed"] },
  ],
};

async function monthlyRevenue(site) {
  const [dollars] = await revenueByCurrency(site.db, [{ to: site.simulator.now() + 1 }]);
  return dollars.amounts[0] / 100;
}

test.each(Object.entries(CASES))("the site stays true when the owner %s", async (_, [act, changes]) => {
  const site = await startSite({ content: {}, account: RETRYING });
  const member = await site.subscribe("pro");
  await site.advance({ days: 1 });

  await act(site, member);
  await site.settle();

  const { access, page, mails, revenue, alerts } = { ...UNCHANGED, ...changes };
  expect(await standingOf(site, member)).toBe(access);
  expect(await member.read("/settings/billing")).toMatch(page);
  expect(subjectsOf(site, member).slice(1)).toEqual(mails.map((subject) => expect.stringMatching(subject)));
  expect(await monthlyRevenue(site)).toBe(revenue);
  expect(await alertKinds(site)).toEqual(alerts);
  const churned = await site.db
    .selectFrom("revenue_steps")
    .select("at")
    .where("paying_change", "=", -1)
    .where("at", "<=", site.simulator.now())
    .execute();
  expect(churned).toHaveLength(revenue === 0 ? 1 : 0);
  expect((await site.dues("doctor")).stdout).not.toContain("problem");
});

test("a change of plan keeps the quantity", async () => {
  const site = await startSite({ content: {} });
  const member = await site.subscribe("pro");
  await editSubscription(site, member, (id) => ({ items: [{ id, quantity: 3 }] }));

  await portal(await site.choose(member, "studio")).confirm();
  await site.settle();

  expect(await member.read("/settings/billing")).toMatch(/Studio Active .* \$297 a month/);
});

test.each([
  ["a second item", async (site) => ({ items: [{ price: await otherPrice(site) }] })],
  ["invoices that are sent", async () => ({ collection_method: "send_invoice", days_until_due: 14 })],
])("a change of plan is refused in plain words for a subscription with %s", async (_, changes) => {
  const site = await startSite({ content: {} });
  const member = await site.subscribe("pro");
  await editSubscription(site, member, await changes(site));

  const answer = await member.post("/pricing", { planKey: "studio" });

  expect(answer.status).toBe(409);
  expect(await member.read(answer)).toMatch(/^(?!.*try again).*cannot be changed here/);
});

test("a renewal that could not be finalized is reported with Stripe's reason, until it is billed", async () => {
  const site = await startSite({ content: {} });
  const member = await site.subscribe("pro");
  site.simulator.payments.failFinalization(member.customerId, true);
  await site.advance({ months: 1 });
  const { id, last_finalization_error } = await newestInvoice(site, member);
  expect(site.mailsTo({ email: "owner@example.com" })[0].text).toContain(last_finalization_error.message);

  site.simulator.payments.failFinalization(member.customerId, false);
  await site.stripe.invoices.pay(id);
  await site.settle();
  expect(await alertKinds(site)).toEqual([]);
});
