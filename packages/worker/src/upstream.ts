import { readText } from "./bytes.ts";
import { ensure, WorkerError } from "./errors.ts";

export interface Limits {
  timeoutMs: number;
  maxBytes: number;
}

/** A call that the core does not make for us: with a time-out, a cap on the reply, and no redirect followed. */
export async function callUpstream(
  peer: string,
  send: (init: RequestInit) => Promise<Response>,
  { timeoutMs, maxBytes }: Limits,
): Promise<{ status: number; text: string }> {
  const signal = AbortSignal.timeout(timeoutMs);
  try {
    const response = await send({ redirect: "manual", signal });
    const text = await readText(response.body, maxBytes);
    ensure(text !== undefined, "service_unavailable", `${peer} sent a reply of over ${maxBytes} bytes`);
    return { status: response.status, text };
  } catch (error) {
    if (error instanceof Error && "code" in error && typeof error.code === "string") throw error;
    ensure(!signal.aborted, "timeout", `${peer} did not answer within ${timeoutMs} ms`);
    throw new WorkerError("service_unavailable", `${peer} could not be reached`);
  }
}
