import { type CallOptions, call, checkEndpoint, failure } from "../client/call.ts";
import { type RetryOptions, withRetries } from "../client/retry.ts";
import { check } from "../errors.ts";
import { parseJson } from "../json.ts";
import { type Environment, variable } from "./env.ts";
import { notFound, type Provider, type RefreshOptions, readCredentials, withRefresh } from "./provider.ts";

export interface ContainerOptions extends CallOptions, RetryOptions, RefreshOptions {
  /** Reads the file that `AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE` names. It is called for every attempt. */
  readFile?: ((path: string) => string | Promise<string>) | undefined;
}

const PEER = "the container credentials endpoint";
const ECS_HOST = "169.254.170.2";
const AGENT_HOSTS = [ECS_HOST, "169.254.170.23", "[fd00:ec2::23]"];

export function containerEndpoint(env: Environment): string {
  const relative = variable(env, "AWS_CONTAINER_CREDENTIALS_RELATIVE_URI");
  if (relative) {
    // Anything else would become part of the host.
    check(
      relative.startsWith("/"),
      "invalid_url",
      "AWS_CONTAINER_CREDENTIALS_RELATIVE_URI must start with /",
    );
    return `http://${ECS_HOST}${relative}`;
  }
  const full = variable(env, "AWS_CONTAINER_CREDENTIALS_FULL_URI");
  if (!full) throw notFound("container: neither AWS_CONTAINER_CREDENTIALS_RELATIVE_URI nor _FULL_URI is set");
  return checkEndpoint("AWS_CONTAINER_CREDENTIALS_FULL_URI", full, AGENT_HOSTS).href;
}

async function authorization(
  env: Environment,
  { readFile }: ContainerOptions,
): Promise<Record<string, string>> {
  const file = variable(env, "AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE");
  check(
    !file || readFile,
    "invalid_option",
    "readFile is needed to read AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE",
  );
  const token = file ? (await readFile?.(file))?.trim() : variable(env, "AWS_CONTAINER_AUTHORIZATION_TOKEN");
  check(
    /^[ -~]*$/.test(token ?? ""),
    "invalid_config",
    "the container authorization token must be one line of ASCII",
  );
  return token ? { authorization: token } : {};
}

/** Credentials from the endpoint of ECS, Fargate or EKS Pod Identity, renewed before they expire. */
export function fromContainer(env: Environment, options: ContainerOptions = {}): Provider {
  const { timeoutMs = 2000 } = options;
  async function attempt() {
    const url = containerEndpoint(env);
    const reply = await call(
      PEER,
      url,
      { headers: await authorization(env, options) },
      { ...options, timeoutMs },
    );
    if (reply.status !== 200) throw failure(PEER, reply.status);
    return readCredentials(PEER, parseJson(reply.text), "Token");
  }
  return withRefresh(() => withRetries(attempt, options), options);
}
