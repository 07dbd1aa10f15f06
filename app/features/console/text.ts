import type { AccessState } from "~/core/access/access";
import type { FunnelStep } from "~/core/access/funnel.server";
import type { GrantReason } from "~/core/access/grant";

const numbers = new Intl.NumberFormat("en");

function counted(count: number, one: string, many = `${one}s`): string {
  return `${numbers.format(count)} ${count === 1 ? one : many}`;
}

const cancellationReasons: Partial<Record<string, string>> = {
  too_expensive: "Too expensive",
  unused: "Did not use it",
  missing_features: "Missing features",
  switched_service: "Switched to another service",
  too_complex: "Too complex",
  low_quality: "Low quality",
  customer_service: "Customer service",
  other: "Another reason",
  payment_failed: "A payment failed",
  none: "No reason given",
};

const causes: Partial<Record<string, string>> = {
  event: "an event from Stripe",
  time: "the passing of time",
  schedule: "a scheduled sync",
  reconcile: "reconciliation with Stripe",
  checkout: "a sync at Checkout",
  portal: "a sync after the billing Portal",
  team_joined: "joining a team",
  team_left: "someone leaving the team",
  team_removed: "the buyer removing someone from the team",
  team_dissolved: "the deletion of the buyer's account",
  gift_claimed: "the claiming of a gift",
  "site.yaml": "an edit of site.yaml",
  owner: "an owner",
  import: "an import",
  sample: "the making of the samples",
};

const steps: Partial<Record<FunnelStep, string>> = {
  checkout_started: "Opened Checkout",
  checkout_completed: "Completed Checkout",
  portal_opened: "Opened the billing Portal",
};

function standing(plan: string, state: AccessState, reason: GrantReason | undefined): string {
  if (state === "revoked") return "Lapsed";
  if (state === "pending") return "Payment on its way";
  if (state === "grace") return `${plan}, in grace`;
  return reason && reason !== "paid" ? `${plan}, ${reason}` : plan;
}

/** The console is in English, like the commands and the docs. */
export const consoleText = {
  number: (count: number): string => numbers.format(count),
  share: (part: number, whole: number): string => `${whole > 0 ? Math.round((100 * part) / whole) : 0}%`,
  standing,
  commandLine: "the command line",
  unknownIntent: "The console has no such action.",
  paging: {
    label: "Pages",
    previous: "Previous",
    next: "Next",
    position: (page: number, pages: number): string => `Page ${numbers.format(page)} of ${numbers.format(pages)}`,
  },

  overview: {
    title: "Overview",
    needsAttention: (count: number): string => `${counted(count, "thing needs", "things need")} your attention`,
    newSite: "Nobody has paid for a subscription yet. Go through the launch checklist",
    members: "Members",
    withAccess: "With a plan",
    revenueIn: (currency: string): string => `Monthly revenue, ${currency}`,
    revenue: "Monthly recurring revenue",
    revenueNote: "At the end of each month, after discounts. Currencies are never added together.",
    noRevenue: "Revenue appears with the first paid subscription.",
    currency: "Currency",
    movement: "New and churned",
    movementNote: "Subscriptions that started or stopped bringing revenue.",
    noMovement: "No subscription has started or stopped.",
    started: "New",
    churned: "Churned",
    plans: "Members by plan",
    plansNote: "Now, with trials, gifts and complimentary access.",
    funnel: "Checkout funnel",
    funnelNote: "Members at each step in these twelve months.",
    funnelSteps: { joined: "Joined", started: "Opened Checkout", completed: "Completed Checkout" },
    failures: "Failed payments recovered",
    failuresNote: "Renewals that failed in these twelve months.",
    outcomes: { recovered: "Recovered", open: "Still unpaid", lost: "Lost" },
    noFailures: "No renewal has failed.",
    reasons: "Cancellation reasons",
    reasonsNote: "Cancellations in these twelve months.",
    reason: (key: string): string => cancellationReasons[key] ?? key,
    noReasons: "Nobody has cancelled.",
    courses: "Course completion",
    coursesNote: "Members who finished, of those who began.",
    finished: (finished: number, began: number): string => `${numbers.format(finished)} of ${numbers.format(began)}`,
    noCourses: "No course is published.",
    numbers: "Show the numbers",
    month: "Month",
  },

  members: {
    title: "Members",
    search: "Search",
    searchHint: "Address, name or Stripe id",
    show: "Show",
    find: "Find",
    filters: {
      all: "Everyone",
      paid: "Paying",
      trial: "On a trial",
      deferred: "First payment deferred",
      seat: "On a team's seat",
      gift: "On a gift",
      complimentary: "Complimentary",
      grace: "In the grace period",
      lapsed: "Lapsed",
      never: "Never had a plan",
    },
    plan: "Plan",
    anyPlan: "Any",
    found: (count: number): string => counted(count, "member"),
    none: "No member matches. Someone who has paid may have used another address: try their name, or their customer id from Stripe.",
    member: "Member",
    access: "Access",
    joined: "Joined",
  },

  member: {
    onlyPurchases: (titles: readonly string[]): string =>
      titles.length > 0
        ? `Has no plan, and can open what they bought singly: ${titles.join(", ")}.`
        : "Has no plan, and nothing that they bought singly is open, because it is unpaid, refunded or disputed.",
    boughtOn: (date: string): string => `bought ${date}`,
    unfinishedCheckout: (when: string): string =>
      `They opened Checkout on ${when}, and no payment has been heard of since. If they say they paid, sync now.`,
    stuckEvents: "Some of Stripe's events about them have not been handled, so this may be out of date. Sync now.",
    noneOnRecord: "Has no paid access on record.",
    unreadCustomer: "Their imported Stripe customer has not been read yet, so they may well have paid. Sync now.",
    missingCustomers: (ids: readonly string[]): string =>
      `This Stripe account has no customer ${ids.join(" or ")}, which an import gave them. Is the key for another account or mode? If they paid elsewhere, give them complimentary access for that time.`,
    name: "Name",
    joined: "Joined",
    devices: "Signed-in devices",
    team: "Team",
    buyers: "Has a seat on the team of",
    teammates: "Gives seats to",
    inStripe: "In Stripe",
    noCustomer: "They have never opened Checkout, so Stripe has no customer for them.",
    customer: "Customer",
    otherProduct: "Another product",
    renews: (date: string): string => `renews ${date}`,
    ends: (date: string): string => `ends ${date}`,
    ended: (date: string): string => `ended ${date}`,
    sync: "Sync now",
    account: "Account",
    sendLink: "Send a sign-in link",
    signOut: "Sign out everywhere",
    comp: "Complimentary access",
    given: (plan: string, until: string | null): string => `${plan}, ${until ? `until ${until}` : "with no end"}`,
    compNote: "It does not stop or change a subscription.",
    plan: "Plan",
    until: "Last day (optional)",
    grant: "Give access",
    endGrant: "End it now",
    timeline: "Timeline",
    timelineCut: (count: number): string => `These are the latest ${count} entries.`,
  },

  outcomes: {
    synced: "Synced with Stripe.",
    syncedBut: (ids: readonly string[]): string =>
      `Synced, except for ${ids.join(" and ")}, which Stripe does not have.`,
    notInStripe: (ids: readonly string[]): string => `Nothing was read: Stripe has no customer ${ids.join(" or ")}.`,
    nothingToSync: "Stripe has no customer for this member, so there is nothing to sync.",
    syncFailed: (cause: string): string => `The sync failed: ${cause}`,
    granted: "Complimentary access is given.",
    grantEnded: "Complimentary access has ended.",
    linkSent: (email: string): string => `A sign-in link is on its way to ${email}.`,
    tooMany: "Too many sign-in mails were asked for; “dues members link” still works.",
    mailFailed: "The mail could not be sent. The checkup under Needs attention gives the cause.",
    signedOut: "They are signed out on every device.",
    noSuchPlan: (typed: string, keys: string[]): string =>
      `"${typed}" is not a plan to give. Choose ${keys.join(" or ")}.`,
    notADate: (typed: string): string => `"${typed}" is not a date. Write it like 2030-12-31.`,
    dateIsPast: (typed: string): string => `${typed} is in the past.`,
    replayed: (count: number): string => `${counted(count, "event is", "events are")} back in the queue.`,
    retried: (count: number): string => `${counted(count, "message is", "messages are")} back in the queue.`,
    resolved: "Marked as dealt with.",
    alreadyDone: "That was dealt with already.",
  },

  timeline: {
    kinds: { access: "Access", event: "Stripe", mail: "Mail", owner: "Owner", alert: "Alert", member: "Member" },
    joined: "Joined",
    steps,
    has: (plan: string, why: string): string => `Has ${plan} because ${why}`,
    lacks: (why: string): string => `No paid access because ${why}`,
    noPlan: "Has no plan",
    withPurchases: (standing: string, paths: readonly string[]): string =>
      paths.length > 0 ? `${standing}; owns ${paths.join(", ")}` : standing,
    cause: (cause: string): string => `Through ${causes[cause] ?? cause}`,
    mail: (status: string, to: string | null): string => (to ? `${status} (${to})` : status),
    by: (who: string): string => `By ${who}`,
    events: { pending: "Waiting", handled: "Handled", ignored: "Ignored", parked: "Parked" },
    mails: { pending: "Not sent yet", sent: "Sent", parked: "Could not be sent", withheld: "Withheld" },
  },

  attention: {
    title: "Needs attention",
    allWell: "Nothing is waiting for you.",
    more: (count: number): string => `${numbers.format(count)} more will show as these are dealt with.`,
    alerts: { title: "Billing", one: "Mark as dealt with" },
    events: {
      title: "Stripe events that failed",
      note: "Until they are handled, these members' access may be out of date.",
      one: "Replay",
      all: "Replay all parked",
    },
    mail: { title: "Unsent mail", one: "Try again", all: "Try all again" },
    parked: (attempts: number): string => `Parked after ${counted(attempts, "attempt")}`,
    retrying: (attempts: number): string => `Being retried after ${counted(attempts, "attempt")}`,
  },

  checkup: {
    title: "Checkup",
    note: "What “dues doctor” finds. On a new site, this is the launch checklist.",
    run: "Run the checkup",
    running: "Asking Stripe and the mail server…",
    levels: { ok: "OK", warning: "Warning", problem: "Problem" },
  },

  activity: {
    title: "Activity",
    note: "Everything that owners have done, newest first.",
    none: "No owner has done anything yet.",
    events: (count: number): string => counted(count, "event"),
    messages: (count: number): string => counted(count, "message"),
  },
};
