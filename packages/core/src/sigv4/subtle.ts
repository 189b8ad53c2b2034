import { type Bytes, toHex, utf8 } from "../encoding.ts";
import type { Hash } from "./types.ts";

export const EMPTY_SHA256 = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";

const encoder = /* @__PURE__ */ new TextEncoder();
const scratch = /* @__PURE__ */ new Uint8Array(16_384);

/**
 * UTF-8 that is good until the next call. A new buffer costs about as much as the hash, and WebCrypto
 * is specified to copy its input before it returns.
 */
function borrow(data: string | Bytes): Bytes {
  const fits = typeof data === "string" && data.length * 3 <= scratch.length;
  return fits ? scratch.subarray(0, encoder.encodeInto(data, scratch).written) : utf8(data);
}

export const subtleHash: Hash = {
  async sha256(data) {
    return toHex(new Uint8Array(await crypto.subtle.digest("SHA-256", borrow(data))));
  },
  async hmac(raw) {
    const key = await crypto.subtle.importKey("raw", utf8(raw), { name: "HMAC", hash: "SHA-256" }, false, [
      "sign",
    ]);
    return async (text) => new Uint8Array(await crypto.subtle.sign("HMAC", key, borrow(text)));
  },
};
