// Asks the service's route `POST /v1/eks/{cluster}/token` for an EKS token.
import { backoff } from "../../client/backoff.ts";
import { call, type Fetch } from "../../client/call.ts";
import { withPauses } from "../../client/retry.ts";
import { checkCluster, type EksToken } from "../../eks/token.ts";
import { check, matches, type SigV4Error } from "../../errors.ts";
import { dig, parseJson } from "../../json.ts";
import { VISIBLE } from "../../sigv4/signer.ts";
import { parseTimestamp } from "../../time.ts";
import { type BearerOptions, bearerToken } from "./bearer.ts";
import { readServiceError, retryAfterMs } from "./error.ts";

const PEER = "the service";
const RETRIES = 3;
const FIRST_JITTER_MS = 200;
const LONGEST_JITTER_MS = 1000;
/** All waits together. A person is waiting for kubectl. */
const MAX_WAIT_MS = 30_000;
/** The service makes up to three attempts at STS itself. */
const TIMEOUT_MS = 15_000;

function readToken(text: string): EksToken {
  const status = dig(parseJson(text), "status");
  const token = dig(status, "token");
  const expiresAt = parseTimestamp(dig(status, "expirationTimestamp"));
  check(matches(token, VISIBLE) && expiresAt, "invalid_response", `${PEER} sent no token: check --url`);
  return { token, expiresAt };
}

async function attempt(url: string, bearer: string, fetch: Fetch): Promise<EksToken> {
  const headers = { authorization: `Bearer ${bearer}`, "content-type": "application/json" };
  const init = { method: "POST", headers, body: "{}" };
  const reply = await call(PEER, url, init, { fetch, timeoutMs: TIMEOUT_MS });
  if (reply.status !== 200) throw readServiceError(PEER, reply, [bearer]);
  return readToken(reply.text);
}

/** A cluster's token from the service, which may be mounted under a path. */
export async function requestToken(service: URL, cluster: string, options: BearerOptions): Promise<EksToken> {
  checkCluster(cluster);
  const url = `${service.origin}${service.pathname.replace(/\/+$/, "")}/v1/eks/${encodeURIComponent(cluster)}/token`;
  const bearer = await bearerToken(service, options);
  let waitedMs = 0;
  function pauseBefore(retry: number, error: SigV4Error): number | undefined {
    if (retry === RETRIES) return undefined;
    const waitMs = retryAfterMs(error) + backoff(retry, FIRST_JITTER_MS, LONGEST_JITTER_MS);
    waitedMs += waitMs;
    return waitedMs > MAX_WAIT_MS ? undefined : waitMs;
  }
  return withPauses(() => attempt(url, bearer, options.fetch), pauseBefore);
}
