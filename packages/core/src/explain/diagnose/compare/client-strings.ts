// Sets the strings that the client printed against the right ones.

import type { Certainty, Finding } from "../../../paste.ts";
import { subtleHash } from "../../../sigv4/subtle.ts";
import { certainLines } from "../../read/aws-strings.ts";
import type { ClientStrings } from "../../read/client-strings.ts";
import { splitCanonicalRequest, splitStringToSign } from "../../read/signing-strings.ts";
import type { Evidence } from "../evidence.ts";
import { rated } from "../findings.ts";
import { FIX } from "../fixes.ts";
import { stringsOf } from "../prove.ts";
import { compareRequests, compareScopes } from "./strings.ts";

/** The right strings, as far as they are known. */
export interface RightStrings {
  /** Only the lines that are certain, if it is cut short. */
  canonicalRequest: string | undefined;
  stringToSign: string | undefined;
  requestHash: string | undefined;
  /** Whether the canonical request is whole, with nothing masked or unknown in it. */
  exact: boolean;
  from: "error" | "request";
}

/** Whether the client signed the right canonical request, and what it got wrong. */
export interface Comparison {
  agree: boolean;
  faults: Finding[];
}

const REQUEST_DIFFERS: Finding = {
  code: "request_differs",
  message:
    "Your canonical request does not have the right hash, so the request is the cause and not the secret. Compare the two whole strings.",
  certainty: "stated",
};

/** Why the string to sign does not end in the hash of a canonical request that is right. */
async function wrongHash(claimedHash: string, asPasted: string): Promise<Finding> {
  if (asPasted && claimedHash === (await subtleHash.sha256(asPasted))) {
    const message = `You hashed a canonical request with CRLF, stray spaces or a final line break. ${FIX.lineEnds}`;
    return { code: "line_ends", message, certainty: "proven" };
  }
  const message =
    "Your string to sign does not end in the lower-case hex SHA-256 of your canonical request. Hash exactly that text.";
  return { code: "wrong_request_hash", message, certainty: "likely" };
}

/**
 * A difference is proven where the client's string to sign shows that this canonical request was signed.
 * `asPasted` is that request before any cleaning, or empty if it was taken from a log.
 */
export async function compareOwnStrings(
  ours: ClientStrings,
  right: RightStrings,
  asPasted: string,
): Promise<Comparison> {
  const scope = ours.stringToSign ? splitStringToSign(ours.stringToSign) : undefined;
  const rightScope =
    right.stringToSign && right.requestHash ? splitStringToSign(right.stringToSign) : undefined;
  const ourHash = ours.canonicalRequest ? await subtleHash.sha256(ours.canonicalRequest) : scope?.requestHash;
  const agree =
    (!!ourHash && ourHash === right.requestHash) ||
    (!!ours.canonicalRequest && ours.canonicalRequest === right.canonicalRequest);
  const isSameAttempt = !scope || !rightScope || scope.datetime === rightScope.datetime;
  const wasSigned = !!ours.canonicalRequest && scope?.requestHash === ourHash;
  let certainty: Certainty = "likely";
  if (right.exact && isSameAttempt && right.from === "error") certainty = "stated";
  if (right.exact && isSameAttempt && wasSigned) certainty = "proven";

  const faults: Finding[] = [];
  if (!agree && ours.canonicalRequest && right.canonicalRequest) {
    const [own, theirs] = [
      splitCanonicalRequest(ours.canonicalRequest),
      splitCanonicalRequest(right.canonicalRequest),
    ];
    faults.push(...rated(certainty, compareRequests(own, theirs)));
  }
  if (scope && rightScope) faults.push(...rated(certainty, compareScopes(scope, rightScope)));
  if (!agree && !faults.length && right.requestHash) faults.push(REQUEST_DIFFERS);
  if (agree && scope && scope.requestHash !== ourHash)
    faults.push(await wrongHash(scope.requestHash, asPasted));
  if (agree && !faults.length && ours.trimmed && !scope) {
    const message =
      "A line of your canonical request ends in a space. If pasting did not add it, that is the cause: trim each value.";
    faults.push({ code: "line_ends", message, certainty: "likely" });
  }
  return { agree, faults };
}

/** What the client's own strings can be set against. */
export function rightStringsOf({ aws, sent }: Evidence): RightStrings | undefined {
  if (aws.hasStrings) {
    return {
      canonicalRequest: certainLines(aws),
      stringToSign: aws.stringToSign,
      requestHash: aws.requestHash,
      exact: aws.intact,
      from: "error",
    };
  }
  return sent?.exact
    ? { ...stringsOf(sent), requestHash: sent.requestHash, exact: true, from: "request" }
    : undefined;
}
