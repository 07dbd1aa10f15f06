import { z } from "zod";
import { decodePath } from "~/core/content/catalogue/names";
import type { ContentFile } from "~/core/content/folder/scan.server";
import { mailFormatOf } from "~/core/content/pictures/sizes";
import type { Reader } from "~/core/content/views";
import type { Uses } from "~/platform/services";
import { isSameSecret, linkKey, sign } from "../signatures.server";
import { memberWithEveryPlan, memberWithPlan } from "./readers";

// A mail client has no sign-in, so a picture's address is its key. It opens that one picture, and is the same in every
// mail that shows it, so it says nothing about who has read one.

const Pass = z.tuple([z.enum(["free", "paid"]), z.string(), z.string(), z.string()]);

type Pass = [holder: "free" | "paid", language: string, page: string, path: string];

const FILE_URL = /^(?:\/[\w-]+)??\/files\/([^?]+)\?in=([^&#]*)/;

/** Null unless the gate lets this reader see the picture at `src`. */
export async function pictureUrlFor(
  services: Uses<"library" | "settings" | "site">,
  key: string,
  reader: Reader,
  src: string,
): Promise<string | null> {
  const [, path = "", page = ""] = (FILE_URL.exec(src) ?? []).map(decodePath);
  const found = await services.library.file(path, page, reader);
  if (!found || found.lock) return null;

  // A free reader's key stops working if the picture is later moved behind the paywall.
  const isFree = (await fileBehind(services, ["free", reader.language, page, path])) !== null;
  const pass: Pass = [isFree ? "free" : "paid", reader.language, page, path];
  const written = Buffer.from(JSON.stringify(pass)).toString("base64url");
  const token = `${written}.${sign(key, "picture", written)}`;
  return `${services.settings.appUrl}/newsletter/pictures/${token}/picture.${mailFormatOf(path)}`;
}

export async function pictureFor(
  services: Uses<"db" | "library" | "site">,
  token: string,
): Promise<ContentFile | null> {
  const [written = "", signature = ""] = token.split(".");
  if (!isSameSecret(signature, sign(await linkKey(services.db), "picture", written))) return null;
  return fileBehind(services, Pass.parse(JSON.parse(Buffer.from(written, "base64url").toString())));
}

async function fileBehind(
  { library, site: { plans } }: Uses<"library" | "site">,
  [holder, language, page, path]: Pass,
): Promise<ContentFile | null> {
  const access = holder === "free" ? memberWithPlan(plans, plans[0]) : memberWithEveryPlan(plans);
  const found = await library.file(path, decodePath(library.movedTo(page) ?? page), { access, language });
  return found && !found.lock ? found.file : null;
}
