import {
  type ActionFunctionArgs,
  type HeadersArgs,
  json,
  type LoaderFunctionArgs,
  redirect,
  type TypedResponse,
} from "@remix-run/node";
import { Link, useActionData, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { type PriceList, priceListFor } from "~/core/billing/pricing/price-list.server";
import { subscriptionsOf } from "~/core/billing/records/subscriptions.server";
import { PlanCard } from "~/core/billing/ui/plan-card";
import { PriceOptions } from "~/core/billing/ui/price-options";
import { Limited } from "~/core/identity/rate-limit.server";
import { GIFTS_PAGE } from "~/features/gifts/gift";
import { dealFor, describeOffer, isDeal, type OfferNotice } from "~/features/offers/deal.server";
import { pricingAdvice } from "~/features/teams/seat-advice.server";
import { withQuery } from "~/platform/settings/urls";
import { Notice } from "~/platform/ui/forms";
import { titledPage } from "~/platform/ui/meta";
import { useMessages } from "~/platform/ui/page-context";
import { redirectToSignIn } from "~/server/guards.server";
import { formFields, queryFields } from "~/server/input.server";
import { tooMany } from "~/server/too-many.server";
import { LAUNCH_PROBLEMS, launchOrder, parseOrder, pathOfOrder, problemNamed } from "./launch.server";

interface Pricing {
  title: string;
  list: PriceList;
  offer: OfferNotice | null;
  graceDays: number;
  seatAdvice: string | null;
  problem: string | null;
}

export const meta = titledPage;

export function headers({ loaderHeaders }: HeadersArgs): Headers {
  return loaderHeaders;
}

export async function loader({ request, context }: LoaderFunctionArgs): Promise<Pricing | TypedResponse<Pricing>> {
  const { site, locale, db, client } = context;
  const { member, access } = await context.reader();
  const query = queryFields(request);
  const subscriptions = member ? await subscriptionsOf(db, member.id) : [];
  const problem = problemNamed(query.problem);
  const deal = query.code ? await dealFor(context, query.code, { member, client }) : null;
  // Stripe's refusal overrules a code that looks good, and the code's own fault says more than that refusal.
  const offer = problem === "codeRefused" && isDeal(deal) ? null : deal;
  const discounter = isDeal(offer) ? offer.discounter : undefined;
  const list = priceListFor(context, { locale, access, subscriptions, query, discounter });
  const page = {
    title: locale.messages.chrome.pricing,
    list,
    offer: offer && describeOffer(locale, offer, list),
    graceDays: site.graceDays,
    seatAdvice: pricingAdvice(context, locale, access),
    problem: problem && !(offer && problem === "codeRefused") ? locale.messages.billing.problems[problem] : null,
  };
  return deal instanceof Limited ? tooMany(page, deal) : page;
}

export async function action({ request, context }: ActionFunctionArgs): Promise<TypedResponse<{ problem: string }>> {
  const { problems } = context.locale.messages.billing;
  const order = parseOrder(context, await formFields(request));
  if ("problem" in order) return json({ problem: problems[order.problem] }, 400);

  const { member } = await context.reader();
  if (!member) return redirectToSignIn(pathOfOrder(order));
  const launch = await launchOrder(context, member.id, order);
  if ("url" in launch) return redirect(launch.url, 303);
  if (launch.problem === "codeRefused") return redirect(pathOfOrder(order, launch.problem), 303);
  return json({ problem: problems[launch.problem] }, LAUNCH_PROBLEMS[launch.problem]);
}

export default function PricingPage(): ReactElement {
  const page = useLoaderData<typeof loader>();
  const problem = useActionData<typeof action>()?.problem ?? page.problem;
  const { billing, gifts } = useMessages();
  const text = billing.pricing;
  const { list, offer } = page;
  const code = offer?.code ?? null;
  return (
    <div className="page wide stack loose">
      <header className="centred stack">
        <h1>{text.heading}</h1>
        <p className="lead">{text.lead}</p>
      </header>
      {problem && <Notice tone="bad">{problem}</Notice>}
      {page.seatAdvice && <Notice tone="info">{page.seatAdvice}</Notice>}
      {offer && <Notice tone={offer.isApplied ? "good" : "warning"}>{offer.text}</Notice>}
      <PriceOptions list={list} code={code} />
      <div className="plans">
        {list.plans.map((plan) => (
          <PlanCard key={plan.key} plan={plan} currency={list.currency} returnTo={list.returnTo} code={code} />
        ))}
      </div>
      {list.intervals.length > 0 && (
        <p className="centred">
          <Link to={withQuery(GIFTS_PAGE, { currency: list.currency })}>{gifts.fromPricing}</Link>
        </p>
      )}
      <dl className="questions">
        {text.questions(page.graceDays).map(({ question, answer }) => (
          <div key={question}>
            <dt>{question}</dt>
            <dd>{answer}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
