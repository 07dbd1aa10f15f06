import type { Access } from "~/core/access/access";
import { type Grant, isGiven, opensFeatures, stateAt } from "~/core/access/grant";
import { FREE_PLAN, findPlan } from "~/core/access/plans";
import type { Member } from "~/core/identity/members.server";
import type { Instant } from "~/platform/clock";
import type { Locale } from "~/platform/i18n/locale.server";
import type { Uses } from "~/platform/services";
import { isLive } from "../decision/statuses";
import { freePlanName } from "../pricing/price-list.server";
import { holdingsOf, isOpenAt } from "../records/holdings.server";
import type { Standing } from "./standing";
import { subscriptionStanding } from "./subscription-standing.server";

/** Every grant that is in force or can still charge; failing that, the one that ended last. */
export async function standingsOf(
  services: Uses<"clock" | "db" | "site">,
  locale: Locale,
  member: Member,
  access: Access,
): Promise<Standing[]> {
  const { site, clock } = services;
  const now = clock.now();
  const inPortal = member.stripeCustomerId !== null;
  const holdings = await holdingsOf(services.db, member.id, access);
  const subscribes = holdings.some(({ subscription }) => isLive(subscription.status));
  const all = [
    ...holdings.map((holding) => ({
      grants: [holding.grant, holding.paidTime],
      isCurrent:
        isOpenAt(holding, now) || isLive(holding.subscription.status) || holding.subscription.payment_processing === 1,
      standing: subscriptionStanding(locale, site.plans, holding, { now, inPortal }),
    })),
    ...access.grants.filter(isGiven).map((grant) => ({
      grants: [grant],
      isCurrent: opensFeatures(stateAt(grant, now)),
      standing: givenStanding(services, locale, grant, { now, subscribes }),
    })),
  ];
  const current = all.filter(({ isCurrent }) => isCurrent);
  const shown =
    current.length > 0 ? current : all.filter(({ grants }) => access.decidedBy && grants.includes(access.decidedBy));
  if (shown.length > 0) return shown.map(({ standing }) => standing);
  return access.plan === FREE_PLAN ? [freeStanding(services, locale, inPortal)] : [];
}

function freeStanding({ site }: Uses<"site">, locale: Locale, inPortal: boolean): Standing {
  const text = locale.messages.billing.settings;
  return {
    key: FREE_PLAN,
    plan: freePlanName(site.plans[0], locale),
    status: text.status.none,
    tone: "neutral",
    explanation: text.explain.free,
    facts: [],
    note: null,
    steps: inPortal ? ["choosePlan", "manage"] : ["choosePlan"],
  };
}

function givenStanding(
  { site }: Uses<"site">,
  locale: Locale,
  grant: Grant,
  { now, subscribes }: { now: Instant; subscribes: boolean },
): Standing {
  const { settings: text, whyEnded } = locale.messages.billing;
  const isOpen = opensFeatures(stateAt(grant, now));
  const isGift = grant.source === "gift";
  const mayFollowOn = isOpen && grant.endsAt !== null && !subscribes;
  // The payment was the giver's, and the usual words speak of the member's own.
  const whyOver = isGift && grant.state === "revoked" ? text.explain.giftTakenBack : whyEnded[grant.reason];
  // Complimentary access runs to the midnight after its last day, and that day is the one to name.
  const lastDay = grant.endsAt === null ? null : locale.date(grant.endsAt - 1);
  return {
    key: grant.sourceId,
    plan: findPlan(site.plans, grant.plan)?.name ?? text.unknownPlan,
    status: isOpen ? text.status.active : text.status.ended,
    tone: isOpen ? "good" : "neutral",
    explanation: isOpen ? text.explain[isGift ? "gift" : "complimentary"] : whyOver,
    facts: lastDay ? [{ label: isOpen ? text.endsOn : text.endedOn, value: lastDay }] : [],
    note: mayFollowOn ? text.followOn : null,
    steps: mayFollowOn || !isOpen ? ["choosePlan"] : [],
  };
}
