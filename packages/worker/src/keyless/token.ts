import { importJWK, type JWK, SignJWT } from "jose";
import { parseJson } from "../bytes.ts";
import { config } from "../config/current.ts";
import { ensure } from "../errors.ts";
import { type Keyless, type SigningKey, signingKey } from "./schema.ts";

const SECRET_PREFIX = "OIDC_SIGNING_KEY";

export const issuerUrl = (name: string): string => `${config.publicUrl}/oidc/${name}`;

/** One secret for each key, oldest first, so that a rotation never needs an old key's text. */
function signingKeys(env: object): [SigningKey, ...SigningKey[]] {
  const [first, ...rest] = Object.entries(env)
    .filter(([name]) => name.startsWith(SECRET_PREFIX))
    .map(([name, text]) => {
      const parsed = signingKey.safeParse(parseJson(`${text}`));
      ensure(
        parsed.success,
        "invalid_config",
        `the secret ${name} is not what \`pnpm worker:signing-key\` prints`,
      );
      return parsed.data;
    })
    .sort((a, b) => Date.parse(a.signFrom) - Date.parse(b.signFrom));
  ensure(first, "invalid_config", `keyless needs a secret whose name starts with ${SECRET_PREFIX}`);
  return [first, ...rest];
}

/** Only the fields that STS is known to accept. It refuses `key_ops`. */
export function publicKeys(env: object): JWK[] {
  return signingKeys(env).map(({ jwk: { kty, kid, crv, x, y } }) => ({
    kty,
    kid,
    use: "sig",
    alg: "ES256",
    crv,
    x,
    y,
  }));
}

/** A token for STS alone. It never leaves the Worker by any route. */
export async function issueToken(env: object, { issuer, subject, audience }: Keyless): Promise<string> {
  const keys = signingKeys(env);
  // The very first key has no predecessor to wait behind.
  const { jwk } = keys.findLast(({ signFrom }) => Date.parse(signFrom) <= Date.now()) ?? keys[0];
  return new SignJWT()
    .setProtectedHeader({ alg: "ES256", kid: jwk.kid, typ: "JWT" })
    .setIssuer(issuerUrl(issuer))
    .setSubject(subject)
    .setAudience(audience)
    .setIssuedAt()
    .setExpirationTime("5m")
    .sign(await importJWK(jwk, "ES256"));
}
