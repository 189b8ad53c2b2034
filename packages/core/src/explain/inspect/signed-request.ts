// Requests, presigned URLs and Authorization headers.

import { type Finding, SECRET_NAME, show } from "../../paste.ts";
import {
  type Claimed,
  claimedInQuery,
  readAuthorization,
  readCredential,
} from "../../sigv4/authorization.ts";
import { PAYLOAD_HEADER } from "../../sigv4/payload.ts";
import { isS3 } from "../../sigv4/services.ts";
import { MAX_EXPIRES_IN } from "../../sigv4/signature.ts";
import { parseUrl } from "../../sigv4/url.ts";
import { checkDeclaredHash } from "../diagnose/declared-hash.ts";
import { type Expected, expectedOfRequest } from "../diagnose/expected.ts";
import { droppedHeader, emptyChecksum } from "../diagnose/findings.ts";
import { FAULT } from "../diagnose/fixes.ts";
import {
  claimOf,
  headerMap,
  isPresigned,
  type PastedRequest,
  SIGNERS_HEADER,
  SIGNERS_PARAMETER,
  urlOf,
} from "../read/pasted-request.ts";
import { checkSignature, mismatch } from "./check-signature.ts";
import {
  expiry,
  type Field,
  fields,
  type Inspection,
  type InspectOptions,
  signatureFields,
} from "./report.ts";
import { HEADER_LIFE_SECONDS, omissions, signatureFaults, timeFaults } from "./signature-faults.ts";

const MAX_SHOWN = 50;
const VERSION_2_PARAMETER = /^(AWSAccessKeyId|Expires|Signature)$/;
/** The headers that S3 wants signed. CloudFront adds its id on the way, and the payload's hash is signed anyway. */
const MUST_BE_SIGNED = /^x-amz-(?!cf-id|content-sha256)/;

/** The method, the URL's parts and the headers, without those of the signature. */
export function requestFields({ method, host, path, query, headers }: PastedRequest): Field[] {
  const parameters = [...new URLSearchParams(query)].filter(
    ([name]) => !SIGNERS_PARAMETER.test(name) && !VERSION_2_PARAMETER.test(name),
  );
  const named = [
    ...parameters.map(([name, value]) => [`?${name}`, value] as const).slice(0, MAX_SHOWN),
    ...[...headerMap(headers)].filter(([name]) => !SIGNERS_HEADER.test(name)).slice(0, MAX_SHOWN),
  ];
  return [
    ...fields({ Method: method, Host: host, Path: path }),
    ...named.flatMap(([name, value]) => fields({ [name]: value }, SECRET_NAME.test(name) || undefined)),
  ];
}

function* urlFaults({ query, headers }: PastedRequest, claimed: Claimed, paste: string): Generator<Finding> {
  if (paste.includes("&amp;X-Amz-")) {
    yield {
      code: "html_escaped",
      message: "The URL holds &amp; for &. It works only with that undone, as it is here.",
    };
  }
  if (
    claimed.expires !== undefined &&
    !(Number(claimed.expires) > 0 && Number(claimed.expires) <= MAX_EXPIRES_IN)
  ) {
    yield { code: "invalid_expires", message: FAULT.expires };
  }
  if (claimed.expires === undefined && readCredential(claimed.credential)?.service === "s3") {
    yield { code: "missing_expires", message: "S3 needs X-Amz-Expires. Set it before signing." };
  }
  if (query.includes("+")) {
    const message =
      "The query holds a bare +, which servers read in different ways. Write a space as %20 and a plus as %2B.";
    yield { code: "plus_for_space", message };
  }
  if (claimed.credential?.includes("%2F")) {
    yield {
      code: "double_escaping",
      message: "The URL was escaped a second time. Use it exactly as the signer gave it.",
    };
  }
  const pinned = emptyChecksum(query);
  if (pinned) yield pinned;
  if (headerMap(headers).has("authorization")) {
    yield { code: "signed_twice", message: FAULT.signedTwice };
  }
}

function* headerFaults(
  request: PastedRequest,
  claimed: Claimed,
  expected: Expected | undefined,
): Generator<Finding> {
  const sent = headerMap(request.headers);
  const signed = claimed.signedHeaders?.toLowerCase().split(";") ?? [];
  const absent =
    expected?.attempt.headers.filter(([name, value]) => !value && !sent.has(name)).map(([name]) => name) ??
    [];
  if (request.form === "url" && absent.length) {
    const message = `Whoever uses the URL must also send ${show(absent.join(", "))} with the signed values. Without them the signature cannot be checked here.`;
    yield { code: "headers_needed", message };
  } else if (!expected?.wire.gaps.includes("headers")) yield* absent.slice(0, 5).map(droppedHeader);

  if (!isS3(readCredential(claimed.credential)?.service ?? "")) return;
  const unsigned = [...sent.keys()].filter((name) => MUST_BE_SIGNED.test(name) && !signed.includes(name));
  if (unsigned.length) {
    yield {
      code: "header_not_signed",
      message: `${show(unsigned.join(", "))} ${FAULT.unsignedHeader}`,
    };
  }
  if (!isPresigned(request) && !sent.has(PAYLOAD_HEADER)) {
    yield {
      code: "payload_header_missing",
      message: FAULT.payloadHeader,
    };
  }
}

/** Takes apart a request that is signed in its headers or in its URL. */
export async function inspectRequest(
  pasted: PastedRequest,
  paste: string,
  options: InspectOptions,
  now: Date,
): Promise<Inspection> {
  const presigned = isPresigned(pasted);
  const method = (presigned && options.method?.toUpperCase()) || pasted.method;
  const request = { ...pasted, method: method ?? "GET" };
  // This refuses a URL that is none, or that has two signatures.
  const claimed = presigned ? claimedInQuery(parseUrl(urlOf(request)).searchParams) : claimOf(request);
  const expiresAt = expiry(claimed, Number(claimed.expires ?? HEADER_LIFE_SECONDS));
  const expected = await expectedOfRequest(request, options.secretAccessKey ?? "");
  const { signatureValid, proven } = await checkSignature(expected);
  const faults = [
    ...timeFaults(claimed, now, expiresAt),
    ...signatureFaults(claimed, request.host),
    ...omissions(claimed),
    ...(presigned ? urlFaults(request, claimed, paste) : []),
    ...headerFaults(request, claimed, expected),
    ...(expected ? checkDeclaredHash(expected) : []),
  ];
  const isProven = ({ code }: Finding) => proven.some((other) => other.code === code);
  return {
    kind: presigned ? "presigned_url" : "authorization_header",
    fields: [...requestFields({ ...request, method }), ...signatureFields(claimed)],
    expiresAt,
    signatureValid,
    findings: [
      ...faults.filter((fault) => !isProven(fault)),
      ...proven,
      ...(signatureValid === false ? [mismatch(` and the method ${request.method}`)] : []),
    ],
  };
}

/** Takes apart an Authorization header without its request. `text` may hold other headers, in any notation. */
export function inspectHeader(text: string, authorization: string, now: Date): Inspection {
  // `X-Amz-Date: 2025…`, `"x-amz-date": "2025…"` or `X-Amz-Date=2025…`
  const header = (name: string) =>
    new RegExp(`(?<![\\w-])${name}["']? ?[:=] ?["']?([^\\s"',]+)`, "i").exec(text)?.[1];
  const claimed = {
    ...readAuthorization(authorization),
    datetime: header("x-amz-date"),
    sessionToken: header("x-amz-security-token"),
  };
  const host = header("host") ?? /https?:\/\/([\w.:-]+)/.exec(text)?.[1];
  const expiresAt = expiry(claimed, HEADER_LIFE_SECONDS);
  const day = claimed.datetime ? undefined : readCredential(claimed.credential)?.day;
  // Without X-Amz-Date, all that is known is that it was signed before the scope's day ended.
  const latest = expiresAt ?? expiry({ datetime: `${day}T235959Z` }, HEADER_LIFE_SECONDS);
  return {
    kind: "authorization_header",
    fields: [...fields({ Host: host, "Scope's day": day }), ...signatureFields(claimed)],
    expiresAt,
    findings: [...timeFaults(claimed, now, latest), ...signatureFaults(claimed, host)],
  };
}

/** Takes apart a request that has no signature. */
export function inspectUnsigned(request: PastedRequest): Inspection {
  const message = request.scope
    ? "curl signs this request as it sends it. Run it with -v, and paste what that prints."
    : "The request has no SigV4 signature, in an Authorization header or in its query.";
  return {
    kind: "unsigned_request",
    fields: requestFields(request),
    findings: [{ code: "signature_missing", message }],
  };
}
