export { fromDefaultChain, fromProfile, fromTokenFile } from "./chain.ts";
export { nodeHash } from "./hash.ts";
export { fromInstanceMetadata, type InstanceMetadataOptions } from "./imds.ts";
export type { DefaultChainOptions } from "./profile.ts";
