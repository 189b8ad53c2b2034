// What a response says about trying again.
import { readAtMost } from "../streams.ts";
import { parseDatetime } from "../time.ts";
import { THROTTLING, unlessAborted } from "./backoff.ts";

export interface Outcome {
  /** Throttled, or a server fault. */
  transient: boolean;
  /** From Retry-After, or 0. */
  waitMs: number;
  /** The server's clock in epoch milliseconds if it refused the request, or NaN. */
  serverTime: number;
}

export async function readOutcome(response: Response, now: number): Promise<Outcome> {
  const { status, headers } = response;
  const refused = status === 400 || status === 401 || status === 403;
  // A body that stalls is the caller's to wait for, as with `fetch`.
  const copy =
    refused &&
    (await unlessAborted(readAtMost(response.clone().body, 65_536), AbortSignal.timeout(1000)).catch(
      () => {},
    ));
  const body = copy ? await copy.text() : "";

  // Only the error's code counts: a message may quote the caller's own words.
  const code =
    headers.get("x-amzn-errortype") ?? /(?:<Code>|"(?:__type|[Cc]ode)" ?: ?")([^<"]*)/.exec(body)?.[1];
  // A page cannot read another origin's Date header, so the body comes first. A cached Date is stale.
  const serverTime =
    /<ServerTime>([^<]+)/.exec(body)?.[1] ??
    parseDatetime(/\((\w+) [+-] \d+ min/.exec(body)?.[1]) ??
    (refused && !headers.has("age") && headers.get("date"));
  const retryAfter = headers.get("retry-after") ?? "";

  return {
    transient:
      status === 429 || (status >= 500 && status !== 501) || (refused && THROTTLING.test(code ?? "")),
    waitMs: Number(retryAfter) * 1000 || Date.parse(retryAfter) - now || 0,
    serverTime: new Date(serverTime || Number.NaN).getTime(),
  };
}
