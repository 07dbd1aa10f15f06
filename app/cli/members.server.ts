import { accessOf } from "~/core/access/entitlements.server";
import { explainAccess } from "~/core/access/explain";
import { everyCustomerOf } from "~/core/billing/records/customers.server";
import { findMemberByEmail, findOrCreateMember } from "~/core/identity/members.server";
import { issueAttempt, SIGN_IN_MINUTES } from "~/core/identity/sign-in-attempts.server";
import { giveAccess, readComp } from "~/features/console/members/comps.server";
import { explainUnder, importDoubt } from "~/features/console/members/verdict.server";
import { toIso } from "~/platform/clock";
import { EmailAddress } from "~/platform/email-address";
import { OwnerError } from "~/platform/owner-error";
import type { Invocation } from "./command";
import { withChosenSite } from "./open.server";

export function link(invocation: Invocation): Promise<boolean> {
  const email = emailIn(invocation);
  return withChosenSite(invocation, "change", async (services) => {
    const { language } = services.locales((await findOrCreateMember(services, email)).language);
    const attempt = await issueAttempt(services, { email, language, newsletter: 0, returnTo: "/" });
    invocation.print(attempt.link);
    invocation.tell(`It works once, for ${SIGN_IN_MINUTES} minutes.`);
    return true;
  });
}

export function grant(invocation: Invocation): Promise<boolean> {
  const email = emailIn(invocation);
  return withChosenSite(invocation, "change", async (services) => {
    const comp = readComp(services, { plan: invocation.option("plan"), until: invocation.option("until") });
    if ("problem" in comp) throw new OwnerError(comp.problem);
    const member = await findOrCreateMember(services, email);
    await giveAccess(services, null, member.id, comp);
    invocation.print(explainAccess(services, await accessOf(services, member.id)));
    return true;
  });
}

export function show(invocation: Invocation): Promise<boolean> {
  const email = emailIn(invocation);
  return withChosenSite(invocation, "read", async (services) => {
    const member = await findMemberByEmail(services.db, email);
    if (!member) throw new OwnerError(`There is no member with the address ${email}.`);
    const access = await accessOf(services, member.id);
    const facts = {
      id: member.id,
      email: member.email,
      name: member.name,
      newsletter: member.newsletter === 1,
      stripeCustomerId: member.stripeCustomerId,
      plan: access.plan,
      accessState: access.state,
      graceUntil: toIso(access.graceUntil),
      features: access.features,
    };
    if (invocation.flag("json")) {
      invocation.print(JSON.stringify(facts, null, 2));
    } else {
      const doubt = await importDoubt(services, await everyCustomerOf(services, member), access);
      invocation.print(explainUnder(doubt, services, access));
      invocation.print(doubt ? `${doubt}\n` : "");
      for (const [name, value] of Object.entries(facts)) invocation.print(`${name.padEnd(17)} ${value ?? "-"}`);
    }
    return true;
  });
}

export function emailIn({ args: [typed] }: Invocation): string {
  const email = EmailAddress.safeParse(typed).data;
  if (!email) throw new OwnerError(`"${typed}" is not an e-mail address.`);
  return email;
}
