import { SigV4Error } from "subtle-sigv4";
import * as z from "zod";
import { toDotPath } from "zod/v4/core";

/** Every code that the Worker answers with, its status, and whether the same request may succeed later. */
const CODES = {
  invalid_request: [400, false],
  unauthenticated: [401, false],
  invalid_identity: [401, false],
  forbidden: [403, false],
  instance_refused: [403, false],
  binding_mismatch: [403, false],
  not_found: [404, false],
  method_not_allowed: [405, false],
  instance_not_ready: [409, true],
  input_too_large: [413, false],
  throttled: [429, true],
  invalid_config: [500, false],
  internal_error: [500, false],
  upstream_refused: [502, false],
  service_unavailable: [503, true],
  timeout: [504, true],
} as const;

export type Code = keyof typeof CODES;

/** An error as plain data, which is how it crosses a Durable Object's boundary. */
export interface Problem {
  code: Code;
  message: string;
}

/** An error whose message is fit for the caller and for the log. */
export class WorkerError extends Error implements Problem {
  override name = "WorkerError";
  readonly code: Code;
  readonly status: (typeof CODES)[Code][0];
  readonly retryable: boolean;

  constructor(code: Code, message: string) {
    super(message);
    this.code = code;
    [this.status, this.retryable] = CODES[code];
  }
}

export function ensure(condition: unknown, code: Code, message: string): asserts condition {
  if (!condition) throw new WorkerError(code, message);
}

function codeOf({ code, retryable }: SigV4Error): Code {
  if (code === "throttled" || code === "timeout") return code;
  if (retryable || code === "invalid_response" || code === "unexpected_redirect")
    return "service_unavailable";
  return code === "request_refused" ? "upstream_refused" : "invalid_config";
}

export function toWorkerError(error: unknown): WorkerError {
  if (error instanceof WorkerError) return error;
  if (error instanceof SigV4Error) return new WorkerError(codeOf(error), error.message);
  // This is how workerd marks a Durable Object that is restarting or overloaded.
  const { retryable, overloaded } = Object(error) as { retryable?: boolean; overloaded?: boolean };
  if (retryable || overloaded) return new WorkerError("service_unavailable", "the Worker's storage is busy");
  // Anyone else's message may quote a secret, so only the place is logged.
  const at =
    error instanceof Error
      ? error.stack
          ?.split("\n")
          .filter((line) => /^ {4}at /.test(line))
          .slice(0, 5)
      : undefined;
  console.error(
    JSON.stringify({ event: "fault", name: error instanceof Error ? error.name : typeof error, at }),
  );
  return new WorkerError("internal_error", "the Worker failed unexpectedly");
}

export const errorBody = z.object({
  error: z.object({
    code: z.enum(Object.keys(CODES) as Code[]),
    message: z.string(),
    retryable: z.boolean(),
    requestId: z.string(),
  }),
});

export function listIssues({ issues }: z.ZodError): string[] {
  return issues.map((issue) => {
    const message = issue.code === "invalid_key" ? issue.issues[0]?.message : issue.message;
    return `${toDotPath(issue.path) || "(top level)"}: ${message}`;
  });
}
