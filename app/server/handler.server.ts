import { randomUUID } from "node:crypto";
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import type { Locale } from "~/platform/i18n/locale.server";
import { pathIn, prefixOf, splitLanguage } from "~/platform/i18n/paths";
import { describeError, framesOf } from "~/platform/log.server";
import type { Services } from "~/platform/services";
import type { Route } from "~/routes";
import { serveAssets } from "./assets.server";
import { discardRest, readBody } from "./body.server";
import { allowanceFor } from "./body-limit.server";
import { BodyRefused } from "./body-parsers.server";
import { createContext, type RequestFacts } from "./context.server";
import { readCookie } from "./cookies.server";
import { IS_DEV_SERVER } from "./dev-mode";
import { isPageVisit, preferredLanguage } from "./language.server";
import { sendResponse, sendText, toRequest } from "./node-adapter.server";
import { type Page, sendPage } from "./page.server";
import { isKeepable, PageCache } from "./page-cache.server";
import { addressFor, hasTooManyParameters, isCachedAt } from "./query.server";
import { type RouteHandler, remixUnder } from "./remix.server";
import { routeAt } from "./route-at.server";
import { clientAddress, isCrossSiteWrite, isRead, securityHeaders } from "./security.server";

const METHODS = new Set(["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"]);

/** What is known of the reader for whom a page is kept: nothing, so that nothing about one can reach the next. */
const NOBODY: Omit<RequestFacts, "locale"> = {
  client: "unknown",
  nonce: "",
  setCookie: () => {
    throw new Error("A page that is kept for everyone cannot set a cookie");
  },
};

interface Destination {
  route: Route;
  remix: RouteHandler;
  locale: Locale;
  address: string;
  isCached: boolean;
}

/** All that happens to a request before Remix sees it. */
export function createHandler(services: Services): RequestListener {
  const { site, settings, log } = services;
  const assets = serveAssets();
  const cache = new PageCache();
  const plain = remixUnder("");
  const prefixed = new Map(
    site.languages.slice(1).map((language) => [language, remixUnder(prefixOf(site.languages, language))]),
  );

  function destinationOf(target: string): Destination {
    // From the parsed URL, which is what Remix goes by: it has no dot segments left.
    const url = new URL(settings.appUrl + target);
    const { language, path } = splitLanguage(site.languages, url.pathname);
    const route = routeAt(path);
    const locale = services.locales(language ?? site.languages[0]);
    return {
      route,
      remix: (prefixed.get(locale.language) ?? plain)(route),
      locale,
      address: addressFor(route, url),
      isCached: isCachedAt(route, url),
    };
  }

  async function anonymousPage({ remix, locale, address }: Destination): Promise<Page> {
    const { version } = services.library;
    const kept = cache.get(version, address);
    if (kept) return kept;
    const request = new Request(address);
    const page = await remix.page(request, { ...createContext(services, request, { ...NOBODY, locale }) });
    if (isKeepable(page)) cache.keep(version, address, page);
    return page;
  }

  /** The demo's pages show its date, which moves. */
  function isAnonymousRead({ method, headers }: IncomingMessage): boolean {
    return method === "GET" && !services.demo && !readCookie(settings, headers.cookie, "session");
  }

  async function respond(incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
    const target = incoming.url ?? "";
    const { language, path } = splitLanguage(site.languages, target);
    const preferred = language ?? preferredLanguage(incoming, services);
    const { errors } = services.locales(preferred).messages;
    const nonce = randomUUID();
    for (const [name, value] of Object.entries(securityHeaders(settings, nonce))) outgoing.setHeader(name, value);
    // Vite's hot reloading needs inline styles and a socket.
    if (IS_DEV_SERVER) outgoing.removeHeader("content-security-policy");

    if (!METHODS.has(incoming.method ?? "")) return sendText(outgoing, 405, errors.badRequest);
    if (!target.startsWith("/")) return sendText(outgoing, 400, errors.badRequest);
    if (hasTooManyParameters(target)) return sendText(outgoing, 414, errors.tooLarge);
    if (!language && preferred !== site.languages[0] && isPageVisit(incoming, path)) {
      outgoing.writeHead(302, { location: pathIn(site.languages, preferred, path) }).end();
      return;
    }

    const destination = destinationOf(target);
    const { route, remix, locale, address } = destination;
    if (isCrossSiteWrite(incoming, settings)) {
      if (!route.anyOrigin) return sendText(outgoing, 403, errors.crossSite);
      incoming.headers.cookie = undefined;
    }
    if (destination.isCached && isAnonymousRead(incoming)) {
      return sendPage(incoming, outgoing, await anonymousPage(destination));
    }

    const body = isRead(incoming) ? undefined : await readBody(incoming, await allowanceFor(services, incoming, route));
    if (body instanceof BodyRefused) return sendText(outgoing, body.status, errors[body.reason]);
    const upload = route.uploads && body instanceof FormData ? body : undefined;
    const request = toRequest(incoming, address, upload ? new FormData() : body);
    const client = clientAddress(incoming, settings);
    const setCookie = (value: string): void => void outgoing.appendHeader("set-cookie", value);
    const context = { ...createContext(services, request, { locale, nonce, client, setCookie, upload }) };
    if (route.unhydrated && request.method !== "HEAD")
      await sendPage(incoming, outgoing, await remix.page(request, context));
    else await sendResponse(outgoing, await remix.respond(request, context));
  }

  return (incoming, outgoing) => {
    outgoing.once("finish", () => discardRest(incoming));
    assets(incoming, outgoing, () =>
      respond(incoming, outgoing).catch((error: unknown) => {
        log.error({ cause: describeError(error), frames: framesOf(error) }, "request_failed");
        if (outgoing.headersSent) outgoing.destroy();
        else sendText(outgoing, 500, services.locales(site.languages[0]).messages.errors.server.body);
      }),
    );
  };
}
