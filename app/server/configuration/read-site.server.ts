import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Document, isNode, LineCounter, parseDocument } from "yaml";
import type { z } from "zod";
import { FREE_PLAN, type Plan } from "~/core/access/plans";
import { OwnerError } from "~/platform/owner-error";
import type { Site } from "~/platform/settings/configuration";
import { readSettingsFile } from "~/platform/settings/text-file.server";
import { syntaxFaults } from "~/platform/settings/yaml-faults";
import { themeFileFault } from "~/platform/theme/files.server";
import { SiteFile } from "./site-schema";

interface Fault {
  path: PropertyKey[];
  message: string;
}

const IMPLIED_FREE_PLAN: Omit<Plan, "key"> = {
  formerKeys: [],
  name: "Free",
  description: "",
  features: ["article:preview"],
  prices: {},
  trialDays: 0,
  seats: 1,
  reviewsPerMonth: 0,
  allowances: new Map(),
};

export function readSite(dir: string): Site {
  const text = readSettingsFile(join(dir, "site.yaml"));
  if (text === null) {
    throw new OwnerError(`There is no site.yaml in ${dir}. Name the site with --site, or make one with "dues init".`);
  }
  const file = parseSiteFile(dir, text);
  const { [FREE_PLAN]: free = IMPLIED_FREE_PLAN, ...others } = file.plans;
  const paid = Object.entries(others).map(([key, plan]) => ({ key, ...plan }));
  const [firstPrice = {}] = paid.flatMap((plan) => Object.values(plan.prices));
  return { ...file, dir, plans: [{ key: FREE_PLAN, ...free }, ...paid], currencies: Object.keys(firstPrice) };
}

function parseSiteFile(dir: string, text: string): SiteFile {
  const lines = new LineCounter();
  const document = parseDocument(text, { lineCounter: lines, prettyErrors: false, merge: true });
  const at = (offset: number | undefined): string =>
    offset === undefined ? "site.yaml" : `site.yaml:${lines.linePos(offset).line}`;

  const unreadable = syntaxFaults(text, document);
  if (unreadable.length > 0) throw refusal(unreadable.map(({ offset, message }) => `${at(offset)}: ${message}`));

  const result = SiteFile.safeParse(document.toJS(), { reportInput: true });
  const faults = result.success ? faultsOfFiles(dir, result.data) : result.error.issues.flatMap(faultsOf);
  if (result.success && faults.length === 0) return result.data;
  throw refusal(
    faults.map(({ path, message }) => `${at(offsetOf(document, path))}: ${[path.join("."), message].join(" ").trim()}`),
  );
}

function refusal(faults: string[]): OwnerError {
  return new OwnerError("site.yaml has faults:", faults);
}

function faultsOfFiles(dir: string, { look, home }: SiteFile): Fault[] {
  const theme = (["logo", "icon", "css"] as const).flatMap((key) => {
    const file = look[key];
    const fault = file && themeFileFault(dir, file);
    return fault ? { path: ["look", key], message: `is ${file}, which ${fault}` } : [];
  });
  const isHomeMissing = home !== null && !existsSync(join(dir, "content", home));
  return [...theme, ...(isHomeMissing ? [{ path: ["home"], message: `is content/${home}, which is missing` }] : [])];
}

function faultsOf(issue: z.core.$ZodIssue): Fault[] {
  const { path } = issue;
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => ({ path: [...path, key], message: "is not a setting; check its spelling" }));
  }
  if (issue.code === "invalid_key") return issue.issues.map(({ message }) => ({ path, message }));
  return [{ path, message: issue.code === "invalid_type" ? explainWrongType(issue) : issue.message }];
}

function explainWrongType({ input, message }: z.core.$ZodIssueInvalidType): string {
  if (input === undefined) return "is missing";
  if (input === null) return `is empty, but ${message}`;
  return typeof input === "string" && /^[\d.]+$/.test(input) ? `${message}, without quotes` : message;
}

/** Where the setting stands, or the nearest one around it that exists. */
function offsetOf(document: Document, path: PropertyKey[]): number | undefined {
  if (path.length === 0) return undefined;
  const node: unknown = document.getIn(path, true);
  return isNode(node) ? node.range?.[0] : offsetOf(document, path.slice(0, -1));
}
