import { fromUtf8, toHex, utf8 } from "../encoding.ts";
import { subtleHash } from "../sigv4/subtle.ts";
import { splitCanonicalRequest, splitStringToSign } from "./parts.ts";
import { findStringToSign, layouts, MAX_STRING_LENGTH } from "./readings.ts";

export interface Recovered {
  canonicalRequest?: string | undefined;
  stringToSign?: string | undefined;
  /** The hash at the end of the string to sign, if it is whole. */
  requestHash?: string | undefined;
  /** Whether the canonical request reaches its last line. */
  complete: boolean;
  /** Whether the canonical request has that hash. */
  intact: boolean;
}

type Section = [start: RegExp, end: RegExp];

// Every service's sentence, S3's element, and an SDK's dump of S3's fields. A client's own log has none of these forms.
const REQUEST: Section[] = [
  [
    /Canonical\s+String\s+for\s+this\s+request\s+should\s+have\s+been[^']{0,200}'+/i,
    /'{1,2}[^']{0,400}?The\s+String-to-Sign|'{1,2}(?:\s|$)/i,
  ],
  [/<CanonicalRequest>(?:<!\[CDATA\[)?/, /(?:]]>)?<\/CanonicalRequest/],
  [/\bCanonicalRequest["']? ?(?::|=>?) ?["'`]/, /(?<=\n(?:[\da-f]{64}|[A-Z]+-[\dA-Z-]{1,60}))(?![\w-])/],
];
const STRING_TO_SIGN: Section[] = [
  [/String-to-Sign\s+should\s+have\s+been[^']{0,200}'+/i, /'/],
  [/<StringToSign>(?:<!\[CDATA\[)?/, /(?:]]>)?<\//],
  [/\bStringToSign["']? ?(?::|=>?) ?["'`](?=AWS4)/, /["'`]/],
];
const REQUEST_STARTS = ["GET\n/", "HEAD\n/", "PUT\n/", "POST\n/", "DELETE\n/", "OPTIONS\n/"];

function section(text: string, [start, end]: Section): string | undefined {
  const opening = start.exec(text);
  if (!opening) return undefined;
  const rest = text.slice(opening.index + opening[0].length).slice(0, MAX_STRING_LENGTH);
  return rest.slice(0, end.exec(rest)?.index);
}

/** Matches spaced hex that spells one of these beginnings. */
function hexStarting(...starts: string[]): RegExp {
  const spelled = starts.map((start) =>
    toHex(utf8(start))
      .replace(/(.)(.)/g, "$1$2\\s+")
      .replace("0a", "0?a"),
  );
  return new RegExp(`(?:${spelled.join("|")})[\\da-f\\s]*`);
}

/** S3 repeats both strings as spaced hex, which survives even the loss of the tags. One clone writes `a` for `0a`. */
function fromBytes(text: string, starts: string[]): string | undefined {
  const hex = hexStarting(...starts)
    .exec(text)?.[0]
    .slice(0, 3 * MAX_STRING_LENGTH)
    .trim();
  const decoded =
    hex && fromUtf8(Uint8Array.from(hex.split(/\s+/), (byte) => Number.parseInt(byte.slice(0, 2), 16)));
  // Whatever follows may look like more hex.
  return decoded && (/^.*\n([\da-f]{64}|UNSIGNED-PAYLOAD)/s.exec(decoded)?.[0] ?? decoded);
}

function recoverStringToSign(texts: string[]): string | undefined {
  const found = texts.flatMap((text) =>
    [fromBytes(text, ["AWS4-"]), ...STRING_TO_SIGN.map((at) => section(text, at))].flatMap(
      (part) => part || [],
    ),
  );
  return found.map(findStringToSign).find(Boolean) ?? found[0]?.trim();
}

function isComplete(canonicalRequest: string): boolean {
  return /^(\S{64}|UNSIGNED-PAYLOAD|STREAMING-[\w-]+)$/.test(
    splitCanonicalRequest(canonicalRequest).payloadHash ?? "",
  );
}

/** Finds the two strings that AWS expected, in any of the error's decodings. */
export async function recover(texts: string[]): Promise<Recovered> {
  const stringToSign = recoverStringToSign(texts);
  const lastLine = stringToSign && splitStringToSign(stringToSign).requestHash;
  const requestHash = /^[\da-f]{64}$/.test(lastLine ?? "") ? lastLine : undefined;

  const sections = new Set(
    texts.flatMap((text) => [fromBytes(text, REQUEST_STARTS), ...REQUEST.map((at) => section(text, at))]),
  );
  const candidates = [...new Set([...sections].flatMap((text) => (text?.trim() ? layouts(text) : [])))];
  for (const canonicalRequest of candidates) {
    if ((await subtleHash.sha256(canonicalRequest)) === requestHash) {
      return { canonicalRequest, stringToSign, requestHash, complete: true, intact: true };
    }
  }
  const whole = candidates.find(isComplete);
  return {
    canonicalRequest: whole ?? candidates[0],
    stringToSign,
    requestHash,
    complete: !!whole,
    intact: false,
  };
}
