// The keys of the metadata that Dues writes at Stripe.

/** On products, purchases and the Portal configuration: the site's `stripePrefix`. */
export const SITE_TAG = "dues_site";
/** On a product: its plan's key. */
export const PLAN_TAG = "dues_plan";
/** On the Portal configuration that offers no change of plan: the site's `stripePrefix`. */
export const FIXED_PLAN_TAG = "dues_site_fixed_plan";
/** On a subscription: the disputes for which its collection was paused, joined by spaces. */
export const PAUSED_FOR_TAG = "dues_paused_for";
/** On a customer: a hash of the id of the member who deleted their account. An older backup cannot know that. */
export const DELETED_MEMBER_TAG = "dues_deleted_member";
/** On an invoice: its retries were stopped for a dispute. */
export const HELD_TAG = "dues_held";
/** On a subscription or purchase, with a number and a topic after it: one clause of what its buyer agreed to. */
export const TERMS_TAG = "dues_terms";
/** On a subscription: Dues stopped its renewal. It holds the end that it had before, if it had one. */
export const STOPPED_TAG = "dues_stopped";
/** On a subscription: the grant that gave its plan already, and for whose end its first payment waits. */
export const COVERED_BY_TAG = "dues_covered_by";
/** Beside it: when that grant was to end, in milliseconds. */
export const COVERED_UNTIL_TAG = "dues_covered_until";
