import type { NoticeKind } from "../../follow-up/notices";
import type { NoticeText } from "../notice-facts";

export const notices: Record<NoticeKind, NoticeText> = {
  welcome: {
    subject: ({ site }) => `Welcome to ${site}`,
    body: ({ plan }) => [
      `Thank you for joining. Everything in ${plan} is open to you now.`,
      "Your invoices are on your billing page, where you can also change plan or cancel.",
    ],
    action: "Start reading",
  },
  paymentFailed: {
    subject: ({ site }) => `Your payment to ${site} failed`,
    body: ({ plan }) => [`We could not collect your payment for ${plan}.`],
    action: "Go to billing",
  },
  invoiceOverdue: {
    subject: ({ site }) => `Your invoice from ${site} is overdue`,
    body: ({ plan }) => [`Your invoice for ${plan} was not paid by its due date.`],
    action: "Go to billing",
  },
  authenticationNeeded: {
    subject: ({ site }) => `Please confirm your payment to ${site}`,
    body: ({ plan }) => [`Your bank wants you to confirm your payment for ${plan}.`],
    action: "Go to billing",
  },
  graceEnding: {
    subject: ({ site }) => `Your access to ${site} ends soon`,
    body: ({ plan, date }) => [`Your payment for ${plan} is still outstanding, so your access ends on ${date}.`],
    action: "Go to billing",
  },
  accessEnded: {
    subject: ({ site }) => `Your access to ${site} has ended`,
    body: ({ why }) => [why, "Your account and your progress are kept, should you want to come back."],
    action: "Go to billing",
  },
  paymentRecovered: {
    subject: ({ site }) => `Your payment to ${site} went through`,
    body: ({ plan }) => [`Thank you. Your payment has arrived, and everything in ${plan} is open to you.`],
    action: "Continue reading",
  },
  trialEnding: {
    subject: ({ site }) => `Your trial of ${site} ends soon`,
    body: ({ plan, price, date }) => [
      `Your trial ends on ${date}. From then on ${plan} costs ${price}, less any discount you have.`,
      "To stay, do nothing. If you cancel before that day, you pay nothing.",
    ],
    action: "Go to billing",
  },
  firstPaymentComing: {
    subject: ({ site }) => `Your first payment to ${site} is due soon`,
    body: ({ plan, price, date }) => [
      `The time that you already had is nearly over. From ${date}, ${plan} costs ${price}, less any discount you have.`,
      "To stay, do nothing. If you cancel before that day, you pay nothing.",
    ],
    action: "Go to billing",
  },
  renewalComing: {
    subject: ({ site }) => `Your ${site} membership renews soon`,
    body: ({ plan, price, date }) => [
      `${plan} renews on ${date} at ${price}, less any discount you have.`,
      "To stay, do nothing. You can change plan or cancel before that day.",
    ],
    action: "Go to billing",
  },
  cancellationConfirmed: {
    subject: ({ site }) => `Your ${site} membership is cancelled`,
    body: ({ plan, date }) => [
      `${plan} will not renew. You keep your access until ${date}.`,
      "If you change your mind before then, you can undo this on your billing page.",
    ],
    action: "Go to billing",
  },
  endScheduled: {
    subject: ({ site }) => `Your ${site} membership has an end date`,
    body: ({ plan, date }) => [`${plan} ends on ${date}. Until then it renews, and is charged, as usual.`],
    action: "Go to billing",
  },
};
