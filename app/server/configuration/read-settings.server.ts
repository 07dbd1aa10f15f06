import { resolve } from "node:path";
import { z } from "zod";
import { WebhookSecrets, WebhookUrls } from "~/features/api/webhook-settings";
import { DnsServers, Rate, SesTopics } from "~/features/newsletter/settings";
import { EmailAddress } from "~/platform/email-address";
import { OwnerError } from "~/platform/owner-error";
import type { Environment, Settings } from "~/platform/settings/configuration";
import { localUrl } from "~/platform/settings/urls";

/** What a command is about to do, which decides the settings it cannot go without. */
export type Purpose = "local" | "stripe" | "serve";

interface SettingsSource {
  environment: Environment;
  siteDir: string;
  /** Null when `site.yaml` could not be read, so that adopted prices cannot be matched to plans. */
  planKeys: readonly string[] | null;
  purpose: Purpose;
}

const Origin = z
  .url({ protocol: /^https?$/, error: "must be an address such as https://example.com", abort: true })
  .refine((url) => new URL(url).href === `${new URL(url).origin}/`, "must have no path: only scheme, host and port")
  .transform((url) => new URL(url).origin);

const SMTP_FAULT = "must look like smtps://user:password@host:465, with / ? # in the password written %2F %3F %23";

const SmtpUrl = z
  .url({ protocol: /^smtps?$/, error: SMTP_FAULT, abort: true })
  // With an unescaped / ? or # in the password, the user's name would be taken for the host.
  .refine((url) => !/[/?#].*@/.test(url.slice(url.indexOf("//") + 2)), SMTP_FAULT);

const Variables = z.object({
  APP_URL: Origin.optional(),
  HOST: z.union([z.ipv6(), z.hostname()], "must be a host name or an IP address").default("127.0.0.1"),
  PORT: z
    .string()
    .refine((port) => /^\d+$/.test(port) && Number(port) <= 65535, "must be a number from 0 to 65535")
    .transform(Number)
    .default(3000),
  TRUST_PROXY: z
    .union(
      [z.stringbool(), z.string().regex(/^\d$/, { abort: true })],
      "must be true, false or the number of proxies, up to 9",
    )
    .transform(Number)
    .default(0),
  DATA_DIR: z.string().default("data"),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\/\S+$/, "must look like postgres://user:password@host/database")
    .optional(),
  SESSION_SECRET: z.string().min(32, "must have at least 32 characters").optional(),
  SMTP_URL: SmtpUrl.optional(),
  MAIL_FROM: z
    .string()
    .refine(
      (from) => EmailAddress.safeParse(/<([^<>]+)>$/.exec(from)?.[1] ?? from).success,
      "must be an e-mail address, or Name <address>",
    )
    .optional(),
  NEWSLETTER_SMTP_URL: SmtpUrl.optional(),
  NEWSLETTER_RATE: Rate.default(10),
  NEWSLETTER_SES_TOPIC: SesTopics.default([]),
  NEWSLETTER_SNS_URL: Origin.optional(),
  NEWSLETTER_POSTMARK_PASSWORD: z.string().min(16, "must have at least 16 characters").optional(),
  NEWSLETTER_MAILGUN_KEY: z.string().optional(),
  DNS_SERVERS: DnsServers.default([]),
  ACCESS_WEBHOOK_URLS: WebhookUrls.default([]),
  ACCESS_WEBHOOK_SECRET: WebhookSecrets.default([]),
  STRIPE_SECRET_KEY: z
    .string()
    .regex(/^[sr]k_(test|live)_[\w-]+$/, "must be a secret key (sk_test_… or sk_live_…) or a restricted one (rk_…)")
    .optional(),
  STRIPE_WEBHOOK_SECRET: z
    .string()
    .transform((secrets) => secrets.split(",").map((secret) => secret.trim()))
    .refine(
      (secrets) => secrets.every((secret) => /^whsec_\S+$/.test(secret)),
      "must be a signing secret (whsec_…), or several separated by commas",
    )
    .default([]),
  STRIPE_AUTOMATIC_TAX: z.stringbool("must be true or false").default(false),
  STRIPE_CUSTOM_DOMAIN: z.hostname("must be a host name such as pay.example.com, without https://").optional(),
  STRIPE_API_URL: Origin.optional(),
});

const ADOPTED_PRICE = /^STRIPE_(\w+)_PRICE_ID$/;

export const SETTING_NAMES: readonly string[] = Object.keys(Variables.shape);

export function isSetting(name: string): boolean {
  return SETTING_NAMES.includes(name) || ADOPTED_PRICE.test(name);
}

/** Names every wrong setting at once, and never repeats a value: it may be a secret. */
export function parseSettings({ environment, siteDir, planKeys, purpose }: SettingsSource): Settings {
  const given = withoutBlanks(environment);
  const parsed = Variables.safeParse(given);
  const adoptions = Object.entries(given).flatMap(([name, priceId]) => {
    const planKey = ADOPTED_PRICE.exec(name)?.[1]?.toLowerCase();
    return planKey ? [{ name, planKey, priceId }] : [];
  });
  const faults = [
    ...(parsed.error?.issues.map((issue) => `${String(issue.path[0])} ${issue.message}`) ?? []),
    ...adoptions
      .filter(({ priceId }) => /\s|^prod_/.test(priceId))
      .map(({ name }) => `${name} must be a price id (price_…)`),
    ...adoptions
      .filter(({ planKey }) => planKeys?.includes(planKey) === false)
      .map(({ name, planKey }) => `${name} names the plan "${planKey}", which site.yaml does not have`),
    ...unmetNeeds(given, purpose),
  ];
  if (!parsed.success || faults.length > 0) throw new OwnerError("The settings have faults:", faults);

  const variables = parsed.data;
  const secretKey = variables.STRIPE_SECRET_KEY;
  return {
    appUrl: variables.APP_URL ?? localUrl(variables.HOST, variables.PORT),
    hasAppUrl: variables.APP_URL !== undefined,
    host: variables.HOST,
    port: variables.PORT,
    trustedProxies: variables.TRUST_PROXY,
    dataDir: resolve(siteDir, variables.DATA_DIR),
    databaseUrl: variables.DATABASE_URL ?? null,
    sessionSecret: variables.SESSION_SECRET ?? null,
    smtpUrl: variables.SMTP_URL ?? null,
    mailFrom: variables.MAIL_FROM ?? null,
    newsletter: {
      smtpUrl: variables.NEWSLETTER_SMTP_URL ?? variables.SMTP_URL ?? null,
      rate: variables.NEWSLETTER_RATE,
      sesTopics: variables.NEWSLETTER_SES_TOPIC,
      snsUrl: variables.NEWSLETTER_SNS_URL ?? null,
      postmarkPassword: variables.NEWSLETTER_POSTMARK_PASSWORD ?? null,
      mailgunKey: variables.NEWSLETTER_MAILGUN_KEY ?? null,
      dnsServers: variables.DNS_SERVERS,
    },
    webhooks: { urls: variables.ACCESS_WEBHOOK_URLS, secrets: variables.ACCESS_WEBHOOK_SECRET },
    stripe: secretKey
      ? {
          secretKey,
          live: isLiveKey(secretKey),
          webhookSecrets: variables.STRIPE_WEBHOOK_SECRET,
          automaticTax: variables.STRIPE_AUTOMATIC_TAX,
          adoptedPrices: new Map(adoptions.map(({ planKey, priceId }) => [planKey, priceId])),
          customDomain: variables.STRIPE_CUSTOM_DOMAIN ?? null,
          apiUrl: variables.STRIPE_API_URL ?? null,
        }
      : null,
  };
}

function isLiveKey(key: string | undefined): boolean {
  return /^[sr]k_live_/.test(key ?? "");
}

function withoutBlanks(environment: Environment): Record<string, string> {
  return Object.fromEntries(
    Object.entries(environment).flatMap(([name, value]) => (value?.trim() ? [[name, value.trim()]] : [])),
  );
}

function unmetNeeds(given: Environment, purpose: Purpose): string[] {
  const live = isLiveKey(given.STRIPE_SECRET_KEY);
  const takesMoney = live && purpose === "serve";
  const needs: [unmet: boolean, fault: string][] = [
    [purpose !== "local" && !given.STRIPE_SECRET_KEY, 'STRIPE_SECRET_KEY is missing ("dues demo" runs without one)'],
    [live && Boolean(given.STRIPE_API_URL), "STRIPE_API_URL is for test keys only: a live key goes to Stripe alone"],
    [
      Boolean(given.ACCESS_WEBHOOK_URLS) && !given.ACCESS_WEBHOOK_SECRET,
      "ACCESS_WEBHOOK_SECRET is missing: it signs what is sent to ACCESS_WEBHOOK_URLS",
    ],
    [takesMoney && !given.STRIPE_WEBHOOK_SECRET, 'STRIPE_WEBHOOK_SECRET is missing; run "dues stripe setup --webhook"'],
    [takesMoney && !given.SMTP_URL, "SMTP_URL is missing: with a live key, members must be able to get mail"],
    [
      takesMoney && !given.APP_URL?.startsWith("https://"),
      "APP_URL must be the site's https:// address with a live key",
    ],
  ];
  return needs.filter(([unmet]) => unmet).map(([, fault]) => fault);
}
