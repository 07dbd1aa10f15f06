import { noSuch, Refusal } from "../errors";
import type { Account } from "../state/account";
import type { Coupon, Line, Order, Price } from "../state/rows";

/** Flat sample rates: enough to show tax on a page and an invoice, and no guide to what is owed. */
export const TAX_PERCENT: Record<string, number> = { US: 0, DE: 19, GB: 20, IN: 18, ID: 11, JP: 10 };

const MAX_ITEMS = 20;

export interface Taxpayer {
  country: string | null;
  taxId: string | null;
}

export interface Totals {
  subtotal: number;
  discount: number;
  tax: number;
  taxIncluded: boolean;
  total: number;
}

export function unitAmount(price: Price, currency: string): number {
  const amount = price._private.currencyOptions[currency]?.unit_amount;
  if (typeof amount === "number") return amount;
  throw new Refusal(`The price ${price.id} has no amount in the currency ${currency}.`, { param: "currency" });
}

/** A deleted price goes on billing its subscribers, but is missing for every other purpose. */
export function existingPrice(account: Account, id: string, param?: string): Price {
  const price = account.prices.get(id, param);
  if (price._private.deleted) throw noSuch("price", id, param);
  return price;
}

export function purchasablePrice(account: Account, id: string, param: string): Price {
  const price = existingPrice(account, id, param);
  if (!price.active) throw new Refusal(`The price ${id} is inactive. Only active prices are accepted.`, { param });
  if (!account.products.get(price.product).active) {
    throw new Refusal(`The price ${id} cannot be bought, because its product is not active.`, { param });
  }
  return price;
}

export function sameInterval(one: Price, other: Price): boolean {
  const [first, second] = [one.recurring, other.recurring];
  return first?.interval === second?.interval && first?.interval_count === second?.interval_count;
}

export function requireOneInterval(prices: Price[], param: string): void {
  const [first] = prices;
  if (!first || prices.some((price) => !price.recurring || !sameInterval(price, first))) {
    throw new Refusal("A subscription needs one or more recurring prices, all with the same interval.", { param });
  }
}

export function requireDistinct(prices: Price[], param: string): void {
  if (prices.length > MAX_ITEMS) throw new Refusal(`A subscription has at most ${MAX_ITEMS} items.`, { param });
  if (new Set(prices).size < prices.length) {
    throw new Refusal("A subscription cannot have two items with the same price.", { param });
  }
}

export function lineFor(account: Account, order: Order, currency: string, now: number): Line {
  const price = account.prices.get(order.price);
  return {
    ...order,
    amount: unitAmount(price, currency) * order.quantity,
    description: `${order.quantity} × ${account.products.get(price.product).name}`,
    period: { start: now, end: now },
    subscriptionItem: null,
    proration: false,
  };
}

export interface Bill {
  lines: Line[];
  currency: string;
  coupon?: Coupon;
  /** Absent when tax is not collected. */
  taxpayer?: Taxpayer;
}

export function totalsOf(account: Account, { lines, currency, coupon, taxpayer }: Bill): Totals {
  const subtotal = sumOf(lines);
  const discount = coupon ? amountOff(coupon, sumOf(discountable(account, lines, coupon)), currency) : 0;
  const net = subtotal - discount;
  // A business with a tax id accounts for the tax itself.
  const percent = taxpayer?.taxId ? 0 : (TAX_PERCENT[taxpayer?.country ?? ""] ?? 0);
  const taxIncluded = includesTax(account.prices.find(lines.at(-1)?.price), currency);
  const tax = Math.round((net * percent) / (taxIncluded ? 100 + percent : 100));
  return { subtotal, discount, tax, taxIncluded, total: taxIncluded ? net : net + tax };
}

/** A proration has its discount worked in already, so an invoice takes nothing more off it. */
function discountable(account: Account, lines: Line[], coupon: Coupon): Line[] {
  return lines.filter((line) => !line.proration && covers(account, coupon, line.price));
}

export function covers(account: Account, coupon: Coupon, price: string | null): boolean {
  return coupon._private?.products?.includes(account.prices.find(price)?.product ?? "") ?? true;
}

/** Shares a coupon among the lines, in proportion to their amounts. */
export function afterDiscount(account: Account, { lines, currency, coupon }: Bill): Line[] {
  const reduced = coupon ? discountable(account, lines, coupon) : [];
  const whole = sumOf(reduced);
  if (!coupon || whole === 0) return lines;
  const kept = whole - amountOff(coupon, whole, currency);
  return lines.map((line) =>
    reduced.includes(line) ? { ...line, amount: Math.round((line.amount * kept) / whole) } : line,
  );
}

/** Undefined in a currency that the coupon does not have. */
export function fixedAmountOff(coupon: Coupon, currency: string): number | undefined {
  return coupon.currency === currency
    ? (coupon.amount_off ?? undefined)
    : coupon._private?.currencyOptions[currency]?.amount_off;
}

function amountOff(coupon: Coupon, subtotal: number, currency: string): number {
  if (coupon.percent_off !== null) return Math.round((subtotal * coupon.percent_off) / 100);
  return Math.max(0, Math.min(fixedAmountOff(coupon, currency) ?? 0, subtotal));
}

export function sumOf(lines: Line[]): number {
  return lines.reduce((sum, line) => sum + line.amount, 0);
}

function includesTax(price: Price | undefined, currency: string): boolean {
  const behavior = price?._private.currencyOptions[currency]?.tax_behavior;
  if (behavior === "unspecified") return currency !== "usd" && currency !== "cad";
  return behavior === "inclusive";
}
