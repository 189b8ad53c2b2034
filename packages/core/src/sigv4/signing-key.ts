import type { Bytes } from "../encoding.ts";
import type { Hash, Mac } from "./types.ts";

const MAX_KEYS = 256;

// Settled values only, since workerd forbids awaiting another request's promise.
const keys = new Map<string, { hash: Hash; mac: Mac }>();

/** kDate, kRegion, kService and kSigning: each keys the HMAC of the next part of the scope. */
export async function deriveKeys(hash: Hash, secretAccessKey: string, scope: string): Promise<Bytes[]> {
  const chain: Bytes[] = [];
  for (const part of scope.split("/")) {
    const mac = await hash.hmac(chain.at(-1) ?? `AWS4${secretAccessKey}`);
    chain.push(await mac(part));
  }
  return chain;
}

/** The HMAC under kSigning, from a bounded cache that is keyed by the secret and not by its id. */
export async function signingKey(hash: Hash, secretAccessKey: string, scope: string): Promise<Mac> {
  const id = scope + secretAccessKey;
  const cached = keys.get(id);
  if (cached?.hash === hash) return cached.mac;

  const mac = await hash.hmac((await deriveKeys(hash, secretAccessKey, scope))[3] as Bytes);
  if (keys.size >= MAX_KEYS) keys.delete(keys.keys().next().value as string);
  keys.set(id, { hash, mac });
  return mac;
}
