import * as z from "zod";
import { config } from "./config/current.ts";
import type { Config } from "./config/schema.ts";
import { type Context, rateLimit } from "./decision.ts";
import { ensure, listIssues, WorkerError } from "./errors.ts";

export type Section = "clusters" | "aembit" | "irsa" | "profiles";
type Entry<S extends Section> = Config[S] extends Map<string, infer Value> ? Value : never;

export interface Call<S extends Section, Input> extends Context {
  /** Empty for an operation that needs no caller. */
  caller: string;
  /** The cluster, client or profile that the path names, and its config. */
  name: string;
  entry: Entry<S>;
  input: Input;
}

/** One thing that the Worker does. HTTP, RPC and the OpenAPI document are all made from these. */
export interface Operation<
  S extends Section = Section,
  In extends z.ZodType = z.ZodType,
  Out extends z.ZodType = z.ZodType,
> {
  section: S;
  /** The word that grants it. */
  action: string;
  /** In OpenAPI's form, with one parameter. The method is always POST. */
  path: string;
  summary: string;
  /** The request proves itself, so there is no caller and no grant. */
  selfAuthenticating?: true;
  /** Default: 64 KiB. */
  maxBodyBytes?: number;
  input: In;
  output: Out;
  run(call: Call<S, z.output<In>>): Promise<z.output<Out>>;
}

export const DEFAULT_MAX_BODY_BYTES = 64 * 1024;
export const noInput = z.strictObject({});

export function operation<S extends Section, In extends z.ZodType, Out extends z.ZodType>(
  definition: Operation<S, In, Out>,
): Operation<S, In, Out> {
  return definition;
}

export interface Invocation {
  name: string;
  /** Says who is calling, or throws. */
  authenticate(): Promise<string>;
  /** Called only once the caller is known to be granted. */
  readInput(): Promise<unknown>;
}

/** The one way into every operation: who, how often, whether granted, and only then what. */
export async function perform<S extends Section, In extends z.ZodType, Out extends z.ZodType>(
  { section, action, selfAuthenticating, input, run }: Operation<S, In, Out>,
  context: Context,
  { name, authenticate, readInput }: Invocation,
): Promise<z.output<Out>> {
  const entry = config[section].get(name) as Entry<S> | undefined;
  // Any other name is a stranger's text, and stays out of the log.
  if (entry) context.decision.resource = name;

  let caller = "";
  if (!selfAuthenticating) {
    caller = await authenticate();
    context.decision.caller = caller;
    // For each section, so that a flood of token reviews does not stop the same API server's pods.
    await rateLimit(context, `caller:${caller}:${section}`);
    const granted: readonly string[] = config.callers.get(caller)?.grants[section].get(name) ?? [];
    // The same answer for a name that does not exist, so that names cannot be probed.
    ensure(
      granted.includes(action),
      "forbidden",
      `${caller} is not granted "${action}" on that entry of ${section}`,
    );
  }
  ensure(entry, "not_found", `there is no such entry in ${section}`);

  const parsed = input.safeParse(await readInput());
  if (!parsed.success)
    throw new WorkerError("invalid_request", listIssues(parsed.error).slice(0, 5).join("; ").slice(0, 500));
  return run({ ...context, caller, name, entry, input: parsed.data });
}
