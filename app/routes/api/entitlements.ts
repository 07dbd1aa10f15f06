import { json, type LoaderFunctionArgs } from "@remix-run/node";
import { entitlementsOf } from "~/features/api/entitlements.server";
import { requireApiKey } from "~/server/guards.server";
import { requireNamedMember } from "./member.server";

export async function loader({ request, context }: LoaderFunctionArgs): Promise<Response> {
  await requireApiKey(context, request, "read");
  const query = new URL(request.url).searchParams;
  const member = await requireNamedMember(context, query.getAll("email"), query.getAll("memberId"));
  return json(await entitlementsOf(context, member.id));
}
