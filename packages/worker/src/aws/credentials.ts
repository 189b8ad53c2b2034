import type { CredentialProvider } from "subtle-sigv4";
import { fromAssumeRole, fromEnv, fromWebIdentity } from "subtle-sigv4/credentials";
import { config } from "../config/current.ts";
import type { Env } from "../env.ts";
import { issueToken } from "../keyless/token.ts";

export interface RoleChoice {
  region: string;
  roleArn?: string | undefined;
  externalId?: string | undefined;
  fips?: boolean | undefined;
}

// Providers cache their credentials, so they are kept. The config bounds their number.
const providers = new Map<string, CredentialProvider>();

function kept(key: unknown[], create: () => CredentialProvider): CredentialProvider {
  const id = JSON.stringify(key);
  const provider = providers.get(id) ?? create();
  providers.set(id, provider);
  return provider;
}

/** The Worker's own identity: a role taken with its own OIDC token, or else the keys in its secrets. */
export function ownCredentials(env: Env): CredentialProvider {
  const { keyless, upstreamTimeoutMs: timeoutMs } = config;
  if (!keyless) return fromEnv(env);
  const { roleArn, region } = keyless;
  return kept([], () =>
    fromWebIdentity({ roleArn, region, timeoutMs, token: () => issueToken(env, keyless) }),
  );
}

/** The entry's role in a session of this name, or the Worker's own identity if it names none. */
export function credentialsFor(
  env: Env,
  { region, roleArn, externalId, fips }: RoleChoice,
  sessionName: string,
): CredentialProvider {
  const credentials = ownCredentials(env);
  if (!roleArn) return credentials;
  const session = { region, roleArn, externalId, fips, sessionName };
  return kept([session], () =>
    fromAssumeRole({ ...session, credentials, timeoutMs: config.upstreamTimeoutMs }),
  );
}
