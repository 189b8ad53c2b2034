export { createFetch, type FetchOptions } from "./client/fetch.ts";
export { type ErrorCode, SigV4Error } from "./errors.ts";
export { getPartition, type Partition } from "./partitions.ts";
export { presign, sign } from "./sigv4/sign.ts";
export type {
  CredentialProvider,
  Credentials,
  Hash,
  PresignOptions,
  SignableRequest,
  Signed,
  SignerOptions,
  SignOptions,
} from "./sigv4/types.ts";
