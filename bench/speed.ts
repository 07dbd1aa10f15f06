// Measures the built site against its targets: `npm run bench -- [PART...] [--against CHECKOUT]`.
// With `--peer URL --peer-cookie COOKIE --peer-text WORDS`, it measures another site too.

import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import { measureInBrowser } from "./parts/browser";
import { measureAnonymousPages, measureGrowth, measurePaidLesson } from "./parts/pages";
import type { Part } from "./parts/part";
import { measurePostgres } from "./parts/postgres";
import { measureSize } from "./parts/size";
import { measureStalls } from "./parts/stalls";
import { measureUsage } from "./parts/usage";
import { measureWebhooks } from "./parts/webhooks";
import { contender, inTurns, visits } from "./rates";
import { note, report, whole } from "./verdicts";

const USUAL: Record<string, Part> = {
  size: measureSize,
  browser: measureInBrowser,
  lesson: measurePaidLesson,
  anonymous: measureAnonymousPages,
  webhooks: measureWebhooks,
  usage: measureUsage,
  stalls: measureStalls,
  postgres: measurePostgres,
  "large-site": program("bench/large-site.ts"),
};

const PARTS: Record<string, Part> = {
  ...USUAL,
  growth: measureGrowth,
  pictures: program("bench/pictures.ts"),
  "import-stalls": program("bench/import-stalls.ts"),
};

/** A benchmark that is a program of its own. */
function program(file: string): Part {
  return async () => {
    const { status } = spawnSync(process.execPath, [...process.execArgv, file], { stdio: "inherit" });
    if (status !== 0) process.exitCode = 1;
  };
}

const text = { type: "string" } as const;
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { against: text, peer: text, "peer-cookie": text, "peer-text": text },
});

const unknown = positionals.filter((name) => !Object.hasOwn(PARTS, name));
if (unknown.length > 0) {
  console.error(`There is no part called ${unknown.join(" or ")}. The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

for (const name of positionals.length > 0 ? positionals : Object.keys(USUAL)) {
  const started = performance.now();
  console.log(`\n${name}`);
  await PARTS[name]?.(options).catch((error: unknown) => report(name, String(error), "it runs", false));
  note("Took", `${whole((performance.now() - started) / 1000)} s`);
}

if (options.peer) {
  const requests = visits(options.peer, [options["peer-cookie"] ?? ""]);
  const [rate = 0] = await inTurns([contender(options.peer, requests, options["peer-text"] ?? "</html>")]);
  note(options.peer, `${whole(rate)}/s`);
}
