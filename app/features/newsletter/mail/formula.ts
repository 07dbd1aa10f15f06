import { isTag, isText, type Element as Tag } from "domhandler";
import { element, type Node } from "./tree";

// Gmail and Outlook drop MathML's tags, which would turn a half into "12". So a formula is written along the line.

const SPACED = /^[=<>≤≥≠≈≡∼∝±∓×·⋅÷+−→←↔⇒⇔⟹⟺↦∈∉⊂⊆∪∩∧∨]$/;
const TOKENS = ["mi", "mn", "mtext"];
/** What binds tighter than a slash needs no brackets round it. */
const TIGHT = [...TOKENS, "mo", "msub", "msup", "msubsup", "msqrt", "mover"];
/** The combining forms of accents. */
const ACCENTS = new Map(
  Object.entries({
    "^": "\u0302",
    ˆ: "\u0302",
    "~": "\u0303",
    "˜": "\u0303",
    "‾": "\u0305",
    "˙": "\u0307",
    "¨": "\u0308",
    "→": "\u20d7",
  }),
);

export function formulaOf(tag: Tag | undefined): Node[] {
  if (!tag) return [];
  const parts = tag.children.filter(isTag);
  const [first, second, third] = parts;
  switch (tag.name) {
    case "mi":
      return /^\p{Script=Latin}$/u.test(wordsOf(tag)) ? [element("i", {}, wordsOf(tag))] : contentOf(tag);
    case "mo":
      return parts.length > 0 ? contentOf(tag) : [operator(tag)];
    case "mspace":
      return tag.attribs.linebreak === "newline" ? [element("br", {})] : [" "];
    case "mphantom":
      return [];
    case "mfrac":
      // Without its line it is a binomial coefficient, inside brackets of its own.
      if (/^0\D*$/.test(tag.attribs.linethickness ?? "")) return [...formulaOf(first), "; ", ...formulaOf(second)];
      return fraction(tag, [...grouped(first), "/", ...grouped(second)]);
    case "msqrt":
      return ["√(", ...contentOf(tag), ")"];
    case "mroot":
      return [script("sup", second), "√(", ...formulaOf(first), ")"];
    case "msub":
    case "munder":
      return [...formulaOf(first), script("sub", second), ...gapAfter(first)];
    case "msup":
      return [...formulaOf(first), script("sup", second)];
    case "mover":
      return [...formulaOf(first), ACCENTS.get(wordsOf(second)) ?? script("sup", second)];
    case "msubsup":
    case "munderover":
      return [...formulaOf(first), script("sub", second), script("sup", third), ...gapAfter(first)];
    case "menclose":
      return enclosed(tag);
    case "mtable":
      return table(tag, parts);
    default:
      return contentOf(tag);
  }
}

function contentOf({ children }: Tag): Node[] {
  return children.flatMap((child) => (isText(child) ? child.data : isTag(child) ? formulaOf(child) : []));
}

function wordsOf(tag: Tag | undefined): string {
  return tag?.children.map((child) => (isText(child) ? child.data : "")).join("") ?? "";
}

function operator(tag: Tag): string {
  // Invisible ones, such as the application of a function, show as boxes in some fonts.
  const sign = wordsOf(tag).replace(/[\u2061-\u2064]/g, "");
  if (sign === ",") return ", ";
  return SPACED.test(sign) && tag.attribs.form !== "prefix" && !isInScript(tag) ? ` ${sign} ` : sign;
}

function isInScript(tag: Tag): boolean {
  const { parent } = tag;
  if (!parent || !isTag(parent)) return false;
  return (/^m(?:su[bp]|under|over)/.test(parent.name) && tag.prev !== null) || isInScript(parent);
}

function script(place: "sub" | "sup", tag: Tag | undefined): Node {
  return element(place, {}, ...formulaOf(tag));
}

/** Parts the limits of a sum or an integral from what follows. */
function gapAfter(base: Tag | undefined): Node[] {
  return base?.name === "mo" ? [" "] : [];
}

function grouped(tag: Tag | undefined): Node[] {
  return tag && !isTight(tag) ? ["(", ...formulaOf(tag), ")"] : formulaOf(tag);
}

function isTight(tag: Tag): boolean {
  const [only, ...others] = tag.children.filter(isTag);
  return (
    TIGHT.includes(tag.name) || (tag.name === "mrow" && only !== undefined && others.length === 0 && isTight(only))
  );
}

/** A half times x is not one over 2x. */
function fraction({ prev, next }: Tag, written: Node[]): Node[] {
  const isFactor = [prev, next].some((beside) => beside && isTag(beside) && !["mo", "mspace"].includes(beside.name));
  return isFactor ? ["(", ...written, ")"] : written;
}

function enclosed(tag: Tag): Node[] {
  const notation = tag.attribs.notation ?? "";
  if (notation.includes("strike")) return [element("s", {}, ...contentOf(tag))];
  return notation === "top"
    ? [element("span", { style: "text-decoration:overline" }, ...contentOf(tag))]
    : contentOf(tag);
}

/** Inside brackets it is a matrix or a list of cases. Otherwise its rows are equations. */
function table({ prev }: Tag, rows: readonly Tag[]): Node[] {
  const isFenced = prev !== null && isTag(prev) && prev.attribs.fence === "true";
  const [betweenCells, betweenRows] = isFenced ? [", ", "; "] : [" ", element("br", {})];
  const cellsOf = (row: Tag): Node[] => joined(row.children.filter(isTag).map(formulaOf), betweenCells);
  return joined(rows.map(cellsOf), betweenRows);
}

function joined(parts: readonly Node[][], between: Node): Node[] {
  return parts.filter((part) => part.length > 0).flatMap((part, index) => (index > 0 ? [between, ...part] : part));
}
