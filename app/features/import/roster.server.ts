import { z } from "zod";
import { FREE_PLAN } from "~/core/access/plans";
import { endOfDay } from "~/platform/calendar";
import type { Instant } from "~/platform/clock";
import { OwnerError } from "~/platform/owner-error";
import type { Uses } from "~/platform/services";
import { type Answers, ORDER_NAMES } from "./answers";
import { dismissedColumns, findColumns, VOCABULARY } from "./columns";
import { addressIn, excerptOf, textOf } from "./csv/cells";
import { decode } from "./csv/encoding.server";
import type { Line } from "./csv/records.server";
import { openTable, type Table } from "./csv/table.server";
import { DateReader } from "./date-order";
import { type Entry, readEntry } from "./entry";
import type { Columns } from "./fields";
import { type Format, recognise } from "./formats";
import { MAX_REJECTED_ROWS, MAX_ROWS_OF_A_MEMBER } from "./limits";
import { OtherColumns, type Signal } from "./meanings/other-columns.server";
import { SignalTally } from "./meanings/tally";
import { weigh } from "./meanings/weigh";
import type { Offer } from "./offers";
import { Problems } from "./problems.server";
import { count } from "./report";
import { BadRow, Row, Sheet } from "./row";
import { StrayIds } from "./stray-ids";
import { Tiers } from "./tiers";

/** Everything that a file says about one address. */
export interface Person extends Omit<Entry, "customer" | "claim"> {
  lines: number[];
  customers: string[];
  offers: Offer[];
}

const UNREAD_SHOWN = 20;
const INNER_LINES_CHECKED = 100;

/** Reads the whole file before anything is written, so that a doubt on its last line still stops the import. */
export async function readRoster(services: Uses<"clock" | "site">, bytes: Buffer, answers: Answers): Promise<Roster> {
  const { utf8, inferred } = await decode(bytes, answers.encoding);
  const table = await openTable(utf8, VOCABULARY);
  const format = recognise(table.keys);
  const dismissed = await dismissedColumns(table, format, answers.columns);
  const read = async (columns: Columns, dates: Answers["dates"]): Promise<Roster> => {
    const others = await OtherColumns.of(table, format, columns, dismissed, answers);
    return new Roster(services, { ...answers, dates }, table, format, columns).read(others);
  };

  let roster = await read(await findColumns(table, format, answers.columns), answers.dates);
  const customer = answers.columns.customer === undefined ? roster.strayIds.column() : undefined;
  const order = roster.sheet.dates.orderShown();
  if (customer !== undefined || (order && order !== "dmy")) {
    roster = await read({ ...roster.columns, ...(customer === undefined ? {} : { customer }) }, order ?? answers.dates);
  }
  roster.signals.askAboutDoubts();
  if (customer !== undefined) roster.notes.push(`Stripe customer ids were found under ${table.headings[customer]}.`);
  if (table.headerInDoubt) {
    roster.notes.push(
      `"${table.headings.join(table.delimiter).slice(0, 80)}" was taken as the header, and only the rows below it were read.`,
    );
  }
  roster.inferredEncoding = inferred?.encoding;
  if (inferred) roster.notes.push(`The file is not UTF-8. Read as ${inferred.encoding}, it has: ${inferred.words}.`);
  if (order) roster.notes.push(`Dates were read ${ORDER_NAMES[order]}, as others in the file show.`);
  return roster;
}

/** The people in a file, with the rows for one address merged. */
export class Roster {
  readonly people = new Map<string, Person>();
  readonly rejected = new Problems();
  readonly warnings = new Problems();
  readonly notes: string[] = [];
  inferredEncoding: string | undefined;
  readonly sheet: Sheet;
  readonly tiers: Tiers;
  readonly strayIds: StrayIds;
  readonly signals: SignalTally;
  private readonly holders = new Map<string, Person>();
  private readonly tally = { rejected: 0, skipped: 0, merged: 0, lapsed: 0, inStripe: 0 };
  private readonly now: Instant;
  private readonly fallbackEnd: Instant | undefined;
  private readonly statesConsent: boolean;

  constructor(
    services: Uses<"clock" | "site">,
    private readonly answers: Answers,
    readonly table: Table,
    readonly format: Format,
    readonly columns: Columns,
  ) {
    this.sheet = new Sheet(table, columns, new DateReader(answers.dates));
    this.tiers = new Tiers(services.site.plans, answers);
    this.strayIds = new StrayIds(table.headings, columns);
    this.signals = new SignalTally(table);
    this.now = services.clock.now();
    this.fallbackEnd = answers.until ? lastMoment(answers.until, services.site.timeZone) : undefined;
    this.statesConsent = (columns.newsletter ?? columns.opted_out) !== undefined;
  }

  async read(others: OtherColumns): Promise<this> {
    for await (const line of this.table.lines()) {
      try {
        this.take(line, await others.signalsIn(line.cells));
      } catch (error) {
        if (!(error instanceof BadRow)) throw error;
        this.reject(line, error.message);
      }
    }
    const { skipped, merged, lapsed, inStripe } = this.tally;
    if (skipped) this.notes.push(`Left out ${count(skipped, "row")} of totals or deleted accounts.`);
    if (merged) this.notes.push(`Merged ${count(merged, "row")} into an earlier one with the same address.`);
    if (lapsed) this.notes.push(`The paid time in ${count(lapsed, "row")} has run out.`);
    if (inStripe) this.notes.push(`Stripe decides the paid time in ${count(inStripe, "row")} with a customer id.`);
    for (const tier of this.tiers.unused()) {
      this.notes.push(`No row gets access by the tier "${tier}", so its mapping does nothing.`);
    }
    if (!this.statesConsent && !this.answers.subscribed) {
      this.notes.push("No column says who agreed to news, so nobody is subscribed to it.");
    }
    const unread = others.unread().flatMap((column) => (this.signals.hasRead(column) ? [] : excerptOf(column.heading)));
    if (unread.length > 0) {
      const more = unread.length > UNREAD_SHOWN ? `, and ${unread.length - UNREAD_SHOWN} more` : "";
      this.notes.push(
        `Taken to have no bearing on news or access: ${unread.slice(0, UNREAD_SHOWN).join(", ")}${more}.`,
      );
    }
    return this;
  }

  private reject({ number }: Line, reason: string): void {
    this.rejected.add(number, reason);
    this.tally.rejected += 1;
    if (this.tally.rejected <= MAX_REJECTED_ROWS) return;
    throw new OwnerError(
      `More than ${count(MAX_REJECTED_ROWS, "row")} cannot be read, so nothing was imported. Line ${number}, for one: ${reason}.`,
    );
  }

  private take(line: Line, signals: Signal[]): void {
    const row = new Row(this.sheet, line);
    if (this.format.skips?.(row)) {
      this.tally.skipped += 1;
      return;
    }
    this.checkShape(line);
    this.strayIds.watch(line.cells);
    const entry = readEntry(row, this.format, this.now);
    const holder = entry.customer ? this.holders.get(entry.customer) : undefined;
    if (holder && holder.email !== entry.email) {
      throw new BadRow(`Line ${holder.lines[0]} gives Stripe customer ${entry.customer} to another address`);
    }

    const earlier = this.people.get(entry.email);
    if (earlier && Math.max(earlier.offers.length, earlier.customers.length) >= MAX_ROWS_OF_A_MEMBER) {
      throw new BadRow(`${count(MAX_ROWS_OF_A_MEMBER, "row")} above it already give this address access`);
    }

    const standing = {
      consent: entry.newsletter ?? ((!this.statesConsent && this.answers.subscribed) || null),
      agreed: entry.newsletter === true && row.has("newsletter"),
      claim: entry.claim,
      inStripe: entry.customer !== null && !this.answers.paidElsewhere,
    };
    const { consent, claim, doubts } = weigh(row, standing, signals, { now: this.now, fallbackEnd: this.fallbackEnd });
    this.signals.add(line.number, signals, doubts);
    const weighed = { ...entry, newsletter: consent, claim };
    this.addOffer(this.merge(weighed, line.number), weighed, row);
    if (row.warnings.length > 0) this.warnings.add(line.number, row.warnings.join(". "));
  }

  private checkShape({ cells }: Line): void {
    const { headings, delimiter } = this.table;
    if (cells.slice(headings.length).some((cell) => cell.trim())) {
      throw new BadRow(
        `It has ${cells.length} cells under ${count(headings.length, "heading")}, so a quote may be missing`,
      );
    }
    const innerLines = cells.flatMap((cell) => cell.split(/[\r\n]+/, INNER_LINES_CHECKED).slice(1));
    const isRow = (text: string): boolean =>
      text.includes(delimiter) && addressIn(textOf(text.split(delimiter)[this.columns.email] ?? "")) !== undefined;
    if (innerLines.slice(0, INNER_LINES_CHECKED).some(isRow))
      throw new BadRow("A stray quote runs this row together with the next ones");
  }

  private merge({ email, name, language, newsletter: consent, joined, customer }: Entry, line: number): Person {
    let person = this.people.get(email);
    if (person) {
      this.tally.merged += 1;
      person.lines.push(line);
      person.name ??= name;
      person.language ??= language;
      person.newsletter = consent === false ? false : (person.newsletter ?? consent);
      if (joined !== null) person.joined = Math.min(joined, person.joined ?? joined);
    } else {
      person = { email, name, language, newsletter: consent, joined, lines: [line], customers: [], offers: [] };
      this.people.set(email, person);
    }
    if (customer && !this.holders.has(customer)) {
      person.customers = person.customers.concat(customer);
      this.holders.set(customer, person);
    }
    return person;
  }

  private addOffer(person: Person, { claim, customer }: Entry, row: Row): void {
    if (!claim) return;
    const until = claim.until === "unstated" ? this.fallbackEnd : claim.until;
    if (typeof until === "number" && until <= this.now) {
      this.tally.lapsed += 1;
      return;
    }
    // Complimentary access beside a subscription would outlast its refund or dispute.
    const paidAs = claim.complimentary ? null : customer;
    if (paidAs && !this.answers.paidElsewhere) {
      this.tally.inStripe += 1;
      return;
    }
    const { plan, by } = this.tiers.use(claim);
    if (until !== undefined) {
      person.offers.push({ plan, until, chosen: by === "owner", paidAs });
    } else if (plan !== FREE_PLAN) {
      row.warnings.push("It is paid but has no paid-through date, so it gets no access until you give one");
    }
  }
}

/** As for `dues members grant`: the end of that day in the site's time zone. */
function lastMoment(day: string, timeZone: string): Instant {
  if (!z.iso.date().safeParse(day).success) throw new OwnerError(`"${day}" is not a date such as 2027-03-31.`);
  return endOfDay(day, timeZone);
}
