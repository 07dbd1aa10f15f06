const count = new Intl.NumberFormat("en").format;

export const usage = {
  title: "Usage",
  goToPage: "See your usage",
  perMonth: (meter: string, units: number): string => `${meter}: ${count(units)} a month`,
  packTitle: (meter: string, units: number): string => `${meter}: pack of ${count(units)}`,
  left: (units: number): string => `${count(units)} left`,
  leftOf: (units: number, whole: number): string => `${count(units)} of ${count(whole)} left`,
  allowance: "Allowance",
  renewsOn: "Renews on",
  packs: "Packs",
  noAllowance: "Your plan has no monthly allowance of this.",
  shared: "These figures include what your team shares.",
  owed: (units: number): string =>
    `${count(units)} more will come out of your next allowances, because you used more of a larger plan than your time on it came to.`,
  buy: (units: number, price: string): string => `Buy ${count(units)} more for ${price}`,
  buyMore: "Buy more",
  aboutPacks: "You pay once. A pack is used after your allowance, and does not expire.",
  packStands: "This pack was added to your units.",
  notOnSale: "That pack is not on sale.",
  recent: "Recent activity",
  activity: "Activity",
  noEntries: "Nothing has been used or bought yet.",
  entries: {
    spend: "Used",
    pack: "Pack added",
    takeBack: "Pack taken back",
    overdraft: (units: number): string => `${count(units)} carried over after a move to a smaller plan`,
    repayment: "Set against what was carried over",
  },
  lostWithAccount: (meter: string, units: number): string =>
    `You lose what is left in your packs (${meter}: ${count(units)}), with no refund.`,
  mail: {
    bought: {
      subject: (pack: string): string => `Your pack is ready (${pack})`,
      body: (pack: string): string =>
        `Thank you. “${pack}” was added to your account. It is used after your allowance, and does not expire.`,
    },
    low: {
      subject: (meter: string, site: string): string => `${meter} at ${site}: you are running low`,
      body: (meter: string, units: number): string => `${meter}: you have ${count(units)} left.`,
      renews: (date: string): string => `Your allowance renews on ${date}.`,
      noSurprise: "Use stops at zero. You are never charged for more unless you buy it.",
    },
  },
};

declare module "~/platform/i18n/catalogue" {
  interface Messages {
    usage: typeof usage;
  }
}
