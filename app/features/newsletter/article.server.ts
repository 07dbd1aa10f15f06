import { decodePath } from "~/core/content/catalogue/names";
import type { Library } from "~/core/content/library.server";
import type { Reader, Reading } from "~/core/content/views";
import type { Database } from "~/platform/db/schema";
import { splitLanguage } from "~/platform/i18n/paths";
import { OwnerError } from "~/platform/owner-error";
import type { Uses } from "~/platform/services";
import { memberWithEveryPlan } from "./mail/readers";
import type { Issue } from "./tables";

export type Article = Pick<Reading, "path" | "title">;

/** What the site shows this reader, wherever the article has moved. Throws if that is not fit to be sent. */
export async function readArticle(library: Library, path: string, reader: Reader): Promise<Reading> {
  const reading = await library.read(decodePath(library.movedTo(decodePath(path)) ?? path), reader);
  if (!reading) {
    throw new OwnerError(
      `No article is published at ${path}. Give its address on the site, such as /articles/hello. A draft, or one dated in the future, cannot be sent yet.`,
    );
  }
  if (reading.kind !== "article") throw new OwnerError(`${path} is a ${reading.kind}, and only articles can be sent.`);
  if (reading.lock?.reason === "broken" || (!reading.lock && !reading.html)) {
    throw new OwnerError(`The site shows no text for ${path} in the language ${reading.language}. Run "dues check".`);
  }
  return reading;
}

/** The article at an address as an owner types or pastes it, once every translation has proved readable. */
export async function findArticle({ library, site }: Uses<"library" | "site">, address: string): Promise<Article> {
  const typed = address.trim().replace(/^https?:\/\/[^/]+|[?#].*/g, "");
  const { path } = splitLanguage(site.languages, `/${typed.split("/").filter(Boolean).join("/")}`);
  const access = memberWithEveryPlan(site.plans);
  const [first, ...others] = site.languages;
  const article = await readArticle(library, path, { access, language: first });
  for (const language of others) await readArticle(library, path, { access, language });
  return { path: article.path, title: article.title };
}

/** An article keeps its issue when it moves, so nobody gets it again under its new address. */
export async function issueOf(db: Database, library: Library, { path }: Article): Promise<Issue | undefined> {
  const issues = await db.selectFrom("newsletter_issues").selectAll().orderBy("id").execute();
  return (
    issues.find((issue) => issue.path === path) ??
    issues.find((issue) => library.movedTo(decodePath(issue.path)) === path)
  );
}
