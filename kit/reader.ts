import type { Locator, Page } from "@playwright/test";
import { Checkout } from "./checkout.js";
import type { Mail } from "./mailbox.js";
import { expect } from "./playwright.js";
import { Portal } from "./portal.js";
import type { Entitlements, Interval, Site } from "./site.js";

/** What is left out is as the pricing page offers it to this reader. */
export interface Terms {
  interval?: Interval;
  currency?: string;
}

/** One person in a browser of their own. Controls are found by what they do, and never by their words. */
export class Reader {
  readonly checkout: Checkout;
  readonly portal: Portal;
  readonly paywall: Locator;
  readonly debtBanner: Locator;

  constructor(
    readonly page: Page,
    private readonly site: Site,
    readonly email: string = "reader@example.com",
  ) {
    this.checkout = new Checkout(page);
    this.portal = new Portal(page, site);
    this.paywall = page.locator(".paywall");
    this.debtBanner = page.locator(".warning-banner");
  }

  async signIn(): Promise<void> {
    await this.visit("/login");
    await this.proveAddress();
  }

  /** From the sign-in form: asks for the mail, types its code, and waits to be sent on. */
  async proveAddress(): Promise<void> {
    // The page that led here may still be showing, with its form for the newsletter.
    const address = this.page.getByRole("main").locator("[name=email]:not(.join-card *)");
    await address.fill(this.email);
    await address.press("Enter");
    const code = this.page.locator("[name=code]");
    await code.fill(await this.signInCode());
    await code.press("Enter");
    await this.page.waitForURL(({ pathname }) => !/\/login(\/code)?$/.test(pathname));
  }

  /** Loads the pricing page, and returns a plan's card. */
  async offer(plan: string, { interval, currency }: Terms = {}): Promise<Locator> {
    await this.visit(
      `/pricing?${new URLSearchParams({ ...(interval && { interval }), ...(currency && { currency }) })}`,
    );
    const card = this.page.locator(`[aria-labelledby="plan-${plan}"]`);
    // The page quietly offers something else. Stripe is asked only to say what is on sale, since it may be down.
    const asked = interval ? card.locator(`[name=interval][value=${interval}]`) : card;
    if ((await asked.count()) === 0) await this.site.priceOf(plan, interval);
    if (currency) {
      const offered = card.locator("[name=currency]");
      await expect(offered, `the currency offered to ${this.email}`).toHaveValue(currency.toLowerCase());
    }
    return card;
  }

  /** Picks a plan on the pricing page, which leads to sign-in, to Checkout, or a subscriber to the Portal. */
  async choose(plan: string, terms: Terms = {}): Promise<void> {
    await (await this.offer(plan, terms)).locator("button[name=planKey]").click();
  }

  /** Picks a plan, and signs in on the way if need be. */
  async goToCheckout(plan: string, terms: Terms = {}): Promise<void> {
    await this.choose(plan, terms);
    await this.page.waitForURL(({ pathname }) => !pathname.endsWith("/pricing"));
    if (this.isAt("/login")) await this.proveAddress();
    await expect(this.checkout.submit, "Checkout's button").toBeVisible();
  }

  /** Pays, and ends on the billing page. */
  async subscribe(plan: string, terms: Terms = {}): Promise<void> {
    await this.goToCheckout(plan, terms);
    await this.checkout.pay();
    await this.page.waitForURL("**/settings/billing");
  }

  /** Loads the page that sells the course or template at `path` singly, signing in if need be. Returns its button. */
  async itemOffer(path: string, { currency }: Pick<Terms, "currency"> = {}): Promise<Locator> {
    await this.visit(`/billing/buy?${new URLSearchParams({ page: path, ...(currency && { currency }) })}`);
    if (this.isAt("/login")) await this.proveAddress();
    const button = this.page.locator("button[name=intent][value=buy]");
    await expect(button, `the button that sells ${path} to ${this.email}`).toBeVisible();
    return button;
  }

  /** Pays for a course or template, and ends on its page. */
  async buy(path: string, terms: Pick<Terms, "currency"> = {}): Promise<void> {
    const button = await this.itemOffer(path, terms);
    for (const waiver of await this.page.locator("[name=waiver]").all()) await waiver.check();
    await button.click();
    await this.checkout.pay();
    await this.page.waitForURL(({ pathname }) => decodeURI(pathname).endsWith(decodeURI(path)));
  }

  /** Loads the billing page, and returns the part that shows the plan. */
  async billing(): Promise<Locator> {
    await this.visit("/settings/billing");
    return this.page.getByRole("main");
  }

  /** Pays the invoice that the billing page leads to, and stays on Stripe's page. */
  async payNow(): Promise<void> {
    await (await this.billing()).locator('a[href$="/billing/pay"]').click();
    await this.checkout.pay();
    await expect(this.checkout.submit).toBeHidden();
  }

  async openPortal(): Promise<void> {
    await (await this.billing()).locator("button[name=task][value=overview]").click();
  }

  /** Opens the Portal, acts there, and comes back to the billing page. */
  async inPortal(act: (portal: Portal) => Promise<void>): Promise<void> {
    await this.openPortal();
    await act(this.portal);
    await this.portal.leave();
  }

  /** Follows the footer's link to the form for cancelling or withdrawing, sends it, and waits for its mail. */
  async declare(kind: "cancel" | "withdraw"): Promise<void> {
    const earlier = (await this.mails()).length;
    await this.visit("/");
    await this.page.locator(`footer a[href$="/billing/${kind}"]`).click();
    await this.page.locator("[name=name]").fill("Sample Reader");
    await this.page.locator("[name=email]").fill(this.email);
    await this.page.locator("[name=email]").press("Enter");
    await expect(this.page.locator(".receipt"), "the declaration's receipt").toBeVisible();
    const confirmations = async (): Promise<Mail[]> =>
      (await this.mails()).slice(earlier).filter(({ text }) => text.includes("Sample Reader"));
    await expect.poll(confirmations, "the declaration's confirmation").toHaveLength(1);
  }

  /** By the link in the newest confirmation. */
  async undoDeclaration(): Promise<void> {
    const { text } = await this.newestMail((mail) => mail.text.includes("/billing/undo"), "with a link to undo");
    await this.visit(/http\S+\/billing\/undo\S+/.exec(text)?.[0] ?? "");
    await this.page.locator("button[value=undo]").click();
    await expect(this.page.locator(".notice.good"), "the notice that it is undone").toBeVisible();
  }

  /** Loads a page until it is open, since a webhook may be on its way. */
  expectOpen(path: string): Promise<void> {
    return this.expectPage(path, "open");
  }

  /** Loads a page until it is behind its paywall. */
  expectLocked(path: string): Promise<void> {
    return this.expectPage(path, "locked");
  }

  /** Waits until the site gives them the plan with this key, which is `free` for none. */
  async expectPlan(plan: string, accessState?: Entitlements["accessState"]): Promise<void> {
    await expect
      .poll(() => this.site.entitlementsOf(this), `the plan of ${this.email}`)
      .toMatchObject({ plan, ...(accessState && { accessState }) });
  }

  /** Oldest first. */
  async mails(): Promise<Mail[]> {
    return (await this.site.mailbox()).filter(({ to }) => to === this.email.toLowerCase());
  }

  /** Waits for a mail with this subject, and returns the newest. */
  mail(subject: RegExp): Promise<Mail> {
    return this.newestMail((mail) => subject.test(mail.subject), `about ${subject}`);
  }

  signInCode(): Promise<string> {
    return this.fromSignInMail(/^\s*(\d{6})\s*$/m);
  }

  signInLink(): Promise<string> {
    return this.fromSignInMail(/(http\S+\/login\/link\S+)/);
  }

  /** The mail has been sent once the page asks for its code. */
  private async fromSignInMail(pattern: RegExp): Promise<string> {
    await expect(this.page.locator("[name=code]"), "the field for the sign-in code").toBeVisible();
    const { text } = await this.newestMail((mail) => mail.text.includes("/login/link"), "to sign in with");
    const [, found] = pattern.exec(text) ?? [];
    if (!found) throw new Error(`The sign-in mail has nothing like ${pattern}:\n${text}`);
    return found;
  }

  private async newestMail(fits: (mail: Mail) => boolean, what: string): Promise<Mail> {
    const newest = async (): Promise<Mail | undefined> => (await this.mails()).findLast(fits);
    await expect.poll(newest, `a mail to ${this.email} ${what}`).toBeDefined();
    return (await newest()) ?? this.newestMail(fits, what);
  }

  private async expectPage(path: string, state: "open" | "locked"): Promise<void> {
    const look = async (): Promise<string> => {
      await this.visit(path);
      return (await this.paywall.isVisible()) ? "locked" : "open";
    };
    await expect.poll(look, `${path} is ${state} to ${this.email}`).toBe(state);
  }

  private async visit(path: string): Promise<void> {
    const answer = await this.page.goto(new URL(path, this.site.url).href);
    if (answer && !answer.ok()) throw new Error(`${path} answered ${answer.status()}.`);
  }

  private isAt(path: string): boolean {
    return new URL(this.page.url()).pathname.endsWith(path);
  }
}
