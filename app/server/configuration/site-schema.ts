import { posix } from "node:path";
import { z } from "zod";
import { FREE_PLAN, INTERVALS } from "~/core/access/plans";
import { Markets, Seller } from "~/features/legal/settings";
import { Allowances, Meters, unknownMeters } from "~/features/usage/settings";
import { EmailAddress } from "~/platform/email-address";
import { Amounts } from "~/platform/settings/amounts";
import { sameOriginPath } from "~/platform/settings/urls";
import { Key, Language, OwnerText, Text, wholeNumber } from "~/platform/settings/values";

const FeatureKey = z
  .string("must be a feature key such as article:full")
  .regex(/^[a-z][a-z0-9_-]*(:[a-z0-9_-]+)+$/, "must be a feature key such as article:full");

const PlanEntry = z.strictObject({
  formerKeys: z.array(Key, "must be a list such as [pro]").default([]),
  name: Text,
  description: OwnerText.default(""),
  features: z.array(FeatureKey, "must be a list of feature keys"),
  prices: z.strictObject({ month: Amounts.optional(), year: Amounts.optional() }).default({}),
  trialDays: wholeNumber(0, 730).default(0),
  seats: wholeNumber(1, 1000).default(1),
  reviewsPerMonth: wholeNumber(0, 1000).default(0),
  allowances: Allowances.prefault({}),
});

const PlanEntries = z.record(Key, PlanEntry, "must list the plans by key").superRefine((plans, context) => {
  let expected: string | undefined;
  const taken = new Set([FREE_PLAN, ...Object.keys(plans)]);
  for (const [key, plan] of Object.entries(plans)) {
    for (const former of plan.formerKeys) {
      const message = `has "${former}", which is taken`;
      if (taken.has(former)) context.addIssue({ code: "custom", path: [key, "formerKeys"], message });
      taken.add(former);
    }
    for (const interval of INTERVALS) {
      const amounts = plan.prices[interval];
      if (!amounts) continue;
      const fault = (message: string): void =>
        context.addIssue({ code: "custom", path: [key, "prices", interval], message });
      const currencies = Object.keys(amounts).toSorted().join(", ");
      expected ??= currencies;
      if (key === FREE_PLAN) fault("the free plan cannot have a price");
      // The Portal can only move a subscription between prices that share its currency.
      else if (currencies !== expected) fault(`must have the same currencies as the other prices (${expected})`);
    }
  }
});

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat("en", { timeZone });
    return true;
  } catch {
    return false;
  }
}

const ACCENT_FAULT = 'must be a colour in quotes, such as "#1f6f5c"';

/** As Windows writes it too. */
function pathLike(example: string, endings: readonly string[]): z.ZodType<string, string> {
  const fault = `must be the path of a ${endings.join(", ").replace(/, (?=[^,]*$)/, " or ")} file in the site's folder, such as ${example}`;
  return z
    .string(fault)
    .transform((path) => posix.normalize(path.trim().replaceAll("\\", "/")))
    .refine((path) => endings.includes(posix.extname(path).toLowerCase()) && !/^(\.\.\/|\/|\w+:)/.test(path), fault);
}

const Look = z.strictObject(
  {
    accent: z
      .string(ACCENT_FAULT)
      .regex(/^#[0-9a-f]{6}$/i, ACCENT_FAULT)
      .default("#1f6f5c"),
    logo: pathLike("theme/logo.svg", [".svg", ".png", ".jpg", ".jpeg", ".webp"]).nullable().default(null),
    icon: pathLike("theme/icon.png", [".svg", ".png", ".ico"]).nullable().default(null),
    css: pathLike("theme/site.css", [".css"]).nullable().default(null),
  },
  "must hold settings such as accent and logo",
);

const LINK_FAULT = "must be a path such as /about, or an address that starts with https:// or mailto:";

const NavEntry = z.strictObject(
  {
    label: OwnerText,
    to: z
      .string(LINK_FAULT)
      .trim()
      .refine(
        (to) => sameOriginPath(to) !== null || (/^(https?:\/\/|mailto:)/i.test(to) && URL.canParse(to)),
        LINK_FAULT,
      ),
  },
  "must be like { label: About, to: /about }",
);

const Home = pathLike("content/home.md", [".md", ".mdx", ".markdown"])
  .refine((path) => path.startsWith("content/"), "must be in the content folder, such as content/home.md")
  .transform((path) => path.slice("content/".length).normalize("NFC"));

export const SiteFile = z
  .strictObject(
    {
      name: Text,
      tagline: OwnerText.default(""),
      description: OwnerText.default(""),
      owners: z.tuple([EmailAddress], EmailAddress, "must be a list of at least one e-mail address"),
      graceDays: wholeNumber(0, 60).default(3),
      timeZone: Text.refine(isTimeZone, "must be a time zone such as Europe/Berlin").default("UTC"),
      languages: z
        .tuple([Language], Language, "must be a list such as [en, de]")
        .refine((languages) => new Set(languages).size === languages.length, "names a language twice")
        .default(["en"]),
      look: Look.prefault({}),
      nav: z.array(NavEntry, "must be a list such as [{ label: About, to: /about }]").default([]),
      home: Home.nullable().default(null),
      markets: Markets.default([]),
      seller: Seller.nullable().default(null),
      stripePrefix: Key.default("dues"),
      featureLabels: z.record(FeatureKey, OwnerText).default({}),
      meters: Meters.prefault({}),
      plans: PlanEntries,
    },
    "must hold settings such as name and plans",
  )
  .refine(({ markets, seller }) => markets.length === 0 || seller !== null, {
    path: ["markets"],
    message: "needs a seller, such as seller: { name: ..., address: ..., email: ... }",
  })
  .superRefine(unknownMeters, { when: ({ issues }) => issues.length === 0 });

export type SiteFile = z.output<typeof SiteFile>;
