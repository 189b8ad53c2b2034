// The building blocks of every feature's part of the config. What they give is plain JSON, so that a config
// that was checked once can be stored and used as it is.
import { getPartition } from "subtle-sigv4";
import * as z from "zod";
import { ACCOUNT_ID, isRegion, ROLE_ARN, splitArn } from "./names.ts";

/** Also a valid role session name, since a caller's name becomes one. */
export const name = z
  .string()
  .regex(
    /^[A-Za-z\d][\w.-]{1,63}$/,
    "must be 2 to 64 of letters, digits and _.-, starting with a letter or digit",
  );

/** A section of entries by name. Read it with `lookUp`. */
export function named<T extends z.ZodType>(entry: T, key: z.ZodString = name) {
  return z.record(key, entry).prefault({});
}

/** Such as `us-east-1`. */
export const region = z
  .string()
  .refine(isRegion, { message: "must be an AWS region, such as us-east-1", abort: true });
/** In quotes, since YAML would drop its leading zeros. */
export const accountId = z.string("must be 12 digits, in quotes").regex(ACCOUNT_ID, "must be 12 digits");
/** Such as `arn:aws:iam::123456789012:role/team/dev`. */
export const roleArn = z.string().regex(ROLE_ARN, "must be a role's ARN");
/** Printable ASCII without spaces. */
export const word = z.string().regex(/^[!-~]+$/, "must be text without spaces");
/** Checks that are chained to it see only a valid URL. */
export const httpsUrl = z.url({ protocol: /^https$/, error: "must be an https URL", abort: true });

/** The fields of an entry that may name a role. `checkRole` holds them together. */
export const role = {
  roleArn: roleArn.optional().describe("A role to assume, with the caller's name as the session name"),
  externalId: z
    .string()
    .regex(/^[\w+=,.@:/-]{2,1224}$/)
    .optional(),
};

/** Text that is read when the config is checked. In a file, `{ file: path }` stands for that file's text. */
export function document<T>(description: string, read: (text: string) => T) {
  return z
    .string()
    .meta({ description, fromFile: true })
    .transform((text, context) => readOrReport(() => read(text), context));
}

/** What a reader has thrown, as text. */
export function describeFault(error: unknown): string {
  return error instanceof z.ZodError
    ? z.prettifyError(error).replace(/✖ /g, "").replace(/\s+→/g, "")
    : (error as Error).message;
}

/** Runs a reader inside a schema, and makes what it throws a fault of that field. */
export function readOrReport<T>(read: () => T, context: z.core.$RefinementCtx): T {
  try {
    return read();
  } catch (error) {
    context.addIssue({ code: "custom", message: describeFault(error) });
    return z.NEVER;
  }
}

/** What one part of the config says about another. A fault stops it from loading, and a warning does not. */
export interface Remark {
  level: "fault" | "warning";
  path: string;
  message: string;
}

/** A remark that stops the config from loading. */
export const fault = (path: string, message: string): Remark => ({ level: "fault", path, message });
/** A remark that does not. */
export const warning = (path: string, message: string): Remark => ({ level: "warning", path, message });

/** No identity of one partition is known in another. */
export function* checkPartition(path: string, arn: string, region: string): Generator<Remark> {
  const [given, needed] = [splitArn(arn).partition.toLowerCase(), getPartition(region).name];
  if (given !== needed)
    yield fault(path, `${arn} is in the partition ${given}, and ${region} is in ${needed}`);
}

/** Refuses a role that could never be assumed as it is given. */
export function* checkRole(
  path: string,
  entry: { region: string; roleArn?: string | undefined; externalId?: string | undefined },
): Generator<Remark> {
  if (entry.roleArn) yield* checkPartition(`${path}.roleArn`, entry.roleArn, entry.region);
  else if (entry.externalId) yield fault(`${path}.externalId`, "has no effect without roleArn");
}
