// The building blocks of every feature's schema.
import { getPartition } from "subtle-sigv4";
import * as z from "zod";

/** Also a valid role session name, since a caller's name becomes one. */
export const name = z
  .string()
  .regex(
    /^[A-Za-z\d][\w.-]{1,63}$/,
    "must be 2 to 64 of letters, digits and _.-, starting with a letter or digit",
  );

/** Parsed into a Map, so that a name such as "constructor" finds nothing. */
export function named<T extends z.ZodType>(entry: T, key: z.ZodString = name) {
  return z
    .record(key, entry)
    .prefault({})
    .transform((entries) => new Map(Object.entries(entries) as [string, z.output<T>][]));
}

function isRegion(text: string): boolean {
  try {
    return Boolean(getPartition(text));
  } catch {
    return false;
  }
}

export const region = z
  .string()
  .refine(isRegion, { message: "must be an AWS region, such as us-east-1", abort: true });
export const accountId = z.string("must be 12 digits, in quotes").regex(/^\d{12}$/, "must be 12 digits");
export const instanceId = z.string().regex(/^i-([\da-f]{8}|[\da-f]{17})$/, "must be an instance id");
export const roleArn = z
  .string()
  .regex(/^arn:[\w-]+:iam::\d{12}:role\/[!-~]{1,2000}$/, "must be a role's ARN");
export const word = z.string().regex(/^[!-~]+$/, "must be text without spaces");
export const httpsUrl = z.url({ protocol: /^https$/, error: "must be an https URL", abort: true });

export const role = {
  roleArn: roleArn.optional().describe("A role to assume, with the caller's name as the session name"),
  externalId: z
    .string()
    .regex(/^[\w+=,.@:/-]{2,1224}$/)
    .optional(),
};

/** Text that is read at load time. The check tool puts a file's text in the place of `{ file: path }`. */
export function document<T>(description: string, read: (text: string) => T) {
  return z
    .string()
    .meta({ description, fromFile: true })
    .transform((text, context) => {
      try {
        return read(text);
      } catch (error) {
        const message =
          error instanceof z.ZodError
            ? z.prettifyError(error).replace(/✖ /g, "").replace(/\s+→/g, "")
            : (error as Error).message;
        context.addIssue({ code: "custom", message });
        return z.NEVER;
      }
    });
}
