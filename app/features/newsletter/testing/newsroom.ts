import { v7 as uuid } from "uuid";
import { expect, onTestFinished } from "vitest";
import { locationOf } from "../../../../testing/browser";
import { type SiteOptions, startSite } from "../../../../testing/site";
import { issueView } from "../console/issues.server";
import { startProvider } from "./provider";

export const PAID = "/articles/paid";
export const OPEN_WORDS = "Words for everyone";
export const PAID_WORDS = "Words for payers";

export const article = (frontMatter: string, body: string) => `---\n${frontMatter}\n---\n${body}\n`;

const CONTENT = {
  "articles/paid.md": article("title: A paid piece", `${OPEN_WORDS}.\n\n<!-- paywall -->\n\n${PAID_WORDS}.`),
};

/** A site with a mail provider for its newsletters alone, and its owner signed in. */
export async function startNewsroom({ content, environment, ...options }: SiteOptions = {}) {
  const provider = await startProvider();
  onTestFinished(provider.close);
  const site = await startSite({
    ...options,
    content: { ...CONTENT, ...content },
    environment: { NEWSLETTER_SMTP_URL: provider.url, NEWSLETTER_RATE: "10000", ...environment },
  });
  const owner = await site.signIn("owner@example.com");
  let added = 0;

  const room = {
    site,
    provider,
    owner,

    /** Members with consent and no record of it, as an import or the release leaves them. */
    async addReaders(count: number, language = "en") {
      const readers = Array.from({ length: count }, () => ({ id: uuid(), email: `list-${++added}@example.com` }));
      const rows = readers.map((reader) => ({ ...reader, language, newsletter: 1, created_at: 0 }));
      await site.db.insertInto("app_users").values(rows).execute();
      return readers;
    },

    async agree(member, fields = {}) {
      locationOf(await member.post("/settings", { intent: "save", newsletter: "on", ...fields }));
      return member;
    },

    /** Presses a button on the page where an issue is made. */
    press: (fields, to = "all", path = PAID) =>
      owner.post(`/admin/newsletter/new?${new URLSearchParams({ article: path, to })}`, fields),

    /** Returns the issue's page, without waiting for the mails. */
    order: async (to = "all", path = PAID) => locationOf(await room.press({ intent: "send" }, to, path)),

    async send(to = "all", path = PAID) {
      const page = await room.order(to, path);
      await site.settle();
      return page;
    },

    async change(intent: string, send = 1) {
      const response = await owner.post("/admin/newsletter/issues/1", { intent, send: String(send) });
      expect(await response.text()).not.toContain("notice bad");
    },

    issue: (id = 1) => issueView(site.services, id),
    suppressed: async () =>
      (await site.db.selectFrom("newsletter_suppressions").select("email").orderBy("email").execute()).map(
        ({ email }) => email,
      ),
    untilMails: (count: number) =>
      expect.poll(() => provider.mails.length, { timeout: 20_000 }).toBeGreaterThanOrEqual(count),
  };
  return room;
}

export const emailsOf = (readers) => readers.map(({ email }) => email).sort();

export const oneClickUrl = ({ headers }) => headers["list-unsubscribe"].slice(1, -1);
