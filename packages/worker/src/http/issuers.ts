// The public face of the Worker's own issuer, and of each self-managed cluster's.
import { Hono } from "hono";
import type { JWK } from "jose";
import * as z from "zod";
import { config } from "../config/current.ts";
import { ensure } from "../errors.ts";
import { issuerUrl, publicKeys } from "../keyless/token.ts";

const PUBLIC = { "cache-control": "public, max-age=300" };

export const discoveryDocument = z.object({
  issuer: z.string(),
  jwks_uri: z.string(),
  authorization_endpoint: z.string(),
  response_types_supported: z.array(z.string()),
  subject_types_supported: z.array(z.string()),
  id_token_signing_alg_values_supported: z.array(z.string()),
  claims_supported: z.array(z.string()),
});

function keysOf(name: string, env: object): JWK[] {
  const keys = name === config.keyless?.issuer ? publicKeys(env) : config.irsa.get(name)?.jwks;
  ensure(keys, "not_found", "there is no such issuer");
  return keys;
}

export const issuers = new Hono<{ Bindings: object }>()
  .get("/:issuer/.well-known/openid-configuration", (c) => {
    const name = c.req.param("issuer");
    const document: z.output<typeof discoveryDocument> = {
      issuer: issuerUrl(name),
      jwks_uri: `${issuerUrl(name)}/jwks.json`,
      // Discovery requires one. Nobody logs in here.
      authorization_endpoint: "urn:kubernetes:programmatic_authorization",
      response_types_supported: ["id_token"],
      subject_types_supported: ["public"],
      id_token_signing_alg_values_supported: [
        ...new Set(keysOf(name, c.env).flatMap(({ alg }) => alg ?? [])),
      ],
      claims_supported: ["aud", "exp", "iat", "iss", "sub"],
    };
    return c.json(document, 200, PUBLIC);
  })
  .get("/:issuer/jwks.json", (c) => c.json({ keys: keysOf(c.req.param("issuer"), c.env) }, 200, PUBLIC));
