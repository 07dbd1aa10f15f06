import { MAX_UPLOAD_BYTES } from "./features/import/limits";
import { REVIEW_BODY_BYTES } from "./features/reviews/limits";

/** Who may use a route. Each loader and action enforces its own rule, and a test holds them to this table. */
export type RouteAccess =
  | "public"
  /** Anyone may ask; what comes back depends on their entitlements. */
  | "gated"
  | "member"
  | "owner"
  | "apiKey"
  | "signature"
  | "demo";

export interface BodyLimits {
  /** Not counting files. */
  bytes: number;
  /** Null where the body is no form. */
  fields: number | null;
}

export interface Uploads {
  /** For the whole body. */
  bytes: number;
  /** What the sender's plan must open, beyond the route's `access`. */
  feature?: string;
}

export interface Route {
  path: string;
  /** Under `app/`. */
  file: string;
  access: RouteAccess;
  /** In place of the limits of a small form. Only a reader who passes `access` may send that much. */
  body?: BodyLimits;
  uploads?: Uploads;
  /** It takes posts from any site, and is shown no cookies with those. Its address must hold its own proof. */
  anyOrigin?: true;
  /** Sent compressed, and with no React for the browser, so its components can have no effects or handlers. */
  unhydrated?: true;
  /**
   * Its answers are kept in memory. For readers who are not signed in, they must follow from the URL and the content
   * alone. A hydrated page cannot be kept, since it holds a nonce.
   */
  cached?: true;
  /** The parameters that a cached route reads. It is shown no others. */
  query?: readonly string[];
  /** With this parameter the answer is made afresh, for the one reader who asks. */
  uncachedBy?: string;
}

const MEGABYTE = 1024 * 1024;

const READING = { unhydrated: true, cached: true } as const;
const LISTING = { ...READING, query: ["tag", "page"] };
// The choice in `planKey` travels on through the link to sign in.
const PRICING = {
  ...READING,
  query: ["interval", "currency", "feature", "returnTo", "problem", "planKey"],
  uncachedBy: "code",
};

// Well above the longest message, so that one which is too long can be sent back to its writer.
const MESSAGE = { bytes: MEGABYTE / 2, fields: 100 };
const REVIEW = { body: MESSAGE, uploads: { bytes: REVIEW_BODY_BYTES, feature: "review:request" } };
const REVIEW_REPLY = { body: MESSAGE, uploads: { bytes: REVIEW_BODY_BYTES } };
const IMPORT = { uploads: { bytes: MAX_UPLOAD_BYTES } };
// A field for each tier that the file names.
const IMPORT_MAPPING = { body: { bytes: MEGABYTE, fields: 5000 } };
// An event holds its whole object, with every line and all its metadata.
const STRIPE_EVENT = { body: { bytes: 3 * MEGABYTE, fields: null } };
// A report can quote the mail that it is about.
const MAIL_REPORT = { body: { bytes: MEGABYTE, fields: null } };
// Mail clients and their providers post to it.
const ONE_CLICK = { unhydrated: true, anyOrigin: true } as const;

/** The name by which Remix knows the route in a file. */
export function routeIdOf(file: string): string {
  return file.replace(/\.tsx?$/, "");
}

export const ROUTES: readonly Route[] = [
  { path: "/", file: "routes/content/home.tsx", access: "public", ...READING },
  { path: "/articles", file: "routes/content/articles.ts", access: "public", ...LISTING },
  { path: "/articles/:slug", file: "routes/content/article.tsx", access: "gated", ...READING },
  { path: "/courses", file: "routes/content/courses.ts", access: "public", ...LISTING },
  { path: "/courses/:course", file: "routes/content/course.tsx", access: "gated", ...READING },
  { path: "/courses/:course/*", file: "routes/content/lesson.tsx", access: "gated", ...READING },
  { path: "/templates", file: "routes/content/templates.ts", access: "public", ...LISTING },
  { path: "/templates/:slug", file: "routes/content/template.tsx", access: "gated", ...READING },
  { path: "/templates/:slug/download", file: "routes/content/download.ts", access: "gated" },
  { path: "/files/*", file: "routes/content/file.ts", access: "gated" },
  { path: "/search", file: "routes/content/search.tsx", access: "gated", unhydrated: true },
  { path: "/feed.xml", file: "routes/content/feed.ts", access: "public", cached: true },
  { path: "/sitemap.xml", file: "routes/content/sitemap.ts", access: "public", cached: true },
  { path: "/robots.txt", file: "routes/content/robots.ts", access: "public" },
  { path: "/:slug", file: "routes/content/page.ts", access: "gated", ...READING },

  { path: "/login", file: "routes/identity/login.tsx", access: "public" },
  { path: "/login/code", file: "routes/identity/login-code.tsx", access: "public" },
  { path: "/login/link", file: "routes/identity/login-link.tsx", access: "public" },
  { path: "/login/second-factor", file: "routes/identity/second-factor.tsx", access: "member" },
  { path: "/logout", file: "routes/identity/logout.ts", access: "public" },

  { path: "/settings", file: "routes/account/settings.tsx", access: "member" },
  { path: "/settings/verify", file: "routes/account/verify.tsx", access: "member" },
  { path: "/settings/email", file: "routes/account/email.tsx", access: "member" },
  { path: "/settings/email/code", file: "routes/account/email-code.tsx", access: "member" },
  { path: "/settings/export", file: "routes/account/export.ts", access: "member" },
  { path: "/settings/delete", file: "routes/account/delete.tsx", access: "member" },
  { path: "/settings/deleted", file: "routes/account/deleted.tsx", access: "public" },

  { path: "/pricing", file: "routes/billing/pricing.tsx", access: "public", ...PRICING },
  { path: "/settings/billing", file: "routes/billing/settings.tsx", access: "member" },
  { path: "/billing/success", file: "routes/billing/success.tsx", access: "member" },
  { path: "/billing/pay", file: "routes/billing/pay.ts", access: "member" },
  { path: "/billing/return", file: "routes/billing/return.ts", access: "member" },
  { path: "/billing/buy", file: "routes/purchases/buy.tsx", access: "member" },
  { path: "/library", file: "routes/purchases/library.tsx", access: "member" },
  { path: "/library/receipts/:id", file: "routes/purchases/receipt.ts", access: "member" },
  { path: "/api/billing/checkout", file: "routes/billing/api-checkout.ts", access: "member" },
  { path: "/api/billing/portal", file: "routes/billing/api-portal.ts", access: "member" },
  { path: "/api/v1/entitlements", file: "routes/api/entitlements.ts", access: "apiKey" },
  { path: "/api/v1/usage", file: "routes/api/usage.ts", access: "apiKey" },
  { path: "/api/v1/openapi.json", file: "routes/api/openapi.ts", access: "public" },
  { path: "/api/webhooks/stripe", file: "routes/billing/webhook.ts", access: "signature", ...STRIPE_EVENT },
  { path: "/api/:group/*", file: "routes/api/unknown.ts", access: "public" },

  { path: "/settings/usage", file: "routes/usage/usage.tsx", access: "member" },
  { path: "/admin/usage", file: "routes/usage/owner-usage.tsx", access: "owner" },
  { path: "/admin/usage/:id", file: "routes/usage/owner-ledger.tsx", access: "owner" },
  { path: "/admin/offers", file: "routes/offers/owner-offers.tsx", access: "owner" },
  { path: "/billing/gift", file: "routes/gifts/gifts.tsx", access: "member" },
  { path: "/billing/gift/:token", file: "routes/gifts/claim.tsx", access: "public" },

  { path: "/billing/cancel", file: "routes/legal/cancel.ts", access: "public", unhydrated: true },
  { path: "/billing/withdraw", file: "routes/legal/withdraw.ts", access: "public", unhydrated: true },
  { path: "/billing/undo", file: "routes/legal/undo.tsx", access: "public", unhydrated: true },
  { path: "/legal/seller", file: "routes/legal/seller.tsx", access: "public", ...READING },
  { path: "/admin/declarations", file: "routes/legal/owner-declarations.tsx", access: "owner" },

  { path: "/newsletter/join", file: "routes/newsletter/join.tsx", access: "public", unhydrated: true },
  { path: "/newsletter/confirm", file: "routes/newsletter/confirm.tsx", access: "public", unhydrated: true },
  { path: "/newsletter/unsubscribe", file: "routes/newsletter/unsubscribe.tsx", access: "public", ...ONE_CLICK },
  { path: "/newsletter/pictures/:token/*", file: "routes/newsletter/picture.ts", access: "public" },
  { path: "/newsletter/reports/:provider", file: "routes/newsletter/reports.ts", access: "signature", ...MAIL_REPORT },
  { path: "/admin/newsletter", file: "routes/newsletter/owner-issues.tsx", access: "owner" },
  { path: "/admin/newsletter/new", file: "routes/newsletter/owner-compose.tsx", access: "owner" },
  { path: "/admin/newsletter/preview", file: "routes/newsletter/owner-preview.ts", access: "owner" },
  { path: "/admin/newsletter/issues/:id", file: "routes/newsletter/owner-issue.tsx", access: "owner" },
  { path: "/admin/newsletter/stopped", file: "routes/newsletter/owner-stopped.tsx", access: "owner" },

  { path: "/team", file: "routes/teams/team.tsx", access: "member" },
  { path: "/reviews", file: "routes/reviews/list.tsx", access: "member", ...REVIEW },
  { path: "/reviews/:id", file: "routes/reviews/thread.tsx", access: "member", ...REVIEW },
  { path: "/reviews/:id/files/:fileId", file: "routes/reviews/file.ts", access: "member" },
  { path: "/admin/reviews", file: "routes/reviews/owner-queue.tsx", access: "owner" },
  { path: "/admin/reviews/:id", file: "routes/reviews/owner-thread.tsx", access: "owner", ...REVIEW_REPLY },

  { path: "/admin", file: "routes/admin/overview.tsx", access: "owner" },
  { path: "/admin/members", file: "routes/admin/members.tsx", access: "owner" },
  { path: "/admin/members/:id", file: "routes/admin/member.tsx", access: "owner" },
  { path: "/admin/attention", file: "routes/admin/attention.tsx", access: "owner" },
  { path: "/admin/attention/checkup", file: "routes/admin/checkup.tsx", access: "owner" },
  { path: "/admin/activity", file: "routes/admin/activity.tsx", access: "owner" },
  { path: "/admin/import", file: "routes/admin/import-start.tsx", access: "owner", ...IMPORT },
  { path: "/admin/import/:id", file: "routes/admin/import-file.tsx", access: "owner", ...IMPORT_MAPPING },
  { path: "/admin/import/:id/:kind", file: "routes/admin/import-problems.ts", access: "owner" },
  { path: "/admin/export", file: "routes/admin/export.ts", access: "owner" },

  { path: "/language", file: "routes/site/language.ts", access: "public" },
  { path: "/theme.css", file: "routes/site/theme.ts", access: "public", cached: true },
  { path: "/theme/:version/*", file: "routes/site/theme-file.ts", access: "public" },
  { path: "/icon.svg", file: "routes/site/icon.ts", access: "public", cached: true },
  { path: "/healthz", file: "routes/site/health.ts", access: "public" },
  { path: "/demo", file: "routes/site/demo.tsx", access: "demo" },
  { path: "/demo/mail/:id", file: "routes/site/demo-mail.ts", access: "demo" },
  { path: "/*", file: "routes/site/not-found.tsx", access: "public", unhydrated: true },
];

/** The one-segment addresses that these routes answer, so that none of the owner's pages can be there. */
export const RESERVED_SLUGS = ROUTES.flatMap(({ path }) => /^\/([^/]*)(?:\/\*)?$/.exec(path)?.[1] ?? []);

export const UNHYDRATED_ROUTE_IDS = ROUTES.filter(({ unhydrated }) => unhydrated).map(({ file }) => routeIdOf(file));
