import { type BulkMailer, openBulkMailer } from "~/platform/mail/mailer.server";
import type { Configuration } from "~/platform/settings/configuration";

/** On connections of its own, so sign-in and billing mail never wait for one. */
export function openNewsletterMailer(configuration: Configuration, connections: number): BulkMailer {
  return openBulkMailer(configuration, { url: configuration.settings.newsletter.smtpUrl, connections });
}
