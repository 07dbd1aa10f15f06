import { NODATA, NOTFOUND, Resolver } from "node:dns/promises";
import { SECOND } from "~/platform/clock";
import { withAsciiDomain } from "~/platform/email-address";
import { type Trouble, warning } from "~/platform/finding";
import { describeError } from "~/platform/log.server";
import { senderAddress } from "~/platform/mail/mailer.server";
import type { Configuration } from "~/platform/settings/configuration";

/** RFC 2606 keeps these from ever being anyone's. */
const RESERVED = /(?:^|\.)(?:example\.(?:com|net|org)|example|test|invalid|localhost)$/;
const SPF = /^v=spf1(?:\s|$)/i;
const DMARC = /^v\s*=\s*DMARC1\s*(?:;|$)/i;
const POLICY = /;\s*p\s*=\s*(?:none|quarantine|reject)\s*(?:;|$)/i;

export async function checkSenderDomain(configuration: Configuration): Promise<Trouble[]> {
  const domain = withAsciiDomain(senderAddress(configuration)).replace(/.*@/, "");
  const { dnsServers } = configuration.settings.newsletter;
  if (RESERVED.test(domain) && dnsServers.length === 0) {
    const text = `SPF and DMARC cannot be looked up for ${domain}, which is a placeholder.`;
    return [warning(text, "Set MAIL_FROM to an address at your own domain.")];
  }
  const resolver = new Resolver({ timeout: 2 * SECOND, tries: 2 });
  if (dnsServers.length > 0) resolver.setServers(dnsServers);

  const troubles = Object.entries({ SPF: checkSpf, DMARC: checkDmarc }).map(([name, check]) =>
    check(resolver, domain).catch((error: unknown) =>
      warning(
        `${name} could not be looked up for ${domain}, so it is unchecked: ${describeError(error)}`,
        "Check this machine's DNS, or set DNS_SERVERS.",
      ),
    ),
  );
  return (await Promise.all(troubles)).flatMap((trouble) => trouble ?? []);
}

async function checkSpf(resolver: Resolver, domain: string): Promise<Trouble | null> {
  const [record, ...others] = await recordsAt(resolver, domain, SPF);
  if (!record) return warning(`${domain} has no SPF record.`, "Add the TXT record that your mail provider gives.");
  if (others.length > 0) return warning(`${domain} has several SPF records, so none counts.`, "Merge them into one.");
  if (!/\s\+?all(?:\s|$)/i.test(record)) return null;
  return warning(`The SPF record of ${domain} lets anyone send in its name.`, "End it with ~all or -all.");
}

/** A subdomain without a record falls under its parent's. */
async function checkDmarc(resolver: Resolver, domain: string): Promise<Trouble | null> {
  const fix = (name: string): string => `Keep one TXT record at _dmarc.${name}, with at least "v=DMARC1; p=none".`;
  for (let name = domain; name.includes("."); name = name.slice(name.indexOf(".") + 1)) {
    const [record, ...others] = await recordsAt(resolver, `_dmarc.${name}`, DMARC);
    if (!record) continue;
    if (others.length > 0) return warning(`${name} has several DMARC records, so none counts.`, fix(name));
    return POLICY.test(record) ? null : warning(`The DMARC record of ${name} has no policy.`, fix(name));
  }
  return warning(`${domain} has no DMARC record, which Gmail, Yahoo and Microsoft ask of bulk mail.`, fix(domain));
}

async function recordsAt(resolver: Resolver, name: string, kind: RegExp): Promise<string[]> {
  try {
    return (await resolver.resolveTxt(name)).map((pieces) => pieces.join("")).filter((record) => kind.test(record));
  } catch (error) {
    if (error instanceof Error && "code" in error && (error.code === NODATA || error.code === NOTFOUND)) return [];
    throw error;
  }
}
