import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import base from "../../vitest.config";

/** The same tests, each site on a PostgreSQL database of its own; and the tests that need several processes. */
export default defineConfig({
  ...base,
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    ...base.test,
    include: ["app/**/*.test.{ts,tsx}"],
    exclude: ["**/*.sqlite.test.ts"],
    globalSetup: "testing/postgres-setup.ts",
  },
});
