import { buffer } from "node:stream/consumers";
import type { Sharp } from "sharp";
import { locationOf, readStream } from "../delivery.server";
import type { ContentFile } from "../folder/scan.server";
import { type Dimensions, factsOf, MAX_MEGAPIXELS } from "./facts.server";
import { openPicture } from "./sharp.server";
import { isSvg, mailFormatOf, type Size, SOCIAL } from "./sizes";

/** One picture to make. No metadata is ever carried over. */
export interface Conversion {
  /** Tells it from others of the same file. */
  name: string;
  extension: "gif" | "jpg" | "png" | "webp";
  run(): Promise<Buffer>;
}

const TIME_LIMIT = { seconds: 30 };
const MAX_OUTPUT_PIXELS = 16e6;
/** WebP holds no more. */
const MAX_SIDE = 16_383;
/** Twice the width of a mail's text. */
const MAIL_WIDTH = 1200;
const MAX_SVG_MB = 2;
const KEPT_FORMATS: Partial<Record<string, Conversion["extension"]>> = { jpeg: "jpg", png: "png" };

/** Rejects, with the reason, if the file cannot be converted. */
export async function conversionOf(file: ContentFile, size: Size): Promise<Conversion> {
  if (isSvg(file.path) && size === "mail") return forMail(file, MAIL_WIDTH, () => openSvg(file));
  if (isSvg(file.path)) return forSocialNetworks(() => openSvg(file));
  const facts = await factsOf(file);
  if (facts.obstacle) throw new Error(facts.obstacle);
  const open = async (animated: boolean): Promise<Sharp> =>
    openPicture(await locationOf(file), { animated, limitInputPixels: MAX_MEGAPIXELS.streamed * 1e6 });
  if (size === "social") return forSocialNetworks(() => open(false));
  if (size === "mail") return forMail(file, widthWithinLimits(facts, MAIL_WIDTH), open);

  const width = widthWithinLimits(facts, size === "full" ? facts.width : size);
  const extension = (size === "full" && KEPT_FORMATS[facts.format]) || "webp";
  const isAnimated = facts.frames > 1;
  return {
    name: String(width),
    extension,
    async run() {
      const resized = (await open(isAnimated)).resize({ width, height: MAX_SIDE, fit: "inside" }).timeout(TIME_LIMIT);
      if (extension === "jpg") return resized.jpeg({ quality: 88 }).toBuffer();
      if (extension === "png") return resized.png().toBuffer();
      return resized.webp({ quality: 80, effort: isAnimated ? 1 : 3 }).toBuffer();
    },
  };
}

/** They all show JPEG, and none shows SVG. */
function forSocialNetworks(open: () => Promise<Sharp>): Conversion {
  return {
    name: "social",
    extension: "jpg",
    run: async () =>
      (await open())
        .resize(SOCIAL)
        .flatten({ background: "white" })
        .jpeg({ quality: 85 })
        .timeout(TIME_LIMIT)
        .toBuffer(),
  };
}

/** Gmail shows no SVG, and Outlook no WebP. The white ground keeps a drawing readable where a client darkens the page. */
function forMail(file: ContentFile, width: number, open: (animated: boolean) => Promise<Sharp>): Conversion {
  const extension = mailFormatOf(file.path);
  return {
    name: "mail",
    extension,
    run: async () =>
      (await open(extension === "gif"))
        .resize({ width, height: MAX_SIDE, fit: "inside" })
        .flatten({ background: "white" })
        .toFormat(extension === "jpg" ? "jpeg" : extension)
        .timeout(TIME_LIMIT)
        .toBuffer(),
  };
}

/** Read from its bytes, an SVG has no place on disk, and so cannot draw the paid files beside it. */
async function openSvg(file: ContentFile): Promise<Sharp> {
  if (file.size > MAX_SVG_MB * 1024 * 1024) throw new Error(`it is larger than ${MAX_SVG_MB} MB`);
  return openPicture(await buffer(await readStream(file)), { limitInputPixels: MAX_MEGAPIXELS.whole * 1e6 });
}

function widthWithinLimits({ width, height }: Dimensions, wanted: number): number {
  return Math.ceil(Math.min(wanted, width, MAX_SIDE, Math.sqrt((MAX_OUTPUT_PIXELS * width) / height)));
}
