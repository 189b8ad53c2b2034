// The core's own helpers, which are no public API. The package is a bundle, so it takes them from the source.
export { CREDENTIAL_TYPES } from "../../../core/src/aembit/credential.ts";
export { sleep } from "../../../core/src/client/backoff.ts";
export { call } from "../../../core/src/client/call.ts";
export { checkEndpoint } from "../../../core/src/client/endpoint.ts";
export { failure } from "../../../core/src/client/failure.ts";
export { withRetries } from "../../../core/src/client/retry.ts";
export { variable } from "../../../core/src/credentials/env.ts";
export { type Renewing, renewing } from "../../../core/src/credentials/renewing.ts";
export { isTagText } from "../../../core/src/credentials/session.ts";
export { checkToken } from "../../../core/src/eks/checks.ts";
export { decodeText, fromBase64, fromUtf8, toBase64, toHex, utf8 } from "../../../core/src/encoding.ts";
export { dig, digText, isObject, parseJson } from "../../../core/src/json.ts";
export { serviceHost } from "../../../core/src/partitions.ts";
export { readAtMost } from "../../../core/src/streams.ts";
export { toTimestamp } from "../../../core/src/time.ts";
