import { createHmac } from "node:crypto";
import { anonymousAccess } from "~/core/access/access";
import { locationOf } from "../../../../testing/browser";
import type { TestSite } from "../../../../testing/site";
import { findArticle } from "../article.server";
import { receiveReports } from "../reports/receive.server";
import { requireAudience } from "../sending/audience.server";
import { orderSend } from "../sending/orders.server";

export function mailgunPost(key: string, event, { token = "a-token", at = Date.now() } = {}) {
  const timestamp = String(Math.floor(at / 1000));
  const signature = createHmac("sha256", key)
    .update(timestamp + token)
    .digest("hex");
  return { signature: { timestamp, token, signature }, "event-data": event };
}

/** Leaves rows in every table of the newsletter, and one new member. The site needs an article. */
export async function fillNewsletter(site: TestSite, email = "newsletter-reader@example.com") {
  const { services } = site;
  const { plans, languages } = services.site;
  const visitor = site.visitor();
  for (const address of [email, `unconfirmed-${email}`]) await visitor.post("/newsletter/join", { email: address });
  locationOf(await visitor.post(site.lastMailed(email, /http\S+confirm\S+/)));

  const [{ path }] = services.library.list("article", { access: anonymousAccess(plans), language: languages[0] });
  const article = await findArticle(services, path);
  await orderSend(services, { owner: null, article, audience: requireAudience(plans, "all"), at: null });
  await site.settle();

  const settings = { ...services.settings, newsletter: { ...services.settings.newsletter, mailgunKey: "key" } };
  const body = mailgunPost("key", { event: "complained", recipient: email }, { at: services.clock.wall() });
  await receiveReports({ ...services, settings }, "mailgun", { body, authorization: null });
}
