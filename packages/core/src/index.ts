export { type ErrorCode, SigV4Error } from "./errors.ts";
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
