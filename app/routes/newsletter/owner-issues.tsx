import type { LoaderFunctionArgs } from "@remix-run/node";
import { Form, Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { type IssueSummary, issuesBefore } from "~/features/newsletter/console/issues.server";
import { ownerText } from "~/features/newsletter/console/text";
import { type Audience, audiencesOf, countRecipients } from "~/features/newsletter/sending/audience.server";
import { FigureList, StateBadge } from "~/features/newsletter/ui/issue-parts";
import { SubmitButton } from "~/platform/ui/forms";
import { privatePage } from "~/platform/ui/meta";
import { Select } from "~/platform/ui/select";
import { requireOwner } from "~/server/guards.server";
import { queryFields } from "~/server/input.server";
import { ConsolePage } from "../layout/console-page";
import { newsletterLinks } from "../layout/newsletter-styles";
import { idIn } from "./owner-request.server";

interface Page {
  title: string;
  reachable: number;
  articles: { key: string; name: string }[];
  audiences: Audience[];
  issues: IssueSummary[];
  next: number | null;
}

/** The newest. `dues newsletter send` takes any. */
const MOST_ARTICLES = 500;

export const meta = privatePage;
export const links = newsletterLinks;

export async function loader({ request, context }: LoaderFunctionArgs): Promise<Page> {
  const { access } = await requireOwner(context, request);
  const { site, library } = context;
  const articles = library.list("article", { access, language: site.languages[0] }, { limit: MOST_ARTICLES });
  return {
    title: ownerText.title,
    reachable: await countRecipients(context, { audience: "all", issueId: null }),
    articles: articles.map(({ path, title }) => ({ key: path, name: title })),
    audiences: audiencesOf(site.plans),
    ...(await issuesBefore(context, idIn(queryFields(request).before))),
  };
}

export default function Issues(): ReactElement {
  const { title, reachable, articles, audiences, issues, next } = useLoaderData<typeof loader>();
  const text = ownerText.issues;
  return (
    <ConsolePage title={title} actions={<Link to="/admin/newsletter/stopped">{ownerText.stopped.title}</Link>}>
      <section className="card stack">
        <h2>{text.choose}</h2>
        <p className="muted">{text.lead(reachable)}</p>
        {articles.length === 0 ? (
          <p className="empty">{text.noArticles}</p>
        ) : (
          <Form className="issue-choice" action="/admin/newsletter/new">
            <Select label={text.article} name="article" options={articles} />
            <Select label={text.audience} name="to" options={audiences} />
            <SubmitButton>{text.proceed}</SubmitButton>
          </Form>
        )}
      </section>
      <section className="stack">
        <h2>{text.title}</h2>
        {issues.length === 0 && <p className="empty">{text.none}</p>}
        {issues.map((issue) => (
          <article key={issue.id} className="card stack">
            <header className="spread">
              <div>
                <h3>
                  <Link to={`/admin/newsletter/issues/${issue.id}`}>{issue.title}</Link>
                </h3>
                <p className="muted small-print">{issue.date}</p>
              </div>
              <StateBadge state={issue.state} />
            </header>
            <FigureList figures={issue.figures} />
          </article>
        ))}
        {next && <Link to={`?before=${next}`}>{text.older}</Link>}
      </section>
    </ConsolePage>
  );
}
