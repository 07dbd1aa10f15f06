export const gifts = {
  title: "Gifts",
  goToPage: "Go to your gifts",
  heading: "Give a plan",
  fromPricing: "Give a plan as a gift",
  lead: "Pay once, and get a link to pass on.",
  terms: "The link can be claimed once, and does not expire. The gift's time starts at the claim, and never renews.",
  length: {
    month: (plan: string): string => `${plan} for a month`,
    year: (plan: string): string => `${plan} for a year`,
  },
  giftTitle: (gift: string): string => `Gift: ${gift}`,
  give: {
    month: (price: string): string => `Give a month for ${price}`,
    year: (price: string): string => `Give a year for ${price}`,
  },
  bought: {
    waiting: "Not claimed yet",
    claimed: "Claimed",
    passItOn: "Pass on the link, or let us mail it. Anyone who has it can claim the gift.",
    claimedOn: (date: string): string => `This gift was claimed on ${date}.`,
    link: "The gift's link",
    address: "The recipient's e-mail address",
    mail: "Mail the gift",
    mailed: "The gift is on its way by mail.",
  },
  problems: {
    badAddress: "That does not look like an e-mail address.",
    tooMany: "That address has been sent several gifts today. You can pass on the link yourself.",
    notMailable: "This gift cannot be mailed any more.",
  },
  claim: {
    title: "A gift for you",
    action: "Claim the gift",
    signIn: "Sign in to claim it",
    goesTo: (email: string): string => `It goes to the account of ${email}, and starts now.`,
    unknown: "There is no such gift. Check that you have the whole link.",
    unavailable: "Sorry, the gift cannot be claimed just now. It is safe, so please try again in a few minutes.",
    obstacles: {
      yours: "You have claimed this gift.",
      claimed: "This gift has been claimed already.",
      unpaid: "This gift is on hold until its payment is settled. Keep the link, and try again later.",
      withdrawn: "This gift has ended, because its payment was taken back or did not arrive.",
      subscribed:
        "You have a subscription, and the gift would run beside it. Keep this link for later: it does not expire. To use it, cancel on your billing page, and claim it once your subscription has ended.",
      hasPlan:
        "You have this plan or a better one already, so the gift's time would be wasted now. Keep this link for later: it does not expire. Claim it once your present access is over.",
    },
  },
  loss: {
    running: "The gift that you claimed ends, and cannot be claimed again.",
    waiting: "Gifts that you bought can still be claimed. Save their links first, since you will not see them again.",
  },
  mail: {
    bought: {
      subject: (title: string): string => `Your gift is ready (${title})`,
      body: "Thank you. Pass on this link, or have it mailed from your gifts page:",
    },
    given: {
      subject: (site: string): string => `A gift for you at ${site}`,
      body: (buyer: string, gift: string, site: string): string =>
        `${buyer} has given you ${gift} at ${site}. You need no card.`,
      action: "See your gift",
      footnote: "If you do not want it, do nothing. We have not put your address on any list.",
    },
    ending: {
      subject: (site: string): string => `Your gift at ${site} ends soon`,
      body: (plan: string, date: string): string =>
        `Your gift of ${plan} ends on ${date}. It does not renew, and nothing is charged for it.`,
      toStay: "To stay, subscribe to the same plan now. You pay first when the gift ends.",
    },
    back: {
      subject: (site: string): string => `Your gift at ${site} is back`,
      body: (plan: string, date: string): string =>
        `The dispute over its payment is settled, and you have ${plan} again until ${date}. It does not renew.`,
    },
    ended: {
      subject: (site: string): string => `Your gift at ${site} has ended`,
      body: (plan: string): string =>
        `Your gift of ${plan} has ended early, because its payment was refunded or disputed.`,
    },
  },
};

declare module "~/platform/i18n/catalogue" {
  interface Messages {
    gifts: typeof gifts;
  }
}
