/** The error codes with which AWS services ask a client to slow down, often with status 400. */
export const THROTTLING: RegExp =
  /Throttl|TooManyRequests|(Request|Bandwidth)LimitExceeded|ThroughputExceeded|SlowDown|PriorRequestNotComplete/;

/** Resolves after `ms`, or rejects with the signal's reason. */
export function sleep(ms: number, signal?: AbortSignal | null): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = () => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve();
    }, ms);
    signal?.addEventListener("abort", abort, { once: true });
  });
}

/** Full jitter: a random wait below a ceiling that doubles with each retry, counted from 0. */
export function backoff(retry: number, firstMs: number, maxMs: number): number {
  return Math.random() * Math.min(firstMs * 2 ** retry, maxMs);
}
