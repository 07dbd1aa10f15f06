import type { Database } from "~/platform/db/schema";
import type { Uses } from "~/platform/services";
import { findAudience } from "../sending/audience.server";
import { readSender } from "../sending/sender.server";
import type { Issue, Send } from "../tables";
import { countDeliveries, type Figures, figuresOf } from "./figures.server";
import type { ownerText } from "./text";

export type SendState = keyof typeof ownerText.issue.states;

export interface SendView {
  id: number;
  audience: string;
  state: SendState;
  when: string;
  /** Why it is paused, or slow. */
  cause: string | null;
  /** Null until the list is whole, and once cancelled. */
  progress: { done: number; total: number; skipped: number } | null;
}

export interface IssueSummary extends Pick<Issue, "id" | "path" | "title"> {
  state: SendState;
  date: string;
  figures: Figures;
}

export interface IssueView extends IssueSummary {
  sends: SendView[];
  undelivered: { memberId: string; email: string; detail: string | null }[];
  hasMoreUndelivered: boolean;
}

type Viewing = Uses<"clock" | "db" | "locales" | "site">;

const ISSUES_PER_PAGE = 10;
const MOST_UNDELIVERED = 50;
/** An issue is in the first of these states that one of its sends is in. */
const MOST_TELLING: readonly SendState[] = ["paused", "sending", "listing", "scheduled", "done"];

export async function issuesBefore(
  services: Viewing,
  before: number | null,
): Promise<{ issues: IssueSummary[]; next: number | null }> {
  const all = services.db.selectFrom("newsletter_issues").selectAll().orderBy("id", "desc");
  const found = await (before === null ? all : all.where("id", "<", before)).limit(ISSUES_PER_PAGE + 1).execute();
  const issues: IssueSummary[] = [];
  for (const issue of found.slice(0, ISSUES_PER_PAGE)) {
    issues.push(await summaryOf(services, issue, await sendsOf(services.db, issue)));
  }
  return { issues, next: found.length > ISSUES_PER_PAGE ? (issues.at(-1)?.id ?? null) : null };
}

export async function issueView(services: Viewing, id: number): Promise<IssueView | null> {
  const { db } = services;
  const issue = await db.selectFrom("newsletter_issues").selectAll().where("id", "=", id).executeTakeFirst();
  if (!issue) return null;
  const sends = await sendsOf(db, issue);
  const undelivered = await undeliveredOf(db, issue, sends);
  return {
    ...(await summaryOf(services, issue, sends)),
    sends: await Promise.all(sends.map((send) => sendView(services, send))),
    undelivered: undelivered.slice(0, MOST_UNDELIVERED),
    hasMoreUndelivered: undelivered.length > MOST_UNDELIVERED,
  };
}

function sendsOf(db: Database, { id }: Issue): Promise<Send[]> {
  return db.selectFrom("newsletter_sends").selectAll().where("issue_id", "=", id).orderBy("id", "desc").execute();
}

async function summaryOf(services: Viewing, issue: Issue, sends: readonly Send[]): Promise<IssueSummary> {
  const { id, path, title } = issue;
  const states = sends.map((send) => stateOf(services, send));
  return {
    id,
    path,
    title,
    state: MOST_TELLING.find((state) => states.includes(state)) ?? "cancelled",
    date: services.locales.owner.date(sends[0]?.due_at ?? issue.created_at),
    figures: await figuresOf(services.db, issue, sends),
  };
}

function stateOf({ clock }: Uses<"clock">, { status, due_at, list_cursor }: Send): SendState {
  if (status !== "active") return status;
  if (list_cursor === null) return "sending";
  return due_at > clock.now() ? "scheduled" : "listing";
}

async function sendView(services: Viewing, send: Send): Promise<SendView> {
  const { db, site, locales } = services;
  const { id, audience, recipients: total } = send;
  const state = stateOf(services, send);
  const hasProgress = send.list_cursor === null && state !== "cancelled";
  return {
    id,
    audience: findAudience(site.plans, audience)?.name ?? audience,
    state,
    when: locales.owner.dateTime(send.due_at),
    cause: state === "sending" ? ((await readSender(services))?.cause ?? null) : send.cause,
    progress: hasProgress
      ? {
          total,
          done: total - (await countDeliveries(db, [send], "waiting")),
          skipped: await countDeliveries(db, [send], "skipped"),
        }
      : null,
  };
}

async function undeliveredOf(db: Database, issue: Issue, sends: readonly Send[]): Promise<IssueView["undelivered"]> {
  const rows = db
    .selectFrom("newsletter_deliveries")
    .innerJoin("app_users", "app_users.id", "user_id")
    .select(["user_id as memberId", "email", "detail"])
    .limit(MOST_UNDELIVERED + 1);
  const failed = rows
    .where(
      "send_id",
      "in",
      sends.map(({ id }) => id),
    )
    .where("status", "=", "failed");
  const bounced = rows
    .where("issue_id", "=", issue.id)
    .where("bounced_at", "is not", null)
    .where("status", "!=", "failed");
  return [...(await failed.execute()), ...(await bounced.execute())];
}
