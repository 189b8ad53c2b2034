// Asking the service for credentials, and asking again for as long as an SDK will wait.
import { backoff } from "../../client/backoff.ts";
import { type CallOptions, call } from "../../client/call.ts";
import { withPauses } from "../../client/retry.ts";
import { check, type SigV4Error } from "../../errors.ts";
import { parseJson } from "../../json.ts";
import { readProcessOutput } from "../../node/credential-json.ts";
import type { Credentials } from "../../sigv4/types.ts";
import { readServiceError, retryAfterMs, ServiceError } from "../service/error.ts";

const PEER = "the credential service";

/** The Go SDK ends a `credential_process` after a minute. The rest is for starting, and for saying what went wrong. */
const PATIENCE_MS = 55_000;
/** The service may hold a request in two queues. To hang up on it and ask again would only add to its load. */
const ATTEMPT_MS = 20_000;
/** With credentials to fall back on, the application should not wait long for a service that stalls. */
const ONLY_ATTEMPT_MS = 8000;
/** With less time than this left, an attempt is not worth making. */
const SHORTEST_ATTEMPT_MS = 3000;
const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 8000;
/** The most that is added to a Retry-After. More would leave the service idle while instances wait. */
const LONGEST_JITTER_MS = 3000;

/** The codes with which the service says that this instance may have no credentials from this profile. */
const FINAL_REFUSALS = ["instance_refused", "binding_mismatch", "invalid_identity"];

/** What an instance presents. */
export interface Presented {
  identity: string;
  nonce: string;
}

/** How long to go on asking. */
export interface RequestOptions extends Pick<CallOptions, "fetch"> {
  /** When the SDK began to wait, in epoch milliseconds. Default: now. */
  since?: number | undefined;
  /** Make one attempt only, because there are credentials to fall back on. */
  once?: boolean | undefined;
}

/** Whether the service itself has refused the instance. A proxy's 403, or a fault of the service, is no such thing. */
export function isFinalRefusal(error: unknown): boolean {
  if (!(error instanceof ServiceError) || error.retryable) return false;
  // A gateway may have a `not_found` too, but only the service adds `retryable`.
  const isProfileGone = error.serviceCode === "not_found" && error.hasVerdict;
  return isProfileGone || FINAL_REFUSALS.includes(error.serviceCode ?? "");
}

async function attempt(url: string, presented: Presented, options: CallOptions): Promise<Credentials> {
  const init = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(presented),
  };
  const reply = await call(PEER, url, init, options);
  if (reply.status !== 200) throw readServiceError(PEER, reply, [presented.identity, presented.nonce]);
  const credentials = readProcessOutput(PEER, parseJson(reply.text));
  check(
    Number(credentials.expiration) > Date.now(),
    "invalid_response",
    `${PEER} gave credentials that have expired: check the clock`,
  );
  return credentials;
}

/** Gets credentials. What may succeed later is tried again, never before its Retry-After, for up to 55 seconds. */
export async function requestCredentials(
  url: string,
  presented: Presented,
  { since = Date.now(), once, fetch }: RequestOptions = {},
): Promise<Credentials> {
  const msLeft = () => since + PATIENCE_MS - Date.now();
  const timeoutMs = () =>
    Math.max(SHORTEST_ATTEMPT_MS, Math.min(once ? ONLY_ATTEMPT_MS : ATTEMPT_MS, msLeft()));

  function pauseBefore(retry: number, error: SigV4Error): number | undefined {
    const leastMs = retryAfterMs(error);
    const mostMs = msLeft() - SHORTEST_ATTEMPT_MS;
    if (once || leastMs >= mostMs) return undefined;
    // The random part keeps a fleet that was turned away together from coming back together.
    const randomMs = backoff(retry, FIRST_WAIT_MS, leastMs ? LONGEST_JITTER_MS : LONGEST_WAIT_MS);
    return Math.min(leastMs + randomMs, mostMs);
  }
  return withPauses(() => attempt(url, presented, { fetch, timeoutMs: timeoutMs() }), pauseBefore);
}
