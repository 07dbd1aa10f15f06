import type { GrantReason } from "~/core/access/grant";
import type { Plan } from "~/core/access/plans";
import { pluralIn } from "~/platform/i18n/plural";
import { notices } from "./notices/en";

const plural = pluralIn("en");
const days = (count: number): string => plural(count, { one: "# day", other: "# days" });

export const billing = {
  features: {
    "article:preview": (): string => "Free articles and lessons, and a preview of the rest",
    "article:full": (): string => "Every article in full",
    "templates:download": (): string => "Every template to download",
    "course:library": (): string => "The whole course library",
    "team:seats": ({ seats }: Plan): string => plural(seats, { one: "# seat", other: "# seats, yours included" }),
    "review:request": ({ reviewsPerMonth }: Plan): string =>
      plural(reviewsPerMonth, { one: "# review of your work a month", other: "# reviews of your work a month" }),
    "training:assets": (): string => "Team workshops and office-hour notes",
  },
  price: {
    everyDays: (money: string, count: number): string =>
      `${money} ${plural(count, { one: "a day", other: "every # days" })}`,
    everyMonths: (money: string, count: number): string =>
      `${money} ${plural(count, { one: "a month", other: "every # months" })}`,
    everyYears: (money: string, count: number): string =>
      `${money} ${plural(count, { one: "a year", other: "every # years" })}`,
    plusTax: (money: string): string => `${money} plus tax`,
    variable: "as invoiced",
  },
  pricing: {
    heading: "Choose your plan",
    lead: "Everything opens the moment you pay. Change plan or cancel whenever you like.",
    interval: "Billing period",
    intervals: { month: "Monthly", year: "Annual" },
    per: { month: "a month", year: "a year" },
    currency: "Currency",
    free: "Free",
    noCard: "No card needed",
    cancelAnyTime: "Cancel any time",
    saving: (money: string): string => `${money} less than paying monthly`,
    trial: (count: number): string => `Free for ${days(count)}`,
    discount: {
      month: (payments: number | null, usual: string): string =>
        payments === null
          ? `Instead of ${usual}, for as long as you stay`
          : `${plural(payments, { one: "For the first month", other: "For the first # months" })}, then ${usual} a month`,
      year: (payments: number | null, usual: string): string =>
        payments === null
          ? `Instead of ${usual}, for as long as you stay`
          : `${plural(payments, { one: "For the first year", other: "For the first # years" })}, then ${usual} a year`,
    },
    deferred: (date: string): string => `You already have this, so you pay nothing until ${date}`,
    heldUntil: (date: string): string => `You already have this until ${date}`,
    heldForGood: "You already have this free of charge, with no end date",
    browse: "Start reading",
    current: "Your plan",
    choose: (plan: string): string => `Choose ${plan}`,
    switchTo: (plan: string): string => `Switch to ${plan}`,
    startTrial: (plan: string): string => `Try ${plan} free`,
    questions: (graceDays: number): { question: string; answer: string }[] => [
      {
        question: "How do I cancel?",
        answer:
          "On your billing page, without writing to anyone. You keep everything until the period you paid for is over.",
      },
      {
        question: "Can I change plan later?",
        answer: "Yes. The change applies at once, and the time you have already paid for is credited.",
      },
      {
        question: "What if a payment fails?",
        answer: `We e-mail you, and you have ${days(graceDays)} to pay before paid pages close.`,
      },
    ],
  },
  problems: {
    unknownPlan: "That plan is not on sale.",
    unknownInterval: "That plan is not sold for that billing period.",
    unknownCurrency: "That currency is not offered.",
    subscribed: "You already have a subscription. Change it on your billing page.",
    noCustomer: "There is no billing to manage until you have chosen a plan.",
    checkoutUnavailable:
      "Sorry, we cannot open the payment page just now. You have not been charged. Please try again in a few minutes.",
    checkoutRefused:
      "Sorry, this cannot be bought at the moment. You have not been charged, and the site's owner has been told.",
    portalRefused:
      "Sorry, billing cannot be opened at the moment. Your access is not affected, and the site's owner has been told.",
    otherCurrency:
      "Your earlier subscription has not ended, so a new one must be in the same currency. Choose that currency, or cancel the earlier one on your billing page first.",
    otherAccount:
      "Another account already has a subscription that is billed to your address. If you have changed your address, sign in with the earlier one. You have not been charged, and the site's owner has been told.",
    customTerms: "Your subscription has terms of its own, so its plan cannot be changed here. Please write to us.",
    currencyDropped:
      "Plans are no longer sold in your subscription's currency, so it cannot be changed. It goes on as it is, and you can cancel it on your billing page.",
    hasTime: "You already have this plan for more than two years. You can subscribe once less than two years are left.",
    codeRefused: "This code cannot be used for that plan, so the normal prices are shown. You have not been charged.",
    planHeld:
      "You already have that plan for now, so switching would charge you for it twice. Switch once that time is over, or cancel your subscription on your billing page.",
    unpaidTime: "Your plan can be changed once the current period has been paid for.",
    portalUnavailable:
      "Sorry, we cannot open billing just now. Your access is not affected. Please try again in a few minutes.",
  },
  success: {
    processing: { title: "Processing your payment", body: "This takes a few seconds. The page moves on by itself." },
    slow: {
      title: "Still processing",
      body: "This is taking longer than usual. There is no need to pay again: we will e-mail you as soon as your access opens.",
    },
    awaitingBank: {
      title: "Your payment is processing",
      body: "A bank debit can take a few days. There is no need to pay again: we will e-mail you as soon as it arrives.",
    },
    unpaid: { title: "No payment was made", body: "This checkout was not completed, and you have not been charged." },
    failed: { title: "This subscription is not active", body: "Your billing page says why, and what to do next." },
    notTheirs: "This payment does not belong to the account that you are signed in with.",
    toBilling: "Go to billing",
  },
  settings: {
    title: "Billing",
    status: {
      none: "No subscription",
      active: "Active",
      trial: "Trial",
      cancelled: "Cancelled",
      processing: "Processing",
      paymentFailed: "Payment failed",
      overdue: "Overdue",
      suspended: "Suspended",
      ended: "Ended",
    },
    explain: {
      free: "You can read everything that is free, and a preview of the rest.",
      active: "Your subscription is active, and renews by itself.",
      trial: "Your trial is running. Cancel before it ends and you pay nothing.",
      cancelled:
        "You will not be charged again, and keep your access until the date below. You can undo this under “Manage billing”.",
      processing: "Your bank is processing the payment, which can take a few days. There is no need to pay again.",
      endScheduled: "Your subscription renews as usual until its end date.",
      invoiced: "You pay by invoice, and one is waiting.",
      notCharged: "You are not charged while the dispute is open.",
      collectionPaused: "Your payments are paused, and your access continues.",
      deferred: "You pay first when the time that you already had is over. Cancel before then and you pay nothing.",
      gift: "This plan was a gift. It does not renew.",
      giftTakenBack: "This gift has ended, because its payment was refunded or disputed.",
      complimentary: "You have this plan free of charge.",
    },
    unknownPlan: "Subscription",
    price: "Price",
    listPrice: "The price is shown before any discount. Your invoices are under “Manage billing”.",
    discounted: "Your discount is taken off the next payment. Your invoices are under “Manage billing”.",
    followOn: "If you subscribe to it, you pay first when this time is over.",
    nextPayment: "Next payment",
    amountDue: "Amount due",
    dueOn: "Due on",
    renewsOn: "Renews on",
    firstPayment: "First payment on",
    endsOn: "Ends on",
    endedOn: "Ended on",
    manage: "Manage billing",
    updateCard: "Update card",
    bankAsks: "Your bank wants you to confirm this payment.",
    choosePlan: "See the plans",
  },
  whyEnded: {
    paid: "Your subscription was cancelled, and the period you paid for is over.",
    trial: "Your trial is over.",
    deferred: "Your subscription ended before its first payment.",
    gift: "Your gift has run out.",
    complimentary: "Your complimentary access is over.",
    seat: "Your team's plan has ended. Your seat returns if the team takes it up again.",
    seat_unpaid: "Your seat is suspended because your team's payment failed. It returns once that is paid.",
    seat_suspended: "Your seat is suspended because your team has no active plan with seats. It returns with the plan.",
    seat_over_limit: "Your seat is suspended because your team has more people than seats.",
    seat_ended: "You are no longer on the team.",
    cancelled: "Your subscription was cancelled, and has ended.",
    processing: "Your payment has not arrived yet.",
    payment_failed: "Paid pages are closed because a payment failed.",
    invoice_overdue: "Paid pages are closed because an invoice is overdue.",
    never_paid: "The first payment did not go through, so the subscription never began.",
    paused: "Your subscription is paused.",
    disputed: "Your access is suspended because a payment was disputed with your bank.",
    refunded: "Your payment was refunded.",
    unknown_price: "This subscription is not for one of our plans. The site's owner has been told.",
    unknown_status: "We cannot confirm that this subscription is paid. Please write to us.",
  } satisfies Record<GrantReason, string>,
  debt: {
    label: "Payment due",
    payNow: "Pay now",
    failed: "Your last payment failed.",
    overdue: "Your invoice is overdue.",
    continues: (until: string): string => `Your access continues until ${until}.`,
    planContinues: (plan: string, until: string): string => `${plan} stays open until ${until}.`,
    paidUntil: (plan: string, until: string): string =>
      `You have paid for ${plan} until ${until}, and keep it until then.`,
    payForPeriod: (until: string): string =>
      `Your subscription has ended. Pay the invoice to have access until ${until}, without renewal.`,
    cancelled: (plan: string, date: string): string => `${plan} will not renew, and the subscription ends on ${date}.`,
    stillOwed: "The payment that is outstanding is still due.",
    orSubscribe: "Or start a new subscription in its place.",
    noRenewal: "Your subscription has ended and does not renew. You can subscribe again once the paid time is over.",
  },
  uncovered: {
    subject: (site: string): string => `Your subscription to ${site} will not begin`,
    body: "Your subscription was waiting for the end of time that you already had. That time has been cut short, so we have ended the subscription, and nothing was charged. You can subscribe again whenever you like.",
  },
  agreed: (time: string): string => `On ${time} you agreed to these terms:`,
  signInHint: (email: string): string => `To read, sign in with ${email}. You need no password.`,
  notices,
};

declare module "~/platform/i18n/catalogue" {
  interface Messages {
    billing: typeof billing;
  }
}
