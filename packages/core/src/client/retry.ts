import { check, SigV4Error } from "../errors.ts";
import { backoff, sleep } from "./backoff.ts";

/** How a call is tried again. */
export interface RetryOptions {
  /** How often to try again after the first attempt. Default: 2. */
  retries?: number | undefined;
  /** The longest wait before the first retry. It doubles with each one. Default: 200. */
  retryDelayMs?: number | undefined;
}

/** Runs `attempt` again after each `retryable` error, until `pauseBefore` gives no pause for that retry. */
export async function withPauses<T>(
  attempt: () => Promise<T>,
  pauseBefore: (retry: number, error: SigV4Error) => number | undefined,
): Promise<T> {
  for (let retry = 0; ; retry++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof SigV4Error && error.retryable)) throw error;
      const pauseMs = pauseBefore(retry, error);
      if (pauseMs === undefined) throw error;
      await sleep(pauseMs);
    }
  }
}

/** Runs `attempt` again for as long as it fails with a `retryable` error and retries are left. */
export async function withRetries<T>(attempt: () => Promise<T>, options: RetryOptions = {}): Promise<T> {
  const { retries = 2, retryDelayMs = 200 } = options;
  check(Number.isInteger(retries) && retries >= 0, "invalid_option", "retries must be a whole number from 0");
  return withPauses(attempt, (retry) => (retry < retries ? backoff(retry, retryDelayMs, 5000) : undefined));
}
