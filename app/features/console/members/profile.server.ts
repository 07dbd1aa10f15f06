import type { Access } from "~/core/access/access";
import { accessOf } from "~/core/access/entitlements.server";
import { opensFeatures, stateAt } from "~/core/access/grant";
import { findPlan } from "~/core/access/plans";
import { purchasesOf } from "~/core/billing/purchases/purchases.server";
import type { Purchase } from "~/core/billing/purchases/tables";
import { isItem } from "~/core/billing/purchases/ware";
import { everyCustomerOf } from "~/core/billing/records/customers.server";
import { renews, type Subscription, subscriptionsOf } from "~/core/billing/records/subscriptions.server";
import { priceText } from "~/core/billing/records/wording.server";
import type { Member } from "~/core/identity/members.server";
import { buyersOf, teammatesOf } from "~/features/teams/roster.server";
import type { LocalServices, Uses } from "~/platform/services";
import { failingEvents } from "../attention/waiting.server";
import { countOf } from "../count.server";
import { type StripeLink, stripeLink } from "../stripe-links";
import { consoleText } from "../text";
import { TONES, type Tone } from "./standing";
import { type Happening, TIMELINE_LENGTH, timelineOf } from "./timeline.server";
import { explainUnder, importDoubt } from "./verdict.server";

interface Order {
  link: StripeLink;
  title: string;
  terms: string;
}

type Person = Pick<Member, "id" | "email">;

export interface Profile {
  name: string | null;
  joined: string;
  devices: number;
  /** Why they have or lack access. */
  verdict: string;
  tone: Tone;
  /** Why Stripe might know better. */
  doubt: string | null;
  customers: StripeLink[];
  /** Subscriptions, then single purchases. */
  orders: Order[];
  /** Whose teams they are on: a seat follows that member's billing. */
  buyers: Person[];
  teammates: Person[];
  /** The complimentary access in force. */
  comps: string[];
  givablePlans: { key: string; name: string }[];
  timeline: (Happening & { when: string })[];
  timelineIsCut: boolean;
}

const text = consoleText.member;

export async function profileOf(services: LocalServices, member: Member): Promise<Profile> {
  const { db, site, clock } = services;
  const locale = services.locales.owner;
  const access = await accessOf(services, member.id);
  const purchases = await purchasesOf(db, member.id);
  const customerIds = await everyCustomerOf(services, member);
  const { joinedAt } = await db
    .selectFrom("app_users")
    .select("created_at as joinedAt")
    .where("id", "=", member.id)
    .executeTakeFirstOrThrow();
  const timeline = await timelineOf(services, { memberId: member.id, joinedAt, customerIds });
  const sessions = db.selectFrom("sessions").where("user_id", "=", member.id).where("expires_at", ">", clock.wall());
  const unread = await importDoubt(services, customerIds, access);
  return {
    name: member.name,
    joined: locale.date(joinedAt),
    devices: await countOf(sessions),
    verdict: verdictOn(services, access, purchases.filter(isItem), unread),
    tone: TONES[access.state],
    doubt: unread ?? (await stuckEvents(services, customerIds)) ?? (await unfinishedCheckout(services, member, access)),
    customers: customerIds.map((id) => stripeLink(services, id)),
    orders: [
      ...(await subscriptionsOf(db, member.id)).map((one) => describeSubscription(services, one)),
      ...purchases.map((one) => describePurchase(services, one)),
    ],
    buyers: (await buyersOf(db, member.id)).map(personOf),
    teammates: (await teammatesOf(db, member.id)).map(personOf),
    comps: compsIn(services, access),
    givablePlans: site.plans.slice(1).map(({ key, name }) => ({ key, name })),
    timeline: timeline.map((happening) => ({ ...happening, when: locale.dateTime(happening.at) })),
    timelineIsCut: timeline.length === TIMELINE_LENGTH,
  };
}

function personOf({ id, email }: Member): Person {
  return { id, email };
}

function verdictOn(
  services: Uses<"clock" | "locales" | "site">,
  access: Access,
  purchases: readonly Purchase[],
  unread: string | null,
): string {
  if (access.state !== "none" || purchases.length === 0) return explainUnder(unread, services, access);
  const open = purchases.filter(({ feature }) => access.features.includes(feature));
  return text.onlyPurchases([...new Set(open.map(({ title }) => title))]);
}

async function stuckEvents({ db }: Uses<"db">, customerIds: readonly string[]): Promise<string | null> {
  if (customerIds.length === 0) return null;
  return (await countOf(failingEvents(db).where("customer_id", "in", customerIds))) > 0 ? text.stuckEvents : null;
}

/** This is how a payment looks when its webhooks were lost. */
async function unfinishedCheckout(
  { db, locales }: Uses<"db" | "locales">,
  member: Member,
  { state }: Access,
): Promise<string | null> {
  if (state !== "none" && state !== "revoked") return null;
  const steps = await db.selectFrom("funnel_events").select(["step", "at"]).where("user_id", "=", member.id).execute();
  const last = steps
    .filter(({ step }) => step === "checkout_started" || step === "checkout_completed")
    .toSorted((a, b) => a.at - b.at)
    .at(-1);
  return last?.step === "checkout_started" ? text.unfinishedCheckout(locales.owner.dateTime(last.at)) : null;
}

function compsIn({ site, clock, locales }: Uses<"clock" | "locales" | "site">, { grants }: Access): string[] {
  return grants
    .filter((grant) => grant.source === "complimentary" && opensFeatures(stateAt(grant, clock.now())))
    .map(({ plan, endsAt }) =>
      text.given(
        findPlan(site.plans, plan)?.name ?? `${plan}`,
        endsAt === null ? null : locales.owner.dateTime(endsAt),
      ),
    );
}

function describeSubscription(
  services: Uses<"clock" | "locales" | "settings" | "site">,
  subscription: Subscription,
): Order {
  const locale = services.locales.owner;
  const { id, plan_key, status, ends_at, period_end } = subscription;
  const end = ends_at === null ? null : (ends_at > services.clock.now() ? text.ends : text.ended)(locale.date(ends_at));
  const renewal = renews(subscription) ? text.renews(locale.date(period_end)) : null;
  return {
    link: stripeLink(services, id),
    title: findPlan(services.site.plans, plan_key)?.name ?? text.otherProduct,
    terms: [priceText(locale, subscription), status.replaceAll("_", " "), renewal, end].filter(Boolean).join(" · "),
  };
}

function describePurchase(services: Uses<"locales" | "settings" | "site">, purchase: Purchase): Order {
  const locale = services.locales.owner;
  return {
    link: stripeLink(services, purchase.charge_id ?? purchase.id),
    title: purchase.title,
    terms: [locale.money(purchase), purchase.status, text.boughtOn(locale.date(purchase.bought_at))].join(" · "),
  };
}
