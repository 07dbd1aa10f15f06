import fc from "fast-check";
import { expect, inject, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../../../simulator/state/settings";
import { histories, KINDS } from "./testing/histories";
import { play } from "./testing/play";
import { SETTINGS } from "./testing/terms";

const soak = inject("soak");
const { seed, numRuns } = soak ?? { seed: 1, numRuns: 70 };

const REPORT_EVERY = 100;
const MINUTE = 60_000;

test("every setting of the simulator is drawn", () => {
  expect(Object.keys(SETTINGS).toSorted()).toEqual(Object.keys(DEFAULT_SETTINGS).toSorted());
});

test("whatever happens, access ends up as the model says, nobody pays twice and no mail is queued twice", {
  // Long enough to shrink a failure.
  timeout: soak ? 0 : 10 * MINUTE,
}, async () => {
  const taken: string[] = [];
  let played = 0;
  let failed = false;

  const property = fc.asyncProperty(histories, async (history) => {
    const kinds = await play(history).catch((error) => {
      if (!failed) console.error(`Seed ${seed}, history ${played + 1}: ${error.message}\nShrinking it.`);
      failed = true;
      throw error;
    });
    if (failed) return;
    taken.push(...kinds);
    played += 1;
    if (soak && (played % REPORT_EVERY === 0 || played === numRuns))
      console.log(`Seed ${seed}: ${played} of ${numRuns} histories passed, ${taken.length} steps`);
  });
  await fc.assert(property, { seed, numRuns, unbiased: true, timeout: MINUTE }).catch((error) => {
    // Vitest reports only once the other workers have finished too, which may be in an hour.
    if (soak) console.error(error.message, error.cause);
    throw error;
  });

  // A step that never applied would prove nothing. A soak may be too short to take them all.
  if (!soak) expect(KINDS.filter((kind) => !taken.includes(kind))).toEqual([]);
});
