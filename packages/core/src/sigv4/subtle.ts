import { toHex, utf8 } from "../encoding.ts";
import type { Hash } from "./types.ts";

export const EMPTY_SHA256 = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";

export const subtleHash: Hash = {
  async sha256(data) {
    return toHex(new Uint8Array(await crypto.subtle.digest("SHA-256", utf8(data))));
  },
  async hmac(raw) {
    const key = await crypto.subtle.importKey("raw", utf8(raw), { name: "HMAC", hash: "SHA-256" }, false, [
      "sign",
    ]);
    return async (text) => new Uint8Array(await crypto.subtle.sign("HMAC", key, utf8(text)));
  },
};
