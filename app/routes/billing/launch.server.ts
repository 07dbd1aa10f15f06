import { type Order, startCheckout } from "~/core/billing/checkout/subscribe.server";
import { openAtStripe, Unavailable } from "~/core/billing/checkout/unavailable.server";
import { openPlanChange } from "~/core/billing/manage/portal.server";
import { type OfferProblem, parseOffer } from "~/core/billing/pricing/offer.server";
import type { Subscription } from "~/core/billing/records/subscriptions.server";
import { findMember } from "~/core/identity/members.server";
import { doubtCode } from "~/features/offers/codes.server";
import { dealFor, isDeal } from "~/features/offers/deal.server";
import { sameOriginPath, withQuery } from "~/platform/settings/urls";
import type { RequestContext } from "~/server/context.server";
import type { Fields } from "~/server/input.server";

/** Each with the status of the answer that tells of it. */
export const LAUNCH_PROBLEMS = {
  checkoutUnavailable: 503,
  checkoutRefused: 503,
  unknownPlan: 400,
  otherAccount: 409,
  otherCurrency: 409,
  hasTime: 409,
  codeRefused: 409,
  customTerms: 409,
  currencyDropped: 409,
  unpaidTime: 409,
  planHeld: 409,
} as const;

export type LaunchProblem = keyof typeof LAUNCH_PROBLEMS;

// It keeps the address within what a sign-in can carry.
const MAX_CODE_LENGTH = 101;

type Launch = { url: string } | { problem: LaunchProblem };

export function parseOrder({ site, locale }: RequestContext, fields: Fields): Order | { problem: OfferProblem } {
  const offer = parseOffer(site, fields, locale.language);
  return "problem" in offer
    ? offer
    : {
        ...offer,
        language: locale.language,
        returnTo: sameOriginPath(fields.returnTo),
        code: fields.code?.slice(0, MAX_CODE_LENGTH),
      };
}

/** A choice travels through sign-in as the address of the pricing page that it was made on. */
export function pathOfOrder({ plan, interval, currency, returnTo, code }: Order, problem?: LaunchProblem): string {
  const name = problem === "checkoutUnavailable" ? "unavailable" : problem;
  return withQuery("/pricing", { planKey: plan.key, interval, currency, returnTo, code, problem: name });
}

export function problemNamed(name: string | undefined): LaunchProblem | null {
  const isProblem = (key: string): key is LaunchProblem => Object.hasOwn(LAUNCH_PROBLEMS, key);
  if (name === "unavailable") return "checkoutUnavailable";
  return name && isProblem(name) ? name : null;
}

export function orderIn(context: RequestContext, path: string): Order | null {
  const url = new URL(path, context.settings.appUrl);
  const order = url.pathname === "/pricing" ? parseOrder(context, Object.fromEntries(url.searchParams)) : null;
  return order && !("problem" in order) ? order : null;
}

/** To Checkout; or, for a subscriber, to the Portal's confirmation of the change. */
export async function launchOrder(context: RequestContext, memberId: string, order: Order): Promise<Launch> {
  if (!order.code) return launchAsOrdered(context, memberId, order);
  const member = (await findMember(context.db, memberId)) ?? null;
  const deal = await dealFor(context, order.code, { member, client: context.client });
  // Nobody who was shown a discount is sent on to pay the normal price.
  if (!isDeal(deal)) return { problem: "codeRefused" };
  const launch = await launchAsOrdered(context, memberId, { ...order, discounter: deal.discounter });
  if ("problem" in launch && launch.problem === "codeRefused") await doubtCode(context, order.code);
  return launch;
}

async function launchAsOrdered(context: RequestContext, memberId: string, order: Order): Promise<Launch> {
  const launch = await openAtStripe(context, { memberId, page: "checkout" }, async (): Promise<Launch> => {
    const result = await startCheckout(context, memberId, order);
    if (!("subscribed" in result)) return result;
    const { subscribed } = result;
    if (order.code) return { problem: "codeRefused" };
    const alreadyOpen = subscribed.synced_state === "granted" && !subscribed.paid_until ? order.returnTo : null;
    return (await openPlanChange(context, subscribed, order)) ?? { url: alreadyOpen ?? "/settings/billing" };
  });
  return launch instanceof Unavailable ? { problem: launch.problem("checkout") } : launch;
}

/** As `launchOrder`, for a request that did not come from the pricing page: a problem leads there. */
export async function destinationOf(context: RequestContext, memberId: string, order: Order): Promise<string> {
  const launch = await launchOrder(context, memberId, order);
  return "url" in launch ? launch.url : pathOfOrder(order, launch.problem);
}

/** A stranded subscription has no invoice left to pay, so its member is offered the same terms afresh. */
export async function reorder(
  context: RequestContext,
  { user_id, plan_key, interval, currency }: Subscription,
): Promise<string> {
  const order = parseOrder(context, { planKey: plan_key ?? "", interval, currency });
  return "problem" in order ? "/pricing?problem=unknownPlan" : destinationOf(context, user_id, order);
}
