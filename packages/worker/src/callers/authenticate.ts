import { decodeJwt, errors, type JWTPayload, jwtVerify } from "jose";
import { sha256Hex } from "../bytes.ts";
import { config } from "../config/current.ts";
import { sameHash } from "../constant-time.ts";
import type { Decision } from "../decision.ts";
import { ensure, WorkerError } from "../errors.ts";
import { keysOf } from "./issuer-keys.ts";
import type { OidcRule } from "./schema.ts";

const ALGORITHMS = ["RS256", "RS384", "RS512", "ES256", "ES384", "ES512"];
const MAX_TOKEN_LENGTH = 20_000;

async function byApiKey(key: string): Promise<string | undefined> {
  const hash = `sha256:${await sha256Hex(key)}`;
  let owner: string | undefined;
  // No early exit, so the time says nothing about which key matched.
  for (const [name, { apiKeys }] of config.callers) {
    for (const known of apiKeys) if (sameHash(hash, known)) owner = name;
  }
  return owner;
}

function satisfies(claims: JWTPayload, { issuer, audience, subject, claims: pinned }: OidcRule): boolean {
  const sub = typeof claims.sub === "string" ? claims.sub : "";
  return (
    claims.iss === issuer &&
    [claims.aud].flat().includes(audience) &&
    (!subject || (subject.endsWith("*") ? sub.startsWith(subject.slice(0, -1)) : sub === subject)) &&
    Object.entries(pinned).every(([name, value]) => claims[name] === value)
  );
}

/** An exact subject comes first, then more claims, then a longer prefix. */
function specificity({ subject = "*", claims }: OidcRule): number {
  return (subject.endsWith("*") ? subject.length : 1e9) + Object.keys(claims).length * 1e5;
}

async function byOidcToken(token: string, decision: Decision): Promise<string | undefined> {
  try {
    // The unverified claims only choose the rule. No key is fetched for a token that no rule would take.
    const unverified = decodeJwt(token);
    const [match] = [...config.callers]
      .flatMap(([name, { oidc }]) =>
        oidc.filter((rule) => satisfies(unverified, rule)).map((rule) => ({ name, rule })),
      )
      .sort((a, b) => specificity(b.rule) - specificity(a.rule));
    if (!match) return undefined;
    const { issuer, audience } = match.rule;
    const options = { issuer, audience, algorithms: ALGORITHMS, requiredClaims: ["exp"], clockTolerance: 60 };
    decision.details.subject = (await jwtVerify(token, keysOf(issuer), options)).payload.sub;
    return match.name;
  } catch (error) {
    if (error instanceof WorkerError) throw error;
    throw new WorkerError(
      "unauthenticated",
      `the OIDC token is not valid (${error instanceof errors.JOSEError ? error.code : "unusable key"})`,
    );
  }
}

/** The caller behind an Authorization header: an API key or an OIDC token, after `Bearer`. */
export async function authenticateBearer(header: string | undefined, decision: Decision): Promise<string> {
  const token = /^\s*bearer\s+(\S+)\s*$/i.exec(header ?? "")?.[1];
  ensure(
    token && token.length <= MAX_TOKEN_LENGTH,
    "unauthenticated",
    "send Authorization: Bearer, with an API key or an OIDC token",
  );
  const isJwt = token.split(".").length === 3;
  const caller = await (isJwt ? byOidcToken(token, decision) : byApiKey(token));
  ensure(
    caller,
    "unauthenticated",
    isJwt ? "no caller's rule matches the token's issuer, audience and subject" : "the API key is not known",
  );
  return caller;
}

/** The caller that a service binding's `props` name. Only whoever deploys a Worker can set them. */
export async function authenticateBinding(props: unknown): Promise<string> {
  const { caller } = Object(props) as { caller?: unknown };
  ensure(
    typeof caller === "string" && config.callers.get(caller)?.serviceBinding,
    "unauthenticated",
    'the service binding needs "props": { "caller": … }, naming a caller that has serviceBinding: true',
  );
  return caller;
}
