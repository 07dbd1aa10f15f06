import { type ActionFunctionArgs, json } from "@remix-run/node";
import { startCheckout } from "~/core/billing/checkout/subscribe.server";
import { openAtStripe, Unavailable } from "~/core/billing/checkout/unavailable.server";
import { parseOffer } from "~/core/billing/pricing/offer.server";
import { apiError, postOnly, requireApiMember, requirePost } from "~/server/guards.server";
import { jsonBody } from "~/server/input.server";

export const loader = postOnly;

export async function action({ request, context }: ActionFunctionArgs): Promise<Response> {
  requirePost(request);
  const { member } = await requireApiMember(context);
  const { language, messages } = context.locale;
  const { problems } = messages.billing;

  const body = await jsonBody(request);
  if (body === undefined) return apiError(400, "notJson", messages.errors.notJson);
  const offer = parseOffer(context.site, body, language);
  if ("problem" in offer) return apiError(400, offer.problem, problems[offer.problem]);

  const order = { ...offer, language, returnTo: null };
  const memberId = member.id;
  const result = await openAtStripe(context, { memberId, page: "checkout" }, () =>
    startCheckout(context, memberId, order),
  );
  if (result instanceof Unavailable) return apiError(503, "unavailable", result.explain(context.locale, "checkout"));
  if ("url" in result) return json(result);
  const code = "problem" in result ? result.problem : "subscribed";
  return apiError(409, code, problems[code]);
}
