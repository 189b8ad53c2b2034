// bun run bun.ts
// Lists an EKS cluster's namespaces, with credentials from wherever the AWS CLI would find them.
import { createEksToken } from "subtle-sigv4/eks";
import { fromDefaultChain, nodeHash } from "subtle-sigv4/node";

const { AWS_REGION = "", CLUSTER_NAME = "", CLUSTER_ENDPOINT = "", CLUSTER_CA = "" } = process.env;
const { token } = await createEksToken({
  cluster: CLUSTER_NAME,
  region: AWS_REGION,
  credentials: fromDefaultChain(),
  hash: nodeHash,
});

const init = { headers: { authorization: `Bearer ${token}` }, tls: { ca: atob(CLUSTER_CA) } };
const response = await fetch(`${CLUSTER_ENDPOINT}/api/v1/namespaces`, init);
console.log(await response.text());
