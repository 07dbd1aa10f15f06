import { firstItem, hasEnded, setItems } from "../objects/subscription";
import type { Account } from "../state/account";
import type { Invoice, Subscription } from "../state/rows";
import { withPrice } from "./changes";
import { methodFor } from "./customers";
import { draftForSubscription, itemLine, periodLines, previewForSubscription, stopCollecting } from "./invoices";
import { advance, issue } from "./issuing";
import { beginPeriod, restartCycle } from "./periods";
import { cancelNow, endSubscription, pause, setStatus, updateSubscription } from "./status";

export function endPeriod(account: Account, subscription: Subscription): void {
  if (hasEnded(subscription) || subscription.status === "paused" || subscription.status === "incomplete") return;
  const endsTrial = subscription.status === "trialing" && !methodFor(account, subscription.customer, subscription);
  const withoutMethod = endsTrial ? subscription.trial_settings?.end_behavior.missing_payment_method : undefined;
  if (subscription.cancel_at === account.now(subscription.customer)) endSubscription(account, subscription);
  else if (withoutMethod === "cancel") cancelNow(account, subscription);
  else if (withoutMethod === "pause") pause(account, subscription, "trial_end_without_payment_method");
  else renew(account, subscription);
}

/** The period moves on before the payment is tried, and so moves on even if that fails. */
function renew(account: Account, subscription: Subscription): void {
  const earlierStart = firstItem(subscription).current_period_start;
  const invoice = updateSubscription(account, subscription, () => {
    if (subscription.status === "trialing") subscription.status = "active";
    takeScheduledPrice(account, subscription);
    // A period that was cut short for a cancellation, since undone, has moved the billing date.
    if (subscription._private.periodShare === undefined) beginPeriod(account, subscription);
    else restartCycle(account, subscription);
    return draftForSubscription(account, subscription, "subscription_cycle", periodLines(account, subscription));
  });
  // A renewal invoice's own period looks back; its lines hold the period that is paid for.
  invoice.period_start = earlierStart;
  if (subscription.status === "unpaid") stopCollecting(invoice);
  else issue(account, invoice);
}

function takeScheduledPrice(account: Account, subscription: Subscription): void {
  const price = account.prices.find(subscription._private.scheduledPrice);
  if (!price) return;
  setItems(subscription, [withPrice(firstItem(subscription), price, subscription._private.scheduledQuantity)]);
  subscription.billing_cycle_anchor = account.now(subscription.customer);
  subscription.schedule = null;
  subscription._private.scheduledPrice = null;
}

export function previewRenewal(account: Account, subscription: Subscription): Invoice {
  const lines = subscription.items.data.map((item) => itemLine(account, subscription, item));
  return previewForSubscription(account, subscription, lines, firstItem(subscription).current_period_end);
}

export function announceRenewal(account: Account, subscription: Subscription): void {
  const preview = previewRenewal(account, subscription);
  const { current_period_start: period_start, current_period_end: period_end } = firstItem(subscription);
  const dates = { period_start, period_end, created: period_end, next_payment_attempt: period_end };
  // An upcoming invoice does not exist yet, so it has no id to retrieve it by.
  account.emit("invoice.upcoming", { ...preview, ...dates, id: undefined, billing_reason: "upcoming" });
}

/** Resuming bills a new period, unless the date is to stay and the period paid for is still running. */
export function resume(account: Account, subscription: Subscription, keepAnchor: boolean): void {
  if (keepAnchor && firstItem(subscription).current_period_end > account.now(subscription.customer)) {
    setStatus(account, subscription, "active");
    return;
  }
  if (keepAnchor) beginPeriod(account, subscription);
  else restartCycle(account, subscription);
  const invoice = draftForSubscription(account, subscription, "subscription_cycle", periodLines(account, subscription));
  setStatus(account, subscription, "active");
  advance(account, invoice);
}
