import { createEksToken, toExecCredential } from "subtle-sigv4/eks";
import * as z from "zod";
import { credentialsFor } from "../aws/credentials.ts";
import { operation } from "../operation.ts";

export const eksToken = operation({
  section: "clusters",
  action: "token",
  path: "/v1/eks/{cluster}/token",
  summary: "Mint an EKS token, as an ExecCredential",
  input: z.strictObject({ version: z.enum(["v1", "v1beta1"]).default("v1beta1") }),
  output: z.object({
    kind: z.literal("ExecCredential"),
    apiVersion: z.enum(["client.authentication.k8s.io/v1", "client.authentication.k8s.io/v1beta1"]),
    spec: z.object({}),
    status: z.object({ expirationTimestamp: z.string(), token: z.string() }),
  }),
  async run({ env, decision, caller, name, entry, input }) {
    const { region, clusterId = name, fips, dualStack } = entry;
    decision.details.roleArn = entry.roleArn;
    const credentials = credentialsFor(env, entry, caller);
    return toExecCredential(
      await createEksToken({ cluster: clusterId, region, fips, dualStack, credentials }),
      input.version,
    );
  },
});
