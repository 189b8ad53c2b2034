// deno run --allow-env --allow-net deno.ts
// Lists an EKS cluster's namespaces. The CLUSTER_* variables come from `aws eks describe-cluster`.
import { fromEnv } from "subtle-sigv4/credentials";
import { createEksToken } from "subtle-sigv4/eks";

const env = Deno.env.toObject();
const { AWS_REGION = "", CLUSTER_NAME = "", CLUSTER_ENDPOINT = "", CLUSTER_CA = "" } = env;
const { token } = await createEksToken({
  cluster: CLUSTER_NAME,
  region: AWS_REGION,
  credentials: fromEnv(env),
});

using client = Deno.createHttpClient({ caCerts: [atob(CLUSTER_CA)] });
const response = await fetch(`${CLUSTER_ENDPOINT}/api/v1/namespaces`, {
  client,
  headers: { authorization: `Bearer ${token}` },
});
console.log(await response.text());
