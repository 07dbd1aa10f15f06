import { decodePath } from "~/core/content/catalogue/names";
import type { Library } from "~/core/content/library.server";
import type { Reader, Reading } from "~/core/content/views";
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
      `No article is published at ${path}. An article goes by its address on the site, such as /articles/hello. A draft, or one dated in the future, cannot be sent.`,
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
export async function issueOf(
  { db, library, site }: Uses<"db" | "library" | "site">,
  { path, title }: Article,
): Promise<Issue | undefined> {
  const issues = await db.selectFrom("newsletter_issues").selectAll().orderBy("id").execute();
  const addressOf = (issue: Issue): string => library.movedTo(decodePath(issue.path)) ?? issue.path;
  const known = issues.find((issue) => issue.path === path) ?? issues.find((issue) => addressOf(issue) === path);
  if (known) return known;

  // A file that was renamed without an alias leaves only its title to know it by.
  const reader = { access: memberWithEveryPlan(site.plans), language: site.languages[0] };
  for (const namesake of issues.filter((issue) => issue.title === title)) {
    if (!(await library.read(decodePath(addressOf(namesake)), reader))) return namesake;
  }
  return undefined;
}
