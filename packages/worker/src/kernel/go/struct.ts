import * as z from "zod";
import { isObject } from "../core.ts";

/** Where Go ignores letter case, it may take these for an `s` and an `i`. */
export const LOOKALIKE_LETTER = /[ſİ]/;

/**
 * Go fills a struct whatever the case of the keys, so files have both `rolearn` and `roleARN`. It skips nulls.
 * This gives the same object with its keys in lower case.
 */
function lowerKeys(value: unknown, context: z.core.$RefinementCtx): unknown {
  if (!isObject(value)) return value;
  const lowered = new Map<string, unknown>();
  for (const [key, item] of Object.entries(value)) {
    if (LOOKALIKE_LETTER.test(key)) context.addIssue(`has the key ${key}, with a letter that is not ASCII`);
    if (lowered.has(key.toLowerCase())) context.addIssue(`has ${key} twice, in different letter case`);
    lowered.set(key.toLowerCase(), item);
  }
  return Object.fromEntries([...lowered].filter(([, item]) => item !== null));
}

/** A Go struct with these fields, named in lower case. Other keys are kept, for the caller to judge. */
export function struct<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.preprocess(lowerKeys, z.looseObject(shape));
}
