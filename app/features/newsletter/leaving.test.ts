import { generateKeyPairSync, sign } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { findMember } from "~/core/identity/members.server";
import { DAY } from "~/platform/clock";
import { startSite } from "../../../testing/site";
import { CONNECTIONS } from "./sending/shift.server";
import { mailgunPost } from "./testing/fill";
import { article, oneClickUrl, startNewsroom } from "./testing/newsroom";

const NEXT = { "articles/next.md": article("title: Next", "More.") };
const ONE_CLICK = new URLSearchParams({ "List-Unsubscribe": "One-Click" });

const agrees = async (site, { id }) => (await findMember(site.db, id)).newsletter === 1;

describe("unsubscribing", () => {
  test("takes one post from any origin, in either encoding, with no redirect and no cookie", async () => {
    const { site, provider, addReaders, send, issue } = await startNewsroom();
    const readers = await addReaders(2, "de");
    await send();
    const multipart = new FormData();
    multipart.set("List-Unsubscribe", "One-Click");
    const headers = {
      origin: "https://mail.example",
      "sec-fetch-site": "cross-site",
      "accept-language": "de",
      accept: "text/html",
    };

    for (const [reader, body] of [
      [readers[0], ONE_CLICK],
      [readers[1], multipart],
      [readers[1], ONE_CLICK],
    ]) {
      const mail = provider.mailTo(reader);
      expect(mail.raw).toContain(`List-Unsubscribe: <${site.url}/newsletter/unsubscribe?token=`);
      expect(mail.headers["list-unsubscribe-post"]).toBe("List-Unsubscribe=One-Click");
      const answer = await site.visitor().fetch(oneClickUrl(mail), { method: "POST", body, headers });
      expect([answer.status, answer.headers.getSetCookie(), await agrees(site, reader)]).toEqual([200, [], false]);
    }
    expect((await issue()).figures.unsubscribed).toBe(2);
  });

  test("is not done by opening the link, nor by another's or an altered token, and outlives the session secret", async () => {
    const { site, provider, addReaders, send } = await startNewsroom();
    const [reader, other] = await addReaders(2, "de");
    await send();
    const visitor = site.visitor();
    const [link] = /http\S+unsubscribe[^>]+/.exec(provider.mailTo(reader).text);

    expect(await visitor.read(link)).toContain("Möchten Sie den Newsletter von The Practice abbestellen?");
    await visitor.get(`${oneClickUrl(provider.mailTo(reader))}&${ONE_CLICK}`);
    for (const wrong of [link.replace(reader.id, other.id), link.slice(0, -1), link.replace(/\?.*/, "")]) {
      expect((await visitor.post(wrong)).status).toBe(400);
    }
    expect([await agrees(site, reader), await agrees(site, other)]).toEqual([true, true]);

    site.services.secret = "another secret, as after a rotation";
    expect(await visitor.read(await visitor.post(link))).toContain("Sie haben den Newsletter abbestellt");
    expect([await agrees(site, reader), await agrees(site, other)]).toEqual([false, true]);
  });

  test("takes effect in the middle of a send", async () => {
    const { site, provider, addReaders, send, order, untilMails, issue } = await startNewsroom({ content: NEXT });
    const readers = await addReaders(2 * CONNECTIONS);
    await send("all", "/articles/next");
    const earlier = provider.mails.splice(0);
    const release = provider.stallAfter(0);
    await order();
    await untilMails(CONNECTIONS);

    const leaver = readers.find((reader) => !provider.mailTo(reader));
    await fetch(oneClickUrl(earlier.find(({ to }) => to === leaver.email)), { method: "POST", body: ONE_CLICK });
    release();
    await site.settle();
    expect([provider.mails.length, provider.mailTo(leaver)]).toEqual([readers.length - 1, undefined]);
    expect((await issue(2)).sends).toMatchObject([{ state: "done", progress: { skipped: 1 } }]);
  });
});

const report = (site, provider, body, headers = {}) =>
  fetch(`${site.url}/newsletter/reports/${provider}`, { method: "POST", body: JSON.stringify(body), headers }).then(
    ({ status }) => status,
  );

const PASSWORD = "a password for Postmark";
const basic = (password) => ({ authorization: `Basic ${btoa(`dues:${password}`)}` });
const hardBounce = (Email) => ({ RecordType: "Bounce", Type: "HardBounce", Email, Details: "smtp;550 5.1.1 unknown" });

test("with no secret set, every provider's reports are refused", async () => {
  const site = await startSite();
  const complaint = mailgunPost("", { event: "complained", recipient: "a@example.com" });
  expect([
    await report(site, "postmark", hardBounce("a@example.com"), basic("")),
    await report(site, "mailgun", complaint),
    await report(site, "ses", { Type: "Notification" }),
  ]).toEqual([403, 403, 403]);
});

test("Postmark's reports need the password, and only lasting ones stop an address", async () => {
  const { site, provider, owner, addReaders, send, issue, suppressed } = await startNewsroom({
    content: NEXT,
    environment: { NEWSLETTER_POSTMARK_PASSWORD: PASSWORD },
  });
  const [hard, spam, broadcast, soft, left, fine] = await addReaders(6);
  await send();
  await send("all", "/articles/next");
  const post = (body, headers = basic(PASSWORD)) => report(site, "postmark", body, headers);
  const change = ({ email }, SuppressionReason) => ({
    RecordType: "SubscriptionChange",
    Recipient: email,
    SuppressSending: true,
    SuppressionReason,
  });

  expect([
    await post(hardBounce(fine.email), {}),
    await post(hardBounce(fine.email), basic("wrong")),
    await post([]),
  ]).toEqual([401, 401, 400]);
  const Metadata = { issue: provider.mails[0].headers["x-pm-metadata-issue"] };
  for (const body of [
    { ...hardBounce(hard.email.toUpperCase()), Metadata },
    { RecordType: "SpamComplaint", Type: "SpamComplaint", Email: spam.email },
    change(broadcast, "HardBounce"),
    { RecordType: "Bounce", Type: "SoftBounce", Email: soft.email },
    change(left, "ManualSuppression"),
    { RecordType: "Delivery", Recipient: fine.email },
    hardBounce("not an address"),
  ]) {
    expect(await post(body)).toBe(200);
  }

  expect(await suppressed()).toEqual([hard.email, spam.email, broadcast.email]);
  expect((await issue(1)).figures).toMatchObject({ sent: 6, bounced: 1, complained: 0 });
  expect((await issue(2)).figures).toMatchObject({ sent: 6, bounced: 2, complained: 1, unsubscribed: 1 });
  const page = await owner.read(await owner.post("/admin/newsletter/stopped", { email: spam.email }));
  expect(page).toMatch(/Only a bounce can be lifted.*Reported as spam on January 15, 2027, says Postmark/);
});

test("a suppression stays with the address when its member moves, and only that address's confirmation lifts it", async () => {
  const { site, provider, agree, send, suppressed } = await startNewsroom({
    environment: { NEWSLETTER_POSTMARK_PASSWORD: PASSWORD },
  });
  const member = await agree(await site.signIn());
  await report(site, "postmark", hardBounce(member.email), basic(PASSWORD));
  await member.post("/settings", { intent: "save" });
  await agree(member);
  expect(await member.read("/settings")).toContain("Newsletters to this address have stopped");
  await send();
  expect(provider.mails).toEqual([]);

  const moved = "moved@example.com";
  await member.post("/settings/email", { email: moved });
  await member.post("/settings/email/code", { code: site.lastMailed(moved, /\b\d{6}\b/) });
  await send();
  expect([provider.recipients(), await suppressed()]).toEqual([[moved], [member.email]]);

  await site.visitor().post("/newsletter/join", { email: member.email });
  await site.visitor().post(site.lastMailed(member.email, /http\S+confirm\S+/));
  expect(await suppressed()).toEqual([]);
});

test("Mailgun's reports need a fresh signature whose token is new", async () => {
  const { site, addReaders, send, issue, suppressed } = await startNewsroom({
    environment: { NEWSLETTER_MAILGUN_KEY: "key" },
  });
  const [hard, spam, unauthenticated, delayed, full, fine] = await addReaders(6);
  await send();
  const post = (event, token, { key = "key", at = Date.now() } = {}) =>
    report(site, "mailgun", mailgunPost(key, event, { token, at }));
  const failed = ({ email }, severity, message) => ({
    event: "failed",
    recipient: email,
    severity,
    reason: "bounce",
    "delivery-status": { message },
  });

  expect([
    await post(failed(hard, "permanent", "5.1.1 No such user"), "1"),
    await post({ event: "complained", recipient: spam.email }, "2"),
    await post(failed(unauthenticated, "permanent", "550 5.7.26 This mail is unauthenticated"), "3"),
    await post(failed(delayed, "temporary", "4.2.2 Full"), "4"),
    await post(failed(full, "permanent", "552 5.2.2 Mailbox full"), "7"),
    await post(failed(fine, "permanent", ""), "1"),
    await post(failed(fine, "permanent", ""), "5", { key: "wrong" }),
    await post(failed(fine, "permanent", ""), "6", { at: Date.now() - 2 * DAY }),
  ]).toEqual([200, 200, 200, 200, 200, 406, 401, 401]);
  expect(await suppressed()).toEqual([hard.email, spam.email]);
  expect((await issue()).figures).toMatchObject({ bounced: 3, complained: 1 });
});

test("Amazon's reports need the topic and the signature of its region's certificate", async () => {
  const TOPIC = "arn:aws:sns:eu-west-1:123456789012:bounces";
  const AMAZON = "https://sns.eu-west-1.amazonaws.com";
  const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const asked = [];
  const sns = createServer(({ url }, response) => {
    asked.push(url);
    response.writeHead(url === "/missing.pem" ? 404 : 200).end(publicKey.export({ type: "spki", format: "pem" }));
  }).listen(0, "127.0.0.1");
  await once(sns, "listening");
  onTestFinished(() => void sns.close());
  const standIn = `http://127.0.0.1:${sns.address().port}`;
  const { site, addReaders, suppressed } = await startNewsroom({
    environment: { NEWSLETTER_SES_TOPIC: TOPIC, NEWSLETTER_SNS_URL: standIn },
  });
  const [hard, spam, soft, fine] = await addReaders(4);

  let messages = 0;
  function signed(message, changes = {}, SignatureVersion = "1") {
    const fields = {
      Type: "Notification",
      MessageId: `id-${++messages}`,
      TopicArn: TOPIC,
      Message: JSON.stringify(message),
      Timestamp: new Date().toISOString(),
      ...changes,
    };
    const lines = Object.keys(fields)
      .sort()
      .map((name) => `${name}\n${fields[name]}\n`);
    const Signature = sign(
      SignatureVersion === "1" ? "sha1" : "sha256",
      Buffer.from(lines.join("")),
      privateKey,
    ).toString("base64");
    return { ...fields, Signature, SignatureVersion, SigningCertURL: `${AMAZON}/SimpleNotificationService-1.pem` };
  }
  const bounce = ({ email }, bounceType = "Permanent") => ({
    notificationType: "Bounce",
    bounce: { bounceType, bouncedRecipients: [{ emailAddress: email, diagnosticCode: "smtp; 550 user unknown" }] },
    mail: { destination: [email] },
  });
  const complaint = { eventType: "Complaint", complaint: { complainedRecipients: [{ emailAddress: spam.email }] } };
  const subscription = {
    Type: "SubscriptionConfirmation",
    Token: "t",
    SubscribeURL: `${AMAZON}/?Action=ConfirmSubscription&Token=t`,
  };
  const first = signed(bounce(hard));

  for (const [body, status] of [
    [signed("You have chosen to subscribe", subscription), 200],
    [first, 200],
    [signed(complaint, { Subject: "An event" }, "2"), 200],
    [signed(bounce(soft, "Transient")), 200],
    [first, 406],
    [{ ...signed(bounce(hard)), Message: JSON.stringify(bounce(fine)) }, 401],
    [signed(bounce(fine), { TopicArn: TOPIC.replace("1234", "9999") }), 401],
    [signed(bounce(fine), { Timestamp: new Date(Date.now() - 2 * DAY).toISOString() }), 401],
    [{ ...signed(bounce(fine)), SigningCertURL: `${standIn}/own.pem` }, 401],
    [signed("", { ...subscription, SubscribeURL: `${standIn}/elsewhere` }), 400],
    [{ ...signed(bounce(fine)), SigningCertURL: `${AMAZON}/missing.pem` }, 503],
  ]) {
    expect(await report(site, "ses", body)).toBe(status);
  }
  expect(await suppressed()).toEqual([hard.email, spam.email]);
  expect(asked).toEqual(["/SimpleNotificationService-1.pem", "/?Action=ConfirmSubscription&Token=t", "/missing.pem"]);
});
