import { SigV4Error } from "../errors.ts";
import { digText, parseJson } from "../json.ts";
import { bareToken, decodeJwt, JWT } from "../oidc/jwt.ts";
import { tokenFaults } from "../oidc/web-identity.ts";
import { cleanPaste } from "../paste.ts";
import { readClock } from "../time.ts";
import { inspectEksToken } from "./inspect-eks.ts";
import { inspectEdgePayload, inspectHeader, inspectUrl } from "./inspect-signed.ts";
import { fields, type Inspection, type InspectOptions } from "./inspection.ts";

function inspectJwt(token: string, now: Date): Inspection {
  const jwt = decodeJwt(token);
  const { alg, kid } = jwt.header;
  const texts = Object.entries({ alg, kid, ...jwt.claims }).map(([name, value]) => [
    name,
    typeof value === "string" ? value : JSON.stringify(value),
  ]);
  const expiresAt = new Date(typeof jwt.claims.exp === "number" ? jwt.claims.exp * 1000 : 0);
  return {
    kind: "web_identity_token",
    fields: fields(Object.fromEntries(texts)),
    expiresAt: expiresAt.getTime() ? expiresAt : undefined,
    findings: [...tokenFaults(jwt, now)],
  };
}

/**
 * Says what a paste is and takes it apart: an EKS token (also after `Bearer`, or in an ExecCredential), a
 * presigned URL, an Authorization header, an Edge API payload or an OIDC token. It makes no network call.
 */
export async function inspect(text: string, options: InspectOptions = {}): Promise<Inspection> {
  const paste = cleanPaste("text", text).trim();
  const now = readClock(options.now);
  const json = parseJson(paste);

  const unwrapped = digText(json, "status", "token") ?? paste;
  const bare = bareToken(unwrapped);
  // A token may have been wrapped. It goes on over the next lines that hold nothing else.
  const eksToken = /k8s-aws-v1\.[\w+/=-]*(?: *\n[ \t]*[\w+/=-]+(?=["']? *$))*/im
    .exec(unwrapped.slice(0, 100_000))?.[0]
    .replace(/\s/g, "");
  if (eksToken) return inspectEksToken(eksToken, options, now);
  if (JWT.test(bare)) return inspectJwt(bare, now);

  const edgePayload = await inspectEdgePayload(json, options, now);
  if (edgePayload) return edgePayload;

  const authorization = /AWS4-[\w-]{1,30}\s+Credential=[\w\s,=/;.!*+-]{0,8000}/.exec(paste)?.[0];
  if (authorization) return inspectHeader(paste, authorization, now);

  if (/[?&;]X-Amz-(Signature|Credential)=/.test(paste)) {
    const link =
      /^["'<]?((?:https?|wss?):\/\/[^"<>]+)/i.exec(paste)?.[1]?.replace(/\n *|'$/g, "") ??
      /https?:\/\/[^\s"'<>]+/i.exec(paste)?.[0];
    // RDS, DSQL and ElastiCache tokens are presigned URLs without their scheme.
    return inspectUrl(link ?? `https://${paste}`, options, now);
  }
  if (/^aHR0c/.test(bare)) return inspectEksToken(bare, options, now);
  throw new SigV4Error(
    "invalid_token",
    "text is not an EKS token, a presigned URL, a SigV4 Authorization header, an Edge API payload or an OIDC token",
  );
}
