import { json, redirect } from "@remix-run/node";
import type { Access } from "~/core/access/access";
import { isOwner, type Member } from "~/core/identity/members.server";
import { awaitsSecondFactor } from "~/core/identity/second-factor.server";
import type { Scope } from "~/features/api/keys.server";
import { splitLanguage } from "~/platform/i18n/paths";
import { withQuery } from "~/platform/settings/urls";
import type { RequestContext } from "./context.server";
import { readCookie } from "./cookies.server";

// Any loader can be called alone with `?_data=`, so a parent's guard protects nothing: each calls one of these itself.

export interface SignedInReader {
  member: Member;
  access: Access;
}

/** Sends anyone else to sign in, and back here afterwards. */
export async function requireMember(context: RequestContext, request: Request): Promise<SignedInReader> {
  const { member, access } = await context.reader();
  if (!member) throw redirectToSignIn(pathOf(context, request));
  return { member, access };
}

export async function requireOwner(context: RequestContext, request: Request): Promise<SignedInReader> {
  const reader = await requireMember(context, request);
  if (!isOwner(context.site, reader.member)) {
    context.log.warn({ client: context.client, member: reader.member.id }, "console_refused");
    throw refusal(403, context.locale.messages.errors.ownersOnly);
  }
  if (await awaitsSecondFactor(context, sessionTokenOf(context, request))) {
    throw redirect(withQuery("/login/second-factor", { returnTo: pathOf(context, request) }), 303);
  }
  return reader;
}

/** Empty if there is none. */
export function sessionTokenOf({ settings }: RequestContext, request: Request): string {
  return readCookie(settings, request.headers.get("cookie"), "session") ?? "";
}

export async function requireApiMember(context: RequestContext): Promise<SignedInReader> {
  const { member, access } = await context.reader();
  if (!member) throw apiError(401, "notSignedIn", context.locale.messages.errors.notSignedIn);
  return { member, access };
}

/** For the owner's other apps. A member's cookie counts for nothing here. */
export async function requireApiKey(context: RequestContext, request: Request, needed: Scope): Promise<void> {
  const key = /^Bearer +(\S+)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
  const scope = key && (await context.lookups.scopeOf(key));
  if (scope === "usage" || scope === needed) return;
  if (scope)
    throw apiError(
      403,
      "readOnlyKey",
      'This key only reads. "dues keys create NAME --usage" makes one that may spend.',
    );
  const refused = apiError(401, "badKey", 'Send a working API key as "Authorization: Bearer <key>".');
  refused.headers.set("www-authenticate", "Bearer");
  throw refused;
}

export function redirectToSignIn(returnTo: string): Response {
  return redirect(withQuery("/login", { returnTo }), 303);
}

/** The request's path and query without its language prefix, as `<Link>` and `redirect` take them. */
function pathOf({ site }: RequestContext, request: Request): string {
  const url = new URL(request.url);
  return splitLanguage(site.languages, url.pathname + url.search).path;
}

/** Throw it to show the error page. The message is for the reader, in their language. */
export function refusal(status: number, message?: string): Response {
  return json({ message }, status);
}

export function notFound(): Response {
  return refusal(404);
}

export function apiError(status: number, code: string, message: string): Response {
  return json({ error: message, code }, status);
}

/** The loader of a route that only takes posts, and the guard of its action. */
export function requirePost(request: Request): void {
  if (request.method !== "POST") throw postOnly();
}

export function postOnly(): Response {
  return onlyMethod("POST");
}

export function onlyMethod(method: "GET" | "POST"): Response {
  return json(
    { error: `This address takes ${method} only.`, code: "methodNotAllowed" },
    { status: 405, headers: { Allow: method } },
  );
}
