// Presigned URLs, Authorization headers and Edge API payloads.
import { CALLER_IDENTITY_BODY, FORM_CONTENT_TYPE } from "../credentials/caller-identity.ts";
import { dig, digText, isObject } from "../json.ts";
import { AWS_REGION, stsHost } from "../partitions.ts";
import { type Finding, SECRET_NAME, show } from "../paste.ts";
import {
  claimedInHeaders,
  claimedInQuery,
  readAuthorization,
  readCredential,
} from "../sigv4/authorization.ts";
import { MAX_EXPIRES_IN } from "../sigv4/signature.ts";
import { parseUrl } from "../sigv4/url.ts";
import {
  expiry,
  fields,
  type Inspection,
  type InspectOptions,
  isSignedBy,
  signatureFaults,
  signatureFields,
} from "./inspection.ts";

/** The most that any service allows a header signature. Some allow only five minutes. */
const HEADER_LIFE_SECONDS = 900;
const MAX_PARAMETERS_SHOWN = 50;

const mismatch = (hint: string): Finding => ({
  code: "signature_mismatch",
  message: `The signature is not right for this secret${hint}.`,
});

export async function inspectUrl(text: string, options: InspectOptions, now: Date): Promise<Inspection> {
  const escapedForHtml = text.includes("&amp;");
  const link = text.replaceAll("&amp;", "&");
  const url = parseUrl(link);
  const claimed = claimedInQuery(url.searchParams);
  const expiresAt = expiry(claimed, Number(claimed.expires ?? HEADER_LIFE_SECONDS));
  const findings = [...signatureFaults(claimed, now, expiresAt, url.hostname)];

  if (escapedForHtml)
    findings.push({
      code: "html_escaped",
      message: "The URL holds &amp; for &. It works only with that undone, as it is here.",
    });
  if (
    claimed.expires !== undefined &&
    !(Number(claimed.expires) > 0 && Number(claimed.expires) <= MAX_EXPIRES_IN)
  ) {
    findings.push({
      code: "invalid_expires",
      message: "X-Amz-Expires must be from 1 to 604800 seconds (7 days).",
    });
  }
  if (claimed.expires === undefined && readCredential(claimed.credential)?.service === "s3") {
    findings.push({ code: "missing_expires", message: "S3 needs X-Amz-Expires. Set it before signing." });
  }
  if (url.search.includes("+")) {
    findings.push({
      code: "plus_for_space",
      message:
        "The query holds a bare +, which servers read in different ways. Write a space as %20 and a plus as %2B.",
    });
  }
  if (claimed.credential?.includes("%2F")) {
    findings.push({
      code: "double_escaping",
      message: "The URL was escaped a second time. Use it exactly as the signer gave it.",
    });
  }
  const needed = claimed.signedHeaders?.split(";").filter((name) => name !== "host") ?? [];
  if (needed.length) {
    const message = `Whoever uses the URL must also send ${show(needed.join(", "))} with the signed values. Without them the signature cannot be checked here.`;
    findings.push({ code: "headers_needed", message });
  }

  const { method = "GET" } = options;
  const signatureValid = needed.length
    ? undefined
    : await isSignedBy({ method, url: link }, claimed, options.secretAccessKey);
  if (signatureValid === false) findings.push(mismatch(` and the method ${method}`));
  const own = [...url.searchParams].filter(
    ([name]) => !/^X-Amz-(Algorithm|Credential|Date|Expires|Security-Token|Sign)/.test(name),
  );
  return {
    kind: "presigned_url",
    fields: [
      ...fields({ Host: url.host, Path: url.pathname }),
      ...own
        .slice(0, MAX_PARAMETERS_SHOWN)
        .flatMap(([name, value]) => fields({ [`?${name}`]: value }, SECRET_NAME.test(name) || undefined)),
      ...signatureFields(claimed),
    ],
    expiresAt,
    signatureValid,
    findings,
  };
}

/** `text` may hold other headers too, as a request's dump or a curl command does. */
export function inspectHeader(text: string, authorization: string, now: Date): Inspection {
  const header = (name: string) =>
    new RegExp(`\\b${name}["']? ?[:=] ?["']?([^\\s"',]+)`, "i").exec(text)?.[1];
  const claimed = {
    ...readAuthorization(authorization),
    datetime: header("x-amz-date"),
    sessionToken: header("x-amz-security-token"),
  };
  const expiresAt = expiry(claimed, HEADER_LIFE_SECONDS);
  const day = claimed.datetime ? undefined : readCredential(claimed.credential)?.day;
  // Without X-Amz-Date, all that is known is that it was signed before the scope's day ended.
  const latest = expiresAt ?? expiry({ datetime: `${day}T235959Z` }, HEADER_LIFE_SECONDS);
  return {
    kind: "authorization_header",
    fields: [...fields({ "Scope's day": day }), ...signatureFields(claimed)],
    expiresAt,
    findings: [...signatureFaults(claimed, now, latest)],
  };
}

export async function inspectEdgePayload(
  payload: unknown,
  options: InspectOptions,
  now: Date,
): Promise<Inspection | undefined> {
  const aws = dig(payload, "client", "aws") ?? dig(payload, "aws");
  const proof = dig(aws, "stsGetCallerIdentity") ?? payload;
  const given = dig(proof, "headers");
  if (!isObject(given) || !(aws || digText(proof, "region"))) return undefined;

  const headers = new Map(
    Object.entries(given).map(([name, value]) => [
      name.toLowerCase(),
      typeof value === "string" ? value : "",
    ]),
  );
  const claimed = claimedInHeaders(headers);
  const region = digText(proof, "region") ?? "";
  const host = AWS_REGION.test(region) ? stsHost(region) : undefined;
  const expiresAt = expiry(claimed, HEADER_LIFE_SECONDS);
  const findings = [...signatureFaults(claimed, now, expiresAt, host)];

  if (!host)
    findings.push({
      code: "wrong_region",
      message: `Aembit builds the STS host from region, and ${show(region)} is no AWS region.`,
    });
  const absent =
    claimed.signedHeaders?.split(";").filter((name) => name !== "host" && !headers.has(name)) ?? [];
  if (absent.length)
    findings.push({
      code: "header_dropped",
      message: `${show(absent.join(", "))} is signed but not in headers. Send every signed header but host.`,
    });
  if (
    headers.has("content-type") &&
    !headers.get("content-type")?.startsWith("application/x-www-form-urlencoded")
  ) {
    findings.push({ code: "header_changed", message: `Content-Type must be ${show(FORM_CONTENT_TYPE)}.` });
  }

  const request = { method: "POST", url: `https://${host}/`, headers, body: CALLER_IDENTITY_BODY };
  const signatureValid = host ? await isSignedBy(request, claimed, options.secretAccessKey) : undefined;
  if (signatureValid === false)
    findings.push(mismatch(`, as a POST of ${show(CALLER_IDENTITY_BODY)} to ${host}`));
  return {
    kind: "edge_payload",
    fields: [
      ...fields({
        "Client id": digText(payload, "clientId"),
        "Lambda ARN": digText(aws, "lambda", "arn"),
        Host: host,
      }),
      ...signatureFields(claimed),
    ],
    expiresAt,
    signatureValid,
    findings,
  };
}
