import { type ActionFunctionArgs, json, type LoaderFunctionArgs, redirect, type TypedResponse } from "@remix-run/node";
import { Form, Link, useActionData, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { Unavailable } from "~/core/billing/checkout/unavailable.server";
import { claimGift, findGift, type Obstacle, obstacleTo } from "~/features/gifts/claim.server";
import { claimPath, describeGift } from "~/features/gifts/gift";
import type { Gift } from "~/features/gifts/tables";
import { withQuery } from "~/platform/settings/urls";
import { Notice, SubmitButton } from "~/platform/ui/forms";
import { privatePage } from "~/platform/ui/meta";
import { useMessages } from "~/platform/ui/page-context";
import type { RequestContext } from "~/server/context.server";
import { refusal, requireMember } from "~/server/guards.server";

interface Page {
  title: string;
  gift: string;
  obstacle: Obstacle | null;
  /** Null for a reader who is not signed in. */
  email: string | null;
  signIn: string;
}

export const meta = privatePage;

/** It changes nothing, since mail scanners follow links. */
export async function loader({ context, params }: LoaderFunctionArgs): Promise<Page> {
  const { site, locale } = context;
  const gift = await giftIn(context, params.token);
  const { member } = await context.reader();
  return {
    title: locale.messages.gifts.claim.title,
    gift: describeGift(locale, site.plans, gift),
    obstacle: await obstacleTo(context, gift, member?.id),
    email: member?.email ?? null,
    signIn: withQuery("/login", { returnTo: claimPath(gift) }),
  };
}

export async function action({
  request,
  context,
  params,
}: ActionFunctionArgs): Promise<TypedResponse<{ problem: string | null }>> {
  const { member } = await requireMember(context, request);
  const outcome = await claimGift(context, await giftIn(context, params.token), member.id);
  if (outcome instanceof Unavailable) return json({ problem: context.locale.messages.gifts.claim.unavailable }, 503);
  // The loader says what stands in the way.
  return outcome === "done" || outcome === "yours" ? redirect("/settings/billing", 303) : json({ problem: null }, 409);
}

async function giftIn({ db, locale }: RequestContext, token = ""): Promise<Gift> {
  const gift = await findGift(db, token);
  if (!gift) throw refusal(404, locale.messages.gifts.claim.unknown);
  return gift;
}

export default function Claim(): ReactElement {
  const page = useLoaderData<typeof loader>();
  const problem = useActionData<typeof action>()?.problem;
  const text = useMessages().gifts;
  return (
    <div className="page narrow centred stack">
      <p className="eyebrow">{page.title}</p>
      <h1>{page.gift}</h1>
      {problem && <Notice tone="bad">{problem}</Notice>}
      <p className="lead">{page.obstacle ? text.claim.obstacles[page.obstacle] : text.terms}</p>
      <NextStep page={page} />
    </div>
  );
}

function NextStep({ page: { obstacle, email, signIn } }: { page: Page }): ReactElement | null {
  const { gifts, billing } = useMessages();
  const link = (to: string, label: string): ReactElement => (
    <p>
      <Link className={obstacle ? "button secondary" : "button"} to={to}>
        {label}
      </Link>
    </p>
  );
  if (obstacle === "yours" || obstacle === "subscribed" || obstacle === "hasPlan")
    return link("/settings/billing", billing.success.toBilling);
  if (obstacle) return null;
  if (!email) return link(signIn, gifts.claim.signIn);
  return (
    <Form className="stack" method="post">
      <p>
        <SubmitButton>{gifts.claim.action}</SubmitButton>
      </p>
      <p className="muted small-print">{gifts.claim.goesTo(email)}</p>
    </Form>
  );
}
