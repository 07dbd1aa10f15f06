import { constants } from "node:fs";
import { open, realpath } from "node:fs/promises";
import { posix } from "node:path";
import { PassThrough, Readable } from "node:stream";
import contentDisposition from "content-disposition";
import { lookup } from "mrmime";
import parseRange from "range-parser";
import { ZipFile } from "yazl";
import type { Attachment } from "./catalogue/entry";
import type { ContentFile } from "./folder/scan.server";

/** A file on disk, or one that has just been made. */
export type Sendable = ContentFile | (Omit<ContentFile, "location"> & { bytes: Buffer });

/** "withheld" cannot be cleared of its metadata. "busy" can be had later. */
export type Picture = Sendable | "withheld" | "busy";

const SHOWN_IN_PLACE = /^(image|video|audio)\/|^text\/vtt$/;

/** Opened by its own address, an author's SVG can style itself but can run and load nothing. */
const INERT =
  "default-src 'none'; style-src 'unsafe-inline'; img-src 'self' data:; media-src 'self'; font-src data:; sandbox";

/** Streams a file, or the range of it that was asked for. The caller has checked the gate. */
export async function sendFile(request: Request, file: Sendable, as: "download" | "embed"): Promise<Response> {
  const type = lookup(file.path) ?? "application/octet-stream";
  const isInline = as === "embed" && SHOWN_IN_PLACE.test(type);
  const etag = `"${file.stamp}"`;
  const headers = new Headers({
    "content-type": /script|css/.test(type) ? "application/octet-stream" : type,
    "content-disposition": dispositionOf(posix.basename(file.path), isInline ? "inline" : "attachment"),
    "content-security-policy": INERT,
    // A browser may keep it, but must ask each time, so the gate is never skipped.
    "cache-control": "private, no-cache",
    "accept-ranges": "bytes",
    etag,
  });
  if (request.headers.get("if-none-match") === etag) return new Response(null, { status: 304, headers });

  const range = rangeOf(request, file.size, etag);
  if (range === "unsatisfiable") {
    return new Response(null, { status: 416, headers: { "content-range": `bytes */${file.size}` } });
  }
  const { start, end } = range ?? { start: 0, end: file.size - 1 };
  const status = range ? 206 : 200;
  headers.set("content-length", String(end - start + 1));
  if (range) headers.set("content-range", `bytes ${start}-${end}/${file.size}`);
  if (request.method === "HEAD" || file.size === 0) return new Response(null, { status, headers });

  const stream =
    "bytes" in file ? Readable.from(file.bytes.subarray(start, end + 1)) : readStream(file, { start, end });
  return new Response(toBody(await stream), { status, headers });
}

export async function sendPicture(request: Request, picture: Picture): Promise<Response> {
  // The log and `dues check` tell the owner why.
  if (picture === "withheld") return new Response(null, { status: 422 });
  if (picture === "busy") return new Response(null, { status: 503, headers: { "retry-after": "10" } });
  return sendFile(request, picture, "embed");
}

export function sendZip(request: Request, name: string, attachments: readonly Attachment[]): Response {
  const headers = {
    "content-type": "application/zip",
    "content-disposition": dispositionOf(`${name}.zip`, "attachment"),
  };
  if (request.method === "HEAD") return new Response(null, { headers });

  const zip = new ZipFile();
  const output = zip.outputStream.pipe(new PassThrough());
  const fail = (error: Error): void => void output.destroy(error);
  let reading: Readable | undefined;
  zip.on("error", fail);
  output.on("close", () => reading?.destroy());
  for (const { name: path, file } of attachments) {
    zip.addReadStreamLazy(`${name}/${path}`, (provide) => {
      readStream(file).then((stream) => {
        reading = stream.on("error", fail);
        if (output.destroyed) stream.destroy();
        else provide(null, stream);
      }, fail);
    });
  }
  zip.end();
  return new Response(toBody(output), { headers });
}

/** The plain name is ASCII, so that any other goes in the UTF-8 form that all browsers read alike. */
function dispositionOf(name: string, type: "inline" | "attachment"): string {
  return contentDisposition(name, { type, fallback: name.replace(/[^ -~]/g, "_") });
}

/** Null means the whole file, which is also a right answer to several ranges at once. */
function rangeOf({ headers }: Request, size: number, etag: string): parseRange.Range | "unsatisfiable" | null {
  const wanted = headers.get("range");
  if (!wanted || (headers.get("if-range") ?? etag) !== etag) return null;
  const ranges = parseRange(size, wanted, { combine: true });
  if (ranges === -1) return "unsatisfiable";
  return ranges !== -2 && ranges.type === "bytes" && ranges.length === 1 ? (ranges[0] ?? null) : null;
}

/** Where the file is, unless a link has taken its place since the scan. */
export async function locationOf({ path, location }: ContentFile): Promise<string> {
  if ((await realpath(location)) !== location) throw new Error(`${path} has become a symbolic link`);
  return location;
}

export async function readStream(file: ContentFile, range?: parseRange.Range): Promise<Readable> {
  const handle = await open(await locationOf(file), constants.O_RDONLY | constants.O_NOFOLLOW);
  return handle.createReadStream(range);
}

/** Reads a chunk only when the last one has been taken. */
function toBody(stream: Readable): ReadableStream<Uint8Array> {
  const chunks = stream[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () => void stream.destroy(),
  });
}
