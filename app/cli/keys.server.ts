import { createKey, listKeys, revokeKey } from "~/features/api/keys.server";
import { toIso } from "~/platform/clock";
import type { Invocation } from "./command";
import { withChosenSite } from "./open.server";

export function create(invocation: Invocation): Promise<boolean> {
  const [name = ""] = invocation.args;
  return withChosenSite(invocation, "change", async (services) => {
    const { id, key } = await createKey(services, name.trim(), { spendsUsage: invocation.flag("usage") });
    invocation.print(key);
    invocation.tell(`It cannot be shown again. "dues keys revoke ${id}" ends it.`);
    return true;
  });
}

export function list(invocation: Invocation): Promise<boolean> {
  return withChosenSite(invocation, "read", async ({ db }) => {
    const keys = await listKeys(db);
    for (const { id, name, spends_usage, created_at, last_used_at, revoked_at } of keys) {
      const use = last_used_at === null ? "never used" : `last used ${toIso(last_used_at)}`;
      const state = revoked_at === null ? "working" : `revoked ${toIso(revoked_at)}`;
      invocation.print(
        [id, name, `created ${toIso(created_at)}`, use, state, ...(spends_usage ? ["spends usage"] : [])].join("\t"),
      );
    }
    if (keys.length === 0) invocation.tell('There are no keys. "dues keys create NAME" makes one.');
    return true;
  });
}

export function revoke(invocation: Invocation): Promise<boolean> {
  const [idOrName = ""] = invocation.args;
  return withChosenSite(invocation, "change", async (services) => {
    const { id, name } = await revokeKey(services, idOrName);
    invocation.print(`Revoked ${id} (${name}).`);
    return true;
  });
}
