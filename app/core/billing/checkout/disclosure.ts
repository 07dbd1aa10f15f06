import { z } from "zod";
import type { Interval } from "~/core/access/plans";
import type { Money } from "~/platform/money";
import type { Start } from "../pricing/start";

export const Clauses = z.array(z.object({ topic: z.string(), text: z.string() }));

/** One thing that a buyer reads beside Checkout's button, and agrees to by paying. Its topic is a word of a to z. */
export type Clause = z.output<typeof Clauses>[number];

/** What is about to be sold. */
export type Goods = { price: Money } & (
  | { kind: "plan"; interval: Interval; start: Start }
  | { kind: "course" | "template" | "ware" }
);

export function wordingOf(clauses: readonly Clause[]): string {
  return clauses.map(({ text }) => text).join(" ");
}
