import type { IncomingMessage } from "node:http";
import { isIPv6 } from "node:net";
import type { Settings } from "~/platform/settings/configuration";
import { isSecure } from "./cookies.server";

const SAFE_METHODS = new Set(["GET", "HEAD", "OPTIONS"]);

export function isRead(request: IncomingMessage): boolean {
  return SAFE_METHODS.has(request.method ?? "");
}

/**
 * Remix checks `Origin` on document posts only, so the check is made here, once, for everything.
 * A request with neither header comes from no browser, and so carries nobody's cookies unasked.
 */
export function isCrossSiteWrite(request: IncomingMessage, settings: Settings): boolean {
  if (isRead(request)) return false;
  const { origin, host, "sec-fetch-site": site } = request.headers;
  if (site !== undefined && site !== "same-origin" && site !== "none") return true;
  if (origin === undefined || origin === settings.appUrl) return false;
  // A browser cannot lie about Host, so this is the same site under another of its names, such as localhost.
  return origin !== `${new URL(settings.appUrl).protocol}//${host}`;
}

/** Each trusted proxy appends the address it heard from; anything before those is the client's own claim. */
export function clientAddress(request: IncomingMessage, { trustedProxies }: Settings): string {
  const forwarded = trustedProxies > 0 ? String(request.headers["x-forwarded-for"] ?? "").split(",") : [];
  const reported = withoutPort(forwarded.at(-trustedProxies)?.trim() ?? "");
  return subscriberOf(reported || request.socket.remoteAddress || "unknown");
}

/** Some proxies add the client's port, which is new for each connection. */
function withoutPort(address: string): string {
  return address.replace(/^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2");
}

/** One IPv6 subscriber has a whole /64 to choose addresses from. */
function subscriberOf(address: string): string {
  if (!isIPv6(address) || address.includes(".")) return address;
  const [head = [], tail = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array.from({ length: 8 - head.length - tail.length }, () => "0"), ...tail];
  const network = groups.slice(0, 4).map((group) => Number.parseInt(group, 16).toString(16));
  return `${network.join(":")}::/64`;
}

/** Defaults for every answer. A route's own header wins. */
export function securityHeaders(settings: Settings, nonce: string): Record<string, string> {
  // Browsers apply form-action to the redirect that follows a post, and ours lead to Stripe.
  const stripe = settings.stripe?.apiUrl ?? "https://checkout.stripe.com https://billing.stripe.com";
  const custom = settings.stripe?.customDomain ? ` https://${settings.stripe.customDomain}` : "";
  const policy = [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' https: data:",
    "media-src 'self' https:",
    "frame-src 'self' https://www.youtube-nocookie.com https://player.vimeo.com",
    `form-action 'self' ${stripe}${custom}`,
    "object-src 'none'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ];
  return {
    "cache-control": "private, no-store",
    "content-security-policy": policy.join("; "),
    "cross-origin-opener-policy": "same-origin",
    "referrer-policy": "strict-origin-when-cross-origin",
    "x-content-type-options": "nosniff",
    ...(isSecure(settings) ? { "strict-transport-security": "max-age=31536000" } : {}),
  };
}
