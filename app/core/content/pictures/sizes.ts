/** The only widths that are made, so that no reader can ask for endless work. */
export const WIDTHS = [320, 640, 960, 1280, 1920] as const;
/** For a client that reads no `srcset`. */
export const USUAL_WIDTH = 1280;
/** The shape that social networks show. */
export const SOCIAL = { width: 1200, height: 630 };

/** "full" is what the picture's own address gives. "mail" is in a format that every mail client shows. */
export type Size = (typeof WIDTHS)[number] | "social" | "mail" | "full";

export function isRaster(path: string): boolean {
  return /\.(jpe?g|jfif|a?png|gif|webp|avif|hei[cf]|tiff?)$/i.test(path);
}

export function isSvg(path: string): boolean {
  return /\.svg$/i.test(path);
}

/** Drawings stay sharp and animations move. All else is taken for a photograph. */
export function mailFormatOf(path: string): "gif" | "jpg" | "png" {
  if (/\.gif$/i.test(path)) return "gif";
  return /\.(a?png|svg)$/i.test(path) ? "png" : "jpg";
}

/** Null for a size that is not made. */
export function parseSize(text: string | undefined): Size | null {
  if (text === undefined) return "full";
  return text === "social" ? text : (WIDTHS.find((width) => String(width) === text) ?? null);
}

/** `url` is a file's, and so has a query. */
export function sizedUrl(url: string, size: Size): string {
  return `${url}&w=${size}`;
}

/** No picture is enlarged, so the list ends with the first width that holds all of it. */
export function srcSetOf(url: string, fullWidth = Number.POSITIVE_INFINITY): string {
  return WIDTHS.filter((_, index) => (WIDTHS[index - 1] ?? 0) < fullWidth)
    .map((width) => `${sizedUrl(url, width)} ${Math.min(width, fullWidth)}w`)
    .join(", ");
}
