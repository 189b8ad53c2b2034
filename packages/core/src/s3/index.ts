export { type ChunkedOptions, type SignedChunked, signChunked } from "./chunked.ts";
export {
  createPostPolicy,
  type PostCondition,
  type PostPolicy,
  type PostPolicyOptions,
  signPostPolicy,
} from "./post-policy.ts";
