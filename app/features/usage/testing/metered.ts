import { Browser } from "../../../../testing/browser";
import { type SiteOptions, startSite, type TestSite } from "../../../../testing/site";
import { createKey } from "../../api/keys.server";

export async function startMetered(options: SiteOptions = {}) {
  const site = await startSite({ content: {}, ...options });
  return Object.assign(site, await appOf(site));
}

/** The owner's app, with a key that may spend. The starter gives Pro 50 exports and Studio 250, and sells packs of 100. */
export async function appOf(site: TestSite) {
  const { key: apiKey } = await createKey(site.services, "App", { spendsUsage: true });
  const headers = { authorization: `Bearer ${apiKey}` };
  let calls = 0;
  const meterOf = async ({ id }) =>
    (await (await site.visitor(headers).get(`/api/v1/entitlements?memberId=${id}`)).json()).meters.exports;
  return {
    apiKey,
    meterOf,
    leftOf: async (member) => (await meterOf(member)).remaining,
    async spend({ id }, units: number, { at = site.url, ...more } = {}) {
      const call = { memberId: id, meter: "exports", units, key: `call-${++calls}`, ...more };
      const answer = await new Browser(() => at, headers).postJson("/api/v1/usage", call);
      return { status: answer.status, ...(await answer.json()) };
    },
  };
}
