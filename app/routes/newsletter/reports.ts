import { type ActionFunctionArgs, json } from "@remix-run/node";
import { isProvider, receiveReports } from "~/features/newsletter/reports/receive.server";
import type { Refused } from "~/features/newsletter/reports/report";
import { apiError, postOnly, requirePost } from "~/server/guards.server";
import { jsonBody } from "~/server/input.server";

const REFUSALS: Record<Refused, [status: number, message: string]> = {
  notSetUp: [403, "This site has no secret or topic set for this provider's reports."],
  notAuthentic: [401, "The password, signature or topic is wrong, or the signature is too old."],
  malformed: [400, "The body is not one of this provider's reports."],
  // The one refusal after which Mailgun does not try again.
  repeated: [406, "This report has been received before."],
  unreachable: [503, "Amazon SNS could not be reached. Try again."],
};

export const loader = postOnly;

export async function action({ request, params: { provider = "" }, context }: ActionFunctionArgs): Promise<Response> {
  requirePost(request);
  if (!isProvider(provider))
    throw apiError(400, "unknownProvider", "Reports are taken from ses, postmark and mailgun.");
  const post = { body: await jsonBody(request), authorization: request.headers.get("authorization") };
  const result = await receiveReports(context, provider, post);
  if (result === "received") return json({ received: true });

  context.log.warn({ provider, client: context.client, cause: result }, "newsletter_report_refused");
  const [status, message] = REFUSALS[result];
  const refused = apiError(status, result, message);
  if (provider === "postmark" && status === 401) refused.headers.set("www-authenticate", 'Basic realm="reports"');
  return refused;
}
