import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { ARTICLE } from "./support/starter";

test("in the demo, readers join, the owner sends, each reads what they may, and one leaves", async ({
  browser,
  reader: payer,
  newReader,
  site,
}) => {
  const FREE = "visitor@example.com";
  const withoutScripts = await browser.newContext({ javaScriptEnabled: false, baseURL: site.url });
  const free = await withoutScripts.newPage();

  async function join(page, from: string, email: string) {
    await page.goto(from);
    await page.getByLabel("Your e-mail").fill(email);
    await page.getByRole("button", { name: "Get the newsletter" }).click();
    await expect(page.getByRole("heading", { name: "Check your e-mail" })).toBeVisible();
    await page.goto("/demo");
    await page.locator(".captured-mail", { hasText: email }).getByRole("link", { name: "/newsletter/confirm" }).click();
    await page.getByRole("button", { name: "Yes, send me the newsletter" }).click();
    await expect(page.getByRole("heading", { name: "You are on the list" })).toBeVisible();
  }

  async function openIssue(page, email: string) {
    await page.goto("/demo");
    const mail = page.locator(".captured-mail", { hasText: email, has: page.locator("iframe") });
    if ((await mail.getAttribute("open")) === null) await mail.locator("summary").click();
    return mail.frameLocator("iframe");
  }

  await join(free, ARTICLE.path, FREE);
  await join(payer.page, "/", payer.email);
  await payer.subscribe("pro");

  const { page: owner } = await newReader("owner@example.com");
  await owner.goto("/demo");
  await owner.getByRole("button", { name: "Sign in as the owner" }).click();
  await owner.getByRole("link", { name: "Newsletter" }).click();
  await owner.getByLabel("Article").selectOption(ARTICLE.path);
  await owner.getByRole("button", { name: "Preview" }).click();
  await expect(owner.getByText("Everyone: 2 members will get it.")).toBeVisible();
  await expect(owner.frameLocator('[title^="As a paying"]').getByText(ARTICLE.paid)).toBeVisible();
  await expect(owner.frameLocator('[title^="As a free"]').getByRole("link", { name: "plans" })).toBeVisible();
  await owner.getByLabel("Audience").selectOption("paid");
  await expect(owner.getByText("1 member will get it.")).toBeVisible();
  await owner.getByLabel("Audience").selectOption("all");
  await expect(owner.getByText("2 members will get it.")).toBeVisible();
  await owner.getByRole("button", { name: "Send a test" }).click();
  await expect(owner.getByText("Sent a test to owner@example.com")).toBeVisible();
  owner.once("dialog", (dialog) => dialog.accept());
  await owner.getByRole("button", { name: "Send now" }).click();
  await expect(owner.getByText("Finished")).toBeVisible();
  await expect(owner.getByRole("progressbar", { name: "Sending" })).toHaveAttribute("value", "2");

  const whole = await openIssue(payer.page, payer.email);
  await expect(whole.getByText(ARTICLE.paid)).toBeVisible();
  await expect(whole.getByRole("img").last()).toHaveJSProperty("naturalWidth", 1200);

  const preview = await openIssue(free, FREE);
  await expect(preview.getByRole("link", { name: "plans" })).toHaveAttribute("href", /\/pricing\?/);
  await expect(preview.getByText(ARTICLE.paid)).toHaveCount(0);
  await preview.getByRole("link", { name: "Unsubscribe" }).click();
  await free.getByRole("button", { name: "Unsubscribe" }).click();
  await expect(free.getByRole("heading", { name: "You are unsubscribed" })).toBeVisible();
  await withoutScripts.close();

  await owner.reload();
  await expect(owner.locator(".issue-figures")).toHaveText(/Sent\s*2.*Unsubscribed\s*1/);
  await expectAccessible(owner);
});
