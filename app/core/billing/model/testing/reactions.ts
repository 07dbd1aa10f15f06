// The model's site: what it changes at Stripe, once it has heard of the cause.
import { chargebackOf, isRunning } from "./rules";
import type { Subscription } from "./subscription";
import { HOUR, isPayable, NEVER } from "./terms";

/** Whether it is called for, and what it does. */
type Reaction = [due: boolean, act: () => void];

/** What the site has yet to do about one of a member's subscriptions. */
export function reactionsTo(subscription: Subscription, all: Subscription[], now: number) {
  const reactions = [
    ...toChargeback(subscription, now),
    ...toSuccessor(subscription, all, now),
    toCard(subscription),
    toLostCover(subscription, all, now),
  ];
  return reactions.filter(([due]) => due).map(([, act]) => act);
}

function toChargeback(subscription: Subscription, now: number): Reaction[] {
  const { hasEnded, isBilled, isPaused, isSent, disputes, invoices } = subscription;
  const chargeback = chargebackOf(subscription);
  if (hasEnded) return [];
  if (chargeback === "lost") return [[true, () => subscription.end(now)]];
  if (chargeback === null) {
    return [
      [isPaused, () => Object.assign(subscription, { isPaused: false })],
      ...invoices.map(
        (invoice): Reaction => [
          invoice.isHeld && invoice.status === "open" && !invoice.debitOnItsWay,
          () => Object.assign(invoice, { isHeld: false, isPursued: true, nextTry: now + HOUR }),
        ],
      ),
    ];
  }

  const open = disputes.filter(({ status }) => status === "open");
  const pause = () => {
    subscription.isPaused = true;
    for (const dispute of open) dispute.wasPausedFor = true;
  };
  return [
    [isBilled && open.some(({ wasPausedFor }) => !wasPausedFor), pause],
    // A pause does not reach the invoices from before it. One that was sent is never charged, and so is left.
    ...invoices.map(
      (invoice): Reaction => [
        invoice.isPursued && !invoice.debitOnItsWay && (invoice.status === "draft" || !isSent),
        () => Object.assign(invoice, { isHeld: true, isPursued: false, nextTry: NEVER }),
      ],
    ),
  ];
}

/** One whose invoices are sent is replaced only by one that was bought in Checkout. */
function toSuccessor(subscription: Subscription, all: Subscription[], now: number): Reaction[] {
  const successor = all.find(
    (other) =>
      other.startedAt > subscription.startedAt &&
      (other.sale.soldBy === "checkout" || !subscription.isSent) &&
      isRunning(other),
  );
  if (!successor || isRunning(subscription)) return [];
  return [
    [!subscription.hasEnded, () => subscription.end(now)],
    ...subscription.invoices.map(
      (invoice): Reaction => [
        isPayable(invoice) && invoice.until > successor.startedAt,
        () => subscription.waive(invoice, "void", now),
      ],
    ),
  ];
}

function toCard(subscription: Subscription): Reaction {
  const { newCard } = subscription;
  return [
    newCard !== null && subscription.status !== "incomplete",
    () => Object.assign(subscription, { method: newCard, newCard: null }),
  ];
}

/** A deferred subscription ends with the time that it waits for, and gives way to any other. */
function toLostCover(subscription: Subscription, all: Subscription[], now: number): Reaction {
  const isReplaced = all.some(
    (other) => isRunning(other) && (!other.isDeferred || other.startedAt > subscription.startedAt),
  );
  return [subscription.isDeferred && (isReplaced || !subscription.sale.isCovered()), () => subscription.end(now)];
}
