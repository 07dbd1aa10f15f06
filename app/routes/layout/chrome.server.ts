import { FREE_PLAN } from "~/core/access/plans";
import { debtBanner } from "~/core/billing/manage/debt-banner.server";
import type { Tab } from "~/core/feature";
import { isOwner } from "~/core/identity/members.server";
import { copyNotice } from "~/platform/settings/address.server";
import { linksTo } from "~/platform/theme/links";
import type { RequestContext } from "~/server/context.server";
import type { Chrome, TabLink } from "./chrome";
import { navOf } from "./nav.server";
import { currentTheme } from "./theme.server";

const CORE_TABS: readonly Tab[] = [
  { section: "account", order: 10, to: "/settings", label: ({ identity }) => identity.settings.title },
  { section: "account", order: 20, to: "/settings/billing", label: ({ billing }) => billing.settings.title },
  { section: "account", order: 30, to: "/library", label: ({ purchases }) => purchases.library.title },
];

export async function chromeFor(context: RequestContext): Promise<Chrome> {
  const { site, settings, locale, demo } = context;
  const { member, access } = await context.reader();
  return {
    siteName: site.name,
    appUrl: settings.appUrl,
    look: linksTo(site.look, currentTheme(context).version),
    nav: navOf(context),
    languages: site.languages,
    pages: context.library
      .list("page", { access, language: locale.language })
      .map(({ title, path }) => ({ title, path })),
    footerLinks: context.features.flatMap(({ footerLinks }) => footerLinks?.(site, locale.messages) ?? []),
    signedIn: member !== null,
    isOwner: isOwner(site, member),
    hasPlan: access.plan !== FREE_PLAN,
    debtNotice: member && (await debtBanner(context, locale, member.id, access)),
    copyNotice: isOwner(site, member) ? await copyNotice(context) : null,
    tabs: {
      account: member ? tabsOf(context, "account") : [],
      console: isOwner(site, member) ? tabsOf(context, "console") : [],
    },
    demoDate: demo && locale.date(context.clock.now()),
  };
}

function tabsOf({ features, locale, site }: RequestContext, section: Tab["section"]): TabLink[] {
  return [...CORE_TABS, ...features.flatMap(({ tabs = [] }) => tabs)]
    .filter((tab) => tab.section === section && (tab.isShown?.(site) ?? true))
    .toSorted((a, b) => a.order - b.order)
    .map(({ to, label }) => ({ to, label: label(locale.messages) }));
}
