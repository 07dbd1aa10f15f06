import { contrastOf, readableAccents } from "~/platform/settings/accent";
import { isHex } from "~/platform/theme/colours";

/** The width of the text, in pixels. */
export const COLUMN = 600;

export interface Styles {
  /** For the article, by an element's class, or else its tag. */
  prose: ReadonlyMap<string, string>;
  frame: Record<
    "page" | "sheet" | "brand" | "title" | "lead" | "byline" | "box" | "boxTitle" | "button" | "footer" | "footerLink",
    string
  >;
}

const SANS = "-apple-system,'Segoe UI',Helvetica,Arial,sans-serif";
const MONO = "Menlo,Consolas,monospace";
const MUTED = "#59625e";
const LINE = "#ddd9d0";
const SUNKEN = "#f1efe9";
const TONES = { good: "#17663d", warning: "#744a00", bad: "#a3271c" };

/** Clients drop style sheets and load no fonts, so the owner's look is its accent, its colours and its fonts' names. */
export function stylesFor(ownAccent: string, variables: ReadonlyMap<string, string>): Styles {
  const accent = readableAccents(ownAccent).onLight;
  const { paper, ink } = paletteIn(variables);
  const serif = fontIn(variables.get("--dues-font-text")) ?? "Georgia,serif";
  const display = fontIn(variables.get("--dues-font-heading")) ?? serif;
  const block = "margin:0 0 20px";
  const heading = (size: number): string =>
    `margin:32px 0 12px;font-family:${display};font-size:${size}px;line-height:1.25`;
  const small = `font-family:${SANS};font-size:14px;line-height:1.5`;
  const callout = (tone: string): string =>
    `${block};padding:16px 18px 1px;border-left:3px solid ${tone};background:${SUNKEN}`;
  const cell = `padding:8px 10px 8px 0;border-bottom:1px solid ${LINE};text-align:left;vertical-align:top`;
  const label = `margin:0 0 8px;${small};font-weight:bold`;

  const prose = {
    p: block,
    h2: heading(24),
    h3: heading(20),
    ...Object.fromEntries(["h4", "h5", "h6"].map((tag) => [tag, heading(18)])),
    ...Object.fromEntries(["ul", "ol"].map((tag) => [tag, `${block};padding-left:28px`])),
    li: "margin:0 0 6px",
    dt: "font-weight:bold",
    dd: "margin:0 0 12px 24px",
    a: `color:${accent}`,
    img: "max-width:100%;height:auto;border:0",
    hr: `margin:28px 0;border:0;border-top:1px solid ${LINE}`,
    blockquote: `${block};padding-left:18px;border-left:3px solid ${accent};font-style:italic`,
    code: `font-family:${MONO};font-size:0.85em;background:${SUNKEN}`,
    pre: `${block};padding:14px;background:${SUNKEN};font-family:${MONO};font-size:13px;line-height:1.5;white-space:pre-wrap;word-break:break-word`,
    table: `width:100%;border-collapse:collapse;${small}`,
    th: cell,
    td: cell,
    figure: block,
    details: block,
    summary: label,
    label,
    ...Object.fromEntries(
      ["figcaption", "caption"].map((name) => [name, `display:block;margin-top:6px;${small};color:${MUTED}`]),
    ),
    scroller: `${block};overflow-x:auto`,
    elsewhere: `display:block;${block};padding:14px 18px;border:1px solid ${LINE};border-radius:8px;${small}`,
    formula: "display:block;margin:12px 0;text-align:center",
    footnotes: "font-size:15px",
    "callout-title": label,
    "callout-note": callout(accent),
    "callout-task": callout(ink),
    "callout-tip": callout(TONES.good),
    "callout-warning": callout(TONES.warning),
    "callout-danger": callout(TONES.bad),
    "code-title": `margin:0 0 6px;font-family:${MONO};font-size:13px;color:${MUTED}`,
    "code-comment": `color:${MUTED}`,
    ...Object.fromEntries(["code-keyword", "code-deleted"].map((role) => [role, `color:${TONES.bad}`])),
    ...Object.fromEntries(["code-string", "code-inserted"].map((role) => [role, `color:${TONES.good}`])),
  };
  return {
    prose: new Map(Object.entries(prose)),
    frame: {
      page: `margin:0;padding:0;background:${paper}`,
      sheet: `padding:28px 20px;color:${ink};font-family:${serif};font-size:18px;line-height:1.6;text-align:left;overflow-wrap:break-word`,
      brand: `margin:0 0 28px;padding-bottom:16px;border-bottom:2px solid ${accent};font-family:${display};font-size:20px;font-weight:bold`,
      title: `margin:0 0 12px;font-family:${display};font-size:32px;line-height:1.2`,
      lead: `margin:0 0 12px;color:${MUTED};font-size:19px;line-height:1.45`,
      byline: `margin:0 0 28px;${small};color:${MUTED}`,
      box: `margin:28px 0;padding:24px 20px 4px;border-top:3px solid ${accent};background:${SUNKEN};font-family:${SANS};font-size:16px;text-align:center`,
      boxTitle: `margin:0 0 10px;font-family:${display};font-size:22px;line-height:1.25`,
      // Outlook gives a link no padding, but does give it a border.
      button: `display:inline-block;border:solid ${accent};border-width:11px 22px;border-radius:8px;background:${accent};color:#ffffff;font-weight:bold;text-decoration:none`,
      footer: `margin-top:36px;padding-top:20px;border-top:1px solid ${LINE};${small};color:${MUTED}`,
      footerLink: `color:${MUTED}`,
    },
  };
}

/** The greys and the accent are made for a light page, so a dark one is not taken over. */
function paletteIn(variables: ReadonlyMap<string, string>): { paper: string; ink: string } {
  const usual = { paper: "#fbfaf7", ink: "#1b2220" };
  const paper = variables.get("--dues-paper") ?? usual.paper;
  const ink = variables.get("--dues-ink") ?? usual.ink;
  const suits = isHex(paper) && isHex(ink) && contrastOf(MUTED, paper) >= 4.5 && contrastOf(ink, paper) >= 4.5;
  return suits ? { paper, ink } : usual;
}

function fontIn(value: string | undefined): string | null {
  return value && /^[\p{L}\d\s,"'-]{1,200}$/u.test(value) ? value.replaceAll('"', "'").replace(/\s+/g, " ") : null;
}
