export type Bytes = Uint8Array<ArrayBuffer>;

const encoder = /* @__PURE__ */ new TextEncoder();
const HEX = /* @__PURE__ */ Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

export function utf8(data: string | Bytes): Bytes {
  return typeof data === "string" ? encoder.encode(data) : data;
}

export function toHex(bytes: Uint8Array): string {
  let hex = "";
  for (const byte of bytes) hex += HEX[byte];
  return hex;
}

/** Unpadded base64url of ASCII text, such as an escaped URL. */
export function toBase64Url(ascii: string): string {
  return btoa(ascii).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Padded standard base64 of bytes, or of text as UTF-8. */
export function toBase64(data: string | Bytes): string {
  let binary = "";
  for (const byte of utf8(data)) binary += String.fromCharCode(byte);
  return btoa(binary);
}

/** Reads either alphabet, padded or not, and skips white space. Gives `undefined` for anything else. */
export function fromBase64(text: string): Bytes | undefined {
  try {
    return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (char) =>
      char.charCodeAt(0),
    );
  } catch {
    return undefined;
  }
}

/** RFC 3339 in whole seconds, as Kubernetes and `credential_process` write it. */
export function toTimestamp(date: Date): string {
  return `${date.toISOString().slice(0, 19)}Z`;
}
