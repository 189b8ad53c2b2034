export { type VerifiedRequest, type VerifyRequestOptions, verifyRequest } from "./verify.ts";
