import { expect } from "vitest";
import type { Hold } from "../../../../../simulator/api/faults";
import { START } from "../../../../../testing/site";
import { MEMBERS } from "./histories";
import { Member } from "./member";
import { openRig } from "./rig";
import type { Subscription } from "./subscription";
import { DAY, type Invoice, TRIAL_DAYS } from "./terms";

/**
 * Each step takes this long, so that no two deadlines coincide and real seconds make no difference. A day is a whole
 * number of ticks, and a draft's hour ends halfway through one.
 */
export const TICK = 8 * 60_000;

const LONGEST_RETRY_WAIT = DAY / 4;
/** Stripe lists events for 30 days, and nothing else says when a debit bounced or who closed an invoice. */
const LONGEST_SILENCE = 29 * DAY;

export type World = Awaited<ReturnType<typeof openWorld>>;
export type Person = World["people"][number];

/** The site and the model, side by side. */
export async function openWorld({ account, proHasTrial }) {
  const rig = await openRig({ account, proHasTrial });

  const people = await Promise.all(
    Array.from({ length: MEMBERS }, async (_, index) => {
      const browser = await rig.signIn(`member-${index}@example.com`);
      // `tabs` are Checkout pages that were opened and left.
      return { browser, model: new Member(account, browser.id), tabs: [], invited: [] };
    }),
  );
  const models = people.map(({ model }) => model);
  let timeAtStripe = START;
  let isDown = false;

  async function moveStripe() {
    await rig.simulator.advance({ seconds: (world.now - timeAtStripe) / 1000 });
    timeAtStripe = world.now;
  }

  function mustHearBefore(time: number) {
    // Stripe's next try of a held invoice is timed from the moment when the site lets it go.
    const isHeld = (model: Member) => invoicesWhere(model, ({ isHeld }) => isHeld).length > 0;
    return models.some(
      (model) =>
        ((model.nextDue <= time || isHeld(model)) && model.awaitsSite(world.now)) ||
        model.subscriptions.some(({ newsSince }) => newsSince + LONGEST_SILENCE < time),
    );
  }

  const world = {
    rig,
    people,
    account,
    trialDaysOf: (plan: string) => (proHasTrial && plan === "pro" ? TRIAL_DAYS : 0),
    now: START,
    /** Why the site may be behind Stripe. It is empty once things have settled. */
    troubles: new Set<"held" | "dropped" | "failing" | "stalled" | "rushed" | "down">(),
    /** An answer that Stripe keeps back, to a sync that is halfway through reading a customer. */
    stall: null as (Hold & { isWaiting?: boolean }) | null,
    /** Whom the next step of an episode is for, if it applies to them. */
    lastActor: null,

    get nextDue() {
      return Math.min(...models.map(({ nextDue }) => nextDue));
    },

    /** Stripe gets there in one leap, unless what it does on the way depends on whether the site has heard. */
    async advance(milliseconds: number) {
      const end = world.now + milliseconds;
      while (world.now < end) {
        if (!isDown && mustHearBefore(Math.min(end, world.nextDue))) await world.settle();
        world.now = Math.min(end, world.nextDue);
        world.catchUp();
      }
      await moveStripe();
    },

    catchUp() {
      for (const model of models) model.catchUp(world.now);
    },

    hear() {
      for (const model of models) model.hear(world.now);
    },

    /** `meanwhile` advances time by no more than `days`. */
    async whileDown(days: number, meanwhile: () => Promise<unknown>) {
      if (mustHearBefore(world.now + days * DAY)) await world.settle();
      world.endStall();
      world.troubles.add("down");
      await rig.restart(async () => {
        isDown = true;
        await meanwhile();
        await rig.simulator.webhooks.settled();
        isDown = false;
      });
    },

    endStall() {
      world.stall?.release();
      world.stall = null;
    },

    /** Ends the troubles and lets retries run. Only events that were lost call for a reconciliation. */
    async settle() {
      const { api, webhooks } = rig.simulator;
      world.endStall();
      api.clear();
      await moveStripe();
      webhooks.setMode("deliver");
      await webhooks.release({ order: "reversed" });
      await rig.drain();

      if (world.troubles.size > 0) {
        rig.elapse(LONGEST_RETRY_WAIT);
        // This makes Stripe send again what the site was down for.
        await rig.simulator.advance({});
        await rig.drain();
      }
      if (world.troubles.has("dropped")) {
        expect(await rig.reconcile()).toMatchObject({ failed: [], complete: true });
        await rig.drain();
      }
      world.troubles.clear();
      world.hear();
    },

    priceOf: async ({ plan, interval }) =>
      (await rig.stripe.prices.list({ lookup_keys: [`dues_${plan}_${interval}`] })).data[0].id,

    /** Stripe's, oldest first like the model's. */
    async invoicesOf({ sale }: Subscription) {
      // A stall that no sync has met yet would catch this read instead.
      if (!world.stall?.isWaiting) world.endStall();
      const list = rig.stripe.invoices.list({ subscription: sale.id, limit: 100 });
      return (await list.autoPagingToArray({ limit: 1000 })).toReversed();
    },

    async atStripe(subscription: Subscription, invoice: Invoice) {
      const found = (await world.invoicesOf(subscription))[subscription.invoices.indexOf(invoice)];
      expect(found?.status, "the invoice at Stripe").toBe(invoice.status);
      return found;
    },

    /** Every attempt to pay one of Stripe's invoices. */
    async chargesFor({ id, customer }) {
      const payments = (await rig.stripe.invoicePayments.list({ invoice: id })).data;
      const charges = await rig.stripe.charges.list({ customer, limit: 100 }).autoPagingToArray({ limit: 1000 });
      return charges.filter((charge) =>
        payments.some(({ payment }) => payment.payment_intent === charge.payment_intent),
      );
    },

    /** The site may turn a member away only while its calls to Stripe fail. */
    isUnavailable: (response: Response) => response.status === 503 && world.troubles.has("failing"),
  };
  return world;
}

/** The result of a step that did not apply, or that the site rightly turned away. */
export const SKIPPED = Symbol("skipped");

export function choose<T>(candidates: T[], pick: number): T | undefined {
  return candidates[pick % candidates.length];
}

/** A step for one of the people to whom it applies. The site first does whatever it still has to do about them. */
export function byOne(
  applies: (model: Member, person: Person, world: World) => unknown,
  act: (world: World, person: Person, step) => Promise<unknown>,
) {
  return async (world: World, step) => {
    const isFor = (one: Person) => applies(one.model, one, world);
    const candidates = world.people.filter(isFor);
    const person = (step.follows && candidates.find((one) => one === world.lastActor)) || choose(candidates, step.who);
    world.lastActor = person ?? world.lastActor;
    if (person?.model.awaitsSite(world.now)) await world.settle();
    return person && isFor(person) ? act(world, person, step) : SKIPPED;
  };
}

export const anyone = () => true;

/** A member's invoices of some kind, newest first, each with its subscription. */
export function invoicesWhere(model: Member, fits: (invoice: Invoice, subscription: Subscription) => unknown) {
  return model.subscriptions
    .flatMap((subscription) => subscription.invoices.map((invoice) => ({ subscription, invoice })))
    .filter(({ invoice, subscription }) => fits(invoice, subscription))
    .toReversed();
}
