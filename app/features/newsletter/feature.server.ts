import type { Feature } from "~/core/feature";
import { checkNewsletter } from "./checks.server";
import { ownerText } from "./console/text";
import { checkSenderDomain } from "./dns.server";
import { dropRequests } from "./joining/confirm.server";
import { recordConsent } from "./joining/consents.server";
import { pruneSuppressions } from "./leaving/suppressions.server";
import { eraseAddresses, newsletterDataOf } from "./member-data.server";
import { listRecipients } from "./sending/listing.server";
import { reviewOpenSends } from "./sending/sender.server";
import { sendDue } from "./sending/shift.server";

export const newsletterFeature: Feature = {
  jobs: () => ({ "newsletter-lists": listRecipients, newsletter: sendDue }),
  onStart: reviewOpenSends,
  async prune(services) {
    for (const table of ["newsletter_requests", "newsletter_reports"] as const) {
      await services.db.deleteFrom(table).where("expires_at", "<=", services.clock.wall()).execute();
    }
    await pruneSuppressions(services);
  },
  checks: { Newsletter: checkNewsletter, "SPF and DMARC": checkSenderDomain },
  tabs: [{ section: "console", order: 25, to: "/admin/newsletter", label: () => ownerText.title }],
  onConsent: recordConsent,
  // A link still in the old mailbox would now make a second member.
  onEmailChanged: (tx, member) => dropRequests(tx, [member.email]),
  memberData: { export: newsletterDataOf, erase: eraseAddresses },
};
