import { createMigratedTemplate } from "./database";
import { startPostgres } from "./postgres-server";

/** Vitest's global set-up for `npm run test:postgres`. */
export async function setup() {
  const server = await startPostgres();
  await createMigratedTemplate(server.url);
  process.env.DUES_TEST_POSTGRES = server.url;
  return server.remove;
}
