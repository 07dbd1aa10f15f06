import { v7 as uuid } from "uuid";
import { GRANT_COLUMNS } from "~/core/access/entitlements.server";
import { writeFirstGrants } from "~/core/access/first-grants.server";
import type { Grant } from "~/core/access/grant";
import { lockMembers, replaceGrants } from "~/core/access/ledger.server";
import { linkCustomer } from "~/core/billing/records/customers.server";
import { unreadAmong } from "~/core/billing/records/unread-customers.server";
import { setConsent } from "~/core/identity/consent.server";
import { MEMBER_COLUMNS, type Member, updateMember } from "~/core/identity/members.server";
import type { Transaction } from "~/platform/db/transaction.server";
import type { Uses } from "~/platform/services";
import { type Comp, runningComps, toGrants } from "./comps";
import { compsIn, type Offer, revise } from "./offers";
import type { Person } from "./roster.server";

/** What a batch of people would change. A dry run stops here. */
export interface Admission {
  /** How many of the batch it covers. The rest are left for the next. */
  taken: number;
  newcomers: Newcomer[];
  updates: Update[];
  refused: Remark[];
  /** They go in, but with less access than the file says, or than they had. */
  warned: Remark[];
  /** How many get access from the file, or have it already. */
  withAccess: number;
}

interface Remark {
  person: Person;
  reason: string;
}

interface Newcomer {
  person: Person;
  comps: Comp[];
}

interface Update {
  memberId: string;
  email: string;
  details: Partial<Pick<Member, "name" | "newsletter">>;
  customers: string[];
  /** All that the member is to hold from imports, if that changes. */
  grants: Grant[] | null;
}

interface HeldGrant extends Grant {
  user_id: string;
  issuer: string;
}

// Newcomers are written in bulk, but each update takes several queries.
const MOST_UPDATES = 50;

const ENDED_BY_OWNER = "An owner ended their imported access, so no import gives it again; give it in the console";

export async function planAdmission(
  services: Uses<"clock" | "db" | "site">,
  people: readonly Person[],
): Promise<Admission> {
  const emails = people.map(({ email }) => email);
  const found = await services.db.selectFrom("app_users").select(MEMBER_COLUMNS).where("email", "in", emails).execute();
  const members = new Map(found.map((member) => [member.email, member]));
  const holders = await holdersOf(
    services,
    people.flatMap((person) => person.customers),
  );
  const grants = found.length > 0 ? await complimentaryGrants(services, found) : [];
  const moves = await movesFrom(services, emails);
  const payers = people.flatMap(({ offers }) => offers.flatMap(({ paidAs }) => paidAs ?? []));
  const { missing } = await unreadAmong(services.db, [...new Set(payers)]);

  let work = 0;
  const admission: Admission = { taken: 0, newcomers: [], updates: [], refused: [], warned: [], withAccess: 0 };
  for (const person of people) {
    if (work >= MOST_UPDATES) break;
    admission.taken += 1;
    const member = members.get(person.email);
    const taken = person.customers.find((id) => holders.has(id) && holders.get(id) !== member?.id);
    const offers = person.offers.filter(({ paidAs }) => paidAs === null || missing.includes(paidAs));
    const comps = compsIn(services.site.plans, offers);
    if (!member && moves.has(person.email)) {
      admission.refused.push({ person, reason: `This member's address is now ${moves.get(person.email)}` });
    } else if (taken) {
      admission.refused.push({ person, reason: `Stripe customer ${taken} is already another member's` });
    } else if (member) {
      const held = grants.filter((grant) => grant.user_id === member.id);
      const barred = comps.length > 0 && held.some((one) => one.issuer === "import" && one.state === "revoked");
      const access = barred ? { grants: null, warning: ENDED_BY_OWNER } : grantsFor(services, offers, held);
      if (access.warning) admission.warned.push({ person, reason: access.warning });
      if (comps.length > 0 && !barred) admission.withAccess += 1;
      const update = {
        memberId: member.id,
        email: member.email,
        details: detailsFor(member, person),
        customers: person.customers.filter((id) => !holders.has(id)),
        grants: access.grants,
      };
      const changes = Object.keys(update.details).length + update.customers.length > 0 || update.grants;
      if (changes) admission.updates.push(update);
      if (changes) work += Math.max(1, update.customers.length);
    } else {
      admission.newcomers.push({ person, comps });
      if (comps.length > 0) admission.withAccess += 1;
    }
  }
  return admission;
}

export async function admit(tx: Transaction, people: readonly Person[]): Promise<Admission> {
  await lockMembers(
    tx,
    "email",
    people.map(({ email }) => email),
  );
  const admission = await planAdmission(tx, people);
  const { newcomers, updates } = admission;
  if (newcomers.length > 0) await addMembers(tx, newcomers);
  for (const { memberId, email, details, customers, grants } of updates) {
    if (details.name) await updateMember(tx.db, memberId, { name: details.name });
    if (details.newsletter === 0) await setConsent(tx, { id: memberId, email }, { given: false, source: "import" });
    await linkImportedCustomers(tx, [{ id: memberId, customers }]);
    for (const customer of customers) await linkCustomer(tx, memberId, customer);
    if (grants) await replaceGrants(tx, { memberId, issuer: "import", grants, cause: "import" });
  }
  return admission;
}

/** What the member has said on this site stands. A file only fills in a name, or passes on an opt-out. */
function detailsFor(member: Member, person: Person): Update["details"] {
  return {
    ...(!member.name && person.name ? { name: person.name } : {}),
    ...(member.newsletter && person.newsletter === false ? { newsletter: 0 } : {}),
  };
}

function grantsFor(
  { site: { plans }, clock }: Uses<"clock" | "site">,
  offers: readonly Offer[],
  held: HeldGrant[],
): { grants: Update["grants"]; warning: string | null } {
  const now = clock.now();
  const imported = held.filter((grant) => grant.issuer === "import");
  const byOwner = held.filter((grant) => grant.issuer !== "import");
  const running = { imported: runningComps(imported, now), byOwner: runningComps(byOwner, now) };
  const { comps, withdrawn } = revise(plans, offers, running);
  const lost = withdrawn.map(({ plan }) => plan).join(" and ");
  return {
    grants: comps && toGrants(comps, imported[0]?.startsAt ?? now),
    warning: lost ? `The plan that you chose replaces ${lost}, which an earlier import gave` : null,
  };
}

async function addMembers(tx: Transaction, newcomers: readonly Newcomer[]): Promise<void> {
  const now = tx.clock.now();
  const members = newcomers.map((newcomer) => ({ id: uuid(), ...newcomer }));
  await tx.db
    .insertInto("app_users")
    .values(
      members.map(({ id, person: { email, name, language, newsletter, customers, joined } }) => ({
        id,
        email,
        name,
        language: language ?? tx.site.languages[0],
        newsletter: newsletter ? 1 : 0,
        stripe_customer_id: customers[0] ?? null,
        created_at: joined ?? now,
      })),
    )
    .execute();
  await linkImportedCustomers(
    tx,
    members.map(({ id, person }) => ({ id, customers: person.customers })),
  );
  const granted = members.map(({ id, comps }) => ({ memberId: id, grants: toGrants(comps, now) }));
  await writeFirstGrants(tx, { issuer: "import", cause: "import" }, granted);
}

/** Due for a sync at once, and marked so that it sends no mail, whoever runs it and whenever. */
async function linkImportedCustomers(
  tx: Transaction,
  members: readonly { id: string; customers: string[] }[],
): Promise<void> {
  const sync_at = tx.clock.now();
  const links = members.flatMap(({ id: user_id, customers }) =>
    customers.map((id) => ({ id, user_id, sync_at, quiet: 1 as const })),
  );
  if (links.length > 0) await tx.db.insertInto("billing_customers").values(links).execute();
}

/** The member whom each customer is linked to, if any. */
async function holdersOf({ db }: Uses<"db">, customers: string[]): Promise<Map<string | null, string>> {
  if (customers.length === 0) return new Map();
  const links = await db
    .selectFrom("app_users")
    .select(["stripe_customer_id as customer", "id as member"])
    .where("stripe_customer_id", "in", customers)
    .union(
      db.selectFrom("billing_customers").select(["id as customer", "user_id as member"]).where("id", "in", customers),
    )
    .execute();
  return new Map(links.map(({ customer, member }) => [customer, member]));
}

/** For each address that a member has left, the one that they have now. */
async function movesFrom({ db }: Uses<"db">, emails: string[]): Promise<Map<string, string>> {
  const moves = await db
    .selectFrom("former_addresses")
    .innerJoin("app_users", "app_users.id", "former_addresses.user_id")
    .select(["former_addresses.email as former", "app_users.email as current"])
    .where("former_addresses.email", "in", emails)
    .orderBy("left_at")
    .execute();
  return new Map(moves.map(({ former, current }) => [former, current]));
}

function complimentaryGrants({ db }: Uses<"db">, members: Member[]): Promise<HeldGrant[]> {
  const ids = members.map(({ id }) => id);
  return db
    .selectFrom("entitlements")
    .select([...GRANT_COLUMNS, "user_id", "issuer"])
    .where("user_id", "in", ids)
    .where("source", "=", "complimentary")
    .execute();
}
