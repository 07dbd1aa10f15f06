import type { GrantReason } from "./grant";

const because: Record<GrantReason, string> = {
  paid: "their subscription is paid",
  trial: "their trial is running",
  deferred: "they have subscribed, and pay first when the time that they already had is over",
  complimentary: "it was given to them",
  gift: "they claimed a gift",
  seat: "they have a seat on a team",
  seat_unpaid: "they have a seat on a team that is in its grace period",
  seat_suspended: "their team's buyer has no plan with seats in force",
  seat_over_limit: "their team has more people than its plan has seats",
  seat_ended: "they are no longer on their team",
  cancelled: "their subscription was cancelled",
  processing: "their payment has not arrived yet",
  payment_failed: "a payment failed and they are in the grace period",
  invoice_overdue: "an invoice is overdue and they are in the grace period",
  never_paid: "their first payment never went through",
  paused: "their subscription is paused",
  disputed: "a payment is disputed",
  refunded: "their payment was refunded",
  unknown_price: "their subscription's product is no plan's",
  unknown_status: "Stripe gives their subscription a status that Dues does not know",
};

/** For the reasons that read differently once the grant has run out. */
const becauseNot: Partial<Record<GrantReason, string>> = {
  paid: "they cancelled and the paid period is over",
  trial: "their trial is over",
  deferred: "they cancelled before their first payment",
  complimentary: "their complimentary access is over",
  gift: "their gift has run out",
  seat: "their team's plan has ended",
  seat_unpaid: "their team's payment failed and was not made good",
  payment_failed: "a payment failed and was not made good",
  invoice_overdue: "an invoice is overdue",
};

/** Why a member has or lacks access. Only owners read it, so it is in English. */
export const accessText = {
  because,
  becauseNot,
  has: (plan: string, why: string, until: string | null): string =>
    `Has ${plan}${until ? ` until ${until}` : ""} because ${why}.`,
  lacks: (what: string, why: string, since: string | null): string =>
    `Has no ${what}${since ? ` since ${since}` : ""} because ${why}.`,
  never: "Has no paid access because they have never paid or been given any.",
  neverHadPlan: "Has never had a plan.",
  bought: (item: string): string => `Bought ${item}.`,
  purchaseClosed: (item: string, why: string): string => `A purchase of ${item} opens nothing because ${why}.`,
  planDropped: (what: string, key: string): string =>
    `Has no ${what} because the plan "${key}" is no longer in site.yaml.`,
};
