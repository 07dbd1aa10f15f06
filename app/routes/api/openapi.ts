import { json, type LoaderFunctionArgs } from "@remix-run/node";
import { openApiDocument } from "~/features/api/openapi.server";

export function loader({ context }: LoaderFunctionArgs): Response {
  return json(openApiDocument(context));
}
