import { findPlan, type Plan } from "~/core/access/plans";
import { EmailAddress } from "~/platform/email-address";
import { describeError } from "~/platform/log.server";
import type { OutgoingMail } from "~/platform/mail/mailer.server";
import { OwnerError } from "~/platform/owner-error";
import { refuseOnCopy } from "~/platform/settings/address.server";
import { type Article, readArticle } from "../article.server";
import { NOBODY } from "../leaving/unsubscribe.server";
import { openNewsletterMailer } from "../sending/mailer.server";
import { createComposer, type MailServices } from "./composer.server";
import { memberWithPlan } from "./readers";

/** The free plan, and a paid one: the audience's, or else the least that opens the article. */
export async function previewPlans(services: MailServices, { path }: Article, audience: string): Promise<Plan[]> {
  const { plans, languages } = services.site;
  const [free, ...paid] = plans;
  const named = findPlan(plans, audience);
  if (named && named !== free) return [free, named];
  for (const plan of paid) {
    const reader = { access: memberWithPlan(plans, plan), language: languages[0] };
    if (!(await readArticle(services.library, path, reader)).lock) return [free, plan];
  }
  return [free, ...paid.slice(-1)];
}

export async function previewOf(
  services: MailServices,
  { path }: Article,
  { plan, language, email = "" }: { plan: Plan; language: string; email?: string },
): Promise<OutgoingMail> {
  const access = memberWithPlan(services.site.plans, plan);
  return (await createComposer(services))(path, { email, language, access, member: null, addressee: NOBODY });
}

/** Sends the previews at once, and counts them for nobody. Returns what to tell the owner. */
export async function sendTest(
  services: MailServices,
  article: Article,
  { address, audience, language }: { address: string; audience: string; language: string },
): Promise<string> {
  const email = EmailAddress.safeParse(address).data;
  if (!email) throw new OwnerError(`"${address}" is not an e-mail address.`);
  await refuseOnCopy(services);
  const plans = await previewPlans(services, article, audience);
  const { test } = services.locales(language).messages.newsletter.mail;
  const mailer = openNewsletterMailer(services, 1);
  try {
    for (const plan of plans) {
      const mail = await previewOf(services, article, { plan, language, email });
      await mailer.send({ ...mail, subject: `[${test}: ${plan.name}] ${mail.subject}` }).catch((error: unknown) => {
        throw new OwnerError(`The test could not be sent: ${describeError(error)}`);
      });
    }
  } finally {
    mailer.close();
  }
  return `Sent a test to ${email}, as it looks with ${plans.map(({ name }) => name).join(" and with ")}. Nobody else gets it.`;
}
