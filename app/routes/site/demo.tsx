import { type ActionFunctionArgs, type LoaderFunctionArgs, redirect } from "@remix-run/node";
import { Form, Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { findOrCreateMember } from "~/core/identity/members.server";
import { openSession } from "~/core/identity/sessions.server";
import { type CapturedMail, DEMO_STEPS, type Demo } from "~/features/demo/controls";
import { Mailbox } from "~/features/demo/ui/mailbox";
import { GIFTS_PAGE } from "~/features/gifts/gift";
import { USAGE_PAGE } from "~/features/usage/pack";
import { withQuery } from "~/platform/settings/urls";
import { Notice, SubmitButton } from "~/platform/ui/forms";
import { privatePage } from "~/platform/ui/meta";
import { useMessages } from "~/platform/ui/page-context";
import type { RequestContext } from "~/server/context.server";
import { writeCookie } from "~/server/cookies.server";
import { notFound, requireMember } from "~/server/guards.server";
import { formFields, queryFields } from "~/server/input.server";
import { endCurrentSession } from "../identity/finish-sign-in.server";
import "~/features/demo/ui/demo.css";

interface DemoPage {
  title: string;
  now: string;
  hasCustomer: boolean;
  /** The button that spends units, on a site with a meter. */
  spend: string | null;
  /** What was just asked for. */
  renewals: string | null;
  mails: readonly CapturedMail[];
}

const UNITS = 20;

export const meta = privatePage;

export async function loader({ request, context }: LoaderFunctionArgs): Promise<DemoPage> {
  const demo = requireDemo(context);
  const customerId = (await context.reader()).member?.stripeCustomerId;
  const [meter] = context.site.meters;
  return {
    spend: meter ? context.locale.messages.demo.spend(context.locale.text(meter.name), UNITS) : null,
    title: context.locale.messages.demo.title,
    now: context.locale.dateTime(context.clock.now()),
    hasCustomer: Boolean(customerId),
    renewals: queryFields(request).renewals ?? null,
    mails: demo.mails(),
  };
}

export async function action({ request, context }: ActionFunctionArgs): Promise<Response> {
  const demo = requireDemo(context);
  const { advance, renewals, as, sell } = await formFields(request);
  if (as === "owner") return signInAsOwner(context, request);
  if (sell === "offer") return redirect(withQuery("/pricing", { code: await demo.offerCode() }), 303);
  if (sell === "usage") return spendAsApp(context, request);
  const step = DEMO_STEPS.find((one) => one === advance);
  const customerId = (await context.reader()).member?.stripeCustomerId;
  await (step ? demo.advance(step) : demo.settle());
  if (renewals && customerId) demo.failRenewals(customerId, renewals === "fail");
  return redirect(withQuery("/demo", { renewals }), 303);
}

/** It gives nothing away: the demo's mailbox shows anyone the owner's sign-in mail. */
async function signInAsOwner(context: RequestContext, request: Request): Promise<Response> {
  const owner = await findOrCreateMember(context, context.site.owners[0]);
  await endCurrentSession(context, request);
  const cookie = writeCookie(context.settings, "session", await openSession(context, owner.id, "Demo desk"));
  return redirect("/admin", { status: 303, headers: { "set-cookie": cookie } });
}

/** Does what the owner's own app would do through the API. */
async function spendAsApp(context: RequestContext, request: Request): Promise<Response> {
  const { member } = await requireMember(context, request);
  const [meter] = context.site.meters;
  if (meter) await context.spend({ user_id: member.id, meter: meter.key, units: UNITS, key: crypto.randomUUID() });
  return redirect(USAGE_PAGE, 303);
}

function requireDemo({ demo }: RequestContext): Demo {
  if (!demo) throw notFound();
  return demo;
}

export default function DemoPage(): ReactElement {
  const { title, now, hasCustomer, spend, renewals, mails } = useLoaderData<typeof loader>();
  const text = useMessages().demo;
  return (
    <div className="page wide stack loose">
      <header className="stack">
        <h1>{title}</h1>
        <p className="lead">{text.lead}</p>
      </header>
      <div className="demo-columns">
        <Mailbox mails={mails} />
        <Form className="stack" method="post" preventScrollReset>
          <section className="card stack">
            <h2>{text.owner}</h2>
            <p>{text.ownerLead}</p>
            <div className="actions">
              <SubmitButton className="button small" name="as" value="owner">
                {text.signInAsOwner}
              </SubmitButton>
            </div>
          </section>
          <section className="card stack">
            <h2>{text.selling}</h2>
            <p>{text.sellingLead}</p>
            <div className="actions">
              <SubmitButton className="button secondary small" name="sell" value="offer">
                {text.tryOffer}
              </SubmitButton>
              <Link className="button secondary small" to={GIFTS_PAGE}>
                {text.giveGift}
              </Link>
              {spend && (
                <SubmitButton className="button secondary small" name="sell" value="usage">
                  {spend}
                </SubmitButton>
              )}
            </div>
          </section>
          <section className="card stack">
            <h2>{text.newsletter}</h2>
            <p>{text.newsletterLead}</p>
          </section>
          <section className="card stack">
            <h2>{text.time}</h2>
            <p>{text.now(now)}</p>
            <div className="actions">
              {DEMO_STEPS.map((step) => (
                <SubmitButton key={step} className="button secondary small" name="advance" value={step}>
                  {text.steps[step]}
                </SubmitButton>
              ))}
            </div>
          </section>
          <section className="card stack">
            <h2>{text.renewals}</h2>
            {renewals === "fail" && <Notice tone="warning">{text.failing}</Notice>}
            {renewals === "pay" && <Notice tone="good">{text.paying}</Notice>}
            {hasCustomer ? (
              <div className="actions">
                <SubmitButton className="button secondary small" name="renewals" value="fail">
                  {text.makeFail}
                </SubmitButton>
                <SubmitButton className="button secondary small" name="renewals" value="pay">
                  {text.letPay}
                </SubmitButton>
              </div>
            ) : (
              <p>{text.noCustomer}</p>
            )}
          </section>
        </Form>
      </div>
    </div>
  );
}
