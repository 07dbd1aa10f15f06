import { type ActionFunctionArgs, json, type LoaderFunctionArgs, redirect, type TypedResponse } from "@remix-run/node";
import { useActionData, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { Unavailable } from "~/core/billing/checkout/unavailable.server";
import { parseOffer } from "~/core/billing/pricing/offer.server";
import { startWarePurchase } from "~/core/billing/purchases/buy-ware.server";
import type { Member } from "~/core/identity/members.server";
import { Limited } from "~/core/identity/rate-limit.server";
import { withWait } from "~/core/identity/wait-text";
import { GIFTS_PAGE, orderOfGift } from "~/features/gifts/gift";
import { type GiftsPage, giftsPageFor } from "~/features/gifts/gifts-page.server";
import { mailGift } from "~/features/gifts/mail.server";
import { BoughtGiftCard } from "~/features/gifts/ui/bought-gift";
import { GiftShop } from "~/features/gifts/ui/gift-shop";
import { EmailAddress } from "~/platform/email-address";
import { withQuery } from "~/platform/settings/urls";
import { Notice } from "~/platform/ui/forms";
import { privatePage } from "~/platform/ui/meta";
import type { RequestContext } from "~/server/context.server";
import { notFound, requireMember } from "~/server/guards.server";
import { type Fields, formFields, queryFields } from "~/server/input.server";
import { tooMany } from "~/server/too-many.server";
import { SettingsPage } from "../layout/settings-page";

interface Refused {
  problem: string;
  /** Set if the problem belongs beside one gift's address field. */
  field?: { id: string; typed: string };
}

export { headers } from "~/server/too-many.server";
export const meta = privatePage;

export async function loader({
  request,
  context,
}: LoaderFunctionArgs): Promise<GiftsPage & { title: string; mailed: string | null }> {
  const { member } = await requireMember(context, request);
  const { currency, mailed = null } = queryFields(request);
  const page = await giftsPageFor(context, context.locale, member.id, currency);
  if (page.plans.length + page.bought.length === 0) throw notFound();
  return { ...page, title: context.locale.messages.gifts.title, mailed };
}

export async function action({ request, context }: ActionFunctionArgs): Promise<TypedResponse<Refused>> {
  const { member } = await requireMember(context, request);
  const fields = await formFields(request);
  return (fields.intent === "mail" ? mail : buy)(context, member, fields);
}

async function buy(context: RequestContext, member: Member, fields: Fields): Promise<TypedResponse<Refused>> {
  const { site, locale } = context;
  const offer = parseOffer(site, fields, locale.language);
  if ("problem" in offer) return json({ problem: locale.messages.billing.problems[offer.problem] }, 400);
  const result = await startWarePurchase(context, member.id, locale, orderOfGift(offer));
  return result instanceof Unavailable
    ? json({ problem: result.explain(locale, "checkout") }, 503)
    : redirect(result.url, 303);
}

async function mail(
  context: RequestContext,
  member: Member,
  { id = "", email = "" }: Fields,
): Promise<TypedResponse<Refused>> {
  const { problems } = context.locale.messages.gifts;
  const field = { id, typed: email };
  const address = EmailAddress.safeParse(email).data;
  if (!address) return json({ problem: problems.badAddress, field }, 400);
  const outcome = await mailGift(context, member, id, address);
  if (outcome instanceof Limited)
    return tooMany({ problem: withWait(context.locale, problems.tooMany, outcome.wait), field }, outcome);
  return outcome === "mailed"
    ? redirect(withQuery(GIFTS_PAGE, { mailed: id }), 303)
    : json({ problem: problems[outcome] }, 409);
}

export default function Gifts(): ReactElement {
  const page = useLoaderData<typeof loader>();
  const refused = useActionData<typeof action>();
  return (
    <SettingsPage title={page.title}>
      {refused && !refused.field && <Notice tone="bad">{refused.problem}</Notice>}
      {page.bought.map((gift) => (
        <BoughtGiftCard
          key={gift.id}
          gift={gift}
          wasMailed={!refused && page.mailed === gift.id}
          refused={
            refused?.field?.id === gift.id ? { typed: refused.field.typed, problem: refused.problem } : undefined
          }
        />
      ))}
      {page.plans.length > 0 && <GiftShop page={page} />}
    </SettingsPage>
  );
}
