import type { WareOrder } from "~/core/billing/purchases/buy-ware.server";
import type { Ware } from "~/core/billing/purchases/ware";
import type { Meter, Pack } from "./settings";

export const USAGE_PAGE = "/settings/usage";

export const packWare: Ware = {
  kind: "pack",
  page: USAGE_PAGE,
  goToPage: ({ messages }) => messages.usage.goToPage,
  thank: (_, { messages }, { title }) => ({
    subject: messages.usage.mail.bought.subject(title),
    paragraphs: [messages.usage.mail.bought.body(title)],
  }),
};

/** Null if the pack is not sold in that currency. */
export function orderOfPack(meter: Meter, { units, prices }: Pack, wanted: string): WareOrder | null {
  const [currency, amount] = Object.entries(prices).find(([code]) => code === wanted) ?? [];
  if (!currency || !amount) return null;
  return {
    key: `${packWare.kind}:${meter.key}:${units}`,
    title: (locale) => locale.messages.usage.packTitle(locale.text(meter.name), units),
    price: { currency, amount },
    returnTo: USAGE_PAGE,
  };
}

/** Null for a purchase that is no pack. */
export function contentOfPack({ feature }: { feature: string }): { meter: string; units: number } | null {
  const [, meter, units] = /^pack:(\w+):(\d+)$/.exec(feature) ?? [];
  return meter ? { meter, units: Number(units) } : null;
}
