import { MINUTE, SECOND } from "~/platform/clock";
import type { LocalServices } from "~/platform/services";
import { pauseSends } from "./pause.server";
import type { Fault } from "./refusal";
import { asSender, readSender, updateSender } from "./sender.server";
import { takeBackStreak } from "./streak.server";

/** Why a shift ended early. None of these is a recipient's doing. */
export interface Setback {
  fault: Exclude<Fault, "address" | "mailbox" | "deferred"> | "article" | "everyone";
  detail: string;
  sendId: number;
}

const FIRST_WAIT = SECOND;
// SES asks to be tried again within ten minutes.
const LONGEST_WAIT = 10 * MINUTE;
const MOST_HALVINGS = 3;
const OUTAGES_BEFORE_PAUSE = 3;

const CAUSES: Record<Setback["fault"], string> = {
  throttled: "The mail server asked Dues to slow down:",
  unreachable: "The mail server cannot be reached. Check the host and port in NEWSLETTER_SMTP_URL or SMTP_URL.",
  password: "The mail server refused the user or password in NEWSLETTER_SMTP_URL or SMTP_URL.",
  sender: "The mail server refused the sender or the mail. Check MAIL_FROM, your domain's records and your account.",
  everyone:
    "The mail server refused many addresses in a row, so the fault may not be theirs. They wait, and are stopped if it refuses them again. It said:",
  article: "The article cannot be sent.",
};

/** The part of the rate that is used. */
export function shareAt(slowdown: number): number {
  return 1 / 2 ** Math.min(slowdown, MOST_HALVINGS);
}

/** What may pass slows every process down, and what needs the owner pauses the send. */
export function noteSetback(
  services: LocalServices,
  { fault, detail, sendId }: Setback,
  accepted: number,
): Promise<void> {
  const cause = `${CAUSES[fault]} ${detail}`;
  return asSender(services, async (tx, sender) => {
    const outages = fault === "unreachable" ? (accepted > 0 ? 0 : sender.outages) + 1 : 0;
    const mayPass = fault === "throttled" || (fault === "unreachable" && outages < OUTAGES_BEFORE_PAUSE);
    if (fault === "everyone") await takeBackStreak(tx, sendId);
    if (!mayPass) return pauseSends(tx, { id: sendId }, cause);

    // While some mail gets through, the waits stay short.
    const slowdown = Math.min(sender.slowdown + 1, accepted > 0 ? MOST_HALVINGS : Number.POSITIVE_INFINITY);
    const wait = Math.min(FIRST_WAIT * 2 ** (slowdown - 1), LONGEST_WAIT);
    await updateSender(tx, { slowdown, outages, cause, next_at: Math.max(sender.next_at, tx.clock.wall() + wait) });
    tx.afterCommit(() => tx.log.warn({ cause, wait }, "newsletter_slowed"));
  });
}

/** After a shift in which mail left and nothing went wrong, the rate doubles back towards the owner's. */
export async function noteProgress(services: LocalServices): Promise<void> {
  if (!(await readSender(services))?.slowdown) return;
  await asSender(services, async (tx, sender) => {
    const slowdown = Math.max(Math.min(sender.slowdown, MOST_HALVINGS) - 1, 0);
    await updateSender(tx, { slowdown, outages: 0, cause: slowdown > 0 ? sender.cause : null });
  });
}
