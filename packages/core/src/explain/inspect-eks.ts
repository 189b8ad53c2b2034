import { type CheckedToken, checkToken, MAX_TOKEN_BYTES, TOKEN_VALIDITY_MS } from "../eks/checks.ts";
import { CLUSTER_HEADER, TOKEN_PREFIX } from "../eks/token.ts";
import { type Finding, show } from "../paste.ts";
import { type Claimed, readCredential } from "../sigv4/authorization.ts";
import { UNSIGNED_PAYLOAD } from "../sigv4/payload.ts";
import { signMessage } from "../sigv4/signature.ts";
import { createSigner, VISIBLE } from "../sigv4/signer.ts";
import { EMPTY_SHA256 } from "../sigv4/subtle.ts";
import { parseDatetime } from "../time.ts";
import { readReceived, toMessage } from "../verify/received.ts";
import {
  expiry,
  fields,
  type Inspection,
  type InspectOptions,
  isSignedBy,
  signatureFaults,
  signatureFields,
} from "./inspection.ts";

/** The cap of aws-iam-authenticator up to v0.7.18. */
const UPSTREAM_MAX_BYTES = 4096;

function* encodingMistakes(token: string, { url = "", parts }: CheckedToken): Generator<Finding> {
  const payload = token.slice(TOKEN_PREFIX.length);
  if (token.length > UPSTREAM_MAX_BYTES) {
    const message = `At ${token.length} bytes the token is over the 4096 that aws-iam-authenticator up to v0.7.18 takes. A long session token does that: use fewer session tags or a shorter session policy.`;
    yield { code: "token_too_large", message };
  }
  if (payload.includes("="))
    yield {
      code: "base64_padding",
      message: "The token has base64 padding. Strip every trailing =, whether there is one or two.",
    };
  if (/[+/]/.test(payload))
    yield {
      code: "standard_base64",
      message: "The token is standard base64. Use base64url, with - for + and _ for /.",
    };
  if (/^https?%3A|%252F/i.test(url)) {
    yield {
      code: "double_escaping",
      message:
        "The URL was escaped a second time. Encode the presigned URL to base64url exactly as the signer gave it.",
    };
  }
  if (/^https?(:|%3A)\/\/[^/?]*(\?|%3F)/i.test(url))
    yield {
      code: "missing_path",
      message: "The URL has no path. It needs a / between the host and the query.",
    };
  if (/^https?:$/.test(parts?.host ?? ""))
    yield {
      code: "scheme_in_host",
      message: "The scheme is in the URL twice. Give the signer a bare host name.",
    };
}

function* queryMistakes(
  { parameters, checks }: CheckedToken,
  { expires, signedHeaders = "" }: Claimed,
): Generator<Finding> {
  if (!checks.some(({ id, passed }) => id === "query" && passed)) return;
  const signed = signedHeaders.toLowerCase().split(";");
  if (expires === undefined) {
    yield {
      code: "missing_expires",
      message: "X-Amz-Expires is missing, as the Go v2 presigner leaves it. Set it to 60 before signing.",
    };
  }
  if (parameters.has(CLUSTER_HEADER)) {
    yield {
      code: "cluster_in_query",
      message: `${CLUSTER_HEADER} is in the query. It must be a signed header: stop the presigner from moving it.`,
    };
  } else if (!signed.includes(CLUSTER_HEADER)) {
    yield {
      code: "cluster_not_signed",
      message: `The cluster's name was not signed. Add the header ${CLUSTER_HEADER} before presigning.`,
    };
  }
  const extra = signed.filter((name) => name && name !== "host" && name !== CLUSTER_HEADER);
  if (extra.length) {
    const message = `${show(extra.join(", "))} is signed, but the server sends only host and ${CLUSTER_HEADER} to STS. Remove it before signing.`;
    yield { code: "extra_signed_header", message };
  }
}

/** Some mistakes leave the URL looking right, and show only when the signature is made again with them. */
async function explainMismatch(
  url: string,
  claimed: Claimed,
  cluster: string,
  secretAccessKey: string,
): Promise<Finding> {
  const credential = readCredential(claimed.credential);
  const received = readReceived({ url, headers: { [CLUSTER_HEADER]: cluster } });
  async function matchesWith(host: string, payloadHash: string): Promise<boolean> {
    if (!credential || !VISIBLE.test(secretAccessKey)) return false;
    const options = {
      ...credential,
      credentials: { ...credential, secretAccessKey },
      date: parseDatetime(claimed.datetime),
    };
    received.headers.set("host", host);
    const message = toMessage(received, "sts", ["host", CLUSTER_HEADER], payloadHash);
    return (
      (await signMessage(message, await createSigner(options, credential.service))).signature ===
      claimed.signature
    );
  }

  const { host, origin } = received.url;
  if ((await matchesWith(origin, EMPTY_SHA256)) || (await matchesWith(`${origin}/`, EMPTY_SHA256))) {
    return {
      code: "scheme_in_host",
      message: `The host was signed as ${show(origin)}. Give the signer a bare host name, without the scheme.`,
    };
  }
  if (await matchesWith(host, UNSIGNED_PAYLOAD)) {
    return {
      code: "unsigned_payload",
      message: "It was signed with UNSIGNED-PAYLOAD, which only S3 takes. Sign the hash of the empty body.",
    };
  }
  return {
    code: "signature_mismatch",
    message:
      "The signature is not right for this secret and cluster. The cluster must be its bare name, in the same letter case, and not its ARN.",
  };
}

export async function inspectEksToken(
  token: string,
  options: InspectOptions,
  now: Date,
): Promise<Inspection> {
  const checked = checkToken(token, { now, maxTokenBytes: MAX_TOKEN_BYTES });
  const { checks, parameters, parts, url = "" } = checked;
  const amz = (name: string) => parameters.get(`x-amz-${name}`);
  const claimed: Claimed = {
    algorithm: amz("algorithm"),
    credential: amz("credential"),
    signedHeaders: amz("signedheaders"),
    signature: amz("signature"),
    datetime: amz("date"),
    expires: amz("expires"),
    sessionToken: amz("security-token"),
  };
  const expiresAt = expiry(claimed, TOKEN_VALIDITY_MS / 1000);
  const findings = [
    ...encodingMistakes(token, checked),
    ...queryMistakes(checked, claimed),
    ...(parameters.size ? signatureFaults(claimed, now, expiresAt, parts?.host) : []),
  ];

  const cluster = options.cluster?.trim() ?? "";
  const secret = options.secretAccessKey?.trim() ?? "";
  const checkable =
    parts &&
    VISIBLE.test(cluster) &&
    checks.every(({ id, passed }) => passed || !/^(duplicate|values)$/.test(id));
  const signatureValid = checkable
    ? await isSignedBy({ url, headers: { [CLUSTER_HEADER]: cluster } }, claimed, secret)
    : undefined;
  if (signatureValid === false && !findings.some(({ code }) => code === "extra_signed_header")) {
    findings.push(await explainMismatch(url, claimed, cluster, secret));
  }
  return {
    kind: "eks_token",
    fields: [
      ...fields({ Host: parts?.host, Action: parameters.get("action"), Size: `${token.length} bytes` }),
      ...signatureFields(claimed),
      ...fields({ URL: url }, true),
    ],
    expiresAt,
    checks,
    signatureValid,
    findings,
  };
}
