import type { Fleet } from "./vending/fleet.ts";

/** The bindings of wrangler.jsonc. Beside them are the secrets: `AWS_*` keys, or `OIDC_SIGNING_KEY_*`. */
export interface Env {
  RATE_LIMITER: RateLimit;
  FLEET: DurableObjectNamespace<Fleet>;
}
