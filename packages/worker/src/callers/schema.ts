import * as z from "zod";
import { httpsUrl, named, word } from "../config/fields.ts";

/** Issuers that every customer of a platform shares, and the claims that tell the customers apart. */
const SHARED_ISSUERS = new Map([
  ["https://token.actions.githubusercontent.com", /^(repository(_owner)?(_id)?|sub|workflow_ref)$/],
  ["https://oidc.vercel.com", /^(owner(_id)?|project_id|sub)$/],
  ["https://gitlab.com", /^((project|namespace)_(id|path)|sub)$/],
  [
    "https://app.terraform.io",
    /^(terraform_(organization_(id|name)|(project|workspace)_id|full_workspace)|sub)$/,
  ],
  ["https://accounts.google.com", /^(email|sub)$/],
  ["https://oidc.deno.com", /^(org_(id|slug)|app_id|sub)$/],
]);
const NOT_A_PIN = /^(iss|aud|exp|iat|nbf)$/;

const oidcRule = z
  .strictObject({
    issuer: httpsUrl,
    audience: word,
    subject: z
      .string()
      .regex(
        /^([^*]+|[^*:/]+[:/][^*]+[:/]\*)$/,
        "may have a * only at its end, after a : or /, and must name an owner before it, as in repo:org/*",
      )
      .optional(),
    claims: z
      .record(z.string(), z.string().min(1))
      .default({})
      .describe("Top-level claims and their exact values"),
  })
  .refine(
    ({ issuer, subject, claims }) =>
      subject ||
      Object.keys(claims).some((claim) => SHARED_ISSUERS.get(issuer)?.test(claim) ?? !NOT_A_PIN.test(claim)),
    "must pin subject, or a claim that names the owner: issuer and audience alone authorise everybody",
  );

const grantsOf = <const A extends string[]>(...actions: A) =>
  named(z.array(z.enum(actions)).min(1), z.string());

export const caller = z
  .strictObject({
    apiKeys: z
      .array(
        z
          .string()
          .trim()
          .toLowerCase()
          .regex(
            /^sha256:[\da-f]{64}$/,
            "must be the hash that `pnpm worker:api-key` prints, and not the key",
          ),
      )
      .default([]),
    oidc: z.array(oidcRule).default([]),
    serviceBinding: z
      .boolean()
      .default(false)
      .describe("Whether a Worker may act as this caller through a service binding"),
    grants: z.strictObject({
      clusters: grantsOf("token", "authenticate"),
      aembit: grantsOf("headers", "token"),
      irsa: grantsOf("mutate"),
      profiles: grantsOf("reset"),
    }),
  })
  .refine(
    ({ apiKeys, oidc, serviceBinding }) => apiKeys.length || oidc.length || serviceBinding,
    "needs apiKeys, oidc or serviceBinding",
  );

export type OidcRule = z.output<typeof oidcRule>;
