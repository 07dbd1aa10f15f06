import { isStripeFailure } from "~/core/billing/stripe/gateway.server";
import { Promotion, promotionsNamed } from "~/core/billing/stripe/promotions.server";
import { countUse, giveBack, type Limit, Limited, quotasOf } from "~/core/identity/rate-limit.server";
import { DAY, HOUR, MINUTE, SECOND } from "~/platform/clock";
import { describeError } from "~/platform/log.server";
import type { Uses } from "~/platform/services";
import { LeaseUnavailable, withLease } from "~/platform/work/lease.server";

type Reader = Uses<"clock" | "db" | "log" | "secret" | "stripe">;

interface Copy {
  promotions: Promotion[];
  isFresh: boolean;
}

const CODE = /^[\w-]{1,100}$/;
const GUESSES: Limit = { name: "code-guess", max: 20, per: HOUR };
// Stripe rations reads by the month, so all visitors together get these. Finding a new code uses up neither.
const MISSES: Limit = { name: "code-miss", max: 100, per: DAY };
const REFRESHES: Limit = { name: "code-refresh", max: 100, per: DAY };
const FRESH_FOR = { found: 5 * MINUTE, missing: MINUTE };

/** Null if Stripe cannot be asked now, and has not been before. A client who guesses is refused good codes too. */
export async function lookUpCode(
  services: Reader,
  typed: string,
  client: string,
): Promise<Promotion[] | Limited | null> {
  const code = typed.trim().toLowerCase();
  if (!CODE.test(code)) return [];
  const guess = await countUse(services, quotasOf(client, GUESSES));
  if (guess instanceof Limited) return guess;
  const copy = await copyOf(services, code);
  const promotions = copy?.isFresh ? copy.promotions : await readOnce(services, code, copy);
  if (promotions?.length !== 0) await giveBack(services, guess);
  return promotions;
}

export async function keepCode(
  { db, clock }: Uses<"clock" | "db">,
  code: string,
  found: readonly Promotion[],
): Promise<void> {
  const copy = { promotions: JSON.stringify(found), read_at: clock.wall() };
  await db
    .insertInto("offer_codes")
    .values({ code: code.toLowerCase(), ...copy })
    .onConflict((conflict) => conflict.column("code").doUpdateSet(copy))
    .execute();
}

/** The copy stays, for when Stripe cannot be asked. */
export async function doubtCode({ db, clock }: Uses<"clock" | "db">, code: string): Promise<void> {
  const read_at = clock.wall() - FRESH_FOR.found;
  await db.updateTable("offer_codes").set({ read_at }).where("code", "=", code.trim().toLowerCase()).execute();
}

export async function pruneCodes({ db, clock }: Uses<"clock" | "db">): Promise<void> {
  await db
    .deleteFrom("offer_codes")
    .where("read_at", "<", clock.wall() - 30 * DAY)
    .execute();
}

/** Visitors who come together wait for one read. */
async function readOnce(services: Reader, code: string, stale: Copy | null): Promise<Promotion[] | null> {
  const known = stale?.promotions.length ? stale.promotions : null;
  const read = async (): Promise<Promotion[] | null> => {
    const copy = await copyOf(services, code);
    if (copy?.isFresh) return copy.promotions;
    const counted = await countUse(services, quotasOf("everyone", known ? REFRESHES : MISSES));
    if (counted instanceof Limited) return known;
    const found = await promotionsNamed(services.stripe, code);
    await keepCode(services, code, found);
    if (!known && found.length > 0) await giveBack(services, counted);
    return found;
  };
  try {
    // Whoever has a copy to fall back on does not wait.
    return await withLease(services, { key: `offer-code:${code}`, patience: known ? 0 : 10 * SECOND }, read);
  } catch (error) {
    if (isStripeFailure(error)) services.log.warn({ cause: describeError(error) }, "stripe_unavailable");
    else if (!(error instanceof LeaseUnavailable)) throw error;
    return known;
  }
}

async function copyOf({ db, clock }: Uses<"clock" | "db">, code: string): Promise<Copy | null> {
  const row = await db
    .selectFrom("offer_codes")
    .select(["promotions", "read_at"])
    .where("code", "=", code)
    .executeTakeFirst();
  const promotions = row && Promotion.array().safeParse(JSON.parse(row.promotions)).data;
  if (!promotions) return null;
  return { promotions, isFresh: clock.wall() < row.read_at + FRESH_FOR[promotions.length > 0 ? "found" : "missing"] };
}
