import type { Paywall } from "~/core/content/paywall";
import type { Reading } from "~/core/content/views";
import type { Locale } from "~/platform/i18n/locale.server";
import type { Configuration } from "~/platform/settings/configuration";
import { pageUrl } from "~/platform/settings/urls";
import { MAIL_LOGO, themePath } from "~/platform/theme/links";
import { plainTextOf } from "./plain-text";
import { pictureOf, proseOf, type Setting } from "./prose.server";
import { COLUMN, type Styles } from "./styles";
import { element, htmlOf, type Node, shorten } from "./tree";

export interface Edition {
  reading: Reading;
  paywall: Paywall | null;
  locale: Locale;
  unsubscribeUrl: string;
}

/** Gmail clips at 102 kB, which would hide the link to unsubscribe. Providers add to a mail on its way. */
const MOST_BYTES = 90_000;
const MOST_HEADER_BYTES = 10_000;

export async function layOut(
  configuration: Configuration,
  edition: Edition,
  setting: Setting,
): Promise<{ html: string; text: string }> {
  const { reading, locale } = edition;
  const { styles, text, url } = setting;
  const header = shorten(await headerOf(configuration, edition, setting), MOST_HEADER_BYTES).kept;
  const rest = box(styles, null, text.rest, { label: text.readRest, url });
  const ending = [...paywallOf(configuration, edition, styles), footerOf(configuration, edition, styles)];

  const room = MOST_BYTES - Buffer.byteLength(documentOf(edition, styles, [...header, rest, ...ending]));
  const { nodes, isCut } = await proseOf(reading.html, setting, room);
  const prose = {
    ...element("div", { lang: reading.language === locale.language ? undefined : reading.language }),
    children: nodes,
  };
  const content = [...header, prose, ...(isCut ? [rest] : []), ...ending];
  return { html: documentOf(edition, styles, content), text: `${plainTextOf(content)}\n` };
}

function documentOf({ reading, locale }: Edition, { frame }: Styles, content: readonly Node[]): string {
  const table = (style: string, cell: Node): Node =>
    element(
      "table",
      { role: "presentation", width: "100%", cellpadding: "0", cellspacing: "0", style },
      element("tr", {}, cell),
    );
  const sheet = table(
    `max-width:${COLUMN + 40}px;table-layout:fixed`,
    element("td", { style: frame.sheet }, ...content),
  );
  const head = element(
    "head",
    {},
    element("meta", { charset: "utf-8" }),
    element("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    element("title", {}, reading.title),
  );
  // Inboxes show the first words beside the subject.
  const teaser = element("div", { style: "display:none" }, reading.description.slice(0, 200));
  // Outlook knows no `max-width`, and alone reads these comments.
  const held = `<!--[if mso]><table role="presentation" width="${COLUMN + 40}"><tr><td><![endif]-->${htmlOf(sheet)}<!--[if mso]></td></tr></table><![endif]-->`;
  const page = `<table role="presentation" width="100%" cellpadding="0" cellspacing="0" style="${frame.page}"><tr><td align="center">${held}</td></tr></table>`;
  return `<!doctype html><html lang="${locale.language}">${htmlOf(head)}<body style="${frame.page}">${htmlOf(teaser)}${page}</body></html>`;
}

async function headerOf(
  { site, settings }: Configuration,
  { reading, locale }: Edition,
  setting: Setting,
): Promise<Node[]> {
  const { frame, prose } = setting.styles;
  const { title, description, date, cover, language } = reading;
  const logo =
    site.look.logo &&
    element("img", { src: settings.appUrl + themePath("mail", MAIL_LOGO), alt: site.name, height: "40" });
  const facts = [
    date !== null && locale.date(date),
    language !== locale.language && locale.messages.content.notTranslated,
  ];
  const online = element("a", { href: setting.url, style: frame.footerLink }, setting.text.online);
  return [
    element("p", { style: frame.brand }, logo || site.name),
    element("h1", { style: frame.title, lang: language }, title),
    ...(description ? [element("p", { style: frame.lead, lang: language }, description)] : []),
    element("p", { style: frame.byline }, ...facts.flatMap((fact) => (fact ? `${fact} · ` : [])), online),
    ...(cover
      ? [
          element(
            "div",
            { style: prose.get("figure") },
            ...(await pictureOf({ src: cover.src, alt: cover.alt }, setting)),
          ),
        ]
      : []),
  ];
}

function paywallOf(configuration: Configuration, { paywall, locale }: Edition, styles: Styles): Node[] {
  if (!paywall) return [];
  const { title, body, action } = paywall;
  return [
    box(
      styles,
      title,
      body,
      action && { label: action.label, url: pageUrl(configuration, locale.language, action.to) },
    ),
  ];
}

function box(
  { frame, prose }: Styles,
  title: string | null,
  body: string,
  action: { label: string; url: string } | null,
): Node {
  const paragraph = (content: Node): Node => element("p", { style: prose.get("p") }, content);
  return element(
    "div",
    { style: frame.box },
    ...(title ? [element("h2", { style: frame.boxTitle }, title)] : []),
    paragraph(body),
    ...(action ? [paragraph(element("a", { href: action.url, style: frame.button }, action.label))] : []),
  );
}

function footerOf({ site }: Configuration, { locale, unsubscribeUrl }: Edition, { frame, prose }: Styles): Node {
  const { mail, unsubscribe } = locale.messages.newsletter;
  const sender = site.seller ? [site.seller.name, ...site.seller.address.split("\n"), site.seller.email] : [site.name];
  const leave = element("a", { href: unsubscribeUrl, style: frame.footerLink }, unsubscribe.submit);
  return element(
    "div",
    { style: frame.footer },
    element("p", { style: prose.get("p") }, `${mail.why(site.name)} `, leave),
    element(
      "p",
      { style: "margin:0" },
      ...sender.flatMap((line, index) => (index > 0 ? [element("br", {}), line] : line)),
    ),
  );
}
