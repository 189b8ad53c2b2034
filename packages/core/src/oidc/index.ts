export type { Finding } from "../paste.ts";
export { evaluateTrustPolicy, type TrustResult } from "./trust-policy.ts";
export { checkWebIdentity, type WebIdentityCheck, type WebIdentityCheckOptions } from "./web-identity.ts";
