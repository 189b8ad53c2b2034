import { presignRequest, signRequest } from "./request.ts";
import { createSigner } from "./signer.ts";
import type { PresignOptions, SignableRequest, Signed, SignOptions } from "./types.ts";

/** Signs a request with an `Authorization` header. Send the `url` and `headers` that come back. */
export async function sign(request: SignableRequest, options: SignOptions): Promise<Signed> {
  return signRequest(request, options, await createSigner(options, options.service));
}

/** Signs a request in its query string. Whoever uses the `url` must also send any `headers` that come back. */
export async function presign(request: SignableRequest, options: PresignOptions): Promise<Signed> {
  return presignRequest(request, options, await createSigner(options, options.service));
}
