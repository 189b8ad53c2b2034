import type { Env } from "./env.ts";
import { ensure, toWorkerError } from "./errors.ts";

/** What is known about one request. It becomes that request's audit line, so it takes no secret. */
export interface Decision {
  requestId: string;
  via: "http" | "rpc";
  action: string;
  resource?: string;
  caller?: string;
  /** Marks a refusal that the answer does not show as one: a TokenReview's, or the Worker's own rate limit. */
  outcome?: "refused";
  details: Record<string, string | undefined>;
}

export interface Context {
  env: Env;
  decision: Decision;
}

export async function rateLimit({ env, decision }: Context, key: string): Promise<void> {
  const { success } = await env.RATE_LIMITER.limit({ key });
  if (!success) decision.outcome = "refused";
  ensure(success, "throttled", "too many requests: try again in 10 seconds");
}

/** Does the work, and writes exactly one audit line however it ends. It throws only `WorkerError`. */
export async function audited<T>({ decision }: Context, work: () => Promise<T>): Promise<T> {
  const log = (result: object) => {
    const { details, ...known } = decision;
    console.log(JSON.stringify({ event: "decision", ...known, ...result, ...details }));
  };
  try {
    const result = await work();
    log({ outcome: decision.outcome ?? "allowed" });
    return result;
  } catch (thrown) {
    const error = toWorkerError(thrown);
    log({
      outcome: decision.outcome ?? (error.status >= 500 || error.code === "throttled" ? "failed" : "refused"),
      code: error.code,
      reason: error.message,
    });
    throw error;
  }
}
