import { type ActionFunctionArgs, type LoaderFunctionArgs, redirect } from "@remix-run/node";
import { Form, Link, useActionData, useLoaderData, useSubmit } from "@remix-run/react";
import type { ReactElement } from "react";
import { FREE_PLAN } from "~/core/access/plans";
import { done, failed, type Outcome } from "~/features/console/outcome";
import { consoleText } from "~/features/console/text";
import { OutcomeNotice } from "~/features/console/ui/outcome-notice";
import { issueOf } from "~/features/newsletter/article.server";
import { cautionsFor } from "~/features/newsletter/checks.server";
import { sendTimeOf } from "~/features/newsletter/console/send-time";
import { ownerText } from "~/features/newsletter/console/text";
import { previewPlans, sendTest } from "~/features/newsletter/mail/preview.server";
import { type Audience, audiencesOf, countRecipients } from "~/features/newsletter/sending/audience.server";
import { orderSend } from "~/features/newsletter/sending/orders.server";
import { LANGUAGE_NAMES } from "~/platform/i18n/languages";
import { withQuery } from "~/platform/settings/urls";
import { Field, HiddenFields, Notice, SubmitButton } from "~/platform/ui/forms";
import { IntentButton } from "~/platform/ui/intent-button";
import { privatePage } from "~/platform/ui/meta";
import { Select } from "~/platform/ui/select";
import { refusal, requireOwner } from "~/server/guards.server";
import { type Fields, formFields } from "~/server/input.server";
import { ConsolePage } from "../layout/console-page";
import { newsletterLinks } from "../layout/newsletter-styles";
import { type Choice, orOutcome, requireChoice } from "./owner-request.server";

interface Page extends Choice {
  title: string;
  count: number;
  issueId: number | null;
  audiences: Audience[];
  languages: { key: string; name: string }[];
  previews: { title: string; url: string }[];
  cautions: string[];
  ownEmail: string;
  timeZone: string;
}

type Answer = Outcome & { typed: Fields };

const text = ownerText.compose;

export const meta = privatePage;
export const links = newsletterLinks;

export async function loader({ request, context }: LoaderFunctionArgs): Promise<Page> {
  const { member } = await requireOwner(context, request);
  const { site } = context;
  const choice = await requireChoice(context, request);
  const { article, audience, language } = choice;
  const issueId = (await issueOf(context, article))?.id ?? null;
  return {
    ...choice,
    title: article.title,
    count: await countRecipients(context, { audience: audience.key, issueId }),
    issueId,
    audiences: audiencesOf(site.plans),
    languages: site.languages.map((key) => ({ key, name: LANGUAGE_NAMES[key] })),
    previews: (await previewPlans(context, article, audience.key)).map(({ key, name }) => ({
      title: text.asReader(name, key === FREE_PLAN),
      url: withQuery("/admin/newsletter/preview", { article: article.path, plan: key, language }),
    })),
    cautions: cautionsFor(context),
    ownEmail: member.email,
    timeZone: site.timeZone,
  };
}

export async function action({ request, context }: ActionFunctionArgs): Promise<Answer | Response> {
  const { member: owner } = await requireOwner(context, request);
  const { article, audience, language } = await requireChoice(context, request);
  const typed = await formFields(request);
  const { intent, email: address = "", at = "" } = typed;
  if (intent === "test") {
    const test = async (): Promise<Outcome> =>
      done(await sendTest(context, article, { address, audience: audience.key, language }));
    return { ...(await orOutcome(test, "email")), typed };
  }
  if (intent !== "send" && intent !== "schedule") throw refusal(400, consoleText.unknownIntent);

  const isLater = intent === "schedule";
  const order = await orOutcome(
    async () => orderSend(context, { owner, article, audience, at: isLater ? sendTimeOf(context, at) : null }),
    isLater ? "at" : undefined,
  );
  if ("message" in order) return { ...order, typed };
  if (!order.isNew) return { ...failed(ownerText.alreadyOpen), typed };
  return redirect(`/admin/newsletter/issues/${order.send.issue_id}`, 303);
}

export default function Compose(): ReactElement {
  const page = useLoaderData<Page>();
  const answer = useActionData<Answer>();
  const submit = useSubmit();
  const errorAt = (field: string): string | undefined => (answer?.field === field ? answer.message : undefined);
  return (
    <ConsolePage
      title={page.title}
      actions={page.issueId && <Link to={`/admin/newsletter/issues/${page.issueId}`}>{text.earlier}</Link>}
    >
      <div className="stack">
        {page.cautions.map((caution) => (
          <Notice key={caution} tone="warning">
            {caution}
          </Notice>
        ))}
        {/* It follows each change, so that the buttons below never send to another audience than the one shown. */}
        <Form
          className="issue-choice"
          replace
          preventScrollReset
          onChange={({ currentTarget }) => submit(currentTarget, { replace: true, preventScrollReset: true })}
        >
          <HiddenFields values={{ article: page.article.path }} />
          <Select
            label={ownerText.issues.audience}
            name="to"
            options={page.audiences}
            defaultValue={page.audience.key}
          />
          {page.languages.length > 1 && (
            <Select label={text.language} name="language" options={page.languages} defaultValue={page.language} />
          )}
          <noscript>
            <SubmitButton className="button secondary">{text.update}</SubmitButton>
          </noscript>
        </Form>
        <div role="status">
          <p className="issue-count">
            {page.audience.name}: {text.count(page.count)}
          </p>
          <p className="muted">{page.count === 0 && page.issueId ? ownerText.nobodyLeft : text.countNote}</p>
        </div>
      </div>
      <div className="issue-columns">
        {page.previews.map(({ title, url }) => (
          <section key={url} className="stack">
            <header className="spread">
              <h2>{title}</h2>
              <a className="small-print" href={url}>
                {text.open}
              </a>
            </header>
            <iframe className="issue-preview" title={title} src={url} />
          </section>
        ))}
      </div>
      <div className="issue-columns">
        <Form method="post" className="card stack" preventScrollReset>
          <h2>{text.test}</h2>
          <Field
            label={text.testTo}
            name="email"
            type="email"
            required
            defaultValue={answer?.typed.email ?? page.ownEmail}
            error={errorAt("email")}
          />
          <div className="actions">
            <SubmitButton className="button secondary" name="intent" value="test">
              {text.test}
            </SubmitButton>
          </div>
          {answer?.ok && <OutcomeNotice outcome={answer} />}
        </Form>
        <section className="card stack">
          <h2>{text.sendTitle}</h2>
          {answer && !answer.ok && !answer.field && <OutcomeNotice outcome={answer} />}
          {page.count > 0 && (
            <IntentButton className="button" values={{ intent: "send" }} question={text.confirm(page.count)}>
              {text.send}
            </IntentButton>
          )}
          <Form method="post" className="stack">
            <Field
              label={text.at(page.timeZone)}
              name="at"
              type="datetime-local"
              required
              defaultValue={answer?.typed.at}
              error={errorAt("at")}
            />
            <div className="actions">
              <SubmitButton className="button secondary" name="intent" value="schedule">
                {text.schedule}
              </SubmitButton>
            </div>
          </Form>
        </section>
      </div>
    </ConsolePage>
  );
}
