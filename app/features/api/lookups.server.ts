import { findMember, MEMBER_COLUMNS, type Member } from "~/core/identity/members.server";
import { batched } from "~/platform/db/batch";
import type { Database } from "~/platform/db/schema";
import type { Uses } from "~/platform/services";
import { admitKey, type Scope } from "./keys.server";

/** What every call of the API must look up. Calls that arrive together share the queries, and nothing is cached. */
export interface Lookups {
  scopeOf(key: string): Promise<Scope | null>;
  /** The address has been through `EmailAddress`. */
  memberByEmail(email: string): Promise<Member | null>;
  memberById(id: string): Promise<Member | null>;
}

declare module "~/platform/services" {
  interface Services {
    lookups: Lookups;
  }
}

export function createLookups(services: Uses<"clock" | "db" | "log">): Lookups {
  const { db } = services;
  const byId = batched((ids: string[]) => membersBy(db, "id", ids));
  return {
    scopeOf: batched(async (keys: string[]) => {
      const scopes = new Map<string, Scope | null>();
      for (const key of new Set(keys)) scopes.set(key, await admitKey(services, key));
      return keys.map((key) => scopes.get(key) ?? null);
    }),
    memberByEmail: batched((emails: string[]) => membersBy(db, "email", emails)),
    // An id may be that of an account which was merged into another.
    memberById: async (id) => (await byId(id)) ?? (await findMember(db, id)) ?? null,
  };
}

async function membersBy(db: Database, column: "id" | "email", values: string[]): Promise<(Member | null)[]> {
  const found = await db.selectFrom("app_users").select(MEMBER_COLUMNS).where(column, "in", values).execute();
  return values.map((value) => found.find((member) => member[column] === value) ?? null);
}
