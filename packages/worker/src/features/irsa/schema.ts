import * as z from "zod";
import { checkPartition, document, type Remark, warning, word } from "../../kernel/fields.ts";
import { isRegion, ROLE_ARN } from "../../kernel/names.ts";
import { MIN_TOKEN_SECONDS } from "./annotations.ts";
import { readJwks } from "./jwks.ts";
import { collectRoles, serviceAccounts } from "./service-accounts.ts";

/** An entry of `irsa`: one self-managed cluster. */
export const irsaCluster = z
  .strictObject({
    jwks: document(
      "The cluster's public keys, from `kubectl get --raw /openid/v1/jwks`. Leave it out if they are published elsewhere",
      readJwks,
    ).optional(),
    region: word
      .optional()
      .describe("For AWS_REGION and AWS_DEFAULT_REGION in the pods. Default: neither is set"),
    serviceAccounts,
    audience: word.default("sts.amazonaws.com"),
    tokenExpirationSeconds: z.int().min(MIN_TOKEN_SECONDS).default(86_400),
    regionalSts: z.boolean().default(true).describe("Set AWS_STS_REGIONAL_ENDPOINTS=regional in the pods"),
    endpointUrl: word.check(z.url()).optional().describe("For AWS_ENDPOINT_URL in the pods"),
    annotationPrefix: word.default("eks.amazonaws.com"),
    tokenMountPath: z
      .string()
      .regex(
        /^(\/(?!\.\.?(\/|$))[\w.-]+)+$/,
        "must be an absolute path of letters, digits and _.-, without . or .., // or a final /",
      )
      .default("/var/run/secrets/eks.amazonaws.com/serviceaccount"),
  })
  .transform((cluster) => ({
    ...cluster,
    serviceAccounts: collectRoles(cluster.serviceAccounts, cluster.annotationPrefix),
  }));

/** An entry, with its documents read. */
export type IrsaCluster = z.output<typeof irsaCluster>;

/** The part of the config that the webhook reads. */
export interface IrsaConfig {
  irsa: Record<string, IrsaCluster>;
}

/** Holds each role against its cluster's region. One tenant's faulty annotation must not stop a deployment. */
export function* checkIrsa({ irsa }: IrsaConfig): Generator<Remark> {
  for (const [cluster, { region, serviceAccounts }] of Object.entries(irsa)) {
    if (region && !isRegion(region))
      yield warning(`irsa.${cluster}.region`, `${region} is not an AWS region`);
    for (const [source, roles] of Object.entries(serviceAccounts)) {
      for (const [name, { roleArn }] of Object.entries(roles)) {
        const path = `irsa.${cluster}.serviceAccounts.${name}`;
        if (!ROLE_ARN.test(roleArn)) yield warning(path, `${JSON.stringify(roleArn)} is not a role's ARN`);
        else if (region && isRegion(region)) {
          for (const remark of checkPartition(path, roleArn, region))
            yield source === "annotated" ? warning(path, remark.message) : remark;
        }
      }
    }
  }
}
