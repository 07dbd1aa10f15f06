import type Stripe from "stripe";
import { noSuch } from "../errors";
import { Agenda, type Task } from "./agenda";
import { EventLog } from "./event-log";
import { newId } from "./ids";
import { publicCopy } from "./json";
import type * as Row from "./rows";
import { DEFAULT_SETTINGS, type Settings } from "./settings";
import { Table } from "./table";

export const API_VERSION = "2026-11-18.endive" satisfies Stripe.LatestApiVersion;
export const ACCOUNT_NAME = "Simulated account";

const byCustomer = (row: { customer: string | null }): string | null => row.customer;

/** One Stripe account: its objects, its time and its events. */
export class Account {
  id = newId("acct");
  chargesEnabled = true;
  /** How far the account's time is ahead of real time. */
  offsetMs = 0;
  /** Set while overdue work runs, so that it is stamped with the time at which it fell due. */
  pinnedTime: number | null = null;
  /** The API request being served, which events name as their cause. */
  request: Stripe.Event["request"] = null;
  onEvent: (event: Row.StoredEvent) => void = () => {};

  readonly settings: Settings = { ...DEFAULT_SETTINGS };
  readonly agenda = new Agenda();

  readonly products = new Table<Stripe.Product>("product");
  readonly prices = new Table<Row.Price>("price", (price) => price.product);
  readonly coupons = new Table<Row.Coupon>("coupon");
  readonly promotionCodes = new Table<Row.PromotionCode>("promotion code", ({ code }) => code.toLowerCase());
  readonly discounts = new Table<Row.Discount>("discount");
  readonly customers = new Table<Row.Customer>("customer", (customer) => customer.email);
  readonly paymentMethods = new Table<Row.PaymentMethod>("PaymentMethod", byCustomer);
  readonly subscriptions = new Table<Row.Subscription>("subscription", byCustomer);
  readonly invoices = new Table<Row.Invoice>("invoice", byCustomer);
  readonly invoiceItems = new Table<Row.InvoiceItem>("invoice item", byCustomer);
  readonly creditNotes = new Table<Row.CreditNote>("credit note", (note) => note.invoice);
  readonly invoicePayments = new Table<Row.InvoicePayment>("invoice payment", (payment) => payment.invoice);
  readonly paymentIntents = new Table<Row.PaymentIntent>("payment_intent", byCustomer);
  readonly charges = new Table<Row.Charge>("charge", byCustomer);
  readonly refunds = new Table<Row.Refund>("refund", (refund) => refund.charge);
  readonly disputes = new Table<Row.Dispute>("dispute", (dispute) => dispute.charge);
  readonly checkoutSessions = new Table<Row.CheckoutSession>("checkout.session", byCustomer);
  readonly paymentLinks = new Table<Row.PaymentLink>("payment link");
  readonly portalConfigurations = new Table<Row.PortalConfiguration>("configuration");
  readonly portalSessions = new Table<Row.PortalSession>("billing portal session");
  readonly webhookEndpoints = new Table<Row.WebhookEndpoint>("webhook endpoint");
  readonly testClocks = new Table<Stripe.TestHelpers.TestClock>("test clock");
  readonly events = new EventLog();

  /** `origin` is where the hosted pages are served. */
  constructor(readonly origin: string) {}

  nowMs(): number {
    return Date.now() + this.offsetMs;
  }

  /** Epoch seconds: the time of the customer's test clock if there is one, else the account's. */
  now(customerId?: string | null): number {
    const clock = this.testClocks.find(this.customers.find(customerId)?.test_clock);
    return clock?.frozen_time ?? this.pinnedTime ?? Math.floor(this.nowMs() / 1000);
  }

  schedule(kind: Task["kind"], subject: { id: string; test_clock?: string | null }, at: number): void {
    this.agenda.add({ kind, id: subject.id, at, clock: subject.test_clock ?? null });
  }

  /** A deleted customer can still be retrieved, but is missing for every other purpose. */
  liveCustomer(id: string, param?: string): Row.Customer {
    const customer = this.customers.get(id, param);
    if (customer._private.deleted) throw noSuch("customer", id, param);
    return customer;
  }

  emit(type: Stripe.Event.Type, object: object, previous?: object): void {
    const header = { id: newId("evt"), type, created: this.now() };
    const event: Stripe.EventBase = {
      ...header,
      object: "event",
      api_version: API_VERSION,
      data: { object, previous_attributes: previous },
      livemode: false,
      pending_webhooks: this.listenersOf(type).length,
      request: this.request ?? { id: null, idempotency_key: null },
    };
    this.onEvent(this.events.record({ ...header, json: JSON.stringify(event) }));
  }

  /** Runs what Stripe does by itself. Its events name no request, even if one led to it. */
  automatically<Result>(work: () => Result): Result {
    const { request } = this;
    this.request = null;
    try {
      return work();
    } finally {
      this.request = request;
    }
  }

  /** Makes a change, and emits the event with the earlier values if anything visible differs. */
  change<Result>(type: Stripe.Event.Type, object: object, mutate: () => Result): Result {
    const before = publicCopy(object);
    const result = mutate();
    const changed = Object.entries(publicCopy(object))
      .filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(before[key]))
      .map(([key]) => [key, before[key] ?? null]);
    if (changed.length > 0) this.emit(type, object, Object.fromEntries(changed));
    return result;
  }

  listenersOf(type: string): Row.WebhookEndpoint[] {
    return this.webhookEndpoints
      .all()
      .filter(({ status }) => status === "enabled")
      .filter(({ enabled_events }) => enabled_events.includes("*") || enabled_events.includes(type));
  }
}
