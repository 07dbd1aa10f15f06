import { z } from "zod";
import { isProcessing } from "../../billing/collection";
import { requireEmail } from "../../billing/customers";
import {
  draftForSubscription,
  isSent,
  previewInvoice,
  stopCollecting,
  storeDraft,
  waitingItemLines,
  workOutAmountDue,
} from "../../billing/invoices";
import { advanceLater } from "../../billing/issuing";
import { previewRenewal } from "../../billing/renewal";
import { DAY } from "../../calendar";
import { missingParameter, noSuch, Refusal } from "../../errors";
import { allLines } from "../../objects/invoice";
import { firstItem } from "../../objects/subscription";
import type { Account } from "../../state/account";
import type { Invoice } from "../../state/rows";
import { embeddedPage, Listing, matches, page } from "../paging";
import { assign, clearable, collectionMethod, currency, flag, integer, mergeMetadata, metadata, text } from "../params";
import { type Route, retrieve, route } from "../route";

const InvoiceListing = Listing.extend({
  collection_method: collectionMethod,
  customer: text,
  status: z.enum(["draft", "open", "paid", "uncollectible", "void"]),
  subscription: text,
}).partial();

const PaymentListing = Listing.extend({
  invoice: text,
  payment: z.strictObject({ type: z.literal("payment_intent"), payment_intent: text }),
  status: z.enum(["open", "paid", "canceled"]),
}).partial();

const InvoiceFields = z
  .strictObject({
    auto_advance: flag,
    days_until_due: integer,
    description: clearable(text),
    due_date: integer,
    metadata,
  })
  .partial();
type InvoiceFields = z.output<typeof InvoiceFields>;

const NewInvoice = InvoiceFields.extend({
  collection_method: collectionMethod,
  currency,
  pending_invoice_items_behavior: z.enum(["exclude", "include"]),
  subscription: text,
})
  .partial()
  .extend({ customer: text });
type NewInvoice = z.output<typeof NewInvoice>;

function list(account: Account, params: z.output<typeof InvoiceListing>): object {
  const subscription = params.subscription ? account.subscriptions.get(params.subscription, "subscription") : undefined;
  const owner = params.customer ? account.customers.get(params.customer, "customer").id : subscription?.customer;
  return page(account.invoices, params, {
    owner,
    where: (invoice) =>
      (owner !== undefined || invoice.test_clock === null) &&
      matches(params.collection_method, invoice.collection_method) &&
      matches(params.status, invoice.status) &&
      matches(params.subscription, invoice._private.subscription),
  });
}

function dueDateAsked(
  account: Account,
  invoice: Invoice,
  { days_until_due, due_date }: InvoiceFields,
): number | undefined {
  if (days_until_due === undefined && due_date === undefined) return undefined;
  const param = due_date === undefined ? "days_until_due" : "due_date";
  const refusal = (message: string): Refusal => new Refusal(message, { param });
  if (days_until_due !== undefined && due_date !== undefined)
    throw refusal("Give only one of days_until_due and due_date.");
  if (!isSent(invoice)) throw refusal(`${param} is only for invoices whose collection_method is send_invoice.`);
  if (invoice.status !== "draft") throw refusal(`${param} can be changed only while the invoice is a draft.`);
  if (due_date !== undefined && due_date <= account.now(invoice.customer))
    throw refusal("due_date must be in the future.");
  return due_date ?? invoice.created + (days_until_due ?? 0) * DAY;
}

function applyFields(account: Account, invoice: Invoice, params: InvoiceFields): Invoice {
  const { auto_advance, description } = params;
  const due_date = dueDateAsked(account, invoice, params);
  if (isSent(invoice) && (due_date ?? invoice.due_date) === null) throw missingParameter("days_until_due");
  if (auto_advance !== undefined && invoice.status !== "draft" && invoice.status !== "open") {
    throw new Refusal(`Invoice ${invoice.id} is ${invoice.status}, so it cannot advance.`, { param: "auto_advance" });
  }
  if (auto_advance === false) stopCollecting(invoice);
  if (auto_advance && !invoice.auto_advance && !isProcessing(account, invoice)) advanceLater(account, invoice);
  return assign(invoice, {
    auto_advance,
    description,
    due_date,
    metadata: mergeMetadata(invoice.metadata, params.metadata),
  });
}

/** Bills a subscription's waiting prorations at once, on the subscription's own terms. */
function createForSubscription(account: Account, { customer, subscription: id = "", ...others }: NewInvoice): Invoice {
  const [param] = Object.keys(others);
  if (param) throw new Refusal(`The simulator does not take ${param} together with subscription.`, { param });
  const subscription = account.subscriptions.of(customer).find((each) => each.id === id);
  if (!subscription) throw noSuch("subscription", id, "subscription");
  return draftForSubscription(account, subscription, "manual", []);
}

function create(account: Account, params: NewInvoice): Invoice {
  const customer = account.liveCustomer(params.customer, "customer");
  if (params.subscription) return createForSubscription(account, params);
  if (params.collection_method === "send_invoice") requireEmail(customer);
  const currency = params.currency ?? customer.currency ?? "usd";
  const lines =
    params.pending_invoice_items_behavior === "include" ? waitingItemLines(account, customer.id, currency) : [];
  const invoice = previewInvoice(account, { customer: customer.id, currency, lines });
  invoice._private.oneOff = true;
  workOutAmountDue(account, invoice);
  assign(invoice, { collection_method: params.collection_method });
  return storeDraft(account, applyFields(account, invoice, params));
}

function preview(account: Account, params: { subscription: string }): Invoice {
  const subscription = account.subscriptions.get(params.subscription, "subscription");
  const isEnding = (subscription.cancel_at ?? Number.POSITIVE_INFINITY) <= firstItem(subscription).current_period_end;
  if (subscription.ended_at !== null || isEnding) {
    throw new Refusal("There is no upcoming invoice.", { code: "invoice_upcoming_none" }, 404);
  }
  return { ...previewRenewal(account, subscription), billing_reason: "upcoming" };
}

export const invoiceRoutes: Route[] = [
  route("GET /v1/invoices", InvoiceListing, list),
  route("POST /v1/invoices", NewInvoice, create),
  route("POST /v1/invoices/create_preview", z.strictObject({ subscription: text }), preview),
  retrieve("/v1/invoices", (account) => account.invoices),
  route("POST /v1/invoices/:id", InvoiceFields, (account, params, id) => {
    const invoice = account.invoices.get(id);
    return account.change("invoice.updated", invoice, () => applyFields(account, invoice, params));
  }),
  route("GET /v1/invoices/:id/lines", Listing.omit({ created: true }), (account, params, id) =>
    embeddedPage("line item", allLines(account.invoices.get(id)), params),
  ),

  route("GET /v1/invoice_payments", PaymentListing, (account, params) => {
    const intentId = params.payment?.payment_intent;
    const invoiceOfIntent = intentId && (account.paymentIntents.find(intentId)?._private.invoice ?? "");
    return page(account.invoicePayments, params, {
      owner: params.invoice ? account.invoices.get(params.invoice, "invoice").id : invoiceOfIntent,
      where: ({ status, payment }) => matches(params.status, status) && matches(intentId, payment.payment_intent),
    });
  }),
  retrieve("/v1/invoice_payments", (account) => account.invoicePayments),
];
