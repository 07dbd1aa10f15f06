import { problem, type Trouble, warning } from "~/platform/finding";
import { describeError } from "~/platform/log.server";
import type { Uses } from "~/platform/services";
import type { Configuration } from "~/platform/settings/configuration";
import { openNewsletterMailer } from "./sending/mailer.server";

export async function checkNewsletter(services: Uses<"db" | "settings" | "site">): Promise<Trouble[]> {
  const paused = await services.db
    .selectFrom("newsletter_sends")
    .innerJoin("newsletter_issues", "newsletter_issues.id", "issue_id")
    .select(["issue_id", "title", "cause"])
    .where("status", "=", "paused")
    .where("cause", "is not", null)
    .execute();
  return [
    ...(await checkOwnServer(services)),
    ...paused.map(({ issue_id, title, cause }) =>
      warning(`"${title}" is paused. ${cause}`, `Resume or cancel it at /admin/newsletter/issues/${issue_id}.`),
    ),
  ];
}

/** The server at `SMTP_URL` has a check of its own. */
async function checkOwnServer(configuration: Configuration): Promise<Trouble[]> {
  const { settings } = configuration;
  if (settings.newsletter.smtpUrl === settings.smtpUrl) return [];
  const mailer = openNewsletterMailer(configuration, 1);
  try {
    await mailer.verify();
    return [];
  } catch (error) {
    const fix = "Correct the host, port, user and password in NEWSLETTER_SMTP_URL.";
    return [problem(`Newsletters cannot be sent: ${describeError(error)}`, fix)];
  } finally {
    mailer.close();
  }
}

/** What an owner should know before they send. */
export function cautionsFor({ site, settings }: Configuration): string[] {
  const cautions: [applies: boolean, text: string][] = [
    [
      !settings.newsletter.smtpUrl,
      "SMTP_URL is not set, so the mails are written to the data folder, and count as sent.",
    ],
    [!site.seller, "site.yaml names no seller, so the mails carry no postal address. Many countries require one."],
  ];
  return cautions.filter(([applies]) => applies).map(([, text]) => text);
}
