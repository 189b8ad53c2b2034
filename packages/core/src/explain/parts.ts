import type { Pair } from "../sigv4/canonical.ts";

/** A canonical request, taken apart. The parts that a cut or faulty one lacks are `undefined`. */
export interface RequestParts {
  method: string | undefined;
  path: string | undefined;
  query: string | undefined;
  headers: Pair[];
  /** Whether the empty line that ends the headers is there. */
  hasBlankLine: boolean;
  signedHeaders: string | undefined;
  payloadHash: string | undefined;
}

export interface StringToSignParts {
  algorithm: string;
  datetime: string;
  day: string;
  /** Absent in SigV4a. */
  region: string | undefined;
  service: string;
  scope: string;
  requestHash: string;
}

export function splitAt(text: string, separator: string): Pair {
  const at = text.indexOf(separator);
  return at < 0 ? [text, ""] : [text.slice(0, at), text.slice(at + separator.length)];
}

export function splitCanonicalRequest(text: string): RequestParts {
  // Half of a surrogate pair, as a cut leaves it, cannot be escaped.
  const [method, path, ...rest] = text.replace(/\p{Cs}/gu, "\uFFFD").split("\n");
  // A hand-written signer may have left out the line of an empty query.
  const query = /^[\w-]+:/.test(rest[0] ?? "") ? undefined : rest.shift();
  const count = rest.findIndex((line) => !line.includes(":"));
  const headers = rest.splice(0, count < 0 ? rest.length : count).map((line) => splitAt(line, ":"));
  const hasBlankLine = rest[0] === "";
  const [signedHeaders, payloadHash] = rest.slice(hasBlankLine ? 1 : 0);
  return { method, path, query, headers, hasBlankLine, signedHeaders, payloadHash };
}

export function splitStringToSign(text: string): StringToSignParts {
  const [algorithm = "", datetime = "", scope = "", requestHash = ""] = text.split("\n");
  const [day = "", ...middle] = scope.split("/").slice(0, -1);
  return {
    algorithm,
    datetime,
    scope,
    day,
    region: middle.at(-2),
    service: middle.at(-1) ?? "",
    requestHash,
  };
}
