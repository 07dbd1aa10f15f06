import { pluralIn } from "~/platform/i18n/plural";

const plural = pluralIn("en");
const minutes = (count: number): string => plural(count, { one: "# minute", other: "# minutes" });

export const account = {
  back: "Back to your account",
  done: {
    emailChanged: "Your address is changed, and your other devices are signed out.",
    deviceEnded: "That device is signed out.",
    othersEnded: "Your other devices are signed out.",
  },
  profile: {
    title: "Profile",
    name: "Name (optional)",
    language: "Language",
    newsletter: "Send me news of new articles and courses",
    nameTooLong: (limit: number): string => `Use ${limit} characters or fewer.`,
  },
  devices: {
    title: "Signed-in devices",
    name: (browser: string, system: string): string => `${browser} on ${system}`,
    unknown: "Unknown browser",
    current: "This device",
    signedIn: (date: string): string => `Signed in on ${date}`,
    lastSeen: (time: string): string => `Last seen ${time}`,
    endOne: (device: string): string => `Sign out ${device}`,
    endOthers: "Sign out all other devices",
  },
  data: {
    title: "Your data",
    lead: "Take a copy of everything we keep about you, or have it erased.",
    download: "Download my data",
    delete: "Delete my account",
  },
  verify: {
    title: "Confirm that it is you",
    lead: (email: string): string =>
      `This step needs a fresh sign-in. We will send a code to ${email}, and then you carry on.`,
    submit: "E-mail me a code",
  },
  email: {
    change: "Change address",
    title: "Change your address",
    lead: (email: string): string =>
      `You now sign in and get receipts at ${email}. We will send a code to the new address.`,
    label: "New e-mail address",
    submit: "Send the code",
    sent: (email: string, validFor: number): string =>
      `We sent a code to ${email}. It works once, for ${minutes(validFor)}.`,
    effects: "Your other devices will be signed out. Your team and open invitations move to the new address.",
    confirm: "Change my address",
    startAgain: "Send a new code, or use another address",
    problems: {
      sameAddress: "That is your address already.",
      ownerAddress:
        "You are an owner of this site. Add the new address to the owners in site.yaml and restart the site first.",
      tooMany: "Too many codes were asked for.",
      taken: "That address has an account of its own. To use it here, sign in to that account and delete it first.",
    },
  },
  deletion: {
    title: "Delete your account",
    lead: (email: string): string => `This deletes the account of ${email} at once. It cannot be undone.`,
    heading: "What will happen",
    consequences: {
      subscription:
        "Your subscription ends now, and is not renewed. The time you have paid for is not refunded automatically.",
      otherSubscription:
        "A subscription of yours is not for one of this site's plans, so it goes on. Cancel it on your billing page first.",
      purchase: (title: string): string => `You lose “${title}”, which you bought. It is not refunded automatically.`,
      complimentary: "Your complimentary access ends.",
      data: "Your details, sign-ins, course progress and review messages are erased. A new account starts empty.",
      stripe: "Stripe keeps its own record of you and your payments.",
    },
    refunds: (owner: string): string => `To ask for a refund, write to ${owner} before you delete.`,
    agree: "I understand that this cannot be undone",
    submit: "Delete my account for good",
    keep: "Keep my account",
    problems: {
      notAgreed: "Tick the box to delete your account.",
      owner:
        "You are an owner of this site. To delete this account, first take its address out of the owners in site.yaml.",
      busy: "The site is busy, and nothing was deleted. Please try again in a minute.",
    },
    doneTitle: "Your account is deleted",
    done: "Any subscription is being cancelled, and a confirmation is on its way by e-mail. You are welcome back at any time.",
    home: "Go to the home page",
  },
  mail: {
    code: {
      subject: (site: string): string => `Confirm your new address at ${site}`,
      body: "To move your account to this address, enter this code on the page where you asked for it.",
      footnote: (validFor: number): string =>
        `It works once, for ${minutes(validFor)}. If you did not ask for it, ignore this mail and give the code to nobody.`,
    },
    changed: {
      subject: (site: string): string => `Your address at ${site} was changed`,
      body: (email: string): string => `Your account now uses ${email} for signing in and for receipts.`,
      notYou: (owner: string): string => `If you did not do this, write to ${owner} at once.`,
    },
    deleted: {
      subject: (site: string): string => `Your account at ${site} is deleted`,
      body: "We have erased your account, and are cancelling any subscription it had.",
      questions: (owner: string): string => `If you did not do this, or are charged again, write to ${owner}.`,
    },
  },
};

declare module "~/platform/i18n/catalogue" {
  interface Messages {
    account: typeof account;
  }
}
