export const newsletter = {
  form: {
    title: "Get new articles by e-mail",
    label: "Your e-mail",
    submit: "Get the newsletter",
    consent: (site: string): string =>
      `I want to get the newsletter of ${site}, with new articles and courses. I can unsubscribe at any time.`,
    tooMany: "Too many confirmation mails were asked for. If you have one, use its link.",
  },
  asked: {
    title: "Check your e-mail",
    lead: (email: string): string => `We sent a link to ${email}. The newsletter starts once you confirm there.`,
  },
  confirmation: {
    subject: (site: string): string => `Confirm your newsletter from ${site}`,
    body: "This address was entered for our newsletter. By confirming, you say:",
    action: "Confirm my address",
    footnote: (days: number): string =>
      `The link works for ${days} days. If this was not you, ignore this mail, and nothing will change.`,
  },
  confirm: {
    title: "Confirm the newsletter",
    lead: (email: string): string => `One more step, and it will go to ${email}.`,
    submit: "Yes, send me the newsletter",
    spentTitle: "This link no longer works",
    spent: "It has been used, or has expired. If you have not confirmed yet, ask for a new one.",
    doneTitle: "You are on the list",
    done: "The next issue will come to your inbox. Each has a link to unsubscribe.",
  },
  unsubscribe: {
    title: "Unsubscribe",
    lead: (site: string): string => `Stop the newsletter from ${site}? Your account and any plan stay as they are.`,
    submit: "Unsubscribe",
    doneTitle: "You are unsubscribed",
    done: "We will send you no more newsletters. Mail about signing in and billing still comes.",
    badLink: "This link is not complete. Use the one in the mail, or switch the newsletter off in your settings.",
  },
  joinAgain: "Sign up again",
  suppressed: "Newsletters to this address have stopped, because one came back or was reported as spam.",
  mail: {
    test: "Test",
    online: "Read on the site",
    rest: "This article is too long for one mail.",
    readRest: "Read the rest",
    seeOnline: "See it on the site",
    picture: "Picture",
    diagram: "Diagram",
    video: "Video",
    audio: "Audio",
    why: (site: string): string => `You get this mail because you agreed to news from ${site}.`,
  },
};

declare module "~/platform/i18n/catalogue" {
  interface Messages {
    newsletter: typeof newsletter;
  }
}
