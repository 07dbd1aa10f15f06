import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { visibleText } from "../../../testing/browser";
import { RETRYING } from "../../../testing/site";
import { element, htmlOf, shorten } from "./mail/tree";
import { CONNECTIONS } from "./sending/shift.server";
import { article, OPEN_WORDS, PAID, PAID_WORDS, startNewsroom } from "./testing/newsroom";

const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 20"><rect width="40" height="20" fill="red"/></svg>';
const webp = () =>
  sharp({ create: { width: 30, height: 20, channels: 3, background: "blue" } })
    .webp()
    .toBuffer();

/** Whether the HTML and the plain text hold the words. */
const holds = ({ html, text }, words) => [html.includes(words), text.includes(words)];
const picturesIn = ({ html }) => [...html.matchAll(/<img src="([^"]+)"/g)].map(([, src]) => src);

describe("the gate", () => {
  test("keeps paid text from free members, and a higher plan's text from a lower plan, in both parts", async () => {
    const { site, provider, addReaders, agree, send } = await startNewsroom({
      content: {
        "articles/top.md": article(
          "title: Top\nrequires: training:assets",
          `${OPEN_WORDS}.\n\n<!-- paywall -->\n\n${PAID_WORDS}.`,
        ),
      },
    });
    const [free] = await addReaders(1);
    const [pro, studio] = [await agree(await site.subscribe("pro")), await agree(await site.subscribe("studio"))];
    const paidWords = () => [free, pro, studio].flatMap((reader) => holds(provider.mailTo(reader), PAID_WORDS));

    await send();
    expect(paidWords()).toEqual([false, false, true, true, true, true]);
    expect(holds(provider.mailTo(free), OPEN_WORDS)).toEqual([true, true]);
    expect(holds(provider.mailTo(free), `${site.url}/pricing?`)).toEqual([true, true]);
    expect(holds(provider.mailTo(pro), "/pricing")).toEqual([false, false]);

    await send("all", "/articles/top");
    expect(paidWords()).toEqual([false, false, false, false, true, true]);
    expect(provider.mailTo(pro).text).toMatch(/Studio.*\/pricing\?/);
  });

  test("is asked when each mail leaves, and not when the list is made", async () => {
    const { site, provider, addReaders, order, untilMails } = await startNewsroom();
    const readers = await addReaders(CONNECTIONS + 2);
    const release = provider.stallAfter(0);
    await order();
    await untilMails(CONNECTIONS);
    const [buyer, other] = readers.filter((reader) => !provider.mailTo(reader));
    await site.dues("members", "grant", buyer.email, "--plan", "pro");
    release();
    await site.settle();
    expect([buyer, other].flatMap((reader) => holds(provider.mailTo(reader), PAID_WORDS))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test("leads a member whose payment has failed to their billing, and does not ask them to buy again", async () => {
    const { site, provider, agree, send } = await startNewsroom({ account: RETRYING });
    const debtor = await agree(await site.subscribe("pro", { renewals: "fail" }));
    await site.advance({ months: 1, days: 5 });
    await send();
    const mail = provider.mailTo(debtor);
    expect([PAID_WORDS, "/pricing", "/settings/billing"].flatMap((words) => holds(mail, words))).toEqual([
      false,
      false,
      false,
      false,
      true,
      true,
    ]);
  });

  test("holds for pictures, which a client without a sign-in gets in a format that it shows", async () => {
    const text = (marks) => article("title: Pictures", marks.join("\n\n"));
    const [open, wall, paid] = ["![Open](open.svg)", "<!-- paywall -->", "![Paid](paid.webp)"];
    const { site, provider, addReaders, agree, send } = await startNewsroom({
      content: {
        "articles/pictures/index.md": text(["Words.", open, wall, paid]),
        "articles/pictures/open.svg": SVG,
        "articles/pictures/paid.webp": await webp(),
      },
    });
    const [free, other] = await addReaders(2);
    const pro = await agree(await site.subscribe("pro"));
    await send("all", "/articles/pictures");
    const formatAt = async (url) => {
      const response = await fetch(url, { redirect: "manual" });
      return response.ok ? (await sharp(await response.arrayBuffer()).metadata()).format : response.status;
    };

    const [openUrl, paidUrl] = picturesIn(provider.mailTo(pro));
    expect([free, other].map((reader) => picturesIn(provider.mailTo(reader)))).toEqual([[openUrl], [openUrl]]);
    expect([await formatAt(openUrl), await formatAt(paidUrl)]).toEqual(["png", "jpeg"]);
    const withOpenSignature = paidUrl.replace(/\.[\w-]+\/picture/, /\.[\w-]+\/picture/.exec(openUrl)[0]);
    expect(await formatAt(withOpenSignature)).toBe(404);
    expect(await formatAt(`${site.url}/files/articles/pictures/paid.webp?in=/articles/pictures`)).toBe(303);

    writeFileSync(join(site.dir, "content/articles/pictures/index.md"), text(["Words.", wall, open, paid]));
    site.services.library.refresh();
    expect([await formatAt(openUrl), await formatAt(paidUrl)]).toEqual([404, "jpeg"]);
  });

  test("is the same in the owner's two previews", async () => {
    const { owner } = await startNewsroom();
    const page = await (await owner.get(`/admin/newsletter/new?article=${PAID}`)).text();
    const frames = [...page.matchAll(/<iframe[^>]* src="([^"]+)"/g)].map(([, src]) => src.replaceAll("&amp;", "&"));
    const previews = await Promise.all(frames.map((src) => owner.read(src)));
    expect(previews.map((preview) => [preview.includes(OPEN_WORDS), preview.includes(PAID_WORDS)])).toEqual([
      [true, false],
      [true, true],
    ]);
  });
});

test("each recipient gets their language, with the article's translation where there is one", async () => {
  const { site, provider, addReaders, send } = await startNewsroom({
    content: { "articles/paid.de.md": article("title: Ein Stück", "Worte für alle.\n\n<!-- paywall -->\n\nGeheim.") },
  });
  const [[german], [japanese], [french]] = [
    await addReaders(1, "de"),
    await addReaders(1, "ja"),
    await addReaders(1, "fr"),
  ];
  await send();

  expect(provider.mailTo(german)).toMatchObject({
    subject: "Ein Stück",
    text: expect.stringMatching(/Worte für alle.*\/de\/pricing.*Abbestellen/s),
  });
  expect(holds(provider.mailTo(german), "Geheim")).toEqual([false, false]);
  expect(provider.mailTo(japanese).text).toMatch(
    new RegExp(`${site.url}/ja${PAID}.*${OPEN_WORDS}.*配信を停止する`, "s"),
  );
  expect(provider.mailTo(french).text).toContain("Unsubscribe");
});

const RICH = `## Heading

A [page](paid.md), an [anchor](#heading), a note[^1], <b>1 < 2</b> and $x^2 + \\frac{a+b}{2} = \\sqrt{y_1}$.

[^1]: The note.

\`\`\`mermaid
graph TD
  A --> B
\`\`\`

![A talk](https://www.youtube.com/watch?v=abcdefghijk)

\`\`\`js
if (a < b) {
  run("$&");
}
\`\`\`

| Left | Right |
| - | -: |
| one | two |

- [x] Done
  1. Inner

> [!TIP]
> Advice.
`;

test("what clients cannot show comes out sensibly, in the owner's look and with the seller's address", async () => {
  const { site, provider, addReaders, send } = await startNewsroom({
    legal: true,
    content: { "articles/rich.md": article("title: Rich & <rare>\nrequires: public", RICH) },
  });
  mkdirSync(join(site.dir, "theme"));
  writeFileSync(
    join(site.dir, "theme/site.css"),
    ':root { --dues-paper: #fffdf0; --dues-font-text: "Old Face", serif; }',
  );
  Object.assign(site.services.site.look, { accent: "#7a1f5c", css: "theme/site.css" });
  await addReaders(1);
  await send("all", "/articles/rich");
  const [{ html, text, subject }] = provider.mails;
  const url = `${site.url}/articles/rich`;

  expect(subject).toBe("Rich & <rare>");
  expect(html).not.toMatch(/<(?:math|svg|iframe|input|link|style|script|img|rare)| class=| (?:href|src)="(?!http)/);
  for (const piece of ["color:#7a1f5c", "background:#fffdf0", "'Old Face'", "<sup>2</sup>", "text-align:right"])
    expect(html).toContain(piece);
  expect(visibleText(html)).toContain("The Practice (sample seller) 1 Sample Street 00000 Sample Town");
  for (const piece of [
    `A page <${site.url}${PAID}>, an anchor <${url}#heading>, a note[1], 1 < 2 and x^2 + (a + b)/2 = √(y_1).`,
    `Diagram · See it on the site <${url}>`,
    `Video: A talk · See it on the site <${url}>`,
    '    if (a < b) {\n      run("$&");\n    }',
    "Left | Right\none | two",
    "- ☑ Done\n  1. Inner",
    "Tip\n\nAdvice.",
    "1. The note.\n",
    "1 Sample Street\n00000 Sample Town",
  ]) {
    expect(text.replaceAll("\r\n", "\n")).toContain(piece);
  }
});

test("a long article ends in a link to the rest, before Gmail would clip the footer", async () => {
  const long = {
    paragraphs: "長い段落です。[リンク](/pricing)\n\n".repeat(3000),
    list: "- An item\n".repeat(9000),
    line: "word ".repeat(40_000),
  };
  const entries = Object.entries(long).map(([name, body]) => [
    `articles/${name}.md`,
    article(`title: ${name}\nrequires: public`, `${body}\n\nThe end.`),
  ]);
  const { site, provider, addReaders, send } = await startNewsroom({ content: Object.fromEntries(entries) });
  const [reader] = await addReaders(1);
  for (const name of Object.keys(long)) {
    await send("all", `/articles/${name}`);
    const mail = provider.mailTo(reader);
    expect(Buffer.byteLength(mail.html)).toSatisfy((bytes) => bytes > 60_000 && bytes < 95_000);
    expect(holds(mail, "The end.")).toEqual([false, false]);
    expect(mail.text).toMatch(new RegExp(`Read the rest <${site.url}/articles/${name}>.*Unsubscribe`, "s"));
  }
});

test("whatever is shortened fits, and is whole unless it says that it was cut", () => {
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 4 },
      fc.string({ unit: "grapheme" }),
      fc
        .tuple(fc.constantFrom("p", "tr", "a"), fc.array(tie("node"), { maxLength: 4 }))
        .map(([tag, children]) => element(tag, {}, ...children)),
    ),
  }));
  const property = fc.property(fc.array(node), fc.nat(300), (nodes, room) => {
    const { kept, isCut } = shorten(nodes, room);
    expect(Buffer.byteLength(kept.map(htmlOf).join(""))).toBeLessThanOrEqual(room);
    if (!isCut) expect(kept).toEqual(nodes);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
