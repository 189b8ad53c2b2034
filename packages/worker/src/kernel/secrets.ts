import { variable } from "./core.ts";
import { ENDPOINT_VARIABLES } from "./endpoints.ts";
import type { Env } from "./host.ts";

/** What the service read from `env`: by name, and trimmed. */
export type Secrets = Readonly<Record<string, string>>;

/** There is one secret for each signing key, and its name starts with this. */
export const SIGNING_KEY_PREFIX = "OIDC_SIGNING_KEY";

const AWS_KEYS = [
  "AWS_ACCESS_KEY_ID",
  "AWS_SECRET_ACCESS_KEY",
  "AWS_SESSION_TOKEN",
  "AWS_SECURITY_TOKEN",
  "AWS_CREDENTIAL_EXPIRATION",
];

/** Read for every request, since a platform may change a secret under a running service. */
export function readSecrets(env: Env, isKeyless: boolean): Secrets {
  const identity = isKeyless
    ? Object.keys(env).filter((name) => name.startsWith(SIGNING_KEY_PREFIX))
    : AWS_KEYS;
  const secrets: Record<string, string> = {};
  for (const name of [...identity, ...ENDPOINT_VARIABLES]) {
    const value = (env as Record<string, unknown>)[name];
    // Wrangler parses a variable that holds JSON, and a switch in its config may be a bare `true`.
    const isParsed = value === true || (typeof value === "object" && value !== null);
    const text = isParsed ? JSON.stringify(value) : variable(env, name);
    // An empty signing key is a slip that should be logged, and an empty variable is unset.
    if (text || name.startsWith(SIGNING_KEY_PREFIX)) secrets[name] = text ?? "";
  }
  return secrets;
}

/** Whether both have the same names and values. */
export function sameSecrets(a: Secrets, b: Secrets): boolean {
  const names = Object.keys(a);
  return names.length === Object.keys(b).length && names.every((name) => a[name] === b[name]);
}
