const encoder = new TextEncoder();

/** Compares two hashes without showing, by its timing, where they differ. */
export function sameHash(a: string, b: string): boolean {
  return a.length === b.length && crypto.subtle.timingSafeEqual(encoder.encode(a), encoder.encode(b));
}
