import { contrastOf, readableAccents } from "~/platform/settings/accent";

/** What WCAG asks of text. */
const READABLE = 4.5;

const SCHEMES = [
  { suffix: "", paper: "#fbfaf7", ink: "#1b2220", accent: "onLight" },
  { suffix: "-dark", paper: "#131715", ink: "#ebeae4", accent: "onDark" },
] as const;

/** The dark scheme always gets a lighter shade, so only the light one can disappoint the owner. */
export function accentFault(accent: string): string | null {
  const contrast = contrastOf(accent, SCHEMES[0].paper);
  if (contrast >= READABLE) return null;
  const instead = readableAccents(accent).onLight;
  return `look.accent has ${tooLittle(contrast)} on the page, so ${instead} is used in its place`;
}

/** Only colours that are written in hex can be judged. */
export function paletteFaults(accent: string, variables: ReadonlyMap<string, string>): string[] {
  return SCHEMES.flatMap((scheme) => {
    const [paperName, inkName] = [`--dues-paper${scheme.suffix}`, `--dues-ink${scheme.suffix}`];
    const paper = variables.get(paperName) ?? scheme.paper;
    const texts = {
      [inkName]: variables.get(inkName) ?? scheme.ink,
      "the accent": readableAccents(accent)[scheme.accent],
    };
    return Object.entries(texts).flatMap(([name, colour]) => {
      const contrast = isHex(paper) && isHex(colour) ? contrastOf(colour, paper) : READABLE;
      return contrast < READABLE ? `${name} has ${tooLittle(contrast)} on ${paperName}` : [];
    });
  });
}

function tooLittle(contrast: number): string {
  return `too little contrast (${Math.floor(contrast * 10) / 10}, where text needs ${READABLE})`;
}

export function isHex(colour: string): boolean {
  return /^#([\da-f]{3}){1,2}$/i.test(colour);
}
