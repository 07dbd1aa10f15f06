import { expect } from "vitest";
import { calledOffAt } from "./rules";
import type { Subscription } from "./subscription";
import { NEVER } from "./terms";
import { TICK, type World } from "./world";

const LIVE = ["active", "trialing", "past_due", "incomplete"];
/** Each of these answers a member's own click, and is queued in that request. */
const TEAM_MAIL = /^(invitation|seat-)/;

export const FINAL_CHECKS = [
  checkAccess,
  checkNobodyIsChargedWhileLockedOut,
  checkNoTimeIsPaidTwice,
  checkNobodyIsSoldTwice,
  checkStripeAgrees,
  checkNoMailTwice,
  checkNothingIsStuck,
];

/** Asks the entitlement API, and compares the plan, the state, the features, when each ends, and the units left. */
export async function checkAccess({ rig, people, now }: World) {
  for (const { browser, model } of people) {
    const { plan, accessState, features, featureEnds, meters } = await rig.entitlementsOf(browser);
    const state = ["none", "revoked"].includes(accessState) ? "closed" : accessState;
    const actual = { plan, state, ends: Object.fromEntries(features.map((key) => [key, toTick(featureEnds[key])])) };

    const expected = model.accessAt(now);
    const ends = Object.entries(expected.ends).map(([key, end]) => [key, toTick(end === NEVER ? null : end)]);
    expect(actual, `the access of ${browser.email}`).toEqual({ ...expected, ends: Object.fromEntries(ends) });
    const units = model.packsAt(now).reduce((sum, { left }) => sum + left, 0);
    expect(meters.exports.remaining, `the units of ${browser.email}`).toBe(units);
  }
}

async function checkNobodyIsChargedWhileLockedOut(world: World) {
  for (const subscription of subscriptionsIn(world)) {
    const heardOf = subscription.disputes.filter(({ heardAt }) => heardAt !== undefined);
    const isLockedOut = (time: number) =>
      heardOf.some(({ heardAt, status, closedAt }) => heardAt < time && (status !== "won" || time < closedAt));
    for (const invoice of heardOf.length > 0 ? await world.invoicesOf(subscription) : []) {
      const times = (await world.chargesFor(invoice)).map(({ created }) => rounded(created * 1000));
      expect(times.filter(isLockedOut).map(toTick), "charges while a chargeback locked the member out").toEqual([]);
    }
  }
}

/**
 * Within one subscription Stripe credits unused time, so this compares each with the next ones. The history forces an
 * overlap by selling outside the site, or by a chargeback that takes paid time away until after the next sale.
 */
async function checkNoTimeIsPaidTwice(world: World) {
  for (const { browser, model } of world.people.filter(({ model }) => model.subscriptions.length > 1)) {
    const paid = await Promise.all(model.subscriptions.map((subscription) => timePaidFor(world, subscription)));
    for (const [index, { sale, startedAt }] of model.subscriptions.entries()) {
      if (sale.soldBy !== "checkout") continue;
      const wasLockedOut = ({ disputes }: Subscription) =>
        disputes.some(
          ({ status, openedAt, closedAt }) =>
            openedAt < startedAt && (["open", "lost"].includes(status) || (status === "won" && startedAt < closedAt)),
        );
      const earlier = paid.slice(0, index).flatMap((spans, at) => (wasLockedOut(model.subscriptions[at]) ? [] : spans));
      const twice = paid[index].filter((one) =>
        earlier.some((other) => Math.max(one.from, other.from) < Math.min(one.until, other.until)),
      );
      expect(twice, `the time that ${browser.email} paid for twice`).toEqual([]);
    }
  }
}

/** What Stripe's invoices took money for and kept it, less what a new period replaced or a cancellation gave up. */
async function timePaidFor(world: World, subscription: Subscription) {
  const { invoices, endedAt } = subscription;
  return (await world.invoicesOf(subscription)).flatMap(({ amount_paid, lines, status_transitions }, index) => {
    if (amount_paid === 0 || invoices[index]?.isRefunded) return [];
    const { start, end } = lines.data.findLast(({ amount }) => amount > 0).period;
    const next = invoices.slice(index + 1).find((one) => one.billsPeriod && (one.status === "paid" || one.isWaived));
    const calledOff = rounded(status_transitions.paid_at * 1000) > endedAt ? NEVER : calledOffAt(subscription);
    return { from: rounded(start * 1000), until: Math.min(rounded(end * 1000), next?.issuedAt ?? NEVER, calledOff) };
  });
}

/** The site makes one customer for a member, and leaves nothing live beside a subscription that it sold later. */
async function checkNobodyIsSoldTwice({ rig, people }: World) {
  const customers = (await rig.stripe.customers.list({ limit: 100 })).data;
  const subscriptions = (await rig.stripe.subscriptions.list({ limit: 100 })).data;
  for (const { browser, model } of people) {
    const isFromSite = ({ metadata }) => metadata.userId === browser.id;
    const isTheirs = ({ customer }) => customers.some(({ id, email }) => id === customer && email === browser.email);
    const live = subscriptions.filter(isTheirs).filter(({ status }) => LIVE.includes(status));
    const label = `the live subscriptions of ${browser.email}`;
    expect(customers.filter(isFromSite).length, `the customers of ${browser.email}`).toBeLessThanOrEqual(1);
    expect(live.length, label).toBe(model.subscriptions.filter(({ isLive }) => isLive).length);
    expect(live.slice(0, -1).filter(isFromSite).length, `${label} that were sold beside an older one`).toBe(0);
  }
}

/** This shows whether the site paused, cancelled and voided what it should, and nothing else. */
async function checkStripeAgrees(world: World) {
  const summary = ({ status, hasEnded }, isPaused: boolean, invoices) =>
    `${status}${isPaused && !hasEnded ? ", paused" : ""}: ${invoices.map((invoice) => invoice.status).join(" ")}`;
  for (const subscription of subscriptionsIn(world)) {
    const { status, ended_at, pause_collection } = await world.rig.stripe.subscriptions.retrieve(subscription.sale.id);
    const actual = summary({ status, hasEnded: ended_at }, !!pause_collection, await world.invoicesOf(subscription));
    expect(actual, "a subscription at Stripe").toBe(
      summary(subscription, subscription.isPaused, subscription.invoices),
    );
  }
}

/** Keys are unique by construction, so mails are counted against the occasions that the model has seen. */
async function checkNoMailTwice({ rig, people }: World) {
  const mails = await rig.db
    .selectFrom("outbox")
    .select(["key", "user_id", "payload"])
    .where("kind", "=", "mail")
    .execute();
  const alerts = mails.filter(({ key }) => key.startsWith("alert:"));
  expect(new Set(alerts.map(({ payload }) => payload)).size, "the owner's distinct mails").toBe(alerts.length);

  for (const { browser, model } of people) {
    const kinds = mails
      .filter((mail) => mail.user_id === browser.id && !alerts.includes(mail) && !TEAM_MAIL.test(mail.key))
      .map(({ key }) => /^(purchase:)?[^:]+/.exec(key)[0]);
    for (const kind of new Set(kinds)) {
      const queued = kinds.filter((other) => other === kind).length;
      expect(queued, `${kind} mails to ${browser.email}`).toBeLessThanOrEqual(model.occasions.get(kind) ?? 0);
    }
  }
}

async function checkNothingIsStuck({ rig }: World) {
  const waiting = rig.db.selectFrom("webhook_events").select(["type", "status", "note"]);
  expect(await waiting.where("status", "in", ["pending", "parked"]).execute(), "unhandled events").toEqual([]);
  expect(rig.crashes).toEqual([]);
}

function subscriptionsIn({ people }: World) {
  return people.flatMap(({ model }) => model.subscriptions);
}

/** Stripe's clock also runs in real time, so its times are some seconds after the model's. */
function rounded(time: number) {
  return Math.round(time / (TICK / 2)) * (TICK / 2);
}

function toTick(time: string | number | null) {
  return time === null ? "never" : new Date(rounded(new Date(time).getTime())).toISOString();
}
