// What is text to aws-iam-authenticator. It reads a ConfigMap's lists with yaml.v2, and its own config with viper
// and yaml.v3, and the two differ in what needs quotes.
import { type Document, type ScalarTag, visit } from "yaml";
import * as z from "zod";
import { accountId } from "../../kernel/fields.ts";

/** A number, a date or a boolean without quotes. It keeps its spelling, and with it an account id's leading zeros. */
export class Unquoted {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  toString(): string {
    return this.text;
  }
}

/** The text of an `Unquoted`, and any other value as it is. */
export const asSpelled = (value: unknown): unknown => (value instanceof Unquoted ? value.text : value);

/** Such as 12, 1.5e3, .5, 0x1F, 0o17 and 0b1. */
const NUMBER = /^[-+]?((\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;
/** Go takes a sign after these prefixes too, as in 0b-1. */
const SIGN_AFTER_PREFIX = /^(0o[-+][0-7]+|0b[-+][01]+)$/;
const NOT_FINITE = /^([-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))$/;
const BOOLEAN = /^(true|True|TRUE|false|False|FALSE)$/;
/** Booleans to yaml.v2, and text to yaml.v3. */
const YES_OR_NO = /^(y|Y|yes|Yes|YES|n|N|no|No|NO|on|On|ON|off|Off|OFF)$/;
/** Text to yaml.v2, and a time to yaml.v3. */
const DATE = /^\d{4}-\d\d?-\d\d?([Tt ]+\d\d?:\d\d?:\d\d?([.,]\d+)?(Z|[-+]\d\d:\d\d)?)?$/;
/** Viper spells such a number as it stands. With a leading zero, or with more digits, it would be another text. */
const WHOLE_NUMBER = /^(0|[1-9]\d{0,14})$/;

/** Whether it is spelled like a number, however large. Go drops each `_`, but takes `_1` and `._1` for text. */
function isNumber(text: string): boolean {
  const digits = text.replaceAll("_", "");
  return !/^\.?_/.test(text) && (NUMBER.test(digits) || SIGN_AFTER_PREFIX.test(digits));
}

/** Makes `Unquoted` of each scalar that one of the decoders does not take for text. */
export const unquotedTag: ScalarTag = {
  tag: "!unquoted",
  default: true,
  test: /^[-+.\dtfyno]/i,
  resolve: (text) =>
    isNumber(text) || [NOT_FINITE, BOOLEAN, YES_OR_NO, DATE].some((form) => form.test(text))
      ? new Unquoted(text)
      : text,
};

/** A ConfigMap's list is turned into JSON first. Throws for a key or a value with which that could fail. */
export function ensureFitsJson(document: Document): void {
  visit(document, {
    Scalar(place, { value }) {
      if (place === "key" && isNumber(`${value}`)) throw new Error(`the key ${value} is a number: remove it`);
      if (value instanceof Unquoted && NOT_FINITE.test(value.text))
        throw new Error(`${value} must be text: put it in quotes`);
    },
  });
}

/** Text that is used exactly as it stands. Tidied, it could match or name what it does not upstream. */
const exactText = z
  .string("must be text: put it in quotes")
  .refine((text) => text === text.trim(), { message: "has a space or a line break at an end", abort: true })
  // Go reads half a surrogate pair as U+FFFD, so two such texts that differ here would be equal there.
  .refine((text) => !/[\uFFFD\p{Surrogate}]/u.test(text), { message: "is not UTF-8", abort: true });

function textOr(...forms: RegExp[]) {
  const isTaken = (value: unknown) =>
    value instanceof Unquoted && forms.some((form) => form.test(value.text));
  return z.preprocess((value) => (isTaken(value) ? `${value}` : value), exactText);
}

/** Text in one of a ConfigMap's lists. */
export const listText = textOr(DATE);
/** Text in the authenticator's config. */
export const configText = textOr(YES_OR_NO, WHOLE_NUMBER);
/** An account's id as it is spelled, in quotes or not. */
export const spelledAccountId = z.preprocess(asSpelled, accountId);
