// A Lambda that lists a cluster's namespaces. The CLUSTER_* variables come from `aws eks describe-cluster`.
import { CoreV1Api, KubeConfig } from "@kubernetes/client-node";
import { fromEnv } from "subtle-sigv4/credentials";
import { createEksTokenSource, createKubeconfig } from "subtle-sigv4/eks";

const { AWS_REGION = "", CLUSTER_NAME = "", CLUSTER_ENDPOINT = "", CLUSTER_CA = "" } = process.env;
const getToken = createEksTokenSource({
  cluster: CLUSTER_NAME,
  region: AWS_REGION,
  credentials: fromEnv(process.env),
});

export async function handler(): Promise<(string | undefined)[]> {
  const { token } = await getToken();
  const config = new KubeConfig();
  config.loadFromString(
    JSON.stringify(
      createKubeconfig({ name: CLUSTER_NAME, endpoint: CLUSTER_ENDPOINT, caData: CLUSTER_CA, token }),
    ),
  );
  const { items } = await config.makeApiClient(CoreV1Api).listNamespace();
  return items.map(({ metadata }) => metadata?.name);
}
