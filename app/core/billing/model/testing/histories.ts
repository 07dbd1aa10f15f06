import fc from "fast-check";
import { SETTINGS } from "./terms";

export const MEMBERS = 3;
const MAX_PARTS = 14;

const from = fc.constantFrom;
const sometimes = from(false, false, false, true);
/** Picks among the members, or the things, that a step can apply to when its turn comes. */
const pick = fc.nat(MEMBERS * 2 - 1);
const plan = from("pro", "studio");
const interval = from("month", "month", "month", "month", "month", "year");
const order = { who: pick, debit: sometimes, leaveOpen: sometimes };
const outsideSale = { who: pick, plan, interval, evenIfSubscribed: sometimes };
const oneInvoice = { who: pick, invoice: from(0, 0, 1, 2) };

/** Each kind of step, with its weight and its fields. */
const STEPS = {
  subscribe: [8, { ...order, plan, interval }],
  buyKit: [3, order],
  buyPack: [3, order],
  spend: [4, { who: pick, units: from(1, 60, 60, 100, 150) }],
  buyGift: [3, { ...order, plan, interval }],
  claimGift: [4, { who: pick, gift: from(0, 0, 0, 1, 2), claimant: pick }],
  payOpenTab: [3, { who: pick, tab: pick }],
  buyByLink: [3, { ...outsideSale, debit: fc.boolean() }],
  sendInvoices: [3, { ...outsideSale, daysUntilDue: from(5, 20, 45) }],
  settleDebit: [6, { who: pick, paid: fc.boolean() }],
  changePlan: [4, { who: pick, plan, interval }],
  failUpgrade: [3, { who: pick, interval }],
  cancel: [4, { who: pick }],
  undoCancel: [3, { who: pick }],
  cancelByForm: [2, { who: pick, undo: sometimes, stripeDown: sometimes }],
  withdraw: [2, { who: pick }],
  cancelNow: [2, { who: pick }],
  breakCard: [6, { who: pick, how: from("decline", "authenticate") }],
  mendCard: [3, { who: pick, inPortal: fc.boolean() }],
  newCard: [2, { who: pick, works: from(true, true, false) }],
  retryPayment: [4, { who: pick }],
  payNow: [5, order],
  payOldLink: [4, { ...oneInvoice, debit: sometimes }],
  voidInvoice: [2, oneInvoice],
  writeOff: [2, oneInvoice],
  refund: [2, { who: pick, charge: pick, inFull: fc.boolean() }],
  refundPurchase: [3, { who: pick, inFull: from(true, true, false) }],
  inquiry: [2, { who: pick, charge: pick }],
  escalate: [2, { who: pick }],
  dispute: [2, { who: pick, charge: pick }],
  disputePurchase: [2, { who: pick, inquiry: sometimes }],
  closeDispute: [5, { who: pick, outcome: from("lost", "won") }],
  loseUnheard: [1, { who: pick, charge: pick, days: from(2, 28, 28) }],
  give: [2, { who: pick, plan, days: from(null, 2, 40) }],
  endComplimentary: [1, { who: pick }],
  joinTeam: [4, { who: pick, teammate: pick }],
  endSeat: [2, { who: pick, byBuyer: fc.boolean() }],
  wait: [6, { days: from(1, 2, 3, 5, 20), siteDown: sometimes }],
  reachPeriodEnd: [7, { who: pick, daysMore: from(0, 0, 1, 2, 3, 8) }],
  holdEvents: [3, {}],
  dropEvents: [1, {}],
  releaseEvents: [3, { shuffle: fc.nat(99), repeat: from(1, 2, 3), dropEvery: from(0, 0, 0, 2, 3) }],
  failCalls: [
    3,
    {
      to: from("any", "customers", "subscriptions", "invoices", "charges", "disputes", "checkout", "products"),
      with: from(500, 429, 401, "disconnect", "lose-response"),
      skip: fc.nat(3),
      times: from(1, 2, 5, 20),
    },
  ],
  stallRead: [3, { at: from("checkout/sessions", "invoices") }],
  rush: [1, {}],
  restart: [1, {}],
  settle: [4, {}],
} as const;

/** Runs of steps that chance alone would seldom line up. "kind:field" turns a field on, and "kind:!field" off. */
const EPISODES = [
  "breakCard reachPeriodEnd retryPayment wait mendCard",
  "breakCard reachPeriodEnd stallRead retryPayment mendCard",
  "cancel undoCancel reachPeriodEnd",
  "cancelByForm undoCancel newCard reachPeriodEnd",
  "changePlan wait withdraw subscribe",
  "breakCard reachPeriodEnd cancelByForm payNow reachPeriodEnd",
  "holdEvents cancelNow subscribe releaseEvents settle",
  "dispute closeDispute changePlan reachPeriodEnd",
  "buyKit settleDebit refundPurchase buyKit",
  "buyKit disputePurchase closeDispute buyKit",
  "give subscribe cancelNow endComplimentary",
  "buyPack spend buyPack refundPurchase spend",
  "buyPack spend disputePurchase buyPack spend closeDispute spend",
  "buyGift claimGift subscribe reachPeriodEnd",
  "buyGift claimGift subscribe subscribe refundPurchase",
  "buyGift claimGift subscribe:leaveOpen disputePurchase payOpenTab closeDispute",
  "subscribe joinTeam changePlan endSeat",
  "give joinTeam subscribe endComplimentary",
  "give joinTeam buyPack spend endSeat",
  "subscribe subscribe payOpenTab",
  "failCalls changePlan restart settle",
  "subscribe:debit wait settleDebit:!paid payNow settleDebit",
  "subscribe:debit settleDebit:paid reachPeriodEnd wait settleDebit:!paid payNow",
  "sendInvoices wait payNow reachPeriodEnd settleDebit",
  "failUpgrade wait subscribe payNow",
  "breakCard reachPeriodEnd subscribe payOldLink",
  "breakCard reachPeriodEnd voidInvoice reachPeriodEnd writeOff",
  "breakCard reachPeriodEnd payNow reachPeriodEnd",
  "inquiry escalate reachPeriodEnd closeDispute reachPeriodEnd",
  "breakCard reachPeriodEnd dispute wait closeDispute",
  "breakCard reachPeriodEnd reachPeriodEnd payNow:debit settleDebit:!paid payNow",
  "breakCard reachPeriodEnd writeOff payOldLink settleDebit subscribe",
  "sendInvoices reachPeriodEnd voidInvoice reachPeriodEnd",
  "sendInvoices payNow:debit wait settleDebit cancelNow subscribe payOldLink",
  "cancelNow buyByLink:debit settleDebit:!paid cancel",
  "breakCard reachPeriodEnd subscribe:leaveOpen payNow payOpenTab",
  "subscribe:leaveOpen buyByLink payOpenTab",
];

export const KINDS = Object.keys(STEPS);

const plain = { noNullPrototype: true };
function stepOf(name: string) {
  const [kind, field] = name.split(":");
  const fixed = field ? { [field.replace("!", "")]: fc.constant(!field.startsWith("!")) } : {};
  return fc.record({ kind: fc.constant(kind), ...STEPS[kind][1], ...fixed }, plain);
}
const anyStep = fc.oneof(...KINDS.map((kind) => ({ weight: STEPS[kind][0], arbitrary: stepOf(kind) })));
// An episode stays with one member. Any of its steps may be missing, which also lets a failure shrink to those that matter.
const anyEpisode = fc
  .oneof(...EPISODES.map((names) => fc.tuple(...names.split(" ").map((name) => fc.option(stepOf(name), { freq: 12 })))))
  .map((steps) => steps.filter(Boolean).map((step, index) => ({ ...step, follows: index > 0 })));
const account = fc.record(
  Object.fromEntries(Object.entries(SETTINGS).map(([name, values]) => [name, from(...values)])),
  plain,
);
const anyPart = fc.oneof({ weight: 2, arbitrary: anyStep }, { weight: 1, arbitrary: anyEpisode });

/** A history begins with a subscription, since little can happen before one. */
export const histories = fc.record(
  {
    account,
    proHasTrial: sometimes,
    steps: fc
      .tuple(stepOf("subscribe"), fc.array(anyPart, { maxLength: MAX_PARTS, size: "max" }))
      .map((parts) => parts.flat(2).filter(Boolean)),
  },
  plain,
);
