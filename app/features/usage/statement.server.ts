import type { Database } from "~/platform/db/schema";
import type { Locale } from "~/platform/i18n/locale.server";
import type { Account, Entry } from "./tables";

/** An entry of the ledger, as people read it. */
export interface StatementLine {
  position: number;
  when: string;
  what: string;
  /** The changes of what is left, signed. Empty for none. */
  allowance: string;
  packs: string;
  key: string | null;
}

export interface Statement {
  /** Newest first. */
  lines: StatementLine[];
  /** The position before which there are more. */
  older: number | null;
}

export async function statementOf(
  db: Database,
  locale: Locale,
  { user_id, meter }: Account,
  { length, before = Number.MAX_SAFE_INTEGER }: { length: number; before?: number },
): Promise<Statement> {
  const entries = await db
    .selectFrom("usage_ledger")
    .selectAll()
    .where((row) => row.and({ user_id, meter }))
    .where("position", "<", before)
    .orderBy("position", "desc")
    .limit(length)
    .execute();
  const oldest = entries.at(-1)?.position ?? 1;
  const signed = new Intl.NumberFormat(locale.language, { signDisplay: "always" });
  const change = (units: number): string => (units === 0 ? "" : signed.format(units));
  const line = ({ position, kind, used, packs, owed, call_key, at }: Entry): StatementLine => {
    const { entries: kinds } = locale.messages.usage;
    const what = kind === "overdraft" ? kinds.overdraft(owed) : kinds[kind];
    return {
      position,
      when: locale.dateTime(at),
      what,
      allowance: change(0 - used),
      packs: change(packs),
      key: call_key,
    };
  };
  return { lines: entries.map(line), older: oldest > 1 ? oldest : null };
}
