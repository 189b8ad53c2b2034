// Findings that more than one step gives.
import { type Certainty, type Finding, show } from "../../paste.ts";
import { FAULT, FIX } from "./fixes.ts";

/** Gives each finding that certainty. */
export const rated = (certainty: Certainty, findings: Iterable<Finding>): Finding[] =>
  [...findings].map((finding) => ({ ...finding, certainty }));

/** For a signed header that is known to change on the way. */
export function volatileHeader(name: string): Finding {
  const message = `The header ${show(name)} is signed, and proxies and Cloudflare rewrite it. Leave it unsigned.`;
  return { code: "volatile_header", message };
}

/** For a signed header that did not arrive. */
export function droppedHeader(name: string): Finding {
  const message = `The header ${show(name)} was signed but did not arrive. ${FIX.sendOrUnsign} Browsers drop date and content-length, and whoever uses a presigned URL must send its signed headers.`;
  return { code: "header_dropped", message };
}

/** For a presigned URL's query, if it has the CRC32 of no bytes. */
export function emptyChecksum(query: string): Finding | undefined {
  if (!query.includes("x-amz-checksum-crc32=AAAAAA")) return undefined;
  return {
    code: "checksum_unsupported",
    message: `The URL pins the checksum of an empty body. ${FAULT.checksums}`,
  };
}
