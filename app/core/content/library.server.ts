import { type Attachment, type Entry, editionIn, editionsOf, type Kind, lessonsOf } from "./catalogue/entry";
import { fileUrl } from "./catalogue/links.server";
import { encodePath } from "./catalogue/names";
import { checkCatalogue, type Findings } from "./check.server";
import type { Picture } from "./delivery.server";
import type { ContentFile } from "./folder/scan.server";
import { templateFileAt } from "./folder/template-files";
import { isFeature, type Lock, lockOn } from "./gate";
import { type Holding, takeInventory } from "./inventory.server";
import { type LibraryOptions, languagePrefix } from "./options";
import { coverAt } from "./pictures/cover";
import { checkPictures, Pictures } from "./pictures/pictures.server";
import type { Size } from "./pictures/sizes";
import { inReadingOrder } from "./problem";
import { minutesToRead } from "./reading-time.server";
import type { Part } from "./render.server";
import { Search } from "./search/search.server";
import { HOME, isFeatured, tagsOf } from "./shelf";
import type { Card, FileLink, Item, Outline, Reader, Reading, SearchResults, Selection } from "./views";
import { Watch } from "./watch.server";

/** What was asked for, or the lock on it. */
export type Guarded<Thing> = ({ lock: null } & Thing) | { lock: Lock };

/**
 * The only way to the content. A method that takes the reader returns nothing that they have not unlocked.
 * Paths are as the router gives them: decoded, and without a language.
 */
export class Library {
  readonly #options: LibraryOptions;
  readonly #watch: Watch;
  readonly #search: Search;
  readonly #pictures: Pictures;
  readonly #closing = new AbortController();

  constructor(options: LibraryOptions) {
    this.#options = options;
    this.#watch = new Watch(options);
    this.#search = new Search(options, () => this.#watch.current());
    this.#pictures = new Pictures(options, (problem) => this.#watch.report([problem]));
  }

  /** From now until it is closed, it follows edits and keeps the search index in step. */
  follow(): void {
    void this.#watch.follow(this.#closing.signal, () => this.#search.keepUp());
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.all([this.#search.close(), this.#pictures.close()]);
  }

  /** Changes whenever anything that is served does. */
  get version(): string {
    return this.#watch.current().version;
  }

  /** Edits show by themselves within moments; this shows them at once. */
  refresh(): void {
    this.#watch.refresh();
  }

  /** Resolves once search finds all that is published now. */
  indexed(): Promise<void> {
    return this.#search.settle();
  }

  has(kind: Kind): boolean {
    return this.count(kind) > 0;
  }

  count(kind: Kind, tag: string | null = null): number {
    return this.#select(kind, { tag }).length;
  }

  /** Articles come newest first, and the rest in the order of their files. */
  list(kind: Kind, reader: Reader, selection: Selection = {}): Card[] {
    const { offset = 0, limit = Number.POSITIVE_INFINITY } = selection;
    return this.#select(kind, selection)
      .slice(offset, offset + limit)
      .map((entry) => this.#card(entry, reader));
  }

  /** The most used come first. */
  tags(kind: Kind): string[] {
    return [...this.#watch.current().shelf(kind).byTag.keys()];
  }

  /** Every published path but the home page's, with the languages it is written in. */
  sitemap(): { path: string; date: number | null; languages: string[] }[] {
    const entries = [...this.#watch.current().entries.values()].filter(({ path }) => path !== HOME);
    return entries.map((entry) => ({
      path: entry.path,
      date: entry.date,
      languages: editionsOf(entry).map(({ language }) => language),
    }));
  }

  async read(path: string, reader: Reader): Promise<Reading | null> {
    const snapshot = this.#watch.current();
    const entry = snapshot.entries.get(encodePath(path));
    if (!entry) return null;
    const card = this.#card(entry, reader);
    const { html, headings } = await snapshot.render(entry, partBehind(card.lock), reader.language);
    const link = ({ name, file }: Attachment): FileLink => ({
      name,
      size: file.size,
      href: this.#url(file, entry, reader),
    });
    return {
      ...card,
      html,
      headings,
      course: entry.course,
      version: entry.original.source?.fields.version ?? null,
      downloads: entry.downloads.map(link),
      samples: entry.samples.map(link),
    };
  }

  /** Where the page that once had this address is now. */
  movedTo(path: string): string | null {
    return this.#watch.current().redirects.get(encodePath(path)) ?? null;
  }

  /** The page that a stored purchase or mark of progress is for, whatever it was called then. `key` is encoded. */
  holderOf(key: string): Pick<Entry, "path" | "course" | "keys"> | null {
    const entry = this.#watch.current().holders.get(key);
    return entry ? { path: entry.path, course: entry.course, keys: entry.keys } : null;
  }

  /** What a page's purchases or progress may be stored under. New ones go under the first. `path` is encoded. */
  keysOf(path: string): readonly string[] {
    return this.#watch.current().entries.get(path)?.keys ?? [];
  }

  outline(coursePath: string, reader: Reader): Outline | null {
    const course = this.#watch.current().entries.get(encodePath(coursePath));
    if (course?.kind !== "course") return null;
    const sections = course.sections.map(({ title, translatedTitles, lessons }) => ({
      title: translatedTitles.get(reader.language) ?? title,
      lessons: lessons.map((lesson) => this.#card(lesson, reader)),
    }));
    return { course: this.#card(course, reader), sections };
  }

  /** What can be bought to open a page: its course or template, if that has a price. */
  item(path: string, reader: Reader): Item | null {
    const { entries } = this.#watch.current();
    const page = entries.get(encodePath(path));
    const entry = page?.course ? entries.get(page.course) : page;
    return entry ? this.#item(entry, reader) : null;
  }

  /** A file, by way of the page that uses it. Null if that page does not. */
  async file(path: string, usedBy: string, reader: Reader): Promise<Guarded<{ file: ContentFile }> | null> {
    const snapshot = this.#watch.current();
    const file = snapshot.files.get(path.normalize("NFC"));
    const entry = snapshot.entries.get(encodePath(usedBy));
    if (!file || !entry) return null;

    const lock = this.#lock(entry, reader);
    // A page's source holds all of its text, so a link in a preview is no key to it.
    const [ownLock] = (snapshot.editions.get(file.path) ?? []).flatMap(
      ({ gate }) => lockOn(gate, reader.access, this.#options.now()) ?? [],
    );
    const open = ownLock ? { lock: ownLock } : { lock: null, file };
    const isAmong = (attachments: readonly Attachment[]): boolean => attachments.some((a) => a.file.path === file.path);
    const isUsedIn = async (part: Part): Promise<boolean> =>
      (await snapshot.render(entry, part, reader.language)).files.has(file.path);

    if (editionIn(entry, reader.language).cover?.file.path === file.path) return open;
    if (isAmong(entry.samples)) return lock?.reason === "broken" ? { lock } : open;
    if (isAmong(entry.downloads)) return lock ? { lock } : open;
    if (templateFileAt(file.path)) return null;
    if (await isUsedIn(partBehind(lock))) return open;
    return lock && (await isUsedIn("whole")) ? { lock } : null;
  }

  /** A file that `file` has let through, as a page shows it. */
  picture(file: ContentFile, size: Size): Promise<Picture> {
    return this.#pictures.get(file, size);
  }

  /** All of a template's files. Null if it has none. */
  downloads(path: string, reader: Reader): Guarded<{ attachments: readonly Attachment[] }> | null {
    const entry = this.#watch.current().entries.get(encodePath(path));
    if (!entry || entry.downloads.length === 0) return null;
    const lock = this.#lock(entry, reader);
    return lock ? { lock } : { lock, attachments: entry.downloads };
  }

  async search(query: string, reader: Reader): Promise<SearchResults> {
    const { hits, isComplete } = await this.#search.find(
      query,
      ({ entry, edition }, part) =>
        edition === editionIn(entry, reader.language) && part === partBehind(this.#lock(entry, reader)),
    );
    return { hits: hits.map(({ entry, snippet }) => ({ card: this.#card(entry, reader), snippet })), isComplete };
  }

  async check(): Promise<Findings> {
    const snapshot = this.#watch.current();
    const findings = await checkCatalogue(snapshot);
    const withheld = await checkPictures(snapshot.files.values());
    return { ...findings, problems: inReadingOrder([...findings.problems, ...withheld]) };
  }

  inventory(): Promise<Holding[]> {
    return takeInventory(this.#watch.current());
  }

  #select(kind: Kind, { tag, featuredFirst }: Selection): readonly Entry[] {
    const shelf = this.#watch.current().shelf(kind);
    if (tag) return shelf.byTag.get(tag) ?? [];
    return featuredFirst ? shelf.featuredFirst : shelf.entries;
  }

  #lock(entry: Entry, { access, language }: Reader): Lock | null {
    return lockOn(editionIn(entry, language).gate, access, this.#options.now());
  }

  #url(file: ContentFile, usedBy: Entry, reader: Reader): string {
    return languagePrefix(this.#options, reader.language) + fileUrl(file, usedBy);
  }

  #item(entry: Entry, reader: Reader): Item | null {
    const feature = entry.original.gate.purchaseKey;
    if (!feature || entry.prices.length === 0 || entry.original.gate.broken) return null;
    return {
      kind: entry.kind === "course" ? "course" : "template",
      path: entry.path,
      title: entry.original.title,
      feature,
      prices: entry.prices,
      needed: [entry, ...lessonsOf(entry)].some((part) => this.#lock(part, reader)?.reason === "feature"),
    };
  }

  #card(entry: Entry, reader: Reader): Card {
    const edition = editionIn(entry, reader.language);
    const { title, description, language, cover, gate } = edition;
    return {
      kind: entry.kind,
      path: entry.path,
      title,
      description,
      language,
      date: entry.date,
      tags: tagsOf(entry),
      featured: isFeatured(entry),
      cover: cover && coverAt(this.#url(cover.file, entry, reader), cover),
      minutes: minutesToRead(edition),
      lessonCount: lessonsOf(entry).length,
      fileCount: entry.downloads.length,
      free: !gate.broken && !gate.requires.some(isFeature),
      lock: this.#lock(entry, reader),
      item: this.#item(entry, reader),
    };
  }
}

function partBehind(lock: Lock | null): Part {
  return lock ? "preview" : "whole";
}
