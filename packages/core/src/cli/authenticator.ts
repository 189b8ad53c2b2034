import { variable } from "../credentials/env.ts";
import { readConfigFile } from "./authenticator-config.ts";
import { need, type Values } from "./command.ts";

/** aws-iam-authenticator's global flags. */
export const AUTHENTICATOR_FLAGS = {
  "cluster-id": {
    short: "i",
    value: "ID",
    help: "The cluster. Default: KUBERNETES_AWS_AUTHENTICATOR_CLUSTER_ID",
  },
  config: { short: "c", value: "FILE", help: "The authenticator's config file, with clusterID and the like" },
  "log-format": { short: "l", value: "FORMAT", help: "Accepted and ignored" },
  "log-verbosity": { short: "v", value: "LEVEL", help: "Accepted and ignored" },
  "feature-gates": { value: "GATES", help: "Accepted and ignored" },
} as const;

/** The cluster, from the flag, the variable or the config file, in that order. `file` is that file, if it has been read. */
export async function clusterId(
  values: Values<typeof AUTHENTICATOR_FLAGS>,
  file?: Map<string, string>,
): Promise<string> {
  const given = values["cluster-id"] || variable(process.env, "KUBERNETES_AWS_AUTHENTICATOR_CLUSTER_ID");
  if (given || !values.config) return need(given, "--cluster-id");
  const inFile = (file ?? (await readConfigFile(values.config))).get("clusterid");
  return need(inFile, `--cluster-id, or clusterID in ${values.config},`);
}
