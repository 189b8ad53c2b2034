// The client's own strings, out of whatever a debug log printed around them.
import { cleanPaste } from "../paste.ts";
import {
  decodings,
  findStringToSign,
  MAX_STRING_LENGTH,
  relined,
  trimLines,
  withoutLinePrefix,
} from "./readings.ts";

/** What the client signed. No secret key is needed. */
export interface OurStrings {
  canonicalRequest: string;
  stringToSign?: string | undefined;
}

export interface ReadStrings extends OurStrings {
  /** Whether spaces at the end of a line were taken to come from pasting. */
  trimmed: boolean;
}

const LABEL = /canonical[ _]?(?:request|string)/gi;
const METHOD = /\b(?:GET|HEAD|PUT|POST|PATCH|DELETE|OPTIONS)(?= *\n| \/)/i;
/** The payload hash, which unlike a header's value has no colon before it. */
const LAST_LINE = /(?<=[^:\s]\s+)(?:[\da-f]{64}|UNSIGNED-PAYLOAD|STREAMING-[\w-]+)(?![\w-])/i;

/** A text that already has its lines is not decoded, since a header may hold a backslash of its own. */
function decoded(text: string): string {
  return /\n/.test(text) && !/\\n['"] \+|\[\\n\]|[A-Z]\\n\//.test(text)
    ? text
    : (decodings(text)[0] as string);
}

/** Gives `undefined` if the text holds nothing that starts like a canonical request. */
function read(text: string, givenStringToSign: string): ReadStrings | undefined {
  const start = METHOD.exec(text)?.index ?? /^[A-Z]+\n\//m.exec(text)?.index;
  if (start === undefined) return undefined;
  const rest = text.slice(start, start + MAX_STRING_LENGTH);
  const last = LAST_LINE.exec(rest.replace(/\s{40,}/g, (run) => "x".repeat(run.length)));
  const end = last ? last.index + last[0].length : rest.length;
  const request = rest.slice(0, end);

  // Its lines are left as they are wherever there are any, because their layout may be the mistake.
  const lined = request.includes("\n")
    ? (withoutLinePrefix(request) ?? request)
    : (relined(request) ?? request);
  const stringToSign =
    findStringToSign(givenStringToSign || rest.slice(end)) ??
    (trimLines(givenStringToSign).slice(0, 1000) || undefined);
  return { canonicalRequest: trimLines(lined), stringToSign, trimmed: /\S[ \t]\n/.test(lined) };
}

export function readOurs({ canonicalRequest, stringToSign = "" }: OurStrings): ReadStrings | undefined {
  const text = decoded(cleanPaste("canonicalRequest", canonicalRequest).trim());
  // A log may name the method before it comes to the canonical request.
  return read(
    text.slice(Math.max(0, text.search(LABEL))),
    decoded(cleanPaste("stringToSign", stringToSign).trim()),
  );
}

/** The last canonical request that a debug log printed before the error in it. */
export function readOursFromLog(log: string, errorAt: number): ReadStrings | undefined {
  const before = log.slice(Math.max(0, errorAt - 4 * MAX_STRING_LENGTH), errorAt);
  const label = [...before.matchAll(LABEL)].at(-1);
  return label && read(before.slice(label.index), "");
}
