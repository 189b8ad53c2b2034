import { scopeOfHost } from "../client/scope.ts";
import { matches } from "../errors.ts";
import { checkPaste, cleanPaste, type Finding, show } from "../paste.ts";
import { isSignable } from "../sigv4/headers.ts";
import { subtleHash } from "../sigv4/subtle.ts";
import { compareRequests, compareScopes, droppedHeader } from "./compare.ts";
import { MISMATCH, readMessage, SIGNATURE_V2 } from "./messages.ts";
import { type OurStrings, type ReadStrings, readOurs, readOursFromLog } from "./ours.ts";
import { type RequestParts, splitCanonicalRequest, splitStringToSign } from "./parts.ts";
import { decodings } from "./readings.ts";
import { type Recovered, recover } from "./recover.ts";

export interface Diagnosis {
  /** The canonical request that AWS expected. It may hold a session token. */
  canonicalRequest?: string;
  stringToSign?: string;
  /** The client's strings as they were read, without what pasting added to them. */
  ours?: OurStrings;
  /** Never empty. Doubts about the paste come first, then the causes in the order of the request. */
  findings: Finding[];
}

const MAX_FINDINGS = 20;
const finding = (code: string, message: string): Finding => ({ code, message });

const SECRET_HINTS =
  "Check that it belongs to this key id, and that no space, line break or quote came with it. In a hand-written signer, check that each HMAC is keyed with the bytes of the last one, and not their hex.";

/** What is doubtful in one canonical request, with nothing to compare it to. */
function* suspicions(
  { headers }: RequestParts,
  stringToSign: string | undefined,
  fromAws: boolean,
): Generator<Finding> {
  for (const [name, value] of headers) {
    if (fromAws && !value) yield droppedHeader(name);
    else if (!isSignable(name, { service: "" })) {
      yield finding(
        "volatile_header",
        `The header ${show(name)} is signed, and proxies and Cloudflare rewrite it. Leave it unsigned.`,
      );
    }
  }
  const host = headers.find(([name]) => name === "host")?.[1] ?? "";
  const expected = scopeOfHost(host.slice(0, 255).replace(/:\d+$/, ""));
  const scope = splitStringToSign(stringToSign ?? "");
  // A global host serves several regions, and only the region in a host's name is certain.
  if (scope.region && expected.region && host.includes(expected.region) && scope.region !== expected.region) {
    yield finding(
      "wrong_region",
      `The scope names the region ${show(scope.region)}, but the host is in ${show(expected.region)}. Sign with the host's region.`,
    );
  }
  if (scope.service && expected.service && scope.service !== expected.service) {
    yield finding(
      "wrong_service",
      `The scope names the service ${show(scope.service)}, but this host usually takes ${show(expected.service)}.`,
    );
  }
}

function* pasteFaults({ canonicalRequest, requestHash, complete, intact }: Recovered): Generator<Finding> {
  if (intact) return;
  if (!canonicalRequest || !complete || !requestHash) {
    yield finding(
      "truncated_paste",
      "The error is cut short, masked or run together, so its two strings cannot be checked against each other. Paste the whole response body.",
    );
  } else {
    yield finding(
      "damaged_paste",
      "The canonical request does not have the hash in AWS's string to sign, so the paste was edited, masked or reformatted. A difference below may come from that.",
    );
  }
}

/** Compares what the client signed with what AWS expected. */
async function compare(theirs: Recovered, ours: ReadStrings, raw: string): Promise<Finding[]> {
  const ourHash = await subtleHash.sha256(ours.canonicalRequest);
  const agree =
    ourHash === theirs.requestHash || (theirs.complete && ours.canonicalRequest === theirs.canonicalRequest);
  const found: Finding[] = [];

  if (!agree && matches(theirs.canonicalRequest, /^[A-Z]+\n\//)) {
    // The line at which a paste was cut may itself be partial.
    const certain = theirs.complete
      ? theirs.canonicalRequest
      : theirs.canonicalRequest.split("\n").slice(0, -1).join("\n");
    if (certain)
      found.push(
        ...compareRequests(splitCanonicalRequest(ours.canonicalRequest), splitCanonicalRequest(certain)),
      );
  }
  if (!agree && !found.length && theirs.requestHash) {
    found.push(
      finding(
        "request_differs",
        "Your canonical request does not have the hash that AWS computed, so the request is the cause and not the secret. Compare the two whole strings.",
      ),
    );
  }

  const scope = ours.stringToSign ? splitStringToSign(ours.stringToSign) : undefined;
  if (scope && theirs.stringToSign && theirs.requestHash)
    found.push(...compareScopes(scope, splitStringToSign(theirs.stringToSign)));
  if (scope && agree && scope.requestHash !== ourHash) {
    const hashedRaw = scope.requestHash === (await subtleHash.sha256(raw));
    found.push(
      hashedRaw
        ? finding(
            "line_ends",
            "You hashed a canonical request with CRLF, stray spaces or a final line break. Join its lines with LF alone, and add nothing after the last.",
          )
        : finding(
            "wrong_request_hash",
            "Your string to sign does not end in the lower-case hex SHA-256 of your canonical request. Hash exactly that text.",
          ),
    );
  }
  if (agree && !found.length) {
    const unseen = scope ? "" : " If the secret is right, compare your string to sign with AWS's.";
    if (ours.trimmed && !scope) {
      found.push(
        finding(
          "line_ends",
          "A line of your canonical request ends in a space. If pasting did not add it, that is the cause: trim each value.",
        ),
      );
    }
    found.push(
      finding(
        "wrong_secret",
        `You signed what AWS expected, so the secret access key is wrong. ${SECRET_HINTS}${unseen}`,
      ),
    );
  }
  return found;
}

/** What can be said from the error's words alone. */
function withoutStrings(decoded: string, ours: OurStrings | undefined): Finding[] {
  const stated = readMessage(decoded);
  if (stated) return [stated];
  if (!MISMATCH.test(decoded))
    return [
      finding(
        "unrecognised",
        "This is no AWS signature error that is known here. Paste the response's body as it came.",
      ),
    ];
  return [
    ...(ours ? suspicions(splitCanonicalRequest(ours.canonicalRequest), ours.stringToSign, false) : []),
    finding(
      "no_strings",
      "The signature did not match, and the error does not show what was expected. The key id was found, and neither the time nor the scope was objected to. That leaves the secret, or a request that changed after signing. If a plain GET with the same keys works, the secret is right.",
    ),
  ];
}

async function withStrings(
  theirs: Recovered,
  ours: ReadStrings | undefined,
  raw: string,
): Promise<Finding[]> {
  if (/^[A-Z]+\n/.test(theirs.stringToSign ?? "") && !theirs.canonicalRequest) return [SIGNATURE_V2];
  const found = ours ? await compare(theirs, ours, raw) : [];
  if (found.length) return [...pasteFaults(theirs), ...found];

  const whole = theirs.complete ? theirs.canonicalRequest : undefined;
  const unread =
    raw.trim() && !ours ? "What you gave as yours does not start with a method and a path. " : "";
  return [
    ...pasteFaults(theirs),
    ...(whole ? suspicions(splitCanonicalRequest(whole), theirs.stringToSign, true) : []),
    finding(
      "compare_needed",
      `${unread}Set the whole of AWS's canonical request beside your own to find the difference. If there is none, the secret access key is wrong.`,
    ),
  ];
}

/**
 * Reads an AWS error as it was pasted, recovers the strings that AWS expected, and names the cause.
 * Without `ours`, it uses the client's strings if the paste is a debug log that holds them.
 */
export async function diagnose(errorText: string, ours?: OurStrings): Promise<Diagnosis> {
  const text = cleanPaste("errorText", errorText);
  const raw = ours ? checkPaste("canonicalRequest", ours.canonicalRequest) : "";
  const own = ours && raw.trim() ? readOurs(ours) : readOursFromLog(text, Math.max(0, text.search(MISMATCH)));
  const texts = decodings(text);
  const theirs = await recover(texts);
  const { canonicalRequest, stringToSign } = theirs;
  const findings =
    canonicalRequest || stringToSign
      ? await withStrings(theirs, own, raw)
      : withoutStrings(texts[0] as string, own);
  return {
    ...(canonicalRequest && { canonicalRequest }),
    ...(stringToSign && { stringToSign }),
    ...(own && { ours: { canonicalRequest: own.canonicalRequest, stringToSign: own.stringToSign } }),
    findings: findings.slice(0, MAX_FINDINGS),
  };
}
