export { AwsClient, type AwsClientOptions, type AwsRequestInit } from "./client.ts";
export { AwsV4Signer, type AwsV4SignerOptions } from "./signer.ts";
