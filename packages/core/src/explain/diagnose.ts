import { scopeOfHost } from "../client/scope.ts";
import { checkPaste, cleanPaste, type Finding, show } from "../paste.ts";
import { isSignable } from "../sigv4/headers.ts";
import { subtleHash } from "../sigv4/subtle.ts";
import { compareRequests, compareScopes, droppedHeader } from "./compare.ts";
import { MISMATCH, readMessage } from "./messages.ts";
import { type RequestParts, splitCanonicalRequest, splitStringToSign } from "./parts.ts";
import { decodings } from "./readings.ts";
import { type Recovered, recover } from "./recover.ts";

/** What the client signed. No secret key is needed. */
export interface OurStrings {
  canonicalRequest: string;
  stringToSign?: string | undefined;
}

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

/** Takes a string as a log or a debugger shows it: in quotes, indented, or on one line with escapes. */
function readOurs(field: string, text: string): string {
  const bare = cleanPaste(field, text)
    .trim()
    .replace(/^(["'`])(.*)\1$/s, "$2");
  const lines = bare.includes("\n") && !bare.includes("\\n' +") ? bare : (decodings(bare)[0] as string);
  return lines
    .split("\n")
    .map((line) => line.trim())
    .join("\n")
    .trim();
}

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
      "The error is cut short or masked, so its two strings cannot be checked against each other. Paste the whole response body.",
    );
  } else {
    yield finding(
      "damaged_paste",
      "The canonical request does not have the hash in AWS's string to sign, so the paste was edited, masked or reformatted. A difference below may come from that.",
    );
  }
}

/** Compares what the client signed with what AWS expected. */
async function compare(theirs: Recovered, raw: OurStrings, ours: OurStrings): Promise<Finding[]> {
  const ourHash = await subtleHash.sha256(ours.canonicalRequest);
  const agree =
    ourHash === theirs.requestHash || (theirs.complete && ours.canonicalRequest === theirs.canonicalRequest);
  const found: Finding[] = [];

  if (!agree && theirs.canonicalRequest) {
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
    const hashedRaw = scope.requestHash === (await subtleHash.sha256(raw.canonicalRequest));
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
    found.push(
      finding(
        "wrong_secret",
        `You signed exactly what AWS expected, so the secret access key is wrong. ${SECRET_HINTS}${unseen}`,
      ),
    );
  }
  return found;
}

async function conclude(
  text: string,
  theirs: Recovered,
  raw: OurStrings | undefined,
  ours: OurStrings | undefined,
): Promise<Finding[]> {
  if (!theirs.canonicalRequest && !theirs.stringToSign) {
    const decoded = decodings(text)[0] as string;
    const stated = readMessage(decoded);
    if (stated && !(MISMATCH.test(decoded) && /^(not_authorized|eks_unauthorized)$/.test(stated.code)))
      return [stated];
    if (!MISMATCH.test(decoded)) {
      return [
        finding(
          "unrecognised",
          "This is no AWS signature error that is known here. Paste the response's body as it came.",
        ),
      ];
    }
    return [
      ...(ours ? suspicions(splitCanonicalRequest(ours.canonicalRequest), ours.stringToSign, false) : []),
      finding(
        "no_strings",
        "The signature did not match, and the error does not show what was expected. The key id was found, and neither the time nor the scope was objected to. That leaves the secret, or a request that changed after signing. If a plain GET with the same keys works, the secret is right.",
      ),
    ];
  }

  if (theirs.stringToSign && /^[A-Z]+\n/.test(theirs.stringToSign) && !theirs.canonicalRequest) {
    return [
      finding(
        "signature_v2",
        "This request was signed with Signature Version 2, which most regions refuse. Configure the client for Version 4.",
      ),
    ];
  }
  const found = ours && raw ? await compare(theirs, raw, ours) : [];
  if (found.length) return [...pasteFaults(theirs), ...found];

  const whole = theirs.complete ? theirs.canonicalRequest : undefined;
  return [
    ...pasteFaults(theirs),
    ...(whole ? suspicions(splitCanonicalRequest(whole), theirs.stringToSign, true) : []),
    finding(
      "compare_needed",
      `AWS shows what it expected. Set ${ours ? "the whole of it beside your canonical request" : "your own canonical request beside it"} to find the difference. If there is none, the secret access key is wrong.`,
    ),
  ];
}

/** Reads an AWS error as it was pasted, recovers the strings that AWS expected, and names the cause. */
export async function diagnose(errorText: string, ours?: OurStrings): Promise<Diagnosis> {
  const text = cleanPaste("errorText", errorText);
  const cleaned =
    ours && checkPaste("canonicalRequest", ours.canonicalRequest).trim()
      ? {
          canonicalRequest: readOurs("canonicalRequest", ours.canonicalRequest),
          stringToSign: ours.stringToSign && readOurs("stringToSign", ours.stringToSign),
        }
      : undefined;
  const theirs = await recover(text);
  const { canonicalRequest, stringToSign } = theirs;
  return {
    ...(canonicalRequest && { canonicalRequest }),
    ...(stringToSign && { stringToSign }),
    ...(cleaned && { ours: cleaned }),
    findings: (await conclude(text, theirs, ours, cleaned)).slice(0, MAX_FINDINGS),
  };
}
