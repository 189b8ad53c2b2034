import { scopeOfHost } from "../client/scope.ts";
import type { TokenCheck } from "../eks/checks.ts";
import { SigV4Error } from "../errors.ts";
import { type Finding, show } from "../paste.ts";
import { type Claimed, readCredential } from "../sigv4/authorization.ts";
import type { SignableRequest } from "../sigv4/types.ts";
import { type ClockOptions, parseDatetime, toTimestamp } from "../time.ts";
import { verifyRequest } from "../verify/verify.ts";

export interface InspectOptions extends ClockOptions {
  /** With it, the signature is checked. */
  secretAccessKey?: string | undefined;
  /** Needed to check an EKS token's signature, since the token does not hold it. */
  cluster?: string | undefined;
  /** The method that a presigned URL is for. Default: GET. */
  method?: string | undefined;
}

export interface Field {
  name: string;
  value: string;
  /** Mask it before showing or logging it. */
  secret?: true;
}

export interface Inspection {
  kind: "eks_token" | "presigned_url" | "authorization_header" | "edge_payload" | "web_identity_token";
  fields: Field[];
  expiresAt?: Date | undefined;
  /** For an EKS token, the checks of aws-iam-authenticator. */
  checks?: TokenCheck[];
  /** `undefined` if the signature could not be checked. */
  signatureValid?: boolean | undefined;
  findings: Finding[];
}

export function fields(values: Record<string, string | undefined>, secret?: true): Field[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value ? { name, value, ...(secret && { secret }) } : [],
  );
}

export function signatureFields(claimed: Claimed): Field[] {
  const credential = readCredential(claimed.credential);
  const signedAt = parseDatetime(claimed.datetime);
  return [
    ...fields({
      Algorithm: claimed.algorithm,
      ...(credential
        ? { "Access key id": credential.accessKeyId, Region: credential.region, Service: credential.service }
        : { Credential: claimed.credential }),
      "Signed at": signedAt ? toTimestamp(signedAt) : claimed.datetime,
      "X-Amz-Expires": claimed.expires,
      "Signed headers": claimed.signedHeaders,
    }),
    ...fields({ "Session token": claimed.sessionToken, Signature: claimed.signature }, true),
  ];
}

export function expiry({ datetime }: Claimed, seconds: number): Date | undefined {
  const end = new Date(Number(parseDatetime(datetime)) + seconds * 1000);
  return Number.isNaN(end.getTime()) ? undefined : end;
}

/** The mistakes that any SigV4 signature can show. `host` is where it is going, if that is known. */
export function* signatureFaults(
  claimed: Claimed,
  now: Date,
  expiresAt: Date | undefined,
  host?: string,
): Generator<Finding> {
  const credential = readCredential(claimed.credential);
  const signedAt = parseDatetime(claimed.datetime);
  if (expiresAt && expiresAt < now)
    yield {
      code: "expired",
      message: "It has expired. Sign again; if it is new, the signer's clock is slow.",
    };
  if (signedAt && signedAt.getTime() - now.getTime() > 300_000) {
    yield {
      code: "clock_skew",
      message: "It is dated in the future. Check the signer's clock, and that it signs in UTC.",
    };
  }
  if (claimed.algorithm?.startsWith("AWS4-ECDSA")) return;
  if (!credential || !/^[\da-f]{64}$/.test(claimed.signature ?? "")) {
    const message =
      "The credential must be <key id>/<day>/<region>/<service>/aws4_request, and the signature 64 lower-case hex digits. It may have been cut short.";
    yield { code: "malformed_signature", message };
    return;
  }
  if (signedAt && !claimed.datetime?.startsWith(credential.day)) {
    yield {
      code: "wrong_scope_date",
      message: "The scope's day is not that of X-Amz-Date. Take both from one reading of the clock, in UTC.",
    };
  }
  if (!claimed.signedHeaders?.split(";").includes("host"))
    yield { code: "header_not_signed", message: "The host header must be signed." };
  if (host === undefined) return;
  if (!signedAt)
    yield { code: "missing_date", message: "X-Amz-Date is missing, or not of the form YYYYMMDDTHHMMSSZ." };

  const { region, service } = scopeOfHost(host.slice(0, 255));
  if (region && region !== credential.region && (service === "sts" || host.includes(region))) {
    yield {
      code: "wrong_region",
      message: `The scope names ${show(credential.region)}, but ${show(host)} takes ${show(region)}. They must agree.`,
    };
  }
  if (service === "sts" && credential.service !== service) {
    yield {
      code: "wrong_service",
      message: `The scope names the service ${show(credential.service)}, but STS takes "sts".`,
    };
  }
  if (credential.accessKeyId.startsWith("ASIA") && !claimed.sessionToken) {
    yield {
      code: "missing_session_token",
      message:
        "The key id is a temporary one, but no session token came with it. Pass the session token to the signer.",
    };
  }
}

/** Whether the signature is right for its own time and scope. `undefined` if it cannot be checked. */
export async function isSignedBy(
  request: SignableRequest,
  claimed: Claimed,
  secret: string | undefined,
): Promise<boolean | undefined> {
  const credential = readCredential(claimed.credential);
  const now = parseDatetime(claimed.datetime);
  if (!secret?.trim() || !credential || !now) return undefined;
  try {
    await verifyRequest(request, {
      ...credential,
      now,
      getSecret: () => secret.trim(),
      maxExpiresIn: Infinity,
      allowUnsignedPayload: true,
    });
    return true;
  } catch (error) {
    if (!(error instanceof SigV4Error)) throw error;
    return /^(signature_mismatch|invalid_credentials)$/.test(error.code) ? false : undefined;
  }
}
