import { randomUUID } from "node:crypto";
import type { Access } from "~/core/access/access";
import { paywallFor } from "~/core/billing/pricing/paywall.server";
import { troubleOf } from "~/core/billing/pricing/trouble.server";
import { once } from "~/core/content/once";
import type { Paywall } from "~/core/content/paywall";
import type { Reading } from "~/core/content/views";
import type { Member } from "~/core/identity/members.server";
import type { Locale } from "~/platform/i18n/locale.server";
import type { OutgoingMail } from "~/platform/mail/mailer.server";
import type { LocalServices, Uses } from "~/platform/services";
import { pageUrl } from "~/platform/settings/urls";
import { readTheme } from "~/platform/theme/theme.server";
import { readArticle } from "../article.server";
import { type Addressee, unsubscribePath } from "../leaving/unsubscribe.server";
import { linkKey } from "../signatures.server";
import { layOut } from "./layout.server";
import { pictureUrlFor } from "./pictures.server";
import { stylesFor } from "./styles";

export type MailServices = LocalServices & Uses<"library">;

export interface Recipient {
  email: string;
  language: string;
  access: Access;
  /** Null in a test or a preview. */
  member: Member | null;
  addressee: Addressee;
}

/** Throws an `OwnerError` if the article cannot be sent. */
export type Compose = (path: string, recipient: Recipient) => Promise<OutgoingMail>;

/** Asks the gate anew for each recipient, and lays a mail out once for all who get the same answer. */
export async function createComposer(services: MailServices): Promise<Compose> {
  const { site, settings, library } = services;
  const key = await linkKey(services.db);
  const styles = stylesFor(site.look.accent, readTheme(site).variables);
  const layouts = new Map<string, Promise<{ html: string; text: string }>>();
  // Stands for the recipient's own link. No author can write it.
  const blank = randomUUID();

  return async (path, recipient) => {
    const { access, email, addressee } = recipient;
    const locale = services.locales(recipient.language);
    const reader = { access, language: locale.language };
    const { version } = library;
    const reading = await readArticle(library, path, reader);
    const paywall = await paywallOf(services, locale, reading, recipient);

    const variant = JSON.stringify([version, reading.path, locale.language, access.features, reading.lock, paywall]);
    const { html, text } = await once(layouts, variant, () =>
      layOut(
        services,
        { reading, paywall, locale, unsubscribeUrl: blank },
        {
          url: pageUrl(services, locale.language, reading.path),
          styles,
          text: locale.messages.newsletter.mail,
          pictureUrl: (src) => pictureUrlFor(services, key, reader, src),
        },
      ),
    );

    const leave = unsubscribePath(key, addressee);
    const filled = (part: string): string => part.replace(blank, () => pageUrl(services, locale.language, leave));
    return {
      to: email,
      subject: reading.title.replace(/\s+/g, " "),
      html: filled(html),
      text: filled(text),
      headers: {
        "List-Unsubscribe": `<${settings.appUrl}${leave}>`,
        "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
        // Keeps out-of-office replies away.
        Precedence: "bulk",
      },
    };
  };
}

/** The page's own words, so a member whose payment has failed is led to their billing, and not asked to buy again. */
async function paywallOf(
  services: MailServices,
  locale: Locale,
  { lock, path }: Reading,
  { member, access }: Recipient,
): Promise<Paywall | null> {
  if (!lock) return null;
  const mayHaveTrouble = lock.reason === "feature" && access.grants.length > 0;
  const trouble = mayHaveTrouble ? await troubleOf(services, locale, { member, access }, lock.feature) : null;
  return paywallFor({ lock, access, trouble, item: null, plans: services.site.plans, locale, returnTo: path });
}
