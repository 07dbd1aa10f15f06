import { z } from "zod";

const Addressed = z.object({ to: z.string(), subject: z.string() });

const TASKS: Partial<Record<string, string>> = {
  "adjust-subscriptions": "Change a subscription after a dispute or a failed payment",
  "delete-again": "Delete an account that a restored backup brought back",
  "new-card": "Give a subscription its member's new card",
  "cancel-superseded": "Cancel a subscription that a new one has replaced",
  "end-uncovered": "End a deferred subscription whose gift was taken back",
  "settle-gifts": "Check the payments for a deleted member's gifts",
  "name-code": "Look up a promotion code that was used",
  "close-checkouts": "Expire a subscriber's open Checkout page",
  "close-unheard-customers": "Look for a deleted member among Stripe's new subscribers",
  "sync-spared-customer": "Give a payer back the account that a restore lost",
  "stop-billing": "Stop billing a deleted member",
  "stripe-address": "Give Stripe a member's new address",
  "stripe-language": "Give Stripe a member's new language",
  "match-declaration": "Confirm a cancellation or withdrawal",
  "apply-declaration": "Stop or resume a renewal after a cancellation or withdrawal",
  refund: "Make a refund that an owner has confirmed",
  sweep: "Erase a deleted member from stored mail and events",
};

/** A mail's subject and recipient. Any other message goes by its kind. */
export function labelOf({ kind, payload }: { kind: string; payload: string }): { subject: string; to: string | null } {
  return Addressed.safeParse(JSON.parse(payload)).data ?? { subject: TASKS[kind] ?? kind, to: null };
}
