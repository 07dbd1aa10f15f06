import type { LoaderFunctionArgs } from "@remix-run/node";
import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { FREE_PLAN } from "~/core/access/plans";
import { type Tagged, taggedPage } from "~/core/content/ui/meta";
import { type CourseOutline, ResumeCard } from "~/core/content/ui/outline";
import { Prose } from "~/core/content/ui/prose";
import { type Tile, Tiles } from "~/core/content/ui/tiles";
import type { Card } from "~/core/content/views";
import { type Invitation, JoinCard } from "~/features/newsletter/ui/join-form";
import { useMessages } from "~/platform/ui/page-context";
import type { RequestContext } from "~/server/context.server";
import { invitationUnlessJoined } from "../newsletter/invitation.server";
import { type Bookmark, bookmarkOf } from "./bookmark.server";
import { outlineOf } from "./outline.server";
import { lessonsDone } from "./progress.server";
import { readerOf, tileOf } from "./reader.server";
import { tagsFor } from "./seo.server";

interface HomePage extends Tagged {
  heading: string;
  lead: string;
  /** The owner's own text. */
  own: { title: string | null; html: string; language: string } | null;
  hasPlan: boolean;
  resume: CourseOutline | null;
  articles: Tile[];
  courses: Tile[];
  templates: Tile[];
  invitation: Invitation | null;
}

export const meta = taggedPage;

export async function loader({ request, context }: LoaderFunctionArgs): Promise<HomePage> {
  const { site, locale, library } = context;
  const reader = await readerOf(context);
  const pick = (kind: Card["kind"], count: number): Tile[] =>
    library.list(kind, reader, { featuredFirst: true, limit: count }).map((card) => tileOf(context, card));
  const lead = locale.text(site.description);
  const own = await library.read("/", reader);
  const heading = locale.text(site.tagline) || own?.title || site.name;
  return {
    tags: tagsFor(context, { title: site.name, description: lead, path: "/" }),
    heading,
    lead,
    own: own && {
      title: [heading, site.name].includes(own.title) ? null : own.title,
      html: own.html,
      language: own.language,
    },
    hasPlan: (await context.reader()).access.plan !== FREE_PLAN,
    resume: await unfinishedCourse(context, await bookmarkOf(context, request)),
    articles: pick("article", 6),
    courses: pick("course", 4),
    templates: pick("template", 4),
    invitation: await invitationUnlessJoined(context),
  };
}

async function unfinishedCourse(context: RequestContext, bookmark: Bookmark | null): Promise<CourseOutline | null> {
  const done = await lessonsDone(context);
  for (const course of [...(bookmark ? [bookmark.course] : []), ...done.keys()]) {
    const outline = await outlineOf(context, course, done, bookmark);
    if (outline?.next) return outline;
  }
  return null;
}

export default function Home(): ReactElement {
  const page = useLoaderData<HomePage>();
  const { chrome, content } = useMessages();
  const text = content.home;
  const rows = [
    { path: "/courses", title: chrome.courses, more: text.allCourses, tiles: page.courses },
    { path: "/articles", title: chrome.articles, more: text.allArticles, tiles: page.articles },
    { path: "/templates", title: chrome.templates, more: text.allTemplates, tiles: page.templates },
  ].filter(({ tiles }) => tiles.length > 0);
  const steps = [
    { to: "/pricing", label: text.seePlans, fits: !page.hasPlan },
    {
      to: "/courses",
      label: text.browseCourses,
      fits: page.courses.length > 0 && (page.hasPlan || page.articles.length === 0),
    },
    { to: "/articles", label: text.startReading, fits: page.articles.length > 0 },
  ].filter(({ fits }) => fits);
  return (
    <div className="page wide home">
      <header className="hero stack">
        <h1>{page.heading}</h1>
        {page.lead && <p className="lead">{page.lead}</p>}
        <div className="actions">
          {steps.map(({ to, label }, index) => (
            <Link key={to} className={index === 0 ? "button" : "button secondary"} to={to}>
              {label}
            </Link>
          ))}
        </div>
      </header>
      {page.resume && <ResumeCard outline={page.resume} />}
      {page.own && (
        <div className="home-text stack">
          {page.own.title && <h2 lang={page.own.language}>{page.own.title}</h2>}
          <Prose html={page.own.html} language={page.own.language} />
        </div>
      )}
      {rows.length === 0 && !page.own && <p className="empty">{content.listings.article.empty}</p>}
      {rows.map(({ path, title, more, tiles }) => (
        <section key={path} className="stack loose">
          <header className="spread row-heading">
            <h2>{title}</h2>
            <Link to={path}>{more}</Link>
          </header>
          <Tiles tiles={tiles} heading="h3" />
        </section>
      ))}
      <JoinCard invitation={page.invitation} />
    </div>
  );
}
