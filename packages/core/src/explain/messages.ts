// What an error's own words say, for the errors that carry no strings to compare.
import type { Finding } from "../paste.ts";
import { parseDatetime } from "../time.ts";

type Rule = [code: string, pattern: RegExp, message: string | ((match: string[], text: string) => string)];

export function formatDuration(ms: number): string {
  const seconds = Math.abs(Math.round(ms / 1000));
  const units = [
    [86_400, "day"],
    [3600, "hour"],
    [60, "minute"],
  ] as const;
  const [size, unit] = units.find(([length]) => seconds >= 2 * length) ?? [1, "second"];
  const count = Math.round(seconds / size);
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}

function skew(signed: Date | undefined, server: Date | undefined): string {
  const ahead = Number(signed) - Number(server);
  const by = ahead ? `${formatDuration(ahead)} ${ahead > 0 ? "ahead of" : "behind"}` : "too far from";
  const reuse =
    ahead > 0 ? "" : " If the clock is right, an old signature was used again: sign each attempt afresh.";
  return `The request's time is ${by} AWS's clock. The keys were not the cause. Set the signer's clock, and sign in UTC.${reuse}`;
}

export const MISMATCH: RegExp =
  /SignatureDoesNotMatch|signature\s+we\s+calculated\s+does\s+not\s+match|InvalidSignatureException|Signature validation failed/i;

export const SIGNATURE_V2: Finding = {
  code: "signature_v2",
  message:
    "This request was signed with Signature Version 2, which most regions refuse. Configure the client for Version 4.",
};

const RULES: Rule[] = [
  [
    "clock_skew",
    /Signature\s+(?:expired|not\s+yet\s+current)(?::\s+(\w{16})(?:[^(]{0,80}\((\w{16}))?)?/i,
    ([, signed, server]) => skew(parseDatetime(signed), parseDatetime(server)),
  ],
  [
    "clock_skew",
    /RequestTimeTooSkewed|RequestInTheFuture|Request is not (?:valid yet|yet valid)|between the request time and the (?:current|server's) time/i,
    (_, text) =>
      skew(
        parseDatetime(/RequestTime\W{1,6}(\d\w{15})/.exec(text)?.[1]),
        new Date(/ServerTime\W{1,6}(\d[\d:.T-]+Z)/.exec(text)?.[1] ?? ""),
      ),
  ],
  [
    "clock_skew",
    /RequestExpired/,
    "Either the signer's clock is wrong, or its temporary credentials have expired: EC2 says this for both.",
  ],
  [
    "auth_failure",
    /AuthFailure/,
    "EC2 says this for a wrong clock, a wrong key, a missing session token and a region that is not enabled. STS GetCallerIdentity with the same keys tells which.",
  ],
  [SIGNATURE_V2.code, /Please use AWS4-HMAC-SHA256/i, SIGNATURE_V2.message],
  [
    "missing_date",
    /requires a valid Date or x-amz-date/i,
    "X-Amz-Date is missing, or not of the form YYYYMMDDTHHMMSSZ. Send the headers that the signer gave.",
  ],
  ["invalid_expires", /X-Amz-Expires must be less/i, "X-Amz-Expires may be at most 604800 seconds (7 days)."],
  [
    "signed_twice",
    /Only one auth mechanism/i,
    "A presigned URL was sent with an Authorization header. Leave the header out.",
  ],
  [
    "wrong_region",
    /InvalidRegionName/,
    'The service does not have the scope\'s region. For R2, sign with "auto".',
  ],
  [
    "web_identity",
    /InvalidIdentityToken|AssumeRoleWithWebIdentity/,
    "STS refused a web identity token. Inspect the token with the role's trust policy and the issuer's JWKS.",
  ],
  [
    "url_expired",
    /Request has expired/i,
    "The presigned URL is past its X-Amz-Expires, or the signer's clock was slow. Presign it again.",
  ],
  [
    "wrong_service",
    /scoped\s+to\s+correct\s+service:\s+'([\w-]{1,64})'|incorrect service "[\w-]{0,64}"\. This endpoint belongs to "([\w-]{1,64})"/i,
    ([, a, b]) =>
      `The scope names the wrong service. Sign with the service "${a ?? b}": a signing name is not always the host's first label.`,
  ],
  [
    "wrong_region",
    /region\s+'([\w-]{0,64})'\s+is\s+wrong;\s+expecting\s+'([\w-]{1,64})'/i,
    ([, used, wanted]) =>
      `The scope names the region "${used}". Sign with "${wanted}", and use that region's endpoint.`,
  ],
  [
    "wrong_region",
    /scoped\s+to\s+a\s+valid\s+region(?:,\s+not\s+'([\w-]{1,64})')?/i,
    ([, used]) =>
      `The scope's region${used ? `, "${used}",` : ""} is not the endpoint's. Sign with the region in the host's name; a global host such as sts.amazonaws.com takes us-east-1.`,
  ],
  [
    "wrong_region",
    /PermanentRedirect|IllegalLocationConstraint|must be addressed using the specified endpoint/i,
    "The bucket is in another region. Use that region's endpoint, and sign with that region.",
  ],
  [
    "wrong_scope_date",
    /Date in Credential scope does not match|Invalid credential date/i,
    "The scope's day is not that of X-Amz-Date. Take both from one reading of the clock, in UTC.",
  ],
  [
    "header_not_signed",
    /headers present in the request which were not signed|HeadersNotSigned|must be a 'SignedHeader'/i,
    (_, text) =>
      `${/HeadersNotSigned\W{1,6}([a-z][\w, -]{0,300})/.exec(text)?.[1] ?? "A header"} was sent but not signed. AWS insists that host and every x-amz-* header be signed: set it before signing.`,
  ],
  [
    "body_changed",
    /XAmzContentSHA256Mismatch|x-amz-content-sha256' header does not match/i,
    "The body that arrived does not have the hash in x-amz-content-sha256. Hash the very bytes that are sent.",
  ],
  [
    "payload_header_missing",
    /Missing required header for this request: x-amz-content-sha256/i,
    "S3 needs the header x-amz-content-sha256, with the body's hash or UNSIGNED-PAYLOAD. Add it before signing.",
  ],
  [
    "credentials_expired",
    /ExpiredToken|(?:security token included in the request is|provided token has) expired/i,
    "The temporary credentials have expired, and every signature made with them has too. Get new ones.",
  ],
  [
    "unknown_access_key",
    /InvalidAccessKeyId|InvalidClientTokenId|UnrecognizedClientException|\bInvalidToken\b|security token included in the request is invalid|Access Key Id you provided does not exist|access key has length/i,
    "AWS does not know this key. An id that starts with ASIA needs its session token. Otherwise the key is deleted, mistyped or of another partition, or the region is not enabled.",
  ],
  [
    "signature_missing",
    /Missing ?Authentication ?Token/i,
    "No signature arrived: something dropped the Authorization header, as a redirect does. API Gateway also says this for a path or method that it does not have.",
  ],
  [
    "malformed_signature",
    /IncompleteSignature|AuthorizationHeaderMalformed|AuthorizationQueryParametersError|(?:Authorization header|Query-string authentication) requires|valid key=value pair|Credential must have exactly 5/i,
    "AWS could not read the signature's fields. Inspect the Authorization header or URL: Credential, SignedHeaders and Signature must all be there, and the key id must have no stray space or line break.",
  ],
];

/** Words that also stand beside a mismatch, which then is the better answer. */
const VAGUE_RULES: Rule[] = [
  [
    "not_authorized",
    /is not authorized to (?:perform|access)|Access ?Denied/i,
    "This is a refusal by policy, and no fault was found in the signature. Check the IAM and resource policies, and that the request was signed at all.",
  ],
  [
    "eks_unauthorized",
    /You must be logged in to the server|the server has asked for the client to provide credentials|"kind": ?"Status".{0,200}Unauthorized/is,
    "A Kubernetes API server gives no reason. Inspect the token; if it passes, check the cluster's name and that the role has an access entry or an aws-auth mapping.",
  ],
  [
    "no_reason",
    /\b(?:Unauthorized|Forbidden)\b/i,
    "This gives no reason. If it answered a HEAD, which has no body, repeat that as a GET. If it came from a cluster, inspect the token.",
  ],
];

/** The most specific rule that matches. Codes such as AccessDenied cover several causes, so order counts. */
export function readMessage(text: string): Finding | undefined {
  for (const [code, pattern, message] of MISMATCH.test(text) ? RULES : [...RULES, ...VAGUE_RULES]) {
    const match = pattern.exec(text);
    if (match) return { code, message: typeof message === "string" ? message : message(match, text) };
  }
  return undefined;
}
