// The four jobs, as each signer would be asked to do them.
import { SignatureV4 } from "@smithy/signature-v4";
import { AwsV4Signer } from "aws4fetch";
import { type Hash, presign, sign } from "subtle-sigv4";
import { createEdgeHeaders } from "subtle-sigv4/aembit";
import { createEksToken } from "subtle-sigv4/eks";

export interface Input {
  /** Differs on every call, and is part of what is signed. */
  name: string;
  date: Date;
  credentials: { accessKeyId: string; secretAccessKey: string; sessionToken: string };
}

export const WORK = ["EKS token", "Edge API headers", "S3 presigned URL", "1 MiB body"] as const;

/** Each gives the token, the URL or the Authorization header. */
export type Contender = Record<(typeof WORK)[number], (input: Input) => string | Promise<string>>;

export const region = "us-east-1";
export const STS_HOST = "sts.us-east-1.amazonaws.com";
export const S3_HOST = "bucket.s3.us-east-1.amazonaws.com";
export const IDENTITY = "Action=GetCallerIdentity&Version=2011-06-15";
export const FORM = { "content-type": "application/x-www-form-urlencoded; charset=utf-8" };
export const MIB = new Uint8Array(1 << 20).fill(7);

export const datetimeOf = (date: Date): string => date.toISOString().replace(/[-:]|\.\d+/g, "");

/** The peers get Buffer where there is one, since it is the quickest way that their users have. */
export const toToken = (url: string): string =>
  `k8s-aws-v1.${globalThis.Buffer?.from(url).toString("base64url") ?? btoa(url).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;

export function ours(hash?: Hash): Contender {
  return {
    "EKS token": async ({ name, date, credentials }) =>
      (await createEksToken({ cluster: name, region, credentials, date, hash })).token,
    "Edge API headers": async ({ date, credentials }) =>
      (await createEdgeHeaders({ region, credentials, date, hash })).Authorization,
    "S3 presigned URL": async ({ name, date, credentials }) =>
      (
        await presign(
          { url: `https://${S3_HOST}/${name}` },
          { service: "s3", region, credentials, date, hash },
        )
      ).url,
    "1 MiB body": async ({ name, date, credentials }) =>
      `${(await sign({ method: "POST", url: `https://${STS_HOST}/${name}`, body: MIB }, { service: "sts", region, credentials, date, hash })).headers.authorization}`,
  };
}

export function aws4fetch(): Contender {
  const cache = new Map();
  function signed(
    { date, credentials }: Input,
    request: Omit<ConstructorParameters<typeof AwsV4Signer>[0], "accessKeyId" | "secretAccessKey">,
  ) {
    // It never evicts, so cold keys would fill the heap and slow everyone's turn.
    if (cache.size > 256) cache.clear();
    return new AwsV4Signer({
      service: "sts",
      region,
      cache,
      datetime: datetimeOf(date),
      ...credentials,
      ...request,
    }).sign();
  }
  return {
    "EKS token": async (input) =>
      toToken(
        (
          await signed(input, {
            url: `https://${STS_HOST}/?${IDENTITY}&X-Amz-Expires=60`,
            headers: { "x-k8s-aws-id": input.name },
            signQuery: true,
          })
        ).url.href,
      ),
    "Edge API headers": async (input) =>
      `${(await signed(input, { url: `https://${STS_HOST}/`, headers: FORM, body: IDENTITY, allHeaders: true })).headers.get("authorization")}`,
    "S3 presigned URL": async (input) =>
      (
        await signed(input, {
          url: `https://${S3_HOST}/${input.name}?X-Amz-Expires=3600`,
          service: "s3",
          signQuery: true,
        })
      ).url.href,
    "1 MiB body": async (input) =>
      `${(await signed(input, { url: `https://${STS_HOST}/${input.name}`, body: MIB })).headers.get("authorization")}`,
  };
}

export function smithy(sha256: ConstructorParameters<typeof SignatureV4>[0]["sha256"]): Contender {
  const signer = ({ credentials }: Input, service = "sts") =>
    new SignatureV4({
      credentials,
      region,
      service,
      sha256,
      applyChecksum: false,
      uriEscapePath: service !== "s3",
    });
  const request = (method: string, hostname: string, path: string, headers?: object) => ({
    method,
    protocol: "https:",
    hostname,
    path,
    headers: { host: hostname, ...headers },
  });
  const toUrl = ({ hostname, path, query = {} }: { hostname: string; path: string; query?: object }) =>
    `https://${hostname}${path}?${Object.entries(query)
      .map(([name, value]) => `${name}=${encodeURIComponent(value)}`)
      .join("&")}`;
  const marker = new Set(["x-amz-content-sha256"]);
  return {
    async "EKS token"(input) {
      const unsigned = {
        ...request("GET", STS_HOST, "/", { "x-k8s-aws-id": input.name }),
        query: { Action: "GetCallerIdentity", Version: "2011-06-15" },
      };
      return toToken(
        toUrl(await signer(input).presign(unsigned, { signingDate: input.date, expiresIn: 60 })),
      );
    },
    "Edge API headers": async (input) =>
      `${(await signer(input).sign({ ...request("POST", STS_HOST, "/", FORM), body: IDENTITY }, { signingDate: input.date })).headers.authorization}`,
    async "S3 presigned URL"(input) {
      const unsigned = request("GET", S3_HOST, `/${input.name}`, {
        "x-amz-content-sha256": "UNSIGNED-PAYLOAD",
      });
      return toUrl(
        await signer(input, "s3").presign(unsigned, {
          signingDate: input.date,
          unhoistableHeaders: marker,
          unsignableHeaders: marker,
        }),
      );
    },
    "1 MiB body": async (input) =>
      `${(await signer(input).sign({ ...request("POST", STS_HOST, `/${input.name}`), body: MIB }, { signingDate: input.date })).headers.authorization}`,
  };
}
