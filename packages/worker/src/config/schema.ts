import * as z from "zod";
import { aembitClient } from "../aembit/schema.ts";
import { caller } from "../callers/schema.ts";
import { cluster } from "../eks/schema.ts";
import { irsaCluster } from "../irsa/schema.ts";
import { keyless } from "../keyless/schema.ts";
import { instances, profile } from "../vending/schema.ts";
import { httpsUrl, named } from "./fields.ts";

const origin = (url: z.ZodURL) =>
  url.refine((text) => new URL(text).origin === text, "must be an origin, without a path or a final /");

export const configSchema = z.strictObject({
  version: z.literal(1),
  publicUrl: origin(httpsUrl)
    .refine((text) => !new URL(text).port, "must have no port, since IAM takes none")
    .optional()
    .describe("Where the Worker is reached. Needed for keyless and irsa"),
  keyless: keyless.optional(),
  callers: named(caller),
  clusters: named(cluster, z.string().regex(/^[A-Za-z\d][\w.-]{0,99}$/, "must be a cluster's name")),
  aembit: named(aembitClient),
  irsa: named(irsaCluster),
  instances: instances.prefault({}),
  profiles: named(profile),
  corsOrigins: z
    .array(origin(z.url({ abort: true })))
    .default([])
    .describe("Pages that may call the Worker. None by default"),
  upstreamTimeoutMs: z
    .int()
    .min(50)
    .max(30_000)
    .default(3000)
    .describe("For one attempt at STS, EC2, Aembit or an issuer"),
  jwksRefetchSeconds: z
    .number()
    .positive()
    .max(600)
    .default(30)
    .describe("The least time between two fetches of an issuer's keys"),
});

export type Config = z.output<typeof configSchema>;
export type ConfigInput = z.input<typeof configSchema>;
