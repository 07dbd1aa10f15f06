import { type ChildNode, isTag, isText, type Element as Tag } from "domhandler";
import { DomUtils, parseDocument } from "htmlparser2";
import type { Messages } from "~/platform/i18n/catalogue";
import { pace } from "~/platform/pace.server";
import { formulaOf } from "./formula";
import { COLUMN, type Styles } from "./styles";
import { type Element, element, type Node, shorten } from "./tree";

export interface Setting {
  /** The article's address on the site. */
  url: string;
  styles: Styles;
  text: Messages["newsletter"]["mail"];
  /** An address that a mail client can load, or null if this reader may not see the picture. */
  pictureUrl(src: string): Promise<string | null>;
}

/** More than this never fits, and would take long to read. */
const MOST_READ = 400_000;
/** What a mail does not show anyway, so it must not count towards that. */
const BULK = /<svg\b.*?<\/svg>| src="data:[^"]*"/gs;

const AS_BLOCK = new Set(["details", "figcaption", "figure", "label", "section", "summary"]);
const KEPT_ATTRIBUTES = ["colspan", "dir", "lang", "rowspan", "start", "title"];

/** Turns the page that the library made for one reader into what mail clients show, in at most `room` bytes. */
export async function proseOf(
  html: string,
  setting: Setting,
  room: number,
): Promise<{ nodes: Node[]; isCut: boolean }> {
  const lean = html.replace(BULK, "");
  const { children } = parseDocument(lean.slice(0, MOST_READ));
  const nodes = await convertAll(children, setting);
  await pace();
  const { kept, isCut } = shorten(nodes, room);
  return { nodes: kept, isCut: isCut || lean.length > MOST_READ };
}

export async function pictureOf(
  { src = "", alt = "", width }: Element["attributes"],
  setting: Setting,
): Promise<Node[]> {
  const url = await setting.pictureUrl(src);
  if (!url) return elsewhere(setting.text.picture, alt, setting);
  // Outlook knows no `max-width`, and goes by this.
  const pixels = width?.endsWith("%") ? (Number.parseFloat(width) * COLUMN) / 100 : Number(width);
  const shown = String(Math.round(Math.min(pixels || COLUMN, COLUMN)));
  return [element("img", { src: url, alt, width: shown, style: setting.styles.prose.get("img") })];
}

async function convertAll(nodes: readonly ChildNode[], setting: Setting): Promise<Node[]> {
  const converted: Node[][] = [];
  for (const node of nodes) {
    await pace();
    if (isText(node)) converted.push([node.data]);
    else if (isTag(node)) converted.push(await convert(node, setting));
  }
  return converted.flat();
}

async function convert(tag: Tag, setting: Setting): Promise<Node[]> {
  const { name, attribs } = tag;
  const { text, styles } = setting;
  const classes = attribs.class?.split(" ") ?? [];
  if (classes.includes("diagram")) {
    const caption = DomUtils.getElementsByTagName("figcaption", tag);
    return elsewhere(text.diagram, DomUtils.textContent(caption), setting);
  }
  switch (name) {
    case "link":
    case "col":
    case "colgroup":
      return [];
    case "math":
      return formulaOf(tag);
    case "img":
      return pictureOf(attribs, setting);
    case "iframe":
    case "video":
      return elsewhere(text.video, attribs.title, setting);
    case "audio":
      return elsewhere(text.audio, attribs.title, setting);
    case "input":
      return attribs.type === "checkbox" ? ["checked" in attribs ? "☑" : "☐"] : [];
  }

  const children = await convertAll(tag.children, setting);
  const kept = Object.fromEntries(KEPT_ATTRIBUTES.map((attribute) => [attribute, attribs[attribute]]));
  const style = styleOf(name, classes, styles);
  const made: Element = { tag: AS_BLOCK.has(name) ? "div" : name, attributes: { ...kept, style }, children };
  if (name === "a") return link(tag, made, setting);
  if (name === "table") return [element("div", { style: styles.prose.get("scroller") }, made)];
  if (name === "code" && isWithin(tag, "pre")) return children;
  if (name !== "span") return [made];
  // Plain text knows no `display`.
  if (style?.startsWith("display:block")) return [{ ...made, tag: "div" }];
  return style || attribs.lang || attribs.dir ? [made] : children;
}

function isWithin({ parent }: Tag, name: string): boolean {
  return parent !== null && isTag(parent) && parent.name === name;
}

function styleOf(name: string, classes: readonly string[], { prose }: Styles): string | undefined {
  const own = [...classes, name].map((key) => prose.get(key)).find(Boolean);
  const side = classes.map((one) => /^align-(left|center|right)$/.exec(one)?.[1]).find(Boolean);
  return [own, side && `text-align:${side}`].filter(Boolean).join(";") || undefined;
}

/** Few clients jump within a mail, so footnotes keep only their numbers, and other anchors lead to the site. */
function link({ attribs: { href, class: look } }: Tag, made: Element, { url }: Setting): Node[] {
  if (look === "footnote-backref") return [];
  if (!href || look === "anchor" || /^#fn\d/.test(href) || !URL.canParse(href, url)) return [...made.children];
  return [{ ...made, attributes: { ...made.attributes, href: new URL(href, url).href } }];
}

/** Stands in for what no mail client shows. */
function elsewhere(kind: string, title: string | undefined, { url: href, styles, text }: Setting): Node[] {
  const name = title && title !== kind ? `${kind}: ${title}` : kind;
  const onward = element("a", { href, style: styles.prose.get("a") }, text.seeOnline);
  return [element("div", { style: styles.prose.get("elsewhere") }, element("b", {}, name), " · ", onward)];
}
