import type { Element, Node } from "./tree";

const BLOCKS = new Set(
  "blockquote caption dd div dl dt h1 h2 h3 h4 h5 h6 hr li ol p pre table tbody td tfoot th thead tr ul".split(" "),
);

/** Paragraphs with an empty line between them. Clients wrap the lines. */
export function plainTextOf(nodes: readonly Node[], between = "\n\n"): string {
  const blocks: string[] = [];
  let line = "";
  for (const node of nodes) {
    if (typeof node === "string" || !BLOCKS.has(node.tag)) {
      line += inline(node);
    } else {
      blocks.push(tidy(line), block(node));
      line = "";
    }
  }
  return [...blocks, tidy(line)].filter(Boolean).join(between);
}

function tidy(line: string): string {
  return line
    .replace(/ +/g, " ")
    .replace(/ ?\n ?/g, "\n")
    .trim();
}

function block(node: Element): string {
  const { tag, children } = node;
  switch (tag) {
    case "hr":
      return "* * *";
    case "pre":
      return indented(verbatim(node).trimEnd(), "    ");
    case "blockquote":
      return indented(plainTextOf(children), "> ");
    case "ol":
    case "ul":
      return list(node);
    case "tr":
      return elementsIn(node)
        .map((cell) => plainTextOf(cell.children, " "))
        .join(" | ");
    case "table":
    case "thead":
    case "tbody":
      return plainTextOf(children, "\n");
    case "h1":
    case "h2": {
      const heading = plainTextOf(children);
      return `${heading}\n${(tag === "h1" ? "=" : "-").repeat(Math.min(heading.length, 60))}`;
    }
    default:
      return plainTextOf(children);
  }
}

function list(node: Element): string {
  const items = elementsIn(node).map((item, index) => {
    const mark = node.tag === "ol" ? `${(Number(node.attributes.start) || 1) + index}. ` : "- ";
    return mark + indented(plainTextOf(item.children, "\n"), " ".repeat(mark.length)).trimStart();
  });
  return items.join("\n");
}

function inline(node: Node): string {
  if (typeof node === "string") return node.replace(/[ \t\r\n]+/g, " ");
  const { tag, attributes, children } = node;
  const words = children.map(inline).join("");
  switch (tag) {
    case "br":
      return "\n";
    case "img":
      return attributes.alt ? `[${attributes.alt}]` : "";
    case "a":
      return !attributes.href || attributes.href === words ? words : `${words} <${attributes.href}>`;
    case "sup":
    case "sub":
      return raised(words, tag === "sup" ? "^" : "_");
    case "del":
    case "s":
      return `~${words}~`;
    default:
      return BLOCKS.has(tag) ? ` ${words} ` : words;
  }
}

function raised(words: string, mark: string): string {
  // A footnote's number has its brackets.
  if (/^\[.*\]$/.test(words)) return words;
  return [...words].length > 1 ? `${mark}(${words})` : mark + words;
}

function verbatim(node: Node): string {
  return typeof node === "string" ? node : node.children.map(verbatim).join("");
}

function indented(text: string, prefix: string): string {
  return text.replace(/^/gm, prefix);
}

function elementsIn({ children }: Element): Element[] {
  return children.filter((child) => typeof child !== "string");
}
