export const offers = {
  applied: (code: string): string => `Your code ${code} gives the reduced prices below.`,
  validUntil: (time: string): string => `It can be used until ${time}.`,
  normalPrices: (why: string): string => `${why} The normal prices are shown.`,
  problems: {
    unknown: "There is no such code.",
    usedUp: "This code has been used up.",
    expired: "This code has expired.",
    notYours: "This code is for one member only. If that is you, sign in and open the link again.",
    subscribed: "This code is for new subscriptions, and you have one already.",
    firstTimeOnly: "This code is only for a first purchase.",
    inapplicable:
      "This code does not apply to these prices. It may be for another billing period or currency, or not last until your first payment.",
    unchecked: "We cannot check this code just now. You can enter it on the payment page.",
    tooMany: "Too many codes have been tried.",
  },
  ending: {
    subject: (site: string): string => `Your discount at ${site} ends soon`,
    body: (plan: string, date: string, price: string): string =>
      `Your discount is coming to an end. From ${date}, ${plan} costs ${price}.`,
    toStay: "To stay, do nothing. You can change plan or cancel before that day.",
  },
};

declare module "~/platform/i18n/catalogue" {
  interface Messages {
    offers: typeof offers;
  }
}
