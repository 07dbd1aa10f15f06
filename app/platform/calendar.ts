import { DAY, type Instant, MINUTE } from "./clock";

export interface Month {
  /** Such as "Jan 2027". */
  name: string;
  from: Instant;
  /** The first moment after it. The running month is cut off at the present. */
  to: Instant;
}

const NAMES = new Intl.DateTimeFormat("en", { timeZone: "UTC", month: "short", year: "numeric" });

/** The running month and the eleven before it, oldest first. */
export function lastTwelveMonths(now: Instant, timeZone: string): Month[] {
  const zone = new Zone(timeZone);
  const today = new Date(now + zone.offsetAt(now));
  const firstOf = (monthsAgo: number): number => Date.UTC(today.getUTCFullYear(), today.getUTCMonth() - monthsAgo);
  return Array.from({ length: 12 }, (_, index) => 11 - index).map((monthsAgo) => ({
    name: NAMES.format(firstOf(monthsAgo)),
    from: zone.whenClocksShow(firstOf(monthsAgo)),
    to: Math.min(zone.whenClocksShow(firstOf(monthsAgo - 1)), now + 1),
  }));
}

/** A whole calendar month. */
export interface CalendarMonth {
  /** Such as "2027-01", so that keys sort as months do. */
  key: string;
  from: Instant;
  to: Instant;
}

export function monthNamed(key: string, timeZone: string): CalendarMonth {
  const zone = new Zone(timeZone);
  const first = Date.parse(key);
  return { key, from: zone.whenClocksShow(first), to: zone.whenClocksShow(addMonths(first, 1)) };
}

// Asking Intl takes longer than all else in spending a unit.
const lastMonthAsked = new Map<string, CalendarMonth>();

export function monthAround(instant: Instant, timeZone: string): CalendarMonth {
  const known = lastMonthAsked.get(timeZone);
  if (known && known.from <= instant && instant < known.to) return known;
  const month = monthNamed(isoDateIn(instant, timeZone).slice(0, 7), timeZone);
  lastMonthAsked.set(timeZone, month);
  return month;
}

/** The midnight that ends a day such as "2027-03-31". */
export function endOfDay(isoDate: string, timeZone: string): Instant {
  return new Zone(timeZone).whenClocksShow(Date.parse(isoDate) + DAY);
}

/** The moment at which clocks there show a time such as "2027-03-31T09:00". */
export function whenClocksShow(localTime: string, timeZone: string): Instant {
  return new Zone(timeZone).whenClocksShow(Date.parse(`${localTime}Z`));
}

/** The day that it is there, such as "2027-03-31". */
export function isoDateIn(instant: Instant, timeZone: string): string {
  return new Date(instant + new Zone(timeZone).offsetAt(instant)).toISOString().slice(0, 10);
}

/** As Stripe counts them: in UTC, and on a shorter month's last day. */
export function addMonths(instant: Instant, months: number): Instant {
  const date = new Date(instant);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  return date.setUTCDate(Math.min(day, date.getUTCDate()));
}

class Zone {
  private readonly offsets: Intl.DateTimeFormat;

  constructor(timeZone: string) {
    this.offsets = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  }

  offsetAt(at: Instant): number {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(this.offsets.format(at)) ?? [];
    return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
  }

  /** `reading` is a local time written as if it were UTC. The second look is for the hours round a change of the clocks. */
  whenClocksShow(reading: number): Instant {
    return reading - this.offsetAt(reading - this.offsetAt(reading));
  }
}
