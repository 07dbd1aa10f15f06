import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { unescape as unescapePath } from "node:querystring";
import type { Site } from "~/platform/settings/configuration";
import { accentFault, paletteFaults } from "./colours";
import { themeFileFault } from "./files.server";
import { referencesIn, variablesIn } from "./stylesheet";

export interface Theme {
  /** Changes whenever a file does, so that browsers may keep each version for good. */
  version: string;
  /** By path. Only these are served: those that `site.yaml` names, and those that a stylesheet refers to. */
  files: ReadonlyMap<string, Buffer<ArrayBuffer>>;
  /** The public variables that the owner's stylesheet sets. */
  variables: ReadonlyMap<string, string>;
  /** Lines for `dues check`. */
  problems: string[];
}

/** What an owner's stylesheet may set. Each is a promise: it keeps its name and meaning in every later release. */
export const PUBLIC_VARIABLES = [
  ...["text", "heading", "interface", "code"].map((use) => `--dues-font-${use}`),
  ...["paper", "ink", "paper-dark", "ink-dark", "radius", "text-width", "logo-height"].map((name) => `--dues-${name}`),
];

export function readTheme({ dir, look }: Site): Theme {
  const files = new Map<string, Buffer<ArrayBuffer>>();
  const variables = new Map<string, string>();
  const problems: string[] = [];
  const warn = (place: string, message: string): void => void problems.push(`${place}: warning: ${message}`);

  function add(path: string, namedAt: string): void {
    const fault = themeFileFault(dir, path);
    if (fault) warn(namedAt, `${path} ${fault}`);
    if (fault || files.has(path)) return;
    const bytes = readFileSync(join(dir, path));
    files.set(path, bytes);
    if (/\.css$/i.test(path)) addStylesheet(path, bytes.toString());
  }

  function addStylesheet(path: string, css: string): void {
    for (const { address, line } of referencesIn(css)) {
      const place = `${path}:${line}`;
      if (/^(https?:)?\/\//i.test(address))
        warn(place, `${address} is on another site; put the file beside the stylesheet`);
      else if (!/^([a-z]+:|[/#])/i.test(address)) add(posix.join(posix.dirname(path), pathOf(address)), place);
    }
    for (const [name, value] of variablesIn(css)) {
      if (PUBLIC_VARIABLES.includes(name)) variables.set(name, value);
      else warn(path, `${name} is not a variable that Dues reads; check its spelling`);
    }
  }

  for (const path of [look.logo, look.icon, look.css]) if (path) add(path, "site.yaml");
  const accent = accentFault(look.accent);
  if (accent) warn("site.yaml", accent);
  for (const fault of paletteFaults(look.accent, variables)) warn(look.css ?? "site.yaml", fault);

  const hash = createHash("sha256");
  for (const [path, bytes] of files) hash.update(path).update(bytes);
  return { version: hash.digest("hex").slice(0, 12), files, variables, problems };
}

function pathOf(address: string): string {
  return unescapePath(address.replace(/[?#].*/, ""));
}
