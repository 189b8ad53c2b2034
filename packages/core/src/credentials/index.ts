export { type ContainerOptions, fromContainer } from "./container.ts";
export { fromEnv } from "./env.ts";
export { fromChain, type RefreshOptions, withRefresh } from "./provider.ts";
export { type AssumeRoleOptions, fromAssumeRole, fromWebIdentity, type WebIdentityOptions } from "./sts.ts";
