import type { Member } from "~/core/identity/members.server";
import { findMemberByEmail } from "~/core/identity/members.server";
import { done, failed, type Outcome } from "~/features/console/outcome";
import { type Actor, recordOwnerAction } from "~/features/console/owner-actions.server";
import { PAGE_SIZE, type Paging, pagingFor } from "~/features/console/paging";
import { transact } from "~/platform/db/transaction.server";
import type { LocalServices, Uses } from "~/platform/services";
import { consentsOf } from "../joining/consents.server";
import { liftSuppression, suppressionOf } from "../leaving/suppressions.server";
import type { Suppression } from "../tables";
import { ownerText } from "./text";

export interface StoppedAddress {
  email: string;
  memberId: string | null;
  why: string;
  detail: string;
  canBeLifted: boolean;
}

export interface Standing {
  getsNews: boolean;
  isUnrecorded: boolean;
  stopped: Pick<StoppedAddress, "why" | "detail"> | null;
  consents: { id: string; what: string; wording: string | null }[];
}

export async function stoppedAddresses(
  services: Uses<"db" | "locales">,
  page: string | undefined,
): Promise<{ addresses: StoppedAddress[]; paging: Paging }> {
  const all = services.db.selectFrom("newsletter_suppressions as stop");
  const { count } = await all.select((row) => row.fn.countAll<number>().as("count")).executeTakeFirstOrThrow();
  const paging = pagingFor(count, page);
  const rows = await all
    .leftJoin("app_users", "app_users.email", "stop.email")
    .selectAll("stop")
    .select("app_users.id as memberId")
    .orderBy("at", "desc")
    .orderBy("stop.email")
    .limit(PAGE_SIZE)
    .offset(paging.offset)
    .execute();
  const addresses = rows.map((row) => ({
    email: row.email,
    memberId: row.memberId,
    ...explain(services, row),
    canBeLifted: row.reason === "bounce",
  }));
  return { addresses, paging };
}

export function liftBounce(services: LocalServices, owner: Actor, email: string): Promise<Outcome> {
  return transact(services, async (tx) => {
    if ((await suppressionOf(tx.db, email))?.reason !== "bounce") return failed(ownerText.stopped.notLifted);
    await liftSuppression(tx.db, email);
    const member = await findMemberByEmail(tx.db, email);
    await recordOwnerAction(tx, { owner, kind: "newsletter_lift", memberId: member?.id });
    return done(ownerText.stopped.lifted);
  });
}

/** Whether a member gets the newsletter, and why. */
export async function standingOf(services: Uses<"db" | "locales">, member: Member): Promise<Standing> {
  const text = ownerText.member;
  const suppression = await suppressionOf(services.db, member.email);
  const consents = await consentsOf(services.db, member.id);
  return {
    getsNews: member.newsletter === 1 && !suppression,
    isUnrecorded: member.newsletter === 1 && consents.length === 0,
    stopped: suppression ? explain(services, suppression) : null,
    consents: consents.toReversed().map(({ id, given, source, at, email, wording }) => ({
      id,
      what: `${services.locales.owner.dateTime(at)} · ${given ? text.given : text.withdrawn} ${text.sources[source]}${email === member.email ? "" : `, as ${email}`}`,
      wording,
    })),
  };
}

function explain(
  { locales }: Uses<"locales">,
  { reason, source, detail, at }: Suppression,
): Pick<StoppedAddress, "why" | "detail"> {
  const { reasons, sources } = ownerText.stopped;
  return { why: `${reasons[reason]} on ${locales.owner.date(at)}, says ${sources[source]}.`, detail };
}
