import { Sha256 } from "@aws-crypto/sha256-js";
import { expect, it } from "vitest";
import { at, expectError, keys } from "../../test/support/fixtures.ts";
import { createEksToken } from "../eks/index.ts";
import { toHex } from "../encoding.ts";
import { sign } from "../index.ts";
import { explainSignature } from "./index.ts";

it("explainSignature shows what the signer did, even when its key is cached", async () => {
  const request = { method: "PUT", url: "https://example.com/?b=2&a=1", body: "hello" };
  const plain = await sign(request, { ...at, service: "s3" });
  const { steps, result } = await explainSignature((hash) => sign(request, { ...at, service: "s3", hash }));
  expect(result).toEqual(plain);
  expect(steps).toMatchObject({
    scope: "20250115/us-east-1/s3/aws4_request",
    canonicalQuery: "a=1&b=2",
    stringToSign: plain.stringToSign,
    signature: plain.signature,
  });
  expect(
    `PUT\n/\n${steps.canonicalQuery}\n${steps.canonicalHeaders}\nhost;x-amz-content-sha256;x-amz-date;x-amz-security-token\n${steps.payloadHash}`,
  ).toBe(plain.canonicalRequest);

  let key = `AWS4${keys.secretAccessKey}`;
  for (const [name, input] of Object.entries({
    kDate: "20250115",
    kRegion: "us-east-1",
    kService: "s3",
    kSigning: "aws4_request",
  })) {
    const hmac = new Sha256(key);
    hmac.update(input);
    key = await hmac.digest();
    expect(steps[name]).toBe(toHex(key));
  }
});

it("explainSignature sees inside an EKS token", async () => {
  const { steps } = await explainSignature((hash) => createEksToken({ ...at, cluster: "demo", hash }));
  expect(steps.canonicalHeaders).toBe("host:sts.us-east-1.amazonaws.com\nx-k8s-aws-id:demo\n");
});

it("explainSignature says when the hash was not passed on", () =>
  expectError(
    explainSignature(() => createEksToken({ ...at, cluster: "demo" })),
    "invalid_option",
    "hash",
  ));
