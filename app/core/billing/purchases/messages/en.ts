export const purchases = {
  offer: {
    title: { course: "Get this course", template: "Get this template" },
    body: "Pay once, and it is yours for good.",
    buy: (price: string): string => `Buy for ${price}`,
    orPlan: (plan: string): string => `or get everything with ${plan}`,
    disputed: { title: "This purchase is on hold", body: "Its payment is being disputed with your bank." },
    toLibrary: "Go to your library",
  },
  buy: {
    otherCurrencies: "Pay in another currency",
    notOnSale: "That is not on sale by itself.",
    back: "Go back",
  },
  library: {
    title: "Library",
    empty: "Courses and templates that you buy by themselves are kept here, with their receipts.",
    browse: "Browse the templates",
    boughtOn: "Bought on",
    price: "Price",
    refunded: "Refunded",
    open: "Open",
    receipt: "Receipt",
    noReceipt: "There is no receipt for this purchase.",
    gone: "This is no longer on the site. Please write to us.",
    status: {
      paid: "Yours",
      pending: "Processing",
      failed: "Payment failed",
      refunded: "Refunded",
      disputed: "On hold",
      chargedBack: "Ended",
    },
    explain: {
      paid: "It is yours for good, with or without a plan.",
      pending: "Your bank is processing the payment, which can take a few days. There is no need to pay again.",
      failed: "The payment did not go through, and you have not been charged.",
      refunded: "The payment was refunded, which ended this purchase.",
      disputed: "The payment is being disputed with your bank. This purchase is on hold until that is settled.",
      chargedBack: "Your bank took the payment back, which ended this purchase.",
    },
  },
  wareRestored: {
    subject: (title: string): string => `The dispute is settled (${title})`,
    body: (title: string): string => `The dispute over your payment is settled, and “${title}” stands again.`,
  },
  notices: {
    paid: {
      subject: (title: string): string => `${title} is yours`,
      body: (title: string): string =>
        `Thank you. “${title}” is open to you now, for good. It is listed in your library, under your account.`,
      action: "Open it",
    },
    failed: {
      subject: (title: string): string => `Your payment for ${title} did not go through`,
      body: (title: string): string => `Your bank did not make the payment for “${title}”. You can try again.`,
      action: "Try again",
    },
    refunded: {
      subject: (title: string): string => `${title} was refunded`,
      body: (title: string): string => `Your payment for “${title}” was refunded in full, which ends the purchase.`,
      action: "Go to your library",
    },
    disputed: {
      subject: (title: string): string => `${title} is on hold`,
      body: (title: string): string =>
        `Your payment for “${title}” is being disputed with your bank. The purchase is on hold until that is settled.`,
      action: "Go to your library",
    },
    restored: {
      subject: (title: string): string => `${title} is yours again`,
      body: (title: string): string => `The dispute over your payment is settled, and “${title}” is open to you again.`,
      action: "Open it",
    },
  },
};

declare module "~/platform/i18n/catalogue" {
  interface Messages {
    purchases: typeof purchases;
  }
}
