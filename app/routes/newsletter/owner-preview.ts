import type { LoaderFunctionArgs } from "@remix-run/node";
import { findPlan } from "~/core/access/plans";
import { previewOf } from "~/features/newsletter/mail/preview.server";
import { notFound, requireOwner } from "~/server/guards.server";
import { queryFields } from "~/server/input.server";
import { mailPage } from "~/server/mail-page.server";
import { requireChoice } from "./owner-request.server";

export async function loader({ request, context }: LoaderFunctionArgs): Promise<Response> {
  await requireOwner(context, request);
  const { article, language } = await requireChoice(context, request);
  const plan = findPlan(context.site.plans, queryFields(request).plan ?? null);
  if (!plan) throw notFound();
  return mailPage(context.settings, (await previewOf(context, article, { plan, language })).html);
}
