import type { Bytes } from "../encoding.ts";
import { check } from "../errors.ts";
import { EMPTY_SHA256 } from "./subtle.ts";
import type { Body, Hash } from "./types.ts";

export const PAYLOAD_HEADER = "x-amz-content-sha256";
export const UNSIGNED_PAYLOAD = "UNSIGNED-PAYLOAD";

export async function hashBody(body: Body | null | undefined, hash: Hash): Promise<string> {
  if (body == null) return EMPTY_SHA256;
  if (typeof body === "string" || body instanceof URLSearchParams) return hash.sha256(`${body}`);
  if (ArrayBuffer.isView(body)) {
    return hash.sha256(new Uint8Array(body.buffer, body.byteOffset, body.byteLength) as Bytes);
  }
  const buffer = body instanceof Blob ? await body.arrayBuffer() : body;
  check(
    // Not `instanceof`, which fails across realms, as in Jest.
    Object.prototype.toString.call(buffer) === "[object ArrayBuffer]",
    "invalid_body",
    "body must be a string, bytes, a Blob or URLSearchParams; a stream needs payloadHash",
  );
  return hash.sha256(new Uint8Array(buffer as ArrayBuffer));
}
