import type { ActionFunctionArgs, LoaderFunctionArgs } from "@remix-run/node";
import { Form, useActionData, useLoaderData } from "@remix-run/react";
import type { ComponentProps, ReactElement } from "react";
import { wordingOf } from "~/core/billing/checkout/disclosure";
import { findMember, type Member } from "~/core/identity/members.server";
import { MEMBER_ACTIONS } from "~/features/console/members/actions.server";
import { type Profile, profileOf } from "~/features/console/members/profile.server";
import type { Outcome } from "~/features/console/outcome";
import { consoleText } from "~/features/console/text";
import { AccountCard, CompCard, IntentButton, StripeCard, TeamCard } from "~/features/console/ui/member-cards";
import { OutcomeNotice } from "~/features/console/ui/outcome-notice";
import { Timeline } from "~/features/console/ui/timeline";
import { agreementsOf } from "~/features/legal/agreements.server";
import { AgreementsCard, type AgreementView } from "~/features/legal/ui/agreements-card";
import { type Standing, standingOf } from "~/features/newsletter/console/addresses.server";
import { StandingCard } from "~/features/newsletter/ui/standing-card";
import { unitsLeftOf } from "~/features/usage/report.server";
import { UsageCard } from "~/features/usage/ui/usage-card";
import { privatePage } from "~/platform/ui/meta";
import type { RequestContext } from "~/server/context.server";
import { notFound, refusal, requireOwner } from "~/server/guards.server";
import { type Fields, formFields } from "~/server/input.server";
import { ConsolePage, consoleLinks } from "../layout/console-page";

type Page = Profile & {
  title: string;
  agreements: AgreementView[];
  news: Standing;
  usage: ComponentProps<typeof UsageCard>;
};

export const meta = privatePage;
export const links = consoleLinks;

export async function loader({ request, context, params }: LoaderFunctionArgs): Promise<Page> {
  await requireOwner(context, request);
  const member = await memberWithId(context, params.id);
  const agreements = (await agreementsOf(context.db, member.id)).map(({ contractId, agreedAt, clauses }) => ({
    contractId,
    agreedAt: context.locales.owner.dateTime(agreedAt),
    wording: wordingOf(clauses),
  }));
  const news = await standingOf(context, member);
  const usage = { memberId: member.id, facts: await unitsLeftOf(context, member.id) };
  return { title: member.email, agreements, news, usage, ...(await profileOf(context, member)) };
}

export async function action({ request, context, params }: ActionFunctionArgs): Promise<Outcome & { typed: Fields }> {
  const { member: owner } = await requireOwner(context, request);
  const member = await memberWithId(context, params.id);
  const fields = await formFields(request);
  const act = MEMBER_ACTIONS.get(fields.intent);
  if (!act) throw refusal(400, consoleText.unknownIntent);
  return { ...(await act(context, { owner, member, fields })), typed: fields };
}

async function memberWithId({ db }: RequestContext, id = ""): Promise<Member> {
  const member = await findMember(db, id);
  if (!member) throw notFound();
  return member;
}

export default function MemberPage(): ReactElement {
  const profile = useLoaderData<typeof loader>();
  const outcome = useActionData<typeof action>();
  const dateError = outcome?.field === "until" ? outcome.message : undefined;
  return (
    <ConsolePage title={profile.title}>
      <div className="stack">
        <div className={`notice verdict spread ${profile.tone}`}>
          <div>
            <p className="sentence">{profile.verdict}</p>
            {profile.doubt && <p>{profile.doubt}</p>}
          </div>
          {profile.customers.length > 0 && (
            <Form method="post">
              <IntentButton intent="sync">{consoleText.member.sync}</IntentButton>
            </Form>
          )}
        </div>
        {!dateError && <OutcomeNotice outcome={outcome} />}
      </div>
      <div className="member-columns">
        <div className="stack">
          <TeamCard profile={profile} />
          <StripeCard profile={profile} />
          <UsageCard {...profile.usage} />
          <AgreementsCard agreements={profile.agreements} />
          <AccountCard profile={profile} />
          <StandingCard standing={profile.news} />
          <CompCard profile={profile} typed={outcome?.typed} dateError={dateError} />
        </div>
        <Timeline profile={profile} />
      </div>
    </ConsolePage>
  );
}
