// Other signers, asked the same question.
import { Sha256 } from "@aws-crypto/sha256-js";
import { SignatureV4 } from "@smithy/signature-v4";

export function smithy({ credentials, region, service }) {
  const s3 = service === "s3";
  return new SignatureV4({
    credentials,
    region,
    service,
    sha256: Sha256,
    uriEscapePath: !s3,
    applyChecksum: s3,
  });
}

/** Reads a URL as a server would, and not with our parser. */
export function smithyRequest({ method = "GET", url, headers = {}, body }) {
  const { host, hostname, pathname, protocol, searchParams } = new URL(url);
  const query = Object.create(null);
  for (const name of searchParams.keys()) query[name] = searchParams.getAll(name);
  return { method, protocol, hostname, path: pathname, query, headers: { ...headers, host }, body };
}

export const signatureIn = (authorization) => authorization.split("Signature=")[1];
