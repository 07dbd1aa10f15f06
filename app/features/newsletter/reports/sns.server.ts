import { createPublicKey, type KeyObject, verify } from "node:crypto";
import { LRUCache } from "lru-cache";
import { z } from "zod";
import { SECOND } from "~/platform/clock";
import type { Uses } from "~/platform/services";
import type { NewsletterSettings } from "../settings";
import { type Refused, SIGNATURE_LIFETIME } from "./report";

const Envelope = z.object({
  Type: z.enum(["Notification", "SubscriptionConfirmation", "UnsubscribeConfirmation"]),
  Message: z.string(),
  MessageId: z.string(),
  Subject: z.string().nullish(),
  SubscribeURL: z.string().optional(),
  Timestamp: z.string(),
  Token: z.string().optional(),
  TopicArn: z.string(),
  Signature: z.string(),
  SignatureVersion: z.enum(["1", "2"]),
  SigningCertURL: z.string(),
});

type Envelope = z.infer<typeof Envelope>;

const SIGNED = ["Message", "MessageId", "Subject", "SubscribeURL", "Timestamp", "Token", "TopicArn", "Type"] as const;
const DIGESTS = { 1: "sha1", 2: "sha256" };
const TIMEOUT = 10 * SECOND;

const keys = new LRUCache<string, KeyObject>({ max: 20 });

/** Checks a post of Amazon SNS, and confirms a new subscription to the topic. */
export async function openEnvelope(
  { settings: { newsletter }, clock }: Uses<"clock" | "settings">,
  body: unknown,
): Promise<Envelope | Refused> {
  if (newsletter.sesTopics.length === 0) return "notSetUp";
  const envelope = Envelope.safeParse(body).data;
  // Any customer of AWS can have a message signed, so only the topic says that it is ours.
  if (!envelope || !newsletter.sesTopics.includes(envelope.TopicArn)) return "notAuthentic";
  const isFresh = Math.abs(clock.wall() - Date.parse(envelope.Timestamp)) < SIGNATURE_LIFETIME;
  const certificate = atAmazon(newsletter, envelope, envelope.SigningCertURL);
  if (!isFresh || !certificate || !/^\/[\w-]+\.pem$/.test(certificate.pathname + certificate.search))
    return "notAuthentic";

  const key = await keyAt(certificate).catch(() => null);
  if (!key) return "unreachable";
  if (!isSignedBy(key, envelope)) return "notAuthentic";
  if (envelope.Type !== "SubscriptionConfirmation") return envelope;

  const confirmation = atAmazon(newsletter, envelope, envelope.SubscribeURL ?? "");
  if (!confirmation) return "malformed";
  return download(confirmation).then(
    () => envelope,
    () => "unreachable",
  );
}

/** Null unless it is at the SNS host of the topic's own region. A pattern for any region would match S3's buckets too. */
function atAmazon({ snsUrl }: NewsletterSettings, { TopicArn }: Envelope, address: string): URL | null {
  const [, partition, , region] = TopicArn.split(":");
  const origin = `https://sns.${region}.amazonaws.com${partition === "aws-cn" ? ".cn" : ""}`;
  if (!address.startsWith(`${origin}/`)) return null;
  return new URL((snsUrl ?? origin) + address.slice(origin.length));
}

async function keyAt(url: URL): Promise<KeyObject> {
  const key = keys.get(url.href) ?? createPublicKey(await download(url));
  keys.set(url.href, key);
  return key;
}

async function download(url: URL): Promise<string> {
  const response = await fetch(url, { redirect: "error", signal: AbortSignal.timeout(TIMEOUT) });
  const text = await response.text();
  if (!response.ok) throw new Error(`${url.origin} answered ${response.status}`);
  return text;
}

function isSignedBy(key: KeyObject, envelope: Envelope): boolean {
  const lines = SIGNED.flatMap((name) => (typeof envelope[name] === "string" ? `${name}\n${envelope[name]}\n` : []));
  const signature = Buffer.from(envelope.Signature, "base64");
  return verify(DIGESTS[envelope.SignatureVersion], Buffer.from(lines.join("")), key, signature);
}
