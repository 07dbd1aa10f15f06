import { countUse, giveBack, type Limit, Limited, quotasOf } from "~/core/identity/rate-limit.server";
import { hashToken, randomToken } from "~/core/identity/tokens.server";
import { DAY, HOUR } from "~/platform/clock";
import type { Locale } from "~/platform/i18n/locale.server";
import { describeError } from "~/platform/log.server";
import { composeMail } from "~/platform/mail/letter.server";
import type { Mail } from "~/platform/mail/mailer.server";
import { isBadMailbox, sendMail } from "~/platform/mail/outage.server";
import type { LocalServices, Uses } from "~/platform/services";
import { originalAddress } from "~/platform/settings/address.server";
import { pageUrl, withQuery } from "~/platform/settings/urls";

const VALID_DAYS = 7;

// Apart from the limits of signing in, or the form could lock a member out.
const PER_CLIENT: Limit = { name: "newsletter-client", max: 20, per: HOUR };
const PER_MAILBOX: readonly Limit[] = [
  { name: "newsletter-mailbox-daily", max: 2, per: DAY },
  { name: "newsletter-mailbox-monthly", max: 5, per: 30 * DAY },
];

/**
 * Mails a link to confirm with. It never looks the address up, so neither its answer nor its timing says who is a
 * member. The mail goes directly, so that strangers cannot fill the outbox ahead of billing mail.
 */
export async function requestToJoin(
  services: LocalServices & Uses<"mailer">,
  email: string,
  { client, locale }: { client: string; locale: Locale },
): Promise<"asked" | "mailFailed" | Limited> {
  if (await originalAddress(services)) return "mailFailed";
  const quotas = [...quotasOf(client, PER_CLIENT), ...quotasOf(mailboxOf(email), ...PER_MAILBOX)];
  const counted = await countUse(services, quotas);
  if (counted instanceof Limited) {
    services.log.warn({ client, limit: counted.limit }, "newsletter_join_limited");
    return counted;
  }

  const mail = await storeRequest(services, email, locale);
  try {
    await sendMail(services, mail);
    return "asked";
  } catch (error) {
    services.log.error({ cause: describeError(error) }, "newsletter_confirmation_failed");
    if (!isBadMailbox(error)) await giveBack(services, counted);
    return "mailFailed";
  }
}

/** Many providers deliver `a.b+c@` to `ab@`, so those count as one. */
function mailboxOf(email: string): string {
  return email
    .replace(/\+[^@]*/, "")
    .replace(/\.(?=.*@)/g, "")
    .replace(/@googlemail\.com$/, "@gmail.com");
}

/** Returns the mail that holds its token. */
async function storeRequest(services: LocalServices, email: string, { language, messages }: Locale): Promise<Mail> {
  const { db, clock, site, secret } = services;
  const { form, confirmation } = messages.newsletter;
  const token = randomToken();
  const wording = form.consent(site.name);
  await db
    .insertInto("newsletter_requests")
    .values({
      token_hash: hashToken(secret, token),
      email,
      language,
      wording,
      requested_at: clock.now(),
      expires_at: clock.wall() + VALID_DAYS * DAY,
    })
    .execute();
  const url = pageUrl(services, language, withQuery("/newsletter/confirm", { token }));
  return composeMail(
    services,
    { email, language },
    {
      subject: confirmation.subject(site.name),
      paragraphs: [confirmation.body, wording],
      action: { label: confirmation.action, url },
      footnote: confirmation.footnote(VALID_DAYS),
    },
  );
}
