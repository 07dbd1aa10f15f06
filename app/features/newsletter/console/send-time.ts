import { z } from "zod";
import { whenClocksShow } from "~/platform/calendar";
import type { Instant } from "~/platform/clock";
import { OwnerError } from "~/platform/owner-error";
import type { Uses } from "~/platform/services";
import { ownerText } from "./text";

const LocalTime = z.iso.datetime({ local: true }).regex(/\d$/);

/** Reads a browser's date and time, such as "2027-03-31T09:00", in the site's time zone. */
export function sendTimeOf({ site, clock }: Uses<"clock" | "site">, typed: string): Instant {
  if (!LocalTime.safeParse(typed).success) throw new OwnerError(ownerText.compose.badTime);
  const at = whenClocksShow(typed, site.timeZone);
  if (at <= clock.now()) throw new OwnerError(ownerText.compose.pastTime);
  return at;
}
