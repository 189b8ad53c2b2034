import { createHash, generateKeyPairSync, randomBytes } from "node:crypto";
import { type SigningKey, signingKey } from "../src/keyless/schema.ts";

/** 256 random bits cannot be guessed, so a fast hash is enough. The prefix lets secret scanners find a key. */
export function createApiKey(): { key: string; hash: string } {
  const key = `ssv4_${randomBytes(32).toString("base64url")}`;
  return { key, hash: `sha256:${createHash("sha256").update(key).digest("hex")}` };
}

export function createSigningKey(signFrom: Date): SigningKey {
  const jwk = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({ format: "jwk" });
  return signingKey.parse({
    version: 1,
    signFrom: signFrom.toISOString(),
    jwk: { ...jwk, kid: randomBytes(12).toString("hex") },
  });
}
