import type { LoaderFunctionArgs } from "@remix-run/node";
import { sendFile, sendPicture } from "~/core/content/delivery.server";
import { templateFileAt } from "~/core/content/folder/template-files";
import { parseSize } from "~/core/content/pictures/sizes";
import { notFound } from "~/server/guards.server";
import { queryFields } from "~/server/input.server";
import { lockedFile } from "./locked-file.server";
import { readerOf } from "./reader.server";

export async function loader({ request, params, context }: LoaderFunctionArgs): Promise<Response> {
  const { library } = context;
  const { in: page = "", w } = queryFields(request);
  const size = parseSize(w);
  const found = size && (await library.file(params["*"] ?? "", page, await readerOf(context)));
  if (!found) throw notFound();
  if (found.lock) return lockedFile(context, found.lock, page);
  if (size === "full" && templateFileAt(found.file.path)) return sendFile(request, found.file, "download");

  return sendPicture(request, await library.picture(found.file, size));
}
