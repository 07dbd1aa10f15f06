import { escapeAttribute, escapeText } from "entities";

/** A mail's content. Its HTML and its plain text are both written from this, so neither can hold more than the other. */
export type Node = string | Element;

export interface Element {
  tag: string;
  attributes: Partial<Record<string, string>>;
  children: readonly Node[];
}

const VOID = new Set(["br", "hr", "img", "meta", "wbr"]);
/** Half a row, or half a link, is worse than none. */
const UNCUT = new Set(["tr", "a"]);

export function element(tag: string, attributes: Element["attributes"], ...children: Node[]): Element {
  return { tag, attributes, children };
}

export function htmlOf(node: Node): string {
  if (typeof node === "string") return escapeText(node);
  const attributes = Object.entries(node.attributes).flatMap(([name, value]) =>
    value === undefined ? [] : ` ${name}="${escapeAttribute(value)}"`,
  );
  const start = `<${node.tag}${attributes.join("")}>`;
  return VOID.has(node.tag) ? start : `${start}${node.children.map(htmlOf).join("")}</${node.tag}>`;
}

/** As much from the start as takes `room` bytes of HTML. It ends between blocks, unless that would waste much of the room. */
export function shorten(nodes: readonly Node[], room: number, tolerance = room / 4): { kept: Node[]; isCut: boolean } {
  const kept: Node[] = [];
  let left = room;
  for (const node of nodes) {
    const size = bytesOf(node);
    if (size > left) return { kept: left > tolerance ? [...kept, ...startOf(node, left)] : kept, isCut: true };
    kept.push(node);
    left -= size;
  }
  return { kept, isCut: false };
}

function startOf(node: Node, room: number): Node[] {
  if (typeof node === "string") return [startOfText(node, room)];
  if (UNCUT.has(node.tag)) return [];
  const { kept } = shorten(node.children, room - bytesOf({ ...node, children: [] }), 0);
  return kept.length > 0 ? [{ ...node, children: kept }] : [];
}

function startOfText(text: string, room: number): string {
  let end = 0;
  let left = room - bytesOf("…");
  for (const character of text) {
    left -= bytesOf(character);
    if (left < 0) break;
    end += character.length;
  }
  return end > 0 ? `${text.slice(0, end)}…` : "";
}

function bytesOf(node: Node): number {
  return Buffer.byteLength(htmlOf(node));
}
