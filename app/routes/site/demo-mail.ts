import type { LoaderFunctionArgs } from "@remix-run/node";
import { notFound } from "~/server/guards.server";
import { mailPage } from "~/server/mail-page.server";

export function loader({ params, context }: LoaderFunctionArgs): Response {
  const mail = context.demo?.mails().find(({ id }) => String(id) === params.id);
  if (!mail) throw notFound();
  return mailPage(context.settings, mail.html);
}
