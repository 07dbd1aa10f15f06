import { expect } from "vitest";
import { payCheckout, payLink } from "../../../../../simulator/testing/visitor";
import { locationOf } from "../../../../../testing/browser";
import { KIT } from "./rig";
import { anyone, byOne, choose, type Person, SKIPPED, type World } from "./world";

export const BUYING_STEPS = {
  subscribe: byOne(anyone, async (world, person, { plan, interval, ...how }) => {
    // Checkout reads the member's own customer afresh, but not that of whoever gave them a gift.
    if (person.model.gifts.length > 0) await world.settle();
    const response = await person.browser.postJson("/api/billing/checkout", { planKey: plan, interval });
    if (world.isUnavailable(response)) return SKIPPED;
    const blocked = !person.model.maySubscribe({ plan, interval }, world.now);
    expect(response.status, "Checkout opens unless that would be paying twice").toBe(blocked ? 409 : 200);
    return blocked
      ? SKIPPED
      : visit(world, person, planTab(world, person, (await response.json()).url, { plan, interval }), how);
  }),

  buyKit: byOne(anyone, async (world, person, how) => {
    const { browser, model } = person;
    const response = await browser.post(`/billing/buy?page=${KIT}`, { waiver: "on" });
    if (world.isUnavailable(response)) return SKIPPED;
    // The action redirects with 303. A 302 is the loader's, after Stripe failed, and goes by what the site last heard.
    if (response.status === 302 && world.troubles.has("failing")) return SKIPPED;
    const url = locationOf(response);
    const offered = url.startsWith(world.rig.simulator.url);
    // Checkout reads the member's own customer afresh, but not their buyer's.
    if (model.buyers.size === 0 || world.troubles.size === 0) {
      const hasStudio = [model.accessAt(world.now), ...model.pending].some(({ plan }) => plan === "studio");
      expect(offered, "the kit is sold to those who lack it, and no others").toBe(!model.hasOrderedKit && !hasStudio);
    }
    return offered ? visit(world, person, { url, purchase: { kind: "kit" } }, how) : SKIPPED;
  }),

  payOpenTab: byOne(
    (_, { tabs }) => tabs.length > 0,
    async (world, person, step) => {
      const { model, tabs } = person;
      const tab = choose(tabs, step.tab);
      // A site that has not heard of a revival, or of a sale elsewhere, cannot have closed the page.
      const cameAlive = model
        .blockers(world.now)
        .some((one) => model.lapsed.has(one) || one.sale.soldBy !== "checkout");
      return tab.plan && cameAlive && world.troubles.size > 0 ? SKIPPED : pay(world, person, tab, false);
    },
  ),

  /** A Payment Link makes a new customer, whom only the address ties to the member. */
  buyByLink: outsideTheSite(async (world, person, { plan, interval, debit }) => {
    const line_items = [{ price: await world.priceOf({ plan, interval }), quantity: 1 }];
    const { url } = await world.rig.stripe.paymentLinks.create({ line_items });
    expect((await payLink(url, { email: person.browser.email, debit })).status).toBe(303);
    await recordSale(world, person, { soldBy: "link", plan, interval, method: debit ? "debit" : "card" });
  }),

  /** The owner subscribes someone in the Dashboard. */
  sendInvoices: outsideTheSite(async (world, person, { plan, interval, daysUntilDue }) => {
    const { customers, subscriptions } = world.rig.stripe;
    const { email } = person.browser;
    const customer = (await customers.list({ email })).data[0] ?? (await customers.create({ email }));
    await subscriptions.create({
      customer: customer.id,
      items: [{ price: await world.priceOf({ plan, interval }) }],
      collection_method: "send_invoice",
      days_until_due: daysUntilDue,
    });
    await recordSale(world, person, { soldBy: "owner", plan, interval, daysUntilDue });
  }),
};

/** Nothing stops such a sale to someone who is subscribed already, and now and then the history makes one. */
function outsideTheSite(sell: Parameters<typeof byOne>[1]) {
  return (world: World, step) =>
    byOne((model) => step.evenIfSubscribed || model.blockers(world.now).length === 0, sell)(world, step);
}

export function planTab(world: World, { model }: Person, url: string, { plan, interval }) {
  return { url, plan, interval, freeTime: model.freeTimeFor(plan, world.trialDaysOf(plan), world.now) };
}

export async function visit(world: World, person: Person, tab, { debit, leaveOpen }) {
  if (leaveOpen) person.tabs.push(tab);
  else expect(await pay(world, person, tab, debit), "a new Checkout page can be paid").not.toBe(SKIPPED);
}

async function pay(world: World, person: Person, { url, plan, interval, freeTime, purchase }, byDebit: boolean) {
  const { model } = person;
  const start = freeTime?.(world.now);
  const debit = byDebit && !start?.trialEnd;
  const response = await payCheckout(url, { debit });
  if (response.status === 409) return SKIPPED;
  const id = new URL(locationOf(response)).searchParams.get("session_id");
  if (purchase) {
    expect(purchase.kind === "kit" && model.hasOrderedKit, "the kit was paid for twice").toBe(false);
    const [{ id: charge, customer }] = (await world.rig.stripe.charges.list({ limit: 1 })).data;
    model.purchases.push({ ...purchase, id, charge, customer, status: debit ? "processing" : "paid", disputes: [] });
    return model.mayBeMailed("purchase:paid", "purchase:failed", "purchase:refunded");
  }
  expect(model.maySubscribe({ plan, interval }, world.now), "a second subscription was paid for").toBe(true);
  await recordSale(world, person, { soldBy: "checkout", plan, interval, ...start, method: debit ? "debit" : "card" });
}

async function recordSale({ rig, now }: World, { model }: Person, terms) {
  const [{ id, customer }] = (await rig.stripe.subscriptions.list({ limit: 1 })).data;
  model.subscribe({ id, customer, ...terms }, now);
}
