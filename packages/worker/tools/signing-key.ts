import { createSigningKey } from "./keys.ts";

// A day is long enough for every cache of the old JWKS to have seen the new key.
const key = createSigningKey(new Date(Date.now() + 24 * 3_600_000));
console.log(JSON.stringify(key));
console.error(
  `Store this as a secret named OIDC_SIGNING_KEY_<anything>. It takes over from older keys at ${key.signFrom}.`,
);
