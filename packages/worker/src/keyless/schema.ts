import * as z from "zod";
import { name, region, roleArn, word } from "../config/fields.ts";

export const keyless = z
  .strictObject({
    roleArn: roleArn.describe("The role that trusts the Worker's issuer"),
    region: region.describe("Whose STS to call"),
    issuer: name.default("worker").describe("The issuer's URL is publicUrl, /oidc/ and this"),
    subject: word.default("subtle-sigv4"),
    audience: word.default("sts.amazonaws.com"),
  })
  .describe("Get AWS credentials as an OIDC issuer, and hold no AWS key");

export type Keyless = z.output<typeof keyless>;

/** The format of an `OIDC_SIGNING_KEY_*` secret. */
export const signingKey = z.object({
  version: z.literal(1),
  /** It is published at once, and signs from this time. */
  signFrom: z.iso.datetime(),
  jwk: z.object({ kty: z.literal("EC"), crv: z.literal("P-256"), kid: word, x: word, y: word, d: word }),
});

export type SigningKey = z.output<typeof signingKey>;
