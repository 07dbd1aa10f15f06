import type { Settings } from "~/platform/settings/configuration";

/** A mail as a page of its own, which the site may put in a frame. It may style itself, but can run nothing. */
export function mailPage({ appUrl }: Settings, html: string): Response {
  const policy = [
    "default-src 'none'",
    "style-src 'unsafe-inline'",
    `img-src 'self' ${appUrl}`,
    "frame-ancestors 'self'",
    "form-action 'none'",
  ];
  // No page of the site can be framed, so a link must leave the frame.
  return new Response(html.replace("<body", '<base target="_top"><body'), {
    headers: { "content-type": "text/html; charset=utf-8", "content-security-policy": policy.join("; ") },
  });
}
