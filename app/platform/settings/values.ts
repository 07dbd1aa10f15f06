import { z } from "zod";
import { LANGUAGES } from "../i18n/languages";

// The kinds of value that several parts of site.yaml have.

export const Text = z.string("must be text").trim().min(1, "must not be empty");

export const Language = z.enum(LANGUAGES, `must be one of ${LANGUAGES.join(", ")}`);

export const OwnerText = z.union(
  [Text, z.partialRecord(Language, Text)],
  `must be text, or a text for each language (${LANGUAGES.join(", ")})`,
);

export const Key = z
  .string()
  .regex(/^[a-z][a-z0-9_]{0,29}$/, "must be lower-case letters, digits and _, starting with a letter");

export function wholeNumber(min: number, max: number): z.ZodNumber {
  const message = `must be a whole number from ${min} to ${max}`;
  return z.int(message).min(min, message).max(max, message);
}
