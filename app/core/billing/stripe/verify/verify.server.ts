import { isDeepStrictEqual } from "node:util";
import { describeError } from "~/platform/log.server";
import { OwnerError } from "~/platform/owner-error";
import type { Site } from "~/platform/settings/configuration";
import { isDecline, isLastingFailure, isRejectedRequest, isStripeFailure } from "../gateway.server";
import type { StripeSettings } from "../settings";
import type { Assumption, Outcome, Result, Story } from "./assumption";
import { cancellation, failedRenewal, failedUpgrade, renewal } from "./billing.server";
import { cleanUp } from "./clean-up.server";
import { lostDispute, refund, wonDispute } from "./contests.server";
import { offers } from "./offers.server";
import { checkout, portal, setUp } from "./selling.server";
import { openTrial, type TrialOptions } from "./trial.server";

const STORIES = [
  checkout,
  portal,
  offers,
  renewal,
  failedRenewal,
  failedUpgrade,
  cancellation,
  refund,
  wonDispute,
  lostDispute,
];

interface Options extends TrialOptions {
  onResult?(result: Result): void;
}

/** Tries what Dues assumes about Stripe on a test-mode account, and removes what it made there. */
export async function verify(
  site: Site,
  settings: StripeSettings,
  options: Options = {},
): Promise<{ results: Result[]; leftOver: string[] }> {
  if (settings.live) {
    throw new OwnerError("STRIPE_SECRET_KEY is a live key, and this makes payments and disputes. Give it a test key.");
  }
  const trial = openTrial(site, settings, options);
  await trial.gateway.api.testHelpers.testClocks.list({ limit: 1 }).catch((error: unknown) => {
    const fix = isLastingFailure(error) ? " Give it the sk_test_ key of a sandbox." : "";
    const where = settings.apiUrl ? `STRIPE_API_URL (${settings.apiUrl})` : "Stripe";
    throw new OwnerError(`${where} cannot be tried: ${describeError(error)}${fix}`);
  });

  const results: Result[] = [];
  const report = (result: Result): void => {
    results.push(result);
    options.onResult?.(result);
  };
  const obstacle = await tell(setUp(trial), null, report, options.signal);
  for (const story of STORIES) await tell(story(trial), obstacle && "the set-up failed", report, options.signal);
  return { results, leftOver: await cleanUp(trial) };
}

/** Returns why the story could not be finished, if it could not. */
async function tell(
  { topic, assumptions, needsBrowser = [] }: Story,
  earlier: string | null,
  report: (result: Result) => void,
  signal?: AbortSignal,
): Promise<string | null> {
  let obstacle = earlier;
  for (const assumption of assumptions) {
    if (signal?.aborted) obstacle = "the run was stopped";
    const outcome: Outcome = obstacle
      ? { verdict: "not tried", cause: obstacle }
      : await outcomeOf(assumption).catch((error: unknown) => {
          obstacle = "an earlier step failed";
          return outcomeOfFailure(assumption, error, signal);
        });
    report({ topic, says: assumption.says, ...outcome });
  }
  for (const says of needsBrowser) report({ topic, says, verdict: "needs a browser" });
  return obstacle;
}

async function outcomeOf({ expected, observe }: Assumption): Promise<Outcome> {
  const actual = await observe();
  return isDeepStrictEqual(actual, expected) ? { verdict: "holds" } : { verdict: "differs", expected, actual };
}

/** An outage, or a key that may not do it, says nothing about how Stripe behaves. */
function outcomeOfFailure({ expected }: Assumption, error: unknown, signal?: AbortSignal): Outcome {
  const cause = describeError(error);
  const isNoAnswer = signal?.aborted || (isStripeFailure(error) && !isRejectedRequest(error) && !isDecline(error));
  return isNoAnswer ? { verdict: "not tried", cause } : { verdict: "differs", expected, actual: cause };
}
