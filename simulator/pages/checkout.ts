import { CHARGE_OUTCOMES, SETUP_OUTCOMES } from "../billing/cards";
import { type Choices, completeSession, type Quote, quote, trialEndOf } from "../billing/checkout";
import { reductionForCode } from "../billing/discounts";
import { isTooSmall } from "../billing/limits";
import { TAX_PERCENT } from "../billing/pricing";
import { DAY } from "../calendar";
import type { Reply } from "../http";
import type { Account } from "../state/account";
import type { CheckoutSession } from "../state/rows";
import type { Dispatcher } from "../webhooks/dispatcher";
import { askBank, challenge, paymentFields, readInstrument, submitButton, testCardHints } from "./card-form";
import { Form } from "./form";
import { rate } from "./format";
import { type Html, html } from "./html";
import { amountTable, type Frame, notice, page, redirect, type Visit } from "./layout";

const WEBHOOK_WAIT_MS = 10_000;
const regions = new Intl.DisplayNames("en", { type: "region" });

interface Cart {
  session: CheckoutSession;
  form: Form;
  choices: Choices;
  price: Quote;
  knownEmail: string | null;
  needsMethod: boolean;
}

export async function checkoutPage(account: Account, webhooks: Dispatcher, id: string, visit: Visit): Promise<Reply> {
  const session = account.checkoutSessions.get(id);
  if (session.status !== "open") return closedNotice(session, visit);
  const cart = cartOf(
    account,
    session,
    new Form(visit.posted ? visit.fields : { email: session._private.prefilledEmail ?? "" }),
  );
  const { form } = cart;
  if (!visit.posted || form.value("intent") === "apply") return show(account, cart);

  const email = cart.knownEmail ?? form.value("email");
  if (!/^\S+@\S+$/.test(email)) form.errors.set("email", "Enter your e-mail address.");
  const entered = cart.needsMethod ? readInstrument(form) : null;
  if (!form.isValid) return show(account, cart);
  const instrument = entered && askBank(form, entered, cart.price.total > 0 ? CHARGE_OUTCOMES : SETUP_OUTCOMES);
  if (instrument === "challenge") return challenge(form);
  if (!form.isValid) return show(account, cart);

  completeSession(account, session, { ...cart.choices, email, instrument });
  const completed = account.events.all().findLast(({ type }) => type === "checkout.session.completed");
  if (completed) await atMost(WEBHOOK_WAIT_MS, webhooks.answered(completed.id));
  return redirect(withSessionId(session.success_url, session));
}

async function atMost(milliseconds: number, work: Promise<void>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise((resolve) => {
    timer = setTimeout(resolve, milliseconds);
  });
  await Promise.race([work, timeout]);
  clearTimeout(timer);
}

/** Only the literal placeholder is filled in, as at Stripe: a percent-encoded one is left as it is. */
function withSessionId(url: string, session: CheckoutSession): string {
  return url.replaceAll("{CHECKOUT_SESSION_ID}", session.id);
}

function frameOf(session: CheckoutSession, title: string, status: number): Frame {
  const url = session.cancel_url && withSessionId(session.cancel_url, session);
  return { title, status, back: { url, text: "Back" }, locale: session.locale };
}

function closedNotice(session: CheckoutSession, { posted }: Visit): Reply {
  const status = posted ? 409 : 200;
  if (session.status === "expired") {
    return notice(frameOf(session, "Checkout expired", status), "This checkout has expired. Nothing was charged.");
  }
  return notice(frameOf(session, "Checkout complete", status), "This checkout is already complete.");
}

function cartOf(account: Account, session: CheckoutSession, form: Form): Cart {
  const customer = account.customers.find(session.customer);
  const code = form.value("promotionCode");
  const typed =
    code && session.allow_promotion_codes
      ? reductionForCode(account, code, { ...session, orders: session._private.orders })
      : null;
  if (code && !typed) form.errors.set("promotionCode", "This code is invalid.");
  const taxId = session.tax_id_collection?.enabled ? form.value("taxId") : "";
  if (taxId && !/^[A-Z0-9][A-Z0-9 .-]{6,20}$/i.test(taxId))
    form.errors.set("taxId", "Enter a tax ID such as DE123456789.");

  const country = (asksCountry(account, session) && form.value("billingCountry")) || customer?.address?.country;
  const choices = {
    reduction: typed ?? session._private.reduction,
    country: country || (asksCountry(account, session) ? "US" : null),
    taxId: (!form.errors.has("taxId") && taxId) || (customer?._private.taxId ?? null),
  };
  const price = quote(account, session, choices);
  if (isTooSmall(price.total, session.currency)) {
    form.errors.set("promotionCode", "This code leaves less than the smallest amount that can be charged.");
  }
  const isFree = account.coupons.find(choices.reduction?.coupon)?.percent_off === 100;
  const needsMethod = price.total > 0 || (session.payment_method_collection === "always" && !isFree);
  return { session, form, choices, price, needsMethod, knownEmail: customer?.email ?? session.customer_email };
}

/** An address that may not be saved is not asked for, so that the invoice is taxed as the page said. */
function asksCountry(account: Account, session: CheckoutSession): boolean {
  if (!session.automatic_tax.enabled) return session.billing_address_collection === "required";
  return session._private.saves.address || !account.customers.find(session.customer);
}

function summary(account: Account, { session, form, choices, price }: Cart): Html {
  const { currency, _private } = session;
  const offers = _private.orders.map((order) => {
    const offered = account.prices.get(order.price);
    return html`<h2>${account.products.get(offered.product).name}</h2>
      <p class="amount">${rate(offered, currency, order.quantity)}</p>`;
  });
  const now = account.now(session.customer);
  const freeDays = Math.round(((trialEndOf(account, session) ?? now) - now) / DAY);
  const rows: [string, number][] = [["Subtotal", price.subtotal]];
  if (choices.reduction) rows.push(["Discount", 0 - price.discount]);
  if (session.automatic_tax.enabled) rows.push([price.taxIncluded ? "Tax, included" : "Tax", price.tax]);
  const countries = Object.keys(TAX_PERCENT).map((code): [string, string] => [code, regions.of(code) ?? code]);
  const adjustments = [
    (session.allow_promotion_codes || form.errors.has("promotionCode")) &&
      form.input("promotionCode", "Promotion code"),
    asksCountry(account, session) && form.select("billingCountry", "Country", countries, choices.country),
    session.tax_id_collection?.enabled && form.input("taxId", "Tax ID (optional)"),
  ].filter(Boolean);
  return html`<section>
    ${offers}
    ${freeDays > 0 && html`<p class="soft">The first ${freeDays} days are free.</p>`}
    ${amountTable(currency, rows, ["Total due today", price.total])}
    ${adjustments.length > 0 && html`${adjustments}<button name="intent" value="apply">Apply</button>`}
  </section>`;
}

function show(account: Account, cart: Cart): Reply {
  const { session, form, knownEmail } = cart;
  const payment = cart.needsMethod ? paymentFields(form) : html`<p>No payment method is needed.</p>`;
  const subscribing = trialEndOf(account, session) === null ? "Subscribe" : "Start trial";
  // Enter presses a form's first button, which would otherwise be Apply.
  return page(
    frameOf(session, "Checkout", form.isValid ? 200 : 422),
    html`<form method="post" class="columns">
      <button class="default-action" tabindex="-1" aria-hidden="true"></button>
      ${summary(account, cart)}
      <section>
        <h2>Payment</h2>
        ${knownEmail ? html`<p class="soft">${knownEmail}</p>` : form.input("email", "Email", { inputmode: "email" })}
        ${payment}
        ${session.custom_text.submit && html`<p class="soft" data-testid="custom-text">${session.custom_text.submit.message}</p>`}
        ${submitButton(session.mode === "subscription" ? subscribing : "Pay")}
        ${cart.needsMethod && testCardHints()}
      </section>
    </form>`,
  );
}
