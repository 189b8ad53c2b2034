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

export class AwsClient extends KeyHolder {
  service: string | undefined;
  region: string | undefined;
  retries: number;
  initRetryMs: number;
  readonly #skew = { ms: 0 };

  constructor(options: AwsClientOptions) {
    super(options);
    this.service = options.service;
    this.region = options.region;
    this.retries = options.retries ?? 10;
    this.initRetryMs = options.initRetryMs || 50;
  }

  async #prepare(input: Input, { aws, ...init }: AwsRequestInit): Promise<Outgoing> {
    const isRequest = input instanceof Request;
    if (!isRequest) init.method ||= init.body ? "POST" : "GET";
    // A Request without a declared hash stays readable for its owner, as with aws4fetch.
    const source = !isRequest
      ? `${input}`
      : input.headers.has(PAYLOAD_HEADER) || init.body != null
        ? input
        : input.clone();
    const request = await toOutgoing(source, init, ({ url, headers }, isStream) => {
      const service = aws?.service || this.service || scopeOfHost(new URL(url).hostname).service;
      return headers.has(PAYLOAD_HEADER) || (isStream && isS3(service ?? ""));
    });
    // A type that only `Request` supplied is not signed, even with `allHeaders`. It is supplied again on sending.
    const hasOwnType = new Headers(init.headers ?? (isRequest ? input.headers : {})).has("content-type");
    if (!hasOwnType && request.body === init.body) request.headers.delete("content-type");
    return request;
  }

  #sign(
    { method, url, headers, body }: Outgoing,
    aws: AwsRequestInit["aws"],
    date: Date,
  ): ReturnType<AwsV4Signer["sign"]> {
    const { accessKeyId, secretAccessKey, sessionToken, service, region } = this;
    const keys = { accessKeyId, secretAccessKey, sessionToken, service, region };
    return new AwsV4Signer({
      method,
      url,
      headers,
      body,
      ...keys,
      ...aws,
      datetime: aws?.datetime || toDatetime(date),
    }).sign();
  }

  async sign(input: Input, init?: AwsRequestInit | null): Promise<Request> {
    const request = await this.#prepare(input, init ?? {});
    const { url, ...signed } = await this.#sign(request, init?.aws, new Date(Date.now() + this.#skew.ms));
    return new Request(url, { duplex: "half", ...request.init, ...signed } as RequestInit);
  }

  async fetch(input: Input, init?: AwsRequestInit | null): Promise<Response> {
    return sendSigned(await this.#prepare(input, init ?? {}), {
      // One Request as the only argument, which is what mocks written for aws4fetch expect.
      fetch: (url, attempt) => fetch(new Request(url, attempt)),
      sign: (request, date) => this.#sign(request, init?.aws, date),
      retries: this.retries,
      retryDelayMs: this.initRetryMs,
      retryNetworkErrors: false,
      skew: this.#skew,
    });
  }
}
