import { createLocalJWKSet, decodeJwt, errors, type JSONWebKeySet, type JWTPayload, jwtVerify } from "jose";
import { AwsError, demand, type World } from "./world.ts";

async function getJson(world: World, url: string): Promise<Record<string, unknown>> {
  const response = await world.sites.get(new URL(url).origin)?.(new Request(url));
  demand(
    response?.ok,
    400,
    "InvalidIdentityToken",
    "Couldn't retrieve verification key from your identity provider",
  );
  return response.json();
}

/** Checks a token as STS does: through its issuer's discovery document and JWKS. */
export async function verifyWebIdentity(world: World, token: string): Promise<JWTPayload> {
  try {
    const { iss = "" } = decodeJwt(token);
    demand(
      /^https:\/\/[^:?]+$/.test(iss),
      400,
      "InvalidIdentityToken",
      "The issuer must be an https URL without a port or query",
    );
    const discovery = await getJson(world, `${iss}/.well-known/openid-configuration`);
    demand(
      discovery.issuer === iss,
      400,
      "InvalidIdentityToken",
      "The discovery document names another issuer",
    );
    const jwks = (await getJson(world, `${discovery.jwks_uri}`)) as unknown as JSONWebKeySet;
    demand(
      jwks.keys.every((key) => key.kid && !key.key_ops && !key.d),
      400,
      "InvalidIdentityToken",
      "The JWKS holds a key that cannot be used",
    );

    const { payload } = await jwtVerify(token, createLocalJWKSet(jwks), {
      algorithms: ["RS256", "RS384", "RS512", "ES256", "ES384", "ES512"],
      requiredClaims: ["iss", "sub", "aud", "iat", "exp"],
      clockTolerance: 300,
    });
    demand(
      [payload.iat, payload.exp].every(Number.isInteger),
      400,
      "InvalidIdentityToken",
      "Timestamps must be integers",
    );
    return payload;
  } catch (error) {
    if (error instanceof AwsError) throw error;
    if (error instanceof errors.JWTExpired) throw new AwsError(400, "ExpiredTokenException", "Token expired");
    throw new AwsError(400, "InvalidIdentityToken", "The web identity token could not be validated");
  }
}
