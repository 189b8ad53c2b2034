import { type CallOptions, call, failure } from "../client/call.ts";
import { type RetryOptions, withRetries } from "../client/retry.ts";
import { type Environment, variable } from "../credentials/env.ts";
import {
  notFound,
  type Provider,
  type RefreshOptions,
  readCredentials,
  withRefresh,
} from "../credentials/provider.ts";
import { check, SigV4Error } from "../errors.ts";
import { parseJson } from "../json.ts";
import { VISIBLE } from "../sigv4/signer.ts";

export interface InstanceMetadataOptions extends CallOptions, RetryOptions, RefreshOptions {
  /** Default: `process.env`. */
  env?: Environment | undefined;
}

const PEER = "the instance metadata service";

export function isImdsDisabled(env: Environment): boolean {
  return variable(env, "AWS_EC2_METADATA_DISABLED")?.toLowerCase() === "true";
}

function imdsEndpoint(env: Environment): string {
  const ipv6 = variable(env, "AWS_EC2_METADATA_SERVICE_ENDPOINT_MODE")?.toLowerCase() === "ipv6";
  const endpoint =
    variable(env, "AWS_EC2_METADATA_SERVICE_ENDPOINT") ??
    `http://${ipv6 ? "[fd00:ec2::254]" : "169.254.169.254"}`;
  check(
    /^https?:\/\//.test(endpoint) && URL.canParse(endpoint),
    "invalid_url",
    "AWS_EC2_METADATA_SERVICE_ENDPOINT must be an http URL",
  );
  return new URL(endpoint).origin;
}

/** Reads one path under `/latest/` through IMDSv2. There is no falling back to version 1. */
export function readMetadata(path: string, options: InstanceMetadataOptions): Promise<string> {
  const { env = process.env, timeoutMs = 1000, retries = 1 } = options;
  async function ask(method: string, at: string, headers: Record<string, string>): Promise<string> {
    const { status, text } = await call(
      PEER,
      `${imdsEndpoint(env)}/latest/${at}`,
      { method, headers },
      { ...options, timeoutMs },
    );
    if (status === 200) return text.trim();
    // 401 means that the token is stale, and the next attempt gets a new one.
    throw Object.assign(failure(PEER, status), status === 401 && { retryable: true });
  }
  return withRetries(
    async () => {
      const token = await ask("PUT", "api/token", { "x-aws-ec2-metadata-token-ttl-seconds": "60" });
      check(VISIBLE.test(token), "invalid_response", `${PEER} sent no token`);
      return ask("GET", path, { "x-aws-ec2-metadata-token": token });
    },
    { ...options, retries },
  );
}

/** Credentials of the EC2 instance's role, renewed before they expire. */
export function fromInstanceMetadata(options: InstanceMetadataOptions = {}): Provider {
  const roles = "meta-data/iam/security-credentials/";
  return withRefresh(async () => {
    if (isImdsDisabled(options.env ?? process.env))
      throw notFound("instance metadata: AWS_EC2_METADATA_DISABLED is true");
    const role = await readMetadata(roles, options).catch((error) => {
      if (!(error instanceof SigV4Error) || error.code === "invalid_url") throw error;
      const hint = error.code === "timeout" ? " (on EC2, a container needs a hop limit of 2)" : "";
      throw notFound(
        `instance metadata: ${error.status === 404 ? "the instance has no role" : error.message}${hint}`,
      );
    });
    check(/^[\w+=,.@-]+$/.test(role), "invalid_response", `${PEER} sent no role name`);
    return readCredentials(PEER, parseJson(await readMetadata(roles + role, options)), "Token");
  }, options);
}
