export const demo = {
  title: "Demo desk",
  banner: (date: string): string => `Demo: no real money or mail. It is ${date} here.`,
  open: "Mailbox and clock",
  lead: "Read the mail that the site sends, and move its clock. Pay with the card 4242 4242 4242 4242.",
  mailStaysHere: "In the demo, mail stays on this machine.",
  openMailbox: "Open the mailbox",
  mailbox: "Mailbox",
  noMail: "No mail yet. Sign in, and the first one appears here.",
  time: "Clock",
  now: (time: string): string => `For the site and the simulator it is ${time}.`,
  steps: { day: "Advance a day", week: "Advance a week", month: "Advance a month", year: "Advance a year" },
  owner: "Owner's console",
  ownerLead: "See the site as its owner does: revenue, members and what needs attention.",
  signInAsOwner: "Sign in as the owner",
  selling: "Offers, gifts and usage",
  sellingLead: "Follow a link with a discount, give a plan, or spend units as the owner's own app would.",
  tryOffer: "Try an offer",
  giveGift: "Give a plan",
  spend: (meter: string, units: number): string => `${meter}: spend ${units}`,
  newsletter: "Newsletter",
  newsletterLead:
    "Sign up on the home page. Then, as the owner, send an article from the console’s Newsletter tab, and read it in the mailbox here.",
  openMail: "Open by itself",
  renewals: "Renewals",
  noCustomer: "Once you have subscribed, you can make your renewal fail here.",
  paying: "Your next renewal will be paid.",
  failing: "Your next renewal will fail. Advance the clock to see it, and choose “Pay now” to recover.",
  makeFail: "Make the next renewal fail",
  letPay: "Let it succeed",
};

declare module "~/platform/i18n/catalogue" {
  interface Messages {
    demo: typeof demo;
  }
}
