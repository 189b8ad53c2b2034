// The signers that need `node:crypto`, which Node, Deno and Bun have.
import { Hash } from "@smithy/hash-node";
import aws4 from "aws4";
import { nodeHash } from "subtle-sigv4/node";
import * as portable from "./portable.ts";
import {
  type Contender,
  datetimeOf,
  FORM,
  IDENTITY,
  type Input,
  MIB,
  ours,
  region,
  S3_HOST,
  STS_HOST,
  smithy,
  toToken,
} from "./work.ts";

const body = Buffer.from(MIB.buffer);

function presigned(
  { date, credentials }: Input,
  host: string,
  service: string,
  path: string,
  headers = {},
): string {
  const request = {
    host,
    service,
    region,
    headers,
    signQuery: true,
    path: `${path}&X-Amz-Date=${datetimeOf(date)}`,
  };
  return `https://${host}${aws4.sign(request, credentials).path}`;
}

function authorization(
  { date, credentials }: Input,
  path: string,
  headers: object,
  content: string | Buffer,
): string {
  const all = {
    ...headers,
    Host: STS_HOST,
    "X-Amz-Date": datetimeOf(date),
    "X-Amz-Security-Token": credentials.sessionToken,
  };
  // Left to itself it would add headers that the others do not sign.
  const request = {
    host: STS_HOST,
    service: "sts",
    region,
    method: "POST",
    path,
    body: content,
    headers: all,
    doNotModifyHeaders: true,
  };
  const signer = Object.assign(new aws4.RequestSigner(request, credentials), { datetime: datetimeOf(date) });
  return `${signer.sign().headers?.Authorization}`;
}

export const { reference } = portable;

export const contenders: Record<string, Contender> = {
  ...portable.contenders,
  "ours, nodeHash": ours(nodeHash),
  "smithy, native hash": smithy(Hash.bind(null, "sha256")),
  aws4: {
    "EKS token": (input) =>
      toToken(
        presigned(input, STS_HOST, "sts", `/?${IDENTITY}&X-Amz-Expires=60`, { "x-k8s-aws-id": input.name }),
      ),
    "Edge API headers": (input) => authorization(input, "/", FORM, IDENTITY),
    "S3 presigned URL": (input) => presigned(input, S3_HOST, "s3", `/${input.name}?X-Amz-Expires=3600`),
    "1 MiB body": (input) => authorization(input, `/${input.name}`, {}, body),
  },
};
