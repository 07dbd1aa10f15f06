import type { Access } from "~/core/access/access";
import { opensFeatures, stateAt } from "~/core/access/grant";
import { purchasesOf } from "~/core/billing/purchases/purchases.server";
import { isItem } from "~/core/billing/purchases/ware";
import { liveAmong, subscriptionsOf } from "~/core/billing/records/subscriptions.server";
import type { Member } from "~/core/identity/members.server";
import type { Locale } from "~/platform/i18n/locale.server";
import type { LocalServices } from "~/platform/services";

/** What deleting this account would do, a sentence each, the costliest first. */
export async function consequencesOf(
  services: LocalServices,
  { messages }: Locale,
  { member, access }: { member: Member; access: Access },
): Promise<string[]> {
  const { db, clock, features } = services;
  const text = messages.account.deletion.consequences;
  const subscriptions = liveAmong(await subscriptionsOf(db, member.id));
  const losses = await Promise.all(
    features.map(({ memberData }) => memberData?.describeLoss?.(services, messages, { member, access }) ?? []),
  );
  const purchases = (await purchasesOf(db, member.id)).filter(
    // A feature says what becomes of its own wares, once it has them.
    (purchase) => purchase.status === "pending" || (purchase.status === "paid" && isItem(purchase)),
  );
  const hasComplimentary = access.grants.some(
    (grant) => grant.source === "complimentary" && opensFeatures(stateAt(grant, clock.now())),
  );
  return [
    ...new Set(subscriptions.map(({ plan_key }) => (plan_key === null ? text.otherSubscription : text.subscription))),
    ...losses.flat(),
    ...new Set(purchases.map(({ title }) => text.purchase(title))),
    ...(hasComplimentary ? [text.complimentary] : []),
    text.data,
    ...(member.stripeCustomerId ? [text.stripe] : []),
  ];
}
