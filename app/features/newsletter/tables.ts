import type { Generated, Selectable } from "kysely";
import type { ConsentSource } from "~/core/identity/consent.server";
import type { Instant } from "~/platform/clock";
import type { Flag } from "~/platform/db/schema";

declare module "~/platform/db/schema" {
  interface Tables {
    newsletter_requests: JoinRequest;
    newsletter_consents: ConsentRecord;
    newsletter_suppressions: Suppression;
    /** The providers' reports that have been taken, so that none is taken twice. */
    newsletter_reports: { id: string; expires_at: Instant };
    newsletter_issues: Issue;
    newsletter_sends: Send;
    newsletter_deliveries: DeliveryTable;
    newsletter_sender: Sender;
  }
}

/** An address that was typed into the form, and is not yet confirmed. */
interface JoinRequest {
  token_hash: string;
  email: string;
  language: string;
  wording: string;
  requested_at: Instant;
  expires_at: Instant;
}

/** The proof. Whether a member gets news is `app_users.newsletter`, which an import sets without a row here. */
export interface ConsentRecord {
  id: string;
  user_id: string;
  email: string;
  given: Flag;
  source: ConsentSource;
  wording: string | null;
  /** When the form was filled in. */
  requested_at: Instant | null;
  at: Instant;
}

/** It belongs to the address, whoever has that. */
export interface Suppression {
  email: string;
  reason: "bounce" | "complaint";
  source: "smtp" | "ses" | "postmark" | "mailgun";
  detail: string;
  at: Instant;
}

/** An article that has been sent, or is to be. */
export interface Issue {
  id: number;
  path: string;
  title: string;
  created_at: Instant;
}

/** One order to send an issue to an audience. */
export interface Send {
  id: number;
  issue_id: number;
  audience: string;
  /** An active send is scheduled until `due_at`, then lists its recipients, and then mails them. */
  status: "active" | "paused" | "cancelled" | "done";
  /** Why it was paused, unless an owner did that. */
  cause: string | null;
  due_at: Instant;
  /** The id of the last member who was looked at. Null once the list is whole. */
  list_cursor: string | null;
  recipients: number;
}

/** `refused` is for good, and `failed` for this mail only. `skipped` had left, or was suppressed, when their turn came. */
export type DeliveryStatus = "waiting" | "sent" | "refused" | "failed" | "skipped";

interface DeliveryTable {
  user_id: string;
  issue_id: number;
  send_id: number;
  status: DeliveryStatus;
  /** When it was last tried, or is to be again. Zero before that, so retries come last. */
  due_at: Generated<Instant>;
  attempts: Generated<number>;
  /** The row is in a process's hands for as long as that holds this lease. */
  lease: string | null;
  detail: string | null;
  /** Whether they had a paid plan when it was sent. */
  had_plan: Flag | null;
  sent_at: Instant | null;
  bounced_at: Instant | null;
  complained_at: Instant | null;
  unsubscribed_at: Instant | null;
}

export type Delivery = Selectable<DeliveryTable>;

/** The one row that all processes share. Whoever changes a send, or claims a delivery, locks it first. */
export interface Sender {
  id: number;
  /** These three tell a restored database: see `sending/restore.server.ts`. */
  database_id: string;
  revision: number;
  seen_at: Instant;
  /** When the rate allows the next mail. */
  next_at: Instant;
  /** How often in a row the mail server has pushed back. */
  slowdown: number;
  /** How often in a row it could not be reached. */
  outages: number;
  /** Its last words. */
  cause: string | null;
}
