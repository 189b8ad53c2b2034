import { fromUtf8, toHex, utf8 } from "../encoding.ts";
import { subtleHash } from "../sigv4/subtle.ts";
import { splitCanonicalRequest, splitStringToSign } from "./parts.ts";
import { decodings, layouts } from "./readings.ts";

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

// Each is S3's element, its flattened form in a browser or an SDK's dump, or every other service's sentence.
const REQUEST: Section[] = [
  [
    /Canonical\s+String\s+for\s+this\s+request\s+should\s+have\s+been[^']{0,200}'/i,
    /'[^']{0,400}?The\s+String-to-Sign|'(?:\s|$)/i,
  ],
  [/<CanonicalRequest>(?:<!\[CDATA\[)?/, /(?:]]>)?<\/CanonicalRequest/],
  [/\bCanonical_?Request["']? ?(?::|=>?) ?["'`]?/i, /(?<=\n(?:[\da-f]{64}|[A-Z]+-[\dA-Z-]{1,60}))(?![\w-])/],
];
const STRING_TO_SIGN: Section[] = [
  [/String-to-Sign\s+should\s+have\s+been[^']{0,200}'/i, /'/],
  [/<StringToSign>(?:<!\[CDATA\[)?/, /(?:]]>)?<\//],
];
const REQUEST_STARTS = ["GET\n/", "HEAD\n/", "PUT\n/", "POST\n/", "DELETE\n/", "OPTIONS\n/"];
const WHOLE_STRING_TO_SIGN =
  /(AWS4-(?:HMAC|ECDSA-P256)-SHA256)\s(?:.{0,200}?\s)??\s{0,40}(\d{8}T\d{6}Z)\s(?:.{0,200}?\s)??\s{0,40}(\d{8}\/[\w/-]{1,150}\/aws4_request)\s(?:.{0,200}?\s)??\s{0,40}([\da-f]{64})/;

function section(text: string, [start, end]: Section): string | undefined {
  const opening = start.exec(text);
  if (!opening) return undefined;
  const rest = text.slice(opening.index + opening[0].length);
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
    .trim();
  const decoded =
    hex && fromUtf8(Uint8Array.from(hex.split(/\s+/), (byte) => Number.parseInt(byte.slice(0, 2), 16)));
  // Whatever follows may look like more hex.
  return decoded && (/^.*\n([\da-f]{64}|UNSIGNED-PAYLOAD)/s.exec(decoded)?.[0] ?? decoded);
}

function recoverStringToSign(texts: string[]): string | undefined {
  // A log may also hold the client's own string to sign, so AWS's labelled one comes first.
  const labelled = texts
    .flatMap((text) => [fromBytes(text, ["AWS4-"]), ...STRING_TO_SIGN.map((at) => section(text, at))])
    .filter(Boolean) as string[];
  const dumped = texts.flatMap(
    (text) => section(text, [/\bString_?To_?Sign["']? ?(?::|=>?) ?["'`]?(?=AWS4)/i, /["'`]/]) ?? [],
  );
  for (const candidate of [...labelled, ...dumped]) {
    const whole = WHOLE_STRING_TO_SIGN.exec(candidate.slice(0, 2000));
    if (whole) return whole.slice(1).join("\n");
  }
  return labelled[0]?.trim();
}

export function isComplete(canonicalRequest: string): boolean {
  return /^(\S{64}|UNSIGNED-PAYLOAD|STREAMING-[\w-]+)$/.test(
    splitCanonicalRequest(canonicalRequest).payloadHash ?? "",
  );
}

/** Finds the two strings that AWS expected, however the error was printed. */
export async function recover(errorText: string): Promise<Recovered> {
  const texts = decodings(errorText);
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
