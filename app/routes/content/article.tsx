import type { LoaderFunctionArgs } from "@remix-run/node";
import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { taggedPage } from "~/core/content/ui/meta";
import { type ReadingPage, TextPage } from "~/core/content/ui/reading";
import { type Invitation, JoinCard } from "~/features/newsletter/ui/join-form";
import { invitationUnlessJoined } from "../newsletter/invitation.server";
import { pageOf, requireReading } from "./reading.server";

type ArticlePage = ReadingPage & { invitation: Invitation | null };

export const meta = taggedPage;

export async function loader({ params, context }: LoaderFunctionArgs): Promise<ArticlePage> {
  const page = await pageOf(context, await requireReading(context, "article", `/articles/${params.slug}`));
  return { ...page, invitation: await invitationUnlessJoined(context) };
}

export default function Article(): ReactElement {
  return (
    <>
      <TextPage />
      <JoinCard invitation={useLoaderData<ArticlePage>().invitation} />
    </>
  );
}
