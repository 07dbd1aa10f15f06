import { accessFrom } from "~/core/access/access";
import { grantsOf } from "~/core/access/entitlements.server";
import { rankOf } from "~/core/access/plans";
import { findMember, findMemberByEmail, type Member } from "~/core/identity/members.server";
import { countUse, type Limit, Limited, quotasOf } from "~/core/identity/rate-limit.server";
import { DAY, type Instant } from "~/platform/clock";
import { type Transaction, transact } from "~/platform/db/transaction.server";
import type { Locale } from "~/platform/i18n/locale.server";
import type { Letter } from "~/platform/mail/letter.server";
import { queueMail } from "~/platform/mail/queue.server";
import type { LocalServices } from "~/platform/services";
import { pageUrl } from "~/platform/settings/urls";
import { claimPath, describeGift, endOf, planNameOf } from "./gift";
import type { Gift } from "./tables";

/** Enough to mend a mistyped address. */
const MAILS_PER_GIFT = 3;
const MAILS_PER_ADDRESS: Limit = { name: "gift-mail", max: 3, per: DAY };

/**
 * The buyer chooses the address and nothing else. They are named by their own address alone: a name or a message is
 * free text, and would let anyone write in the site's voice. `email` has been through `EmailAddress`.
 */
export function mailGift(
  services: LocalServices,
  buyer: Member,
  id: string,
  email: string,
): Promise<"mailed" | "notMailable" | Limited> {
  return transact(services, async (tx) => {
    const row = tx.db.updateTable("gifts").where((gift) => gift.and({ id, buyer_id: buyer.id }));
    const gift = await row.set({ id }).returningAll().executeTakeFirst();
    if (!gift || !isMailable(gift)) return "notMailable";
    const counted = await countUse(tx, quotasOf(email, MAILS_PER_ADDRESS));
    if (counted instanceof Limited) return counted;
    await row.set({ times_mailed: gift.times_mailed + 1 }).execute();

    const locale = tx.locales(((await findMemberByEmail(tx.db, email)) ?? buyer).language);
    const text = locale.messages.gifts.mail.given;
    await queueMail(tx, {
      key: `gift-given:${id}:${gift.times_mailed}`,
      to: { email, language: locale.language },
      memberId: null,
      // Nothing is kept of an address whose owner may never come here.
      transient: true,
      letter: {
        subject: text.subject(tx.site.name),
        paragraphs: [
          text.body(buyer.email, describeGift(locale, tx.site.plans, gift), tx.site.name),
          locale.messages.gifts.terms,
        ],
        action: { label: text.action, url: pageUrl(tx, locale.language, claimPath(gift)) },
        footnote: text.footnote,
      },
    });
    return "mailed";
  });
}

export function isMailable({ status, claimed_at, times_mailed }: Gift): boolean {
  return status === "paid" && claimed_at === null && times_mailed < MAILS_PER_GIFT;
}

export async function remindOfEnds(services: LocalServices): Promise<number> {
  const due = await services.db
    .selectFrom("gifts")
    .select("id")
    .where("remind_at", "<=", services.clock.now())
    .limit(20)
    .execute();
  for (const { id } of due) {
    await transact(services, async (tx) => {
      const gift = await tx.db
        .updateTable("gifts")
        .set({ remind_at: null })
        .where("id", "=", id)
        .returningAll()
        .executeTakeFirst();
      if (gift?.status === "paid") await remind(tx, gift);
    });
  }
  return due.length;
}

function remind(tx: Transaction, gift: Gift): Promise<void> {
  return mailRecipient(tx, gift, "gift-ending", async (locale, member, end) => {
    const { plans } = tx.site;
    const afterwards = accessFrom(await grantsOf(tx.db, member.id), plans, end);
    if (rankOf(plans, afterwards.plan) >= rankOf(plans, gift.plan_key)) return null;
    const text = locale.messages.gifts.mail.ending;
    return {
      subject: text.subject(tx.site.name),
      paragraphs: [text.body(planNameOf(plans, gift), locale.date(end)), text.toStay],
    };
  });
}

/** Its payment was taken back, or a dispute over it was won. */
export function tellOfChange(tx: Transaction, gift: Gift): Promise<void> {
  const kind = gift.status === "paid" ? "back" : "ended";
  return mailRecipient(tx, gift, `gift-${kind}`, async (locale, _, end) => {
    const text = locale.messages.gifts.mail[kind];
    return {
      subject: text.subject(tx.site.name),
      paragraphs: [text.body(planNameOf(tx.site.plans, gift), locale.date(end))],
    };
  });
}

/** Once for each kind, and only while the gift has time left. */
async function mailRecipient(
  tx: Transaction,
  gift: Gift,
  kind: string,
  write: (locale: Locale, member: Member, end: Instant) => Promise<Letter | null>,
): Promise<void> {
  const member = gift.recipient_id && (await findMember(tx.db, gift.recipient_id));
  const end = endOf(gift, gift.claimed_at ?? 0);
  if (!member || end <= tx.clock.now()) return;
  const locale = tx.locales(member.language);
  const letter = await write(locale, member, end);
  if (!letter) return;
  const action = { label: locale.messages.billing.settings.choosePlan, url: pageUrl(tx, locale.language, "/pricing") };
  await queueMail(tx, { key: `${kind}:${gift.id}`, to: member, memberId: member.id, letter: { ...letter, action } });
}
