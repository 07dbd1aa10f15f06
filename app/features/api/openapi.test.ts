import { expect, test } from "vitest";
import { z } from "zod";
import { ROUTES } from "~/routes";
import { startMetered } from "../usage/testing/metered";

/** The description leaves answers open to later fields. Today's may have none that it lacks. */
const closed = (schema) =>
  JSON.parse(JSON.stringify(schema), (_, node) => (node?.properties ? { additionalProperties: false, ...node } : node));

test("the description has every route of the API, and each of its answers is given, in its shape", async () => {
  const site = await startMetered();
  const member = await site.subscribe("pro");
  const readOnly = (await site.dues("keys", "create", "Reader")).stdout.trim();
  const spender = (await site.dues("keys", "create", "Spender", "--usage")).stdout.trim();
  const { paths } = await (await site.visitor().get("/api/v1/openapi.json")).json();
  const seen = new Set();

  async function call(path: string, { key = spender, body = undefined } = {}) {
    const method = body === undefined ? "get" : "post";
    const answer = await site.visitor({ authorization: `Bearer ${key}` }).fetch(path, { method, body });
    const route = path.split("?")[0];
    const { schema } =
      paths[route][method].responses[answer.status].content[answer.headers.get("content-type").split(";")[0]];
    const json = z.fromJSONSchema(closed(schema)).parse(await answer.json());
    seen.add([method, route, answer.status, json.code].filter(Boolean).join(" "));
    return json;
  }
  const good = { email: member.email, meter: "exports", units: 1, key: "a" };
  const spend = (change = {}, key = spender) =>
    call("/api/v1/usage", { key, body: JSON.stringify({ ...good, ...change }) });

  await call("/api/v1/openapi.json");
  const { email } = await site.signIn();
  for (const query of [`memberId=${member.id}`, `email=${email}`, "", "email=x", "memberId=x"]) {
    await call(`/api/v1/entitlements?${query}`, { key: readOnly });
  }
  await call("/api/v1/entitlements", { key: "wrong" });
  await call("/api/v1/usage", { body: "{" });
  for (const key of ["wrong", readOnly]) await spend({}, key);
  const changes = [
    {},
    { units: 2 },
    { units: 99, key: "b" },
    { email: "x" },
    { email: undefined },
    { meter: "x" },
    { email: "a@example.com" },
  ];
  for (const change of changes) await spend(change);

  const request = z.fromJSONSchema(paths["/api/v1/usage"].post.requestBody.content["application/json"].schema);
  expect(request.safeParse(good).success).toBe(true);
  for (const wrong of [
    { units: 0 },
    { units: -1 },
    { units: 1.5 },
    { units: "1" },
    { units: 1e10 },
    { key: "" },
    { key: 5 },
    { unit: 1 },
  ]) {
    expect([(await spend(wrong)).code, request.safeParse({ ...good, ...wrong }).success]).toEqual(["badBody", false]);
  }
  for (const key of ["a\0", "\ud800"]) expect((await spend({ key })).error).toMatch(/^key must be/);

  const described = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { responses }]) =>
      Object.entries(responses).flatMap(([status, { content }]) => {
        const codes = content["application/json"].schema.properties.code?.enum ?? [undefined];
        return codes.map((code) => [method, path, status, code].filter(Boolean).join(" "));
      }),
    ),
  );
  expect([...seen].toSorted()).toEqual(described.toSorted());
  expect(Object.keys(paths).toSorted()).toEqual(
    ROUTES.map(({ path }) => path)
      .filter((path) => path.startsWith("/api/v1/"))
      .toSorted(),
  );
  expect(await site.leftOf(member)).toBe(49);
});
