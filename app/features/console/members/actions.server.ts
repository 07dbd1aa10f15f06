import { everyCustomerOf } from "~/core/billing/records/customers.server";
import { unreadAmong } from "~/core/billing/records/unread-customers.server";
import type { BillingServices } from "~/core/billing/services";
import { syncCustomer } from "~/core/billing/sync/sync.server";
import type { Member } from "~/core/identity/members.server";
import { Limited } from "~/core/identity/rate-limit.server";
import { endAllSessions } from "~/core/identity/sessions.server";
import { sendSignInMail } from "~/core/identity/sign-in-mail.server";
import { withWait } from "~/core/identity/wait-text";
import { transact } from "~/platform/db/transaction.server";
import { describeError } from "~/platform/log.server";
import type { LocalServices, Services, Uses } from "~/platform/services";
import { done, failed, type Outcome } from "../outcome";
import { recordOwnerAction } from "../owner-actions.server";
import { consoleText } from "../text";
import { endComps, giveAccess, readComp } from "./comps.server";

interface Task {
  owner: Member;
  member: Member;
  fields: Partial<Record<string, string>>;
}

type MemberAction = (services: Services, task: Task) => Promise<Outcome>;

const text = consoleText.outcomes;

/** What the buttons on a member's page do, by their `intent`. */
export const MEMBER_ACTIONS = new Map<string | undefined, MemberAction>([
  ["sync", syncNow],
  ["grant", grant],
  ["end-grant", endGrant],
  ["send-link", sendLink],
  ["sign-out", signOut],
]);

async function syncNow(services: BillingServices, { owner, member }: Task): Promise<Outcome> {
  const customers = await everyCustomerOf(services, member);
  if (customers.length === 0) return failed(text.nothingToSync);

  await recordOwnerAction(services, { owner, kind: "sync", memberId: member.id });
  const syncs = await Promise.allSettled(customers.map((id) => syncCustomer(services, id, { cause: "owner" })));
  const failure = syncs.find((sync) => sync.status === "rejected");
  if (failure) return failed(text.syncFailed(describeError(failure.reason)));
  const { missing } = await unreadAmong(services.db, customers);
  if (missing.length === 0) return done(text.synced);
  return missing.length === customers.length ? failed(text.notInStripe(missing)) : done(text.syncedBut(missing));
}

async function grant(services: LocalServices, { owner, member, fields }: Task): Promise<Outcome> {
  const comp = readComp(services, fields);
  if ("problem" in comp) return { ...failed(comp.problem), field: comp.field };
  await giveAccess(services, owner, member.id, comp);
  return done(text.granted);
}

async function endGrant(services: LocalServices, { owner, member }: Task): Promise<Outcome> {
  await endComps(services, owner, member.id);
  return done(text.grantEnded);
}

async function sendLink(services: LocalServices & Uses<"mailer">, { owner, member }: Task): Promise<Outcome> {
  const { language } = services.locales(member.language);
  const intent = { email: member.email, language, newsletter: 0, returnTo: "/" } as const;
  const sent = await sendSignInMail(services, intent, { client: `owner:${owner.id}`, known: true });
  if (sent instanceof Limited) return failed(withWait(services.locales.owner, text.tooMany, sent.wait));
  if (sent === "mailFailed") return failed(text.mailFailed);
  await recordOwnerAction(services, { owner, kind: "sign_in_link", memberId: member.id });
  return done(text.linkSent(member.email));
}

async function signOut(services: LocalServices, { owner, member }: Task): Promise<Outcome> {
  await transact(services, async (tx) => {
    await endAllSessions(tx, member.id);
    await recordOwnerAction(tx, { owner, kind: "sign_out", memberId: member.id });
  });
  return done(text.signedOut);
}
