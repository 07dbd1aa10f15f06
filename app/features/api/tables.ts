import type { Instant } from "~/platform/clock";
import type { Flag } from "~/platform/db/schema";

declare module "~/platform/db/schema" {
  interface Tables {
    api_keys: ApiKeyRow;
  }
}

export interface ApiKeyRow {
  /** Stands in the key too, so that a key found anywhere can be traced and revoked. */
  id: string;
  name: string;
  key_hash: string;
  spends_usage: Flag;
  created_at: Instant;
  /** To the minute. */
  last_used_at: Instant | null;
  revoked_at: Instant | null;
}
