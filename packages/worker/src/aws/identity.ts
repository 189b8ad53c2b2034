// Who the service is to AWS, and the roles that it assumes from there.
import type { CredentialProvider, Credentials } from "subtle-sigv4";
import { fromAssumeRole, fromEnv, fromWebIdentity } from "subtle-sigv4/credentials";
import type { BindingStore } from "../kernel/bindings.ts";
import type { Context } from "../kernel/context.ts";
import { type Renewing, renewing } from "../kernel/core.ts";
import { endpointOf } from "../kernel/endpoints.ts";
import { asWorkerError, ensure, WorkerError } from "../kernel/errors.ts";
import type { IdentityConfig } from "./schema.ts";
import { issueToken } from "./signing-keys.ts";

/** A role to assume, or none. */
export interface RoleChoice {
  region: string;
  roleArn?: string | undefined;
  externalId?: string | undefined;
  fips?: boolean | undefined;
}

/** So that an EKS token gets its full life. */
const RENEW_BEFORE_MS = 15 * 60_000;

/** What the core needs to call STS on the service's behalf. */
export function stsOptions({ config, secrets, fetch, now }: Context) {
  return { fetch, now, timeoutMs: config.upstreamTimeoutMs, ...endpointOf(secrets, "STS") };
}

interface Memory {
  sessions: Map<string, Renewing<Credentials>>;
  /** The host's key, while it is one that never expires. */
  lastingKey?: Credentials | undefined;
}

const memoryOf = ({ keep }: Context): Memory => keep<Memory>("identity", () => ({ sessions: new Map() }));

/** Keeps what `load` gives under `key`. While that is valid no request waits: it is renewed behind the answer. */
function kept(context: Context, key: string, load: () => Promise<Credentials>): Promise<Credentials> {
  const { sessions } = memoryOf(context);
  const session =
    sessions.get(key) ??
    renewing(load, { expiry: ({ expiration }) => expiration, marginMs: RENEW_BEFORE_MS, now: context.now });
  sessions.set(key, session);
  return session.getWithoutWaiting(load, context.waitUntil);
}

/** Nothing says when a lasting key changes, so it is asked for each time. Its sessions go with it. */
async function hostCredentials(context: Context, provider: CredentialProvider): Promise<Credentials> {
  async function ask(): Promise<Credentials> {
    try {
      return await provider();
    } catch (error) {
      // Anyone else's message may quote a secret.
      throw (
        asWorkerError(error) ?? new WorkerError("invalid_config", "the host's credentials provider failed")
      );
    }
  }
  const memory = memoryOf(context);
  const before = memory.lastingKey;
  const credentials = await (before ? ask() : kept(context, "own", ask));
  const isSame =
    credentials.accessKeyId === before?.accessKeyId && credentials.secretAccessKey === before.secretAccessKey;
  if (before && !isSame) memory.sessions.clear();
  memory.lastingKey = credentials.expiration ? undefined : credentials;
  return credentials;
}

/** The service's own identity: a role taken with its own OIDC token, or the host's, or the keys in its secrets. */
export function ownCredentials(context: Context<IdentityConfig>): CredentialProvider {
  const { keyless } = context.config;
  if (keyless) {
    const { roleArn, region } = keyless;
    const token = () => issueToken(context, keyless);
    return () =>
      kept(context, "own", () => fromWebIdentity({ ...stsOptions(context), roleArn, region, token })());
  }
  const { credentials } = context.host;
  return credentials ? () => hostCredentials(context, credentials) : fromEnv(context.secrets);
}

/** The entry's role in a session of this name, or the service's own identity if it names none. */
export function credentialsFor(
  context: Context<IdentityConfig>,
  { region, roleArn, externalId, fips }: RoleChoice,
  sessionName: string,
): CredentialProvider {
  if (!roleArn) return ownCredentials(context);
  // An entry can ask for FIPS, and cannot undo what the environment asks for.
  const session = { region, roleArn, externalId, ...(fips && { fips }), sessionName };
  const credentials = ownCredentials(context);
  return async () => {
    // This is how a change of the host's key comes to light.
    if (memoryOf(context).lastingKey) await credentials();
    return kept(context, JSON.stringify(session), () =>
      fromAssumeRole({ ...stsOptions(context), ...session, credentials })(),
    );
  };
}

/** The store for bindings. On Cloudflare it is there only in a task that runs at its fleet's place. */
export function openBindings(context: Context<IdentityConfig>): BindingStore {
  const { host, config, secrets, fetch, now } = context;
  ensure(host.bindings, "invalid_config", "this host has no store for bindings");
  return host.bindings({
    credentials: ownCredentials(context),
    fetch,
    now,
    timeoutMs: config.upstreamTimeoutMs,
    ...endpointOf(secrets, "DYNAMODB"),
  });
}
