import { deliveryJobs } from "~/platform/work/outbox.server";
import type { Job } from "~/platform/work/worker.server";
import { adjustmentHandler } from "./follow-up/adjustments.server";
import { newCardHandler } from "./follow-up/new-card.server";
import { staleCheckoutHandler } from "./follow-up/stale-checkouts.server";
import { supersededHandler } from "./follow-up/superseded.server";
import { uncoveredHandler } from "./follow-up/uncovered.server";
import { handleNextEvent, runScheduledSyncs } from "./inbox/inbox-job.server";
import { reconcileWhenDue } from "./reconcile/reconcile.server";
import { stopBillingHandler } from "./sync/closed-customers.server";

/** The inbox has four lanes, so that one slow customer holds up no other. */
export const BILLING_JOBS: Record<string, Job> = {
  "inbox-1": handleNextEvent,
  "inbox-2": handleNextEvent,
  "inbox-3": handleNextEvent,
  "inbox-4": handleNextEvent,
  "scheduled-syncs": runScheduledSyncs,
  reconcile: reconcileWhenDue,
  ...deliveryJobs([
    staleCheckoutHandler,
    supersededHandler,
    uncoveredHandler,
    adjustmentHandler,
    newCardHandler,
    stopBillingHandler,
  ]),
};
