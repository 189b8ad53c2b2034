import * as z from "zod";
import { isObject } from "../core.ts";

/** Where Go ignores letter case, it may take these for an `s` and an `i`. */
export const LOOKALIKE_LETTER = /[ſİ]/;

/** Go fills a struct whatever the case of the keys, so files have both `rolearn` and `roleARN`. It skips nulls. */
function sortKeys(given: object, shape: object, context: z.core.$RefinementCtx): object {
  const fields = new Map<string, unknown>();
  const unknownKeys: string[] = [];
  for (const [key, value] of Object.entries(given)) {
    const name = key.toLowerCase();
    if (LOOKALIKE_LETTER.test(key)) context.addIssue(`has the key ${key}, with a letter that is not ASCII`);
    if (fields.has(name)) context.addIssue(`has ${key} twice, in different letter case`);
    if (Object.hasOwn(shape, name)) fields.set(name, value ?? undefined);
    else unknownKeys.push(key);
  }
  return { ...Object.fromEntries(fields), unknownKeys };
}

/** A Go struct with these fields, named in lower case. The other keys are in `unknownKeys`, for the caller to judge. */
export function struct<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.preprocess(
    (value, context) => (isObject(value) ? sortKeys(value, shape, context) : value),
    z.object({ ...shape, unknownKeys: z.array(z.string()) }),
  );
}
