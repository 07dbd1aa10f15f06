import type { LoaderFunctionArgs } from "@remix-run/node";
import { sendPicture } from "~/core/content/delivery.server";
import { pictureFor } from "~/features/newsletter/mail/pictures.server";
import { notFound } from "~/server/guards.server";

export async function loader({ request, params, context }: LoaderFunctionArgs): Promise<Response> {
  const file = await pictureFor(context, params.token ?? "");
  if (!file) throw notFound();
  const response = await sendPicture(request, await context.library.picture(file, "mail"));
  response.headers.set("x-robots-tag", "noindex");
  return response;
}
