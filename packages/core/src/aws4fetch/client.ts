import { type Outgoing, toOutgoing } from "../client/outgoing.ts";
import { scopeOfHost } from "../client/scope.ts";
import { sendSigned } from "../client/transport.ts";
import { PAYLOAD_HEADER } from "../sigv4/payload.ts";
import { isS3 } from "../sigv4/request.ts";
import { toDatetime } from "../sigv4/signer.ts";
import { KeyHolder, type KeyOptions } from "./keys.ts";
import { type AwsSigningOptions, AwsV4Signer } from "./signer.ts";

export interface AwsClientOptions extends KeyOptions {
  /** Default: 10. */
  retries?: number | undefined;
  /** Default: 50. */
  initRetryMs?: number | undefined;
}

export interface AwsRequestInit extends RequestInit {
  aws?: (Partial<KeyOptions> & AwsSigningOptions) | undefined;
}

type Input = Request | { toString(): string };

async function prepare(client: AwsClient, input: Input, { aws, ...init }: AwsRequestInit): Promise<Outgoing> {
  const isRequest = input instanceof Request;
  if (!isRequest) init.method ||= init.body ? "POST" : "GET";
  // A Request without a declared hash stays readable for its owner, as with aws4fetch.
  const keep = isRequest && !input.headers.has(PAYLOAD_HEADER) && init.body == null;
  const request = await toOutgoing(
    isRequest ? (keep ? input.clone() : input) : `${input}`,
    init,
    ({ url, headers }) => {
      const service = aws?.service || client.service || scopeOfHost(new URL(url).hostname).service;
      return headers.has(PAYLOAD_HEADER) || (!keep && isS3(service ?? ""));
    },
  );
  // A type that only `Request` supplied is not signed, even with `allHeaders`. It is supplied again on sending.
  const hasOwnType = new Headers(init.headers ?? (isRequest ? input.headers : {})).has("content-type");
  if (!hasOwnType && request.body === init.body) request.headers.delete("content-type");
  return request;
}

// It has no #private members, since they do not work behind a Proxy such as Vue's.
export class AwsClient extends KeyHolder {
  service: string | undefined;
  region: string | undefined;
  retries: number;
  initRetryMs: number;
  private readonly skew = { ms: 0 };

  constructor(options: AwsClientOptions) {
    super(options);
    this.service = options.service;
    this.region = options.region;
    this.retries = options.retries ?? 10;
    this.initRetryMs = options.initRetryMs || 50;
  }

  async sign(input: Input, init?: AwsRequestInit | null): Promise<Request> {
    const { init: options, ...request } = await prepare(this, input, init ?? {});
    const { accessKeyId, secretAccessKey, sessionToken, service, region } = this;
    const keys = { accessKeyId, secretAccessKey, sessionToken, service, region };
    const datetime = init?.aws?.datetime || toDatetime(new Date(Date.now() + this.skew.ms));
    const { url, ...signed } = await new AwsV4Signer({ ...request, ...keys, ...init?.aws, datetime }).sign();
    return new Request(url, { duplex: "half", ...options, ...signed } as RequestInit);
  }

  async fetch(input: Input, init?: AwsRequestInit | null): Promise<Response> {
    return sendSigned(await prepare(this, input, init ?? {}), {
      // One Request as the only argument, which is what mocks written for aws4fetch expect.
      fetch: (url, attempt) => fetch(new Request(url, attempt)),
      // Through `sign`, which subclasses override. A stream needs no hash here, and must not be touched.
      sign: ({ url, method, headers, body }) =>
        this.sign(url, {
          method,
          headers,
          body: body instanceof ReadableStream ? null : body,
          aws: init?.aws,
        }),
      retries: this.retries,
      retryDelayMs: this.initRetryMs,
      retryNetworkErrors: false,
      skew: this.skew,
    });
  }
}
