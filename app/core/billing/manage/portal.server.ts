import { grantsOf } from "~/core/access/entitlements.server";
import { recordStep } from "~/core/access/funnel.server";
import type { Plan } from "~/core/access/plans";
import type { BillingServices } from "~/core/billing/services";
import type { Member } from "~/core/identity/members.server";
import { transact } from "~/platform/db/transaction.server";
import type { Language } from "~/platform/i18n/languages";
import type { Uses } from "~/platform/services";
import { pageUrl, withQuery } from "~/platform/settings/urls";
import { setCondition } from "../alerts/alerts.server";
import type { Order } from "../checkout/subscribe.server";
import { hasEnded, isLive } from "../decision/statuses";
import { findCurrency, priceIdFor } from "../pricing/offer.server";
import { timeHeld } from "../pricing/start";
import { isDeferred, liveAmong, type Subscription, subscriptionsOf } from "../records/subscriptions.server";
import { createPortalSession, type PortalTask } from "../stripe/portal-sessions.server";
import { hasUnpaidTime } from "../stripe/subscriptions.server";

interface PortalRequest {
  memberId: string;
  customerId: string;
  task: PortalTask;
  language: Language;
  returnTo?: string | null;
}

export type PlanChange = { url: string } | { problem: "customTerms" | "currencyDropped" | "unpaidTime" | "planHeld" };

/** An imported member can have several customers, and the Portal shows one: that of the subscription that will renew. */
export async function portalCustomerOf({ db }: Uses<"db">, member: Member): Promise<string | null> {
  const subscriptions = await subscriptionsOf(db, member.id);
  const live = liveAmong(subscriptions);
  // One that is unpaid or stranded gives no access, but its member must still be able to cancel it.
  const dormant = subscriptions.find(({ status }) => !hasEnded(status));
  return (live.find(({ ends_at }) => ends_at === null) ?? live[0] ?? dormant)?.customer_id ?? member.stripeCustomerId;
}

/** Returns the Portal's address for this one visit. */
export async function openPortal(services: BillingServices, request: PortalRequest): Promise<string> {
  // The Portal cannot leave out the one plan that the member has already. The pricing page can.
  const offersPlans = !(await holdsTimeOf(services, request.memberId, services.site.plans[0]));
  return visit(services, request, offersPlans && (await mayChangePlan(services, request)));
}

/** The Portal's confirmation of a subscriber's new choice. Null if it is no change, or their billing page has to be seen first. */
export async function openPlanChange(
  services: BillingServices,
  subscription: Subscription,
  order: Order,
): Promise<PlanChange | null> {
  const { user_id: memberId, customer_id: customerId, item_id: itemId, quantity } = subscription;
  const unchanged = subscription.plan_key === order.plan.key && subscription.interval === order.interval;
  const isInGoodStanding =
    subscription.synced_state === "granted" && !subscription.unpaid_invoice_id && !subscription.paid_until;
  if (unchanged || !isInGoodStanding) return null;
  if (subscription.custom_terms) return { problem: "customTerms" };
  if (subscription.plan_key !== order.plan.key && (await holdsTimeOf(services, memberId, order.plan)))
    return { problem: "planHeld" };
  // A subscription keeps its currency for life.
  const currency = findCurrency(services.site, subscription.currency);
  if (!currency) return { problem: "currencyDropped" };
  if (!(await mayChangePlan(services, { memberId, customerId }))) return { problem: "unpaidTime" };

  const priceId = await priceIdFor(services.stripe, { ...order, currency });
  const task: PortalTask = { kind: "confirmChange", subscriptionId: subscription.id, itemId, priceId, quantity };
  return {
    url: await visit(
      services,
      { memberId, customerId, task, language: order.language, returnTo: order.returnTo },
      true,
    ),
  };
}

/** Of this plan or a better one. A change of plan is billed at once, so it cannot wait for that time to end. */
async function holdsTimeOf(
  { db, site, clock }: Uses<"clock" | "db" | "site">,
  memberId: string,
  plan: Plan,
): Promise<boolean> {
  return Boolean(timeHeld(site.plans, plan, await grantsOf(db, memberId), clock.now())?.endsAt);
}

/** A change of plan credits the unused time even if it was never paid for. Stripe is asked, as its event may be late. */
async function mayChangePlan(
  { db, stripe }: Uses<"db" | "stripe">,
  payer: { memberId: string; customerId: string },
): Promise<boolean> {
  const billed = (await subscriptionsOf(db, payer.memberId)).filter(({ status }) => isLive(status));
  const isUnsettled = billed.some(
    (one) => one.unpaid_invoice_id !== null || one.synced_state !== "granted" || isDeferred(one),
  );
  return !isUnsettled && !(await hasUnpaidTime(stripe, payer.customerId));
}

async function visit(services: BillingServices, request: PortalRequest, offersPlans: boolean): Promise<string> {
  const { memberId, customerId, task, language, returnTo } = request;
  const returnUrl = pageUrl(services, language, withQuery("/billing/return", { returnTo }));
  const session = await createPortalSession(services.stripe, { customerId, task, language, returnUrl, offersPlans });
  await transact(services, async (tx) => {
    await recordStep(tx, { step: "portal_opened", memberId, about: session.id });
    await setCondition(tx, "portal_failed", null);
  });
  return session.url;
}
