import { recordStep } from "~/core/access/funnel.server";
import type { BillingServices } from "~/core/billing/services";
import { findMember, type Member } from "~/core/identity/members.server";
import { SECOND } from "~/platform/clock";
import { transact } from "~/platform/db/transaction.server";
import type { Language } from "~/platform/i18n/languages";
import type { Uses } from "~/platform/services";
import { pageUrl } from "~/platform/settings/urls";
import { type Lease, withLease } from "~/platform/work/lease.server";
import { setCondition } from "../alerts/alerts.server";
import { customersOf, everyCustomerOf, linkCustomer } from "../records/customers.server";
import {
  type CheckoutSession,
  closeSession,
  createSession,
  payableSessions,
  type Terms,
  termsKey,
} from "../stripe/checkout-sessions.server";
import { customersWithEmail, obtainCustomer } from "../stripe/customers.server";
import { syncCustomer } from "../sync/sync.server";

/** Something to pay for. Both questions are asked again after a sync, which can change the answers. */
export interface Sale<Reason> {
  terms(): Promise<Terms>;
  /** Why the member must not pay for it, if there is a reason. `customers` are theirs, or have their address. */
  objection(customers: readonly string[]): Promise<Reason | null>;
}

const PATIENCE = 25 * SECOND;

/** A member has one customer and at most one payable session, whether for a plan or for a single purchase. */
export function checkOut<Reason>(
  services: BillingServices,
  memberId: string,
  sale: Sale<Reason>,
): Promise<{ url: string } | Reason> {
  return betweenCheckouts(services, memberId, (lease) => checkOutHolding(lease, services, memberId, sale));
}

/** Runs `work` while no other Checkout is being opened for the member. */
export function betweenCheckouts<T>(
  services: Uses<"clock" | "db" | "log">,
  memberId: string,
  work: (lease: Lease) => Promise<T>,
): Promise<T> {
  return withLease(services, { key: `checkout:${memberId}`, patience: PATIENCE }, work);
}

/** Runs `work` on the member's present billing, when no Checkout page of theirs can be paid. */
export function withoutCheckout<T>(services: BillingServices, memberId: string, work: () => Promise<T>): Promise<T> {
  return betweenCheckouts(services, memberId, async () => {
    const { stripeCustomerId } = await currentMember(services, memberId);
    if (stripeCustomerId) {
      for (const { id } of await payableSessions(services.stripe, stripeCustomerId))
        await closeSession(services.stripe, id);
      await syncCustomer(services, stripeCustomerId, { cause: "checkout" });
    }
    return work();
  });
}

async function checkOutHolding<Reason>(
  lease: Lease,
  services: BillingServices,
  memberId: string,
  sale: Sale<Reason>,
): Promise<{ url: string } | Reason> {
  const { stripe } = services;

  // The order matters. Once the other sessions are closed none can be paid, and the sync sees any that was.
  const member = await currentMember(services, memberId);
  const { stripeCustomerId } = member;
  const kept = stripeCustomerId && (await closeOtherSessions(services, stripeCustomerId, await sale.terms()));
  // Another customer with their address may have paid by a Payment Link, or before the database was restored.
  const customers = [...(await everyCustomerOf(services, member)), ...(await customersWithEmail(stripe, member.email))];
  for (const customerId of new Set(customers)) {
    await syncCustomer(services, customerId, { cause: "checkout" });
  }

  const objection = await sale.objection(customers);
  const terms = await sale.terms();
  if (!kept) return objection ?? { url: await openSession(services, lease, terms) };
  if (!objection && kept.url && kept.termsKey === termsKey(stripe, terms)) return { url: kept.url };

  // The sync found a payment or a used trial, so the kept session must go too.
  await closeSession(stripe, kept.id);
  return checkOutHolding(lease, services, memberId, sale);
}

export function successUrl(services: Uses<"settings" | "site">, language: Language, returnTo: string | null): string {
  // Stripe fills in the placeholder only if its braces are not escaped.
  const path = `/billing/success?session_id={CHECKOUT_SESSION_ID}${returnTo ? `&${new URLSearchParams({ returnTo })}` : ""}`;
  return pageUrl(services, language, path);
}

/** The member's customer, made now if they have none. Call it under the member's checkout lease. */
async function customerFor(services: BillingServices, memberId: string): Promise<string> {
  const member = await currentMember(services, memberId);
  if (member.stripeCustomerId) return member.stripeCustomerId;
  const generation = (await customersOf(services.db, memberId)).length;
  const customerId = await obtainCustomer(services.stripe, member, generation, services.clock.wall());
  await transact(services, (tx) => linkCustomer(tx, memberId, customerId));
  return customerId;
}

async function currentMember({ db }: Uses<"db">, memberId: string): Promise<Member> {
  const member = await findMember(db, memberId);
  if (!member) throw new Error(`Member ${memberId} no longer exists`);
  return member;
}

/** Returns the one session left open, if one is for these very terms: a second click leads to the same page. */
async function closeOtherSessions(
  { stripe }: Uses<"stripe">,
  customerId: string,
  terms: Terms,
): Promise<CheckoutSession | undefined> {
  const open = await payableSessions(stripe, customerId);
  const same = open.find((session) => session.termsKey === termsKey(stripe, terms));
  for (const session of open) if (session !== same) await closeSession(stripe, session.id);
  return same;
}

async function openSession(services: BillingServices, lease: Lease, terms: Terms): Promise<string> {
  const customerId = await customerFor(services, terms.memberId);
  const { id, url } = await createSession(services.stripe, customerId, terms);
  if (!url) throw new Error(`Stripe gave Checkout session ${id} no address`);
  await transact(services, async (tx) => {
    // If another process took over meanwhile, this address must never be seen.
    await lease.confirm(tx);
    await recordStep(tx, { step: "checkout_started", memberId: terms.memberId, about: id });
    await setCondition(tx, "cannot_sell", null);
  });
  return url;
}
