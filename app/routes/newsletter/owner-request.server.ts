import { failed, type Outcome } from "~/features/console/outcome";
import { type Article, findArticle } from "~/features/newsletter/article.server";
import { type Audience, requireAudience } from "~/features/newsletter/sending/audience.server";
import type { Language } from "~/platform/i18n/languages";
import { OwnerError } from "~/platform/owner-error";
import type { RequestContext } from "~/server/context.server";
import { refusal } from "~/server/guards.server";
import { queryFields } from "~/server/input.server";

export interface Choice {
  article: Article;
  audience: Audience;
  language: Language;
}

/** What the owner has picked, which the page's address holds. */
export async function requireChoice(context: RequestContext, request: Request): Promise<Choice> {
  const { article = "", to = "all", language = "" } = queryFields(request);
  try {
    return {
      article: await findArticle(context, article),
      audience: requireAudience(context.site.plans, to),
      language: context.locales(language).language,
    };
  } catch (error) {
    throw error instanceof OwnerError ? refusal(400, error.message) : error;
  }
}

/** Shows the owner what they can put right, beside `field` if there is one. */
export async function orOutcome<T>(work: () => Promise<T>, field?: string): Promise<T | Outcome> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof OwnerError) return { ...failed(error.message), field };
    throw error;
  }
}

export function idIn(text: string | undefined): number | null {
  return text && /^[1-9]\d{0,8}$/.test(text) ? Number(text) : null;
}
