import { z } from "zod";
import type { Configuration } from "~/platform/settings/configuration";
import { Entitlements, Exhausted, failure, Spending, Spent } from "./schemas";

const BAD_KEY = answer("The API key is missing, unknown or revoked.", failure("badKey"));
const UNKNOWN_MEMBER = answer("There is no such member.", failure("unknownMember"));

export function openApiDocument({ site, settings }: Configuration): object {
  return {
    openapi: "3.1.0",
    info: { title: `${site.name} API`, version: "1", description: "Later versions may add fields to an answer." },
    servers: [{ url: settings.appUrl }],
    security: [{ apiKey: [] }],
    components: {
      securitySchemes: { apiKey: { type: "http", scheme: "bearer", description: "From `dues keys create`." } },
    },
    paths: {
      "/api/v1/entitlements": {
        get: {
          operationId: "getEntitlements",
          summary: "What a member may do, and what is left of each meter",
          description: "Give one `email` or one `memberId`.",
          parameters: ["email", "memberId"].map((name) => ({ name, in: "query", schema: { type: "string" } })),
          responses: {
            200: answer("The member's entitlements.", Entitlements),
            400: answer("The query does not name one member.", failure("badQuery", "badEmail")),
            401: BAD_KEY,
            404: UNKNOWN_MEMBER,
          },
        },
      },
      "/api/v1/usage": {
        post: {
          operationId: "spendUsage",
          summary: "Spend units of a meter: all of them, or none",
          requestBody: { required: true, content: jsonOf(Spending) },
          responses: {
            200: answer("The units were spent.", Spent),
            400: answer("The body is wrong.", failure("notJson", "badBody", "badQuery", "badEmail", "unknownMeter")),
            401: BAD_KEY,
            402: answer("Too few are left, and none were spent.", Exhausted),
            403: answer("The API key was made without --usage.", failure("readOnlyKey")),
            404: UNKNOWN_MEMBER,
            409: answer(
              "The key was used before, with another member, meter or number of units.",
              failure("keyReused"),
            ),
          },
        },
      },
      "/api/v1/openapi.json": {
        get: {
          operationId: "getDescription",
          summary: "This description",
          security: [],
          responses: { 200: answer("An OpenAPI document.", z.looseObject({ openapi: z.string() })) },
        },
      },
    },
  };
}

function answer(description: string, schema: z.ZodType): object {
  return { description, content: jsonOf(schema) };
}

/** As input, which leaves an object open to new fields unless it is strict. */
function jsonOf(shape: z.ZodType): object {
  const { $schema: _, ...schema } = z.toJSONSchema(shape, { io: "input" });
  return { "application/json": { schema } };
}
