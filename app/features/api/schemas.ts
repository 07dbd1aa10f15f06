import { z } from "zod";
import { MAX_UNITS } from "../usage/settings";

// The API's shapes. The routes are typed by them, and the OpenAPI description is made from them.

const Time = z.iso.datetime();
const Count = z.int().min(0);

const MeterState = z.object({
  remaining: Count.describe("What one call could spend now: the rest of the allowance, and packs."),
  allowance: Count.describe("Units a month, under the member's plan and their teams'."),
  packs: Count.describe("The part of `remaining` that is in packs."),
  renewsAt: Time.nullable().describe("When the next month's allowance begins. Null without an allowance."),
});

export const Entitlements = z.object({
  memberId: z.string(),
  plan: z.string().describe("The key of the best plan in force."),
  accessState: z.enum(["granted", "grace", "pending", "revoked", "none"]),
  features: z.array(z.string()).readonly(),
  featureEnds: z.record(z.string(), Time.nullable()).describe("When each feature ends if nothing changes."),
  meters: z.record(z.string(), MeterState).describe("By the meter's key."),
});

export type Entitlements = z.infer<typeof Entitlements>;

const UNITS_FAULT = `must be a whole number from 1 to ${MAX_UNITS}`;
const KEY_FAULT = "must be text of 1 to 255 characters, on one line";

export const Spending = z.strictObject(
  {
    email: z.string("must be text").optional().describe("Give this or `memberId`."),
    memberId: z.string("must be text").optional(),
    meter: z.string("must be a meter's key").describe("A key under `meters` in site.yaml."),
    units: z.int(UNITS_FAULT).min(1, UNITS_FAULT).max(MAX_UNITS, UNITS_FAULT),
    key: z
      .string(KEY_FAULT)
      .min(1, KEY_FAULT)
      .max(255, KEY_FAULT)
      // The databases would store these as other characters, and so take two keys for one.
      .refine((key) => !/[\p{Cc}\p{Cs}]/u.test(key), KEY_FAULT)
      .describe("Names this one use, across all members. A repeat spends nothing, and gets the first answer."),
  },
  "must be an object with only email or memberId, meter, units and key",
);

export const Spent = z.object({ remaining: Count });

export function failure<const Code extends readonly [string, ...string[]]>(
  ...codes: Code
): z.ZodObject<{ error: z.ZodString; code: z.ZodType<Code[number]> }> {
  return z.object({ error: z.string().describe("For people. Its wording may change."), code: z.enum(codes) });
}

export const Exhausted = failure("exhausted").extend({
  remaining: Count,
  buyUrl: z.url().describe("The page on which the member can buy more, in their language."),
});
