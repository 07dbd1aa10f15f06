import type { Command } from "./command";

/** For a command that can work on a running demo. */
const WHICH_SITE = {
  demo: { help: "Work on the running demo" },
  real: { help: "Work on the site's real database, though a demo is running" },
};

export const COMMANDS: readonly Command[] = [
  {
    name: "init",
    args: ["DIR"],
    summary: "Make a new site from the starter",
    options: { blank: { help: "Leave out the starter's content and plans" } },
    load: async () => (await import("./init.server")).init,
  },
  {
    name: "demo",
    summary: "Run the site with a Stripe simulator and a mailbox, on a database of its own",
    options: { "no-samples": { help: "Start a new demo without its sample members" } },
    load: async () => (await import("./demo.server")).demo,
  },
  {
    name: "serve",
    summary: "Migrate the database, then run the site and its worker",
    load: async () => (await import("./serve.server")).serve,
  },
  {
    name: "start",
    summary: 'Run "serve" if STRIPE_SECRET_KEY is set, and "demo" if not',
    load: async () => (await import("./serve.server")).start,
  },
  {
    name: "simulator",
    summary: "Run the Stripe simulator alone",
    options: { port: { value: "N", help: "The port to listen on (default: 12111)" } },
    load: async () => (await import("./demo.server")).simulator,
  },
  {
    name: "stripe setup",
    summary: "Make Stripe's products, prices and Portal configuration match site.yaml",
    options: { webhook: { help: "Register the webhook endpoint too, and print its secret" } },
    load: async () => (await import("./stripe.server")).setup,
  },
  {
    name: "stripe switch",
    summary:
      "Move the site to the key's account: keep members and content, drop the other account's billing, and set up",
    options: {
      webhook: { help: "Register the webhook endpoint too, and print its secret" },
      "leave-payers": { help: "Go ahead though members pay in the live account that is being left" },
    },
    load: async () => (await import("./stripe.server")).switchToKey,
  },
  {
    name: "stripe verify",
    summary: "Try what Dues assumes about Stripe on a test-mode account, and say what holds",
    options: { record: { value: "FILE", help: "Save the requests and answers, redacted, to this new file" } },
    load: async () => (await import("./verify.server")).verifyStripe,
  },
  {
    name: "address claim",
    summary: "Make APP_URL the address that this database acts from, after the site has moved",
    options: {
      discard: { help: "Drop the mail and the changes at Stripe that were held back, in place of sending them" },
    },
    load: async () => (await import("./address.server")).claim,
  },
  {
    name: "check",
    summary: "Report what is wrong with the plans, the look and the content, by file and line",
    load: async () => (await import("./check.server")).check,
  },
  {
    name: "content import",
    args: ["FILE"],
    summary: "Turn a Ghost, Substack or WordPress export into Markdown",
    options: {
      "dry-run": { help: "Show what would happen, and change nothing" },
      "fetch-images": { help: "Download the posts' pictures, in place of linking to the old site" },
      "allow-private": { help: "Let pictures come from a private address, such as this machine's" },
      from: { value: "URL", help: "The old site's address, for an export that does not hold it" },
    },
    load: async () => (await import("./content-import.server")).importContent,
  },
  {
    name: "test",
    summary: "Try this site's plans, prices and gates in a browser, against the simulator",
    options: {
      only: { value: "WORDS", help: "Run only the scenarios with these words in their name" },
      headed: { help: "Show the browser" },
    },
    load: async () => (await import("./test.server")).test,
  },
  {
    name: "doctor",
    summary: "Name what is wrong with the Stripe, mail and database set-up, and how to fix it",
    load: async () => (await import("./doctor.server")).doctor,
  },
  {
    name: "reconcile",
    summary: "Catch up with what has changed at Stripe, and repair what differs",
    options: {
      full: { help: "Compare every subscription and purchase in the account, and not only what has changed" },
    },
    load: async () => (await import("./stripe.server")).reconcileNow,
  },
  {
    name: "events list",
    summary: "List the Stripe events that were parked after repeated failures",
    options: WHICH_SITE,
    load: async () => (await import("./events.server")).list,
  },
  {
    name: "events replay",
    args: ["[ID]"],
    summary: "Handle one event again, or every parked one",
    load: async () => (await import("./events.server")).replay,
  },
  {
    name: "keys create",
    args: ["NAME"],
    summary: "Print a new API key",
    options: { usage: { help: "Let it spend usage too; other keys only read" }, ...WHICH_SITE },
    load: async () => (await import("./keys.server")).create,
  },
  {
    name: "keys list",
    summary: "List the API keys, and when each was last used",
    options: WHICH_SITE,
    load: async () => (await import("./keys.server")).list,
  },
  {
    name: "keys revoke",
    args: ["ID"],
    summary: "End an API key at once, given its id or name",
    options: WHICH_SITE,
    load: async () => (await import("./keys.server")).revoke,
  },
  {
    name: "owners second-factor",
    args: ["EMAIL"],
    summary: "Make the console ask this owner for a code from an authenticator app, and print its key",
    options: { off: { help: "Stop asking" }, ...WHICH_SITE },
    load: async () => (await import("./owners.server")).secondFactor,
  },
  {
    name: "members link",
    args: ["EMAIL"],
    summary: "Print a one-time sign-in link, creating the member if new",
    options: WHICH_SITE,
    load: async () => (await import("./members.server")).link,
  },
  {
    name: "members grant",
    args: ["EMAIL"],
    summary: "Give complimentary access to a plan, creating the member if new",
    options: {
      plan: { value: "KEY", required: true, help: "The plan's key in site.yaml" },
      until: { value: "DATE", help: "The last day, such as 2030-12-31 (default: no end)" },
      ...WHICH_SITE,
    },
    load: async () => (await import("./members.server")).grant,
  },
  {
    name: "members show",
    args: ["EMAIL"],
    summary: "Show a member's plan and access, and why they have it",
    options: { json: { help: "Print JSON" }, ...WHICH_SITE },
    load: async () => (await import("./members.server")).show,
  },
  {
    name: "members import",
    args: ["FILE"],
    summary: "Bring members in from a CSV file: Ghost, Substack, Stripe, Patreon, Gumroad or any list of addresses",
    options: {
      "dry-run": { help: "Show what would happen, and change nothing" },
      tiers: { value: "TIER=PLAN,...", help: "The plan for each old tier" },
      plan: { value: "KEY", help: "The plan for other paid rows (default: the least paid plan)" },
      prices: { value: "ID=PLAN,...", help: "The plan for each old Stripe price or product" },
      until: { value: "DATE", help: "The last day of access for paying rows that have no date" },
      "paid-elsewhere": { help: "Give the file's paid time to customers that Stripe was found not to have" },
      subscribed: { help: "Everyone agreed to news, in a file that has no column for that" },
      columns: { value: "FIELD=HEADING,...", help: "Where a field is, if it is not found by itself" },
      meanings: { value: "HEADING:VALUE=MEANING,...", help: "What a value such as a status means for news and access" },
      dates: { value: "dmy|mdy|ymd", help: "Whether 03/04/27 has the day, the month or the year first" },
      encoding: { value: "NAME", help: "The code page of a file that is not Unicode, such as windows-1250" },
      rejected: { value: "FILE", help: "Where to write the rejected rows (default: the data folder)" },
      ...WHICH_SITE,
    },
    load: async () => (await import("./import-export.server")).importFile,
  },
  {
    name: "members export",
    summary: "Print every member as CSV, which an import takes back exactly",
    options: WHICH_SITE,
    load: async () => (await import("./import-export.server")).exportAll,
  },
  {
    name: "newsletter send",
    args: ["PATH"],
    summary: "Queue the article at that address, such as /articles/hello, for the running site to send",
    options: {
      to: { value: "all|free|paid|PLAN", help: "Which of those who agreed to news get it" },
      test: { value: "EMAIL", help: "Send it to this address alone, as a free and as a paying reader gets it" },
      "dry-run": { help: "Say how many would get it, and send nothing" },
      ...WHICH_SITE,
    },
    load: async () => (await import("./newsletter.server")).send,
  },
  {
    name: "backup",
    args: ["FILE"],
    summary: "Write the database, with uploads and the generated secret, to one file; safe while the site runs",
    load: async () => (await import("./database.server")).backup,
  },
  {
    name: "restore",
    args: ["FILE"],
    summary: "Read a backup into an empty data folder or database",
    load: async () => (await import("./database.server")).restore,
  },
  {
    name: "move-to-postgres",
    summary: "Copy the SQLite database whole into the empty one at DATABASE_URL",
    load: async () => (await import("./database.server")).moveToPostgres,
  },
];
