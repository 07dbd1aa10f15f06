import { pluralIn } from "~/platform/i18n/plural";

const plural = pluralIn("en");
const days = (count: number): string => plural(count, { one: "# day", other: "# days" });

interface Reminder {
  site: string;
  plan: string;
  price: string;
  date: string;
}

export const legal = {
  forms: {
    cancel: {
      link: "Cancel contracts here",
      title: "Cancel a contract",
      lead: "You need not sign in. Give the e-mail address of your account, and we will confirm it there at once.",
      submit: "Cancel now",
      statement: "I hereby cancel my contract.",
      received: "Your cancellation has been received",
      subject: (site: string): string => `${site} has received your cancellation`,
      undo: "Undo the cancellation",
    },
    withdraw: {
      link: "Withdraw from contract here",
      title: "Withdraw from a contract",
      lead: "You need not sign in, or give a reason. Give the e-mail address of your account. If you have bought several things, name the one that you mean.",
      submit: "Confirm withdrawal",
      statement: "I hereby withdraw from my contract.",
      received: "Your withdrawal has been received",
      subject: (site: string): string => `${site} has received your withdrawal`,
      undo: "Undo the withdrawal",
    },
  },
  fields: {
    declaration: "Declaration",
    received: "Received",
    name: "Name",
    email: "E-mail address",
    contract: "Plan or purchase",
    optional: "(optional)",
    type: "Kind of cancellation",
    ordinary: "Ordinary",
    extraordinary: "Extraordinary, for good cause",
    reason: "Reason",
    reasonIfExtraordinary: "Reason, if it is extraordinary",
    endDate: "End",
    endDateOrEarliest: "End date (leave empty for the earliest possible)",
    earliest: "The earliest possible",
  },
  faults: {
    name: "Enter your name.",
    email: "Enter an e-mail address such as name@example.com.",
    endDate: "Enter a date such as 2030-12-31, or leave it empty.",
    tooLong: "This is too long. Please shorten it.",
  },
  receipt: {
    mailed: "A confirmation is on its way to the address below. It says what happens next.",
    overLimit: (seller: string): string =>
      `This form has been used very often just now. If your declaration ends a running contract of this address, it counts all the same, and a confirmation is on its way. If none arrives, it has not been kept: please send it to ${seller}.`,
    save: "Save as a file",
    print: "You can also print this page.",
  },
  mail: {
    received: "We have received this declaration.",
    stopped: (plan: string, date: string): string =>
      `${plan} will not renew, and ends on ${date}. You keep the time that you have paid for.`,
    withdrawn: (title: string, date: string): string =>
      `${title} ends with effect from ${date}. Within 14 days we will refund what you are owed, and your access ends then.`,
    earlyEnd: (date: string): string =>
      `If German consumer law applies to you, it ends sooner, on ${date}, and we refund the rest. We will confirm this.`,
    reviewed: "We will look at the rest of your request, and write to you.",
    unmatched:
      "We found no running contract for this address, so a person will look at it. If you have an account under another address, please use the form again with that one.",
    notYou: "If this was not you, or you have changed your mind, you can undo it.",
    ignore: "If this was not you, you need do nothing.",
    refunded: {
      subject: (site: string): string => `Your refund from ${site}`,
      body: (money: string, plan: string): string =>
        `We have refunded ${money} for ${plan}, to the way that you paid. It can take some days to arrive.`,
    },
  },
  undo: {
    possible: "Your contract then goes on as it did before, and a plan renews as usual.",
    submit: "Keep my contract",
    undone: "It has been undone. Your contract goes on as it did before.",
    tooLate: "This can no longer be undone, because the contract has ended or been refunded.",
  },
  terms: {
    once: (money: string): string =>
      `You pay ${money} once, including any tax and less any discount, and get access when the payment arrives.`,
    ware: (money: string): string =>
      `You pay ${money} once, including any tax. It is delivered when the payment arrives.`,
    recurring: {
      month: (money: string): string =>
        `You pay ${money} a month in advance, including any tax and less any discount. Access begins at once. The plan runs for one month, and renews automatically for another until you cancel.`,
      year: (money: string): string =>
        `You pay ${money} a year in advance, including any tax and less any discount. Access begins at once. The plan runs for one year, and renews automatically for another until you cancel.`,
    },
    trial: (count: number, money: string, date: string): string =>
      `It is free for ${days(count)}. Unless you cancel first, ${money} is then charged: on ${date}, if you order today.`,
    deferral: (money: string, date: string): string =>
      `You are not charged for the time that you already have. Unless you cancel first, ${money} is charged on ${date}, if you order today.`,
    approval: "With an Indian card, your bank will ask you to approve each renewal.",
    cancelling: (url: string): string =>
      `You can cancel at any time, for the end of the paid period, at ${url} or on your billing page.`,
    notice: "Consumers in Germany can end it with one month's notice after the first year.",
    withdrawal: (count: number, url: string): string =>
      `Consumers in the EU and the UK can withdraw within ${days(count)} at ${url} without giving a reason.`,
    proRata: "You ask us to begin at once, and then pay only for the time until your withdrawal.",
    waiver: "I agree that the download is supplied at once, and I know that I thereby lose my right of withdrawal.",
    order: "With the button you place an order that obliges you to pay.",
  },
  reminders: {
    periodic: {
      subject: ({ site }: Reminder): string => `A reminder of your ${site} membership`,
      body: ({ plan, price, date }: Reminder): string =>
        `${plan} renews automatically until you cancel. It costs ${price}, less any discount you have, and next renews on ${date}.`,
    },
    approval: {
      subject: ({ site }: Reminder): string => `Your next payment to ${site} may need your approval`,
      body: ({ plan, price, date }: Reminder): string =>
        `${plan} renews on ${date} at ${price}, less any discount you have. If your card is from India, your bank will ask you to approve this payment, and it fails unless you do.`,
    },
    howToCancel: (url: string): string => `You can cancel at any time, without signing in, at ${url}`,
  },
  seller: {
    title: "Seller's details",
    sample: "These details are a sample. No such seller exists.",
    onRequest: "We give it without delay on request.",
    labels: {
      name: "Seller",
      representative: "Represented by, and responsible for the content",
      address: "Address",
      phone: "Telephone",
      email: "E-mail",
      register: "Register",
      vatId: "VAT id",
    },
  },
  keptAsProof: (years: number): string =>
    `As proof, we keep the terms that you agreed to, and any cancellation or withdrawal with your name and address, for up to ${years} years.`,
};

declare module "~/platform/i18n/catalogue" {
  interface Messages {
    legal: typeof legal;
  }
}
