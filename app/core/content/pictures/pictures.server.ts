import { hash } from "node:crypto";
import { join } from "node:path";
import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import { MINUTE } from "~/platform/clock";
import type { Picture, Sendable } from "../delivery.server";
import type { ContentFile } from "../folder/scan.server";
import { templateFileAt } from "../folder/template-files";
import { once } from "../once";
import type { LibraryOptions } from "../options";
import { causeOf, type Problem, warningAt } from "../problem";
import { DiskCache } from "./cache.server";
import { type Conversion, conversionOf } from "./convert.server";
import { factsOf, hasMetadata } from "./facts.server";
import { isRaster, isSvg, type Size } from "./sizes";

// Node has four threads for such work, and reading files needs some of them.
const AT_ONCE = 2;
const MAX_WAITING = 200;
const RETRY_AFTER = 10 * MINUTE;

/** Makes each size of a picture when it is first asked for. The caller has checked the gate. */
export class Pictures {
  readonly #options: LibraryOptions;
  readonly #report: (problem: Problem) => void;
  readonly #cache: DiskCache | null;
  readonly #limit = pLimit(AT_ONCE);
  readonly #making = new Map<string, Promise<Buffer>>();
  readonly #failures = new LRUCache<string, Error>({ max: 500, ttl: RETRY_AFTER });

  constructor(options: LibraryOptions, report: (problem: Problem) => void) {
    this.#options = options;
    this.#report = report;
    this.#cache = options.cacheDir ? new DiskCache(join(options.cacheDir, "pictures")) : null;
  }

  /** Any other file comes back as it is. */
  async get(file: ContentFile, size: Size): Promise<Picture> {
    if (!isRaster(file.path) && !(isSvg(file.path) && (size === "social" || size === "mail"))) return file;
    if (size === "full" && !(await hasMetadata(file))) return file;
    try {
      return await this.#converted(file, await conversionOf(file, size));
    } catch (error) {
      const isWithheld = isRaster(file.path) && (await mayNamePlace(file));
      this.#report(unconverted(file, causeOf(error), isWithheld));
      return isWithheld ? "withheld" : file;
    }
  }

  /** Lets the conversions in hand finish. */
  async close(): Promise<void> {
    await Promise.allSettled(this.#making.values());
  }

  async #converted(file: ContentFile, conversion: Conversion): Promise<Sendable | "busy"> {
    const stamp = hash("sha256", `${file.location} ${file.stamp} ${conversion.name} ${conversion.extension}`);
    const name = `${stamp}.${conversion.extension}`;
    const path = file.path.replace(/\w+$/, conversion.extension);
    const kept = await this.#cache?.get(name);
    if (kept) return { ...kept, path, stamp };

    const failure = this.#failures.get(name);
    if (failure) throw failure;
    if (!this.#making.has(name) && this.#limit.pendingCount >= MAX_WAITING) return "busy";
    const bytes = await once(this.#making, name, () => this.#make(name, conversion));
    return { path, stamp, size: bytes.length, bytes };
  }

  async #make(name: string, conversion: Conversion): Promise<Buffer> {
    try {
      const bytes = await this.#limit(conversion.run);
      await this.#cache?.put(name, bytes).catch((error) => this.#options.onTrouble?.("picture_cache_failed", error));
      return bytes;
    } catch (error) {
      this.#failures.set(name, new Error(causeOf(error)));
      throw error;
    } finally {
      this.#making.delete(name);
    }
  }
}

/** The pictures that would be withheld, as far as their headers tell. */
export async function checkPictures(files: Iterable<ContentFile>): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const file of files) {
    if (!isRaster(file.path) || templateFileAt(file.path)) continue;
    const cause = await factsOf(file).then(({ obstacle }) => obstacle, causeOf);
    if (cause && (await mayNamePlace(file))) problems.push(unconverted(file, cause, true));
  }
  return problems;
}

async function mayNamePlace(file: ContentFile): Promise<boolean> {
  const facts = await factsOf(file).catch(() => null);
  return !facts?.isPlaceless && hasMetadata(file).catch(() => true);
}

function unconverted({ path }: ContentFile, cause: string, isWithheld: boolean): Problem {
  const outcome = isWithheld ? "is not shown, since its metadata may say where it was taken" : "is sent as it is";
  return warningAt(path, 1, `${outcome}; it cannot be converted: ${cause}`);
}
