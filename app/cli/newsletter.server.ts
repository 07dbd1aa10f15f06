import { openLibrary } from "~/core/content/open.server";
import { findArticle, issueOf } from "~/features/newsletter/article.server";
import { cautionsFor } from "~/features/newsletter/checks.server";
import { ownerText } from "~/features/newsletter/console/text";
import type { MailServices } from "~/features/newsletter/mail/composer.server";
import { sendTest } from "~/features/newsletter/mail/preview.server";
import { countRecipients, requireAudience } from "~/features/newsletter/sending/audience.server";
import { orderSend } from "~/features/newsletter/sending/orders.server";
import { OwnerError } from "~/platform/owner-error";
import { RESERVED_SLUGS } from "~/routes";
import { chooseSite } from "./choose-site.server";
import { type Invocation, Misuse } from "./command";
import { withLocalServices } from "./open.server";

export async function send(invocation: Invocation): Promise<boolean> {
  const { option, flag } = invocation;
  if (option("to") === undefined && option("test") === undefined && !flag("dry-run")) {
    throw new Misuse("Say who gets it with --to all, free, paid or a plan's key. Or give --test EMAIL, or --dry-run.");
  }
  if (option("test") !== undefined && flag("dry-run")) throw new Misuse("Give either --test or --dry-run.");

  return withLocalServices(await chooseSite(invocation, flag("dry-run") ? "read" : "change"), async (services) => {
    const library = openLibrary(services.site, services.clock, { reservedSlugs: RESERVED_SLUGS, indexOnDemand: true });
    try {
      invocation.print(await carryOut({ ...services, library }, invocation));
      return true;
    } finally {
      await library.close();
    }
  });
}

async function carryOut(
  services: MailServices,
  { args: [address = ""], option, flag, tell }: Invocation,
): Promise<string> {
  const { site, settings } = services;
  const audience = requireAudience(site.plans, option("to") ?? "all");
  const article = await findArticle(services, address);
  for (const caution of cautionsFor(services)) tell(caution);
  const test = option("test");
  if (test !== undefined) {
    return sendTest(services, article, { address: test, audience: audience.key, language: site.languages[0] });
  }

  const issueId = (await issueOf(services, article))?.id ?? null;
  const count = await countRecipients(services, { audience: audience.key, issueId });
  const members = ownerText.members(count);
  if (flag("dry-run")) return `"${article.title}" would go to ${members}. Nothing was sent.`;
  if (count === 0) return `"${article.title}" would go to ${members}, so nothing was queued. ${ownerText.nobodyLeft}`;

  const { send, isNew } = await orderSend(services, { owner: null, article, audience, at: null });
  const page = `${settings.appUrl}/admin/newsletter/issues/${send.issue_id}`;
  if (!isNew && (send.status === "paused" || send.due_at > services.clock.now())) {
    throw new OwnerError(
      `${ownerText.alreadyOpen} It is ${send.status === "paused" ? "paused" : "scheduled"}: see ${page}`,
    );
  }
  tell(`The running site sends it. Follow it at ${page}`);
  return isNew ? `Queued "${article.title}" for ${members}.` : `"${article.title}" is queued already.`;
}
