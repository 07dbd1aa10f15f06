import { type ActionFunctionArgs, json } from "@remix-run/node";
import type { z } from "zod";
import { Spending } from "~/features/api/schemas";
import { USAGE_PAGE } from "~/features/usage/pack";
import { findMeter } from "~/features/usage/settings";
import type { Site } from "~/platform/settings/configuration";
import { pageUrl } from "~/platform/settings/urls";
import { apiError, postOnly, requireApiKey, requirePost } from "~/server/guards.server";
import { jsonBody } from "~/server/input.server";
import { requireNamedMember } from "./member.server";

export const loader = postOnly;

export async function action({ request, context }: ActionFunctionArgs): Promise<Response> {
  requirePost(request);
  await requireApiKey(context, request, "usage");
  const { email, memberId, ...call } = parseSpending(context.site, await jsonBody(request));
  const member = await requireNamedMember(
    context,
    email === undefined ? [] : [email],
    memberId === undefined ? [] : [memberId],
  );

  const answer = await context.spend({ ...call, user_id: member.id });
  if (answer.outcome === "keyReused") {
    return apiError(409, "keyReused", "This key was used with another member, meter or number of units.");
  }
  const { remaining } = answer;
  if (answer.outcome === "spent") return json({ remaining });
  const buyUrl = pageUrl(context, context.locales(member.language).language, USAGE_PAGE);
  return json({ error: "Too few units are left, so none were spent.", code: "exhausted", remaining, buyUrl }, 402);
}

function parseSpending(site: Site, body: unknown): z.infer<typeof Spending> {
  if (body === undefined) throw apiError(400, "notJson", "The body is not JSON.");
  const { data, error } = Spending.safeParse(body);
  if (error) {
    const faults = error.issues.map(({ path, message }) => `${path.join(".") || "The body"} ${message}.`);
    throw apiError(400, "badBody", [...new Set(faults)].join(" "));
  }
  if (!findMeter(site, data.meter)) {
    const known = site.meters.map(({ key }) => key).join(", ") || "none";
    throw apiError(400, "unknownMeter", `site.yaml has no such meter. It has: ${known}.`);
  }
  return data;
}
