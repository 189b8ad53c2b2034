export { type ExecCredential, toExecCredential } from "./exec-credential.ts";
export type { EksIdentity } from "./identity.ts";
export { createKubeconfig, type Kubeconfig, type KubeconfigOptions } from "./kubeconfig.ts";
export { createEksToken, type EksToken, type EksTokenOptions } from "./token.ts";
export { createEksTokenSource, type EksTokenSourceOptions } from "./token-source.ts";
export { type VerifyEksTokenOptions, verifyEksToken } from "./verify.ts";
