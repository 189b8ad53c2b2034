import { check } from "../errors.ts";
import { unlessAborted } from "./backoff.ts";

/** workerd sends the length of no other stream. */
declare const FixedLengthStream: new (length: number) => TransformStream;

/** A request whose body is fixed, so that it can be signed, sent, and signed again. */
export interface Outgoing {
  method: string;
  url: string;
  headers: Headers;
  body: string | ArrayBuffer | Blob | ReadableStream | null;
  /** The caller gave a stream, so there is one attempt only. */
  once: boolean;
  /** Every other option, to be handed on to `fetch`. */
  init: RequestInit;
}

/** A Request's options. `cf` is workerd's. */
const OPTIONS = [
  "cache",
  "cf",
  "credentials",
  "integrity",
  "keepalive",
  "mode",
  "redirect",
  "referrer",
  "referrerPolicy",
  "signal",
];

/**
 * Lets `Request` serialise the body, so that FormData has its boundary before it is signed. A stream is read
 * into memory unless `canStream` says that its hash is not needed.
 */
export async function toOutgoing(
  input: RequestInfo | URL,
  init: RequestInit | undefined,
  canStream: (request: Request) => boolean,
): Promise<Outgoing> {
  // `fetch(url, request)` is how a Worker forwards a request, and spreading one would copy nothing.
  if (init instanceof Request) return toOutgoing(new Request(input, init), undefined, canStream);
  const given = init?.body;
  const isStream = given instanceof ReadableStream || Symbol.asyncIterator in Object(given);
  const request = new Request(input, isStream ? ({ duplex: "half", ...init } as RequestInit) : init);
  const { method, url, headers } = request;
  const options: Record<string, unknown> = { ...init };
  for (const name of OPTIONS) options[name] ??= (input as Request)[name as keyof Request];

  const isFixed = typeof given === "string" || given instanceof Blob;
  let body: Outgoing["body"] = isFixed ? given : request.body;
  // Nothing tells whether a Request's body is a stream, but one that came in from a client has its length.
  const streams =
    body && (isStream || (given == null && headers.has("content-length"))) && canStream(request);
  // Firefox has no `request.body` at all.
  if (!isFixed && !streams && body !== null) {
    const bytes = await unlessAborted(request.arrayBuffer(), request.signal);
    body = body || bytes.byteLength ? bytes : null;
  }
  if (streams && headers.has("content-length") && typeof FixedLengthStream !== "undefined") {
    body = (body as ReadableStream).pipeThrough(new FixedLengthStream(Number(headers.get("content-length"))));
  }
  return { method, url, headers, body, once: isStream || !!streams, init: options };
}

/** The request that a redirect asks for, by the rules of `fetch`, or `undefined` if there is none to follow. */
export function redirected(request: Outgoing, { status, headers: reply }: Response): Outgoing | undefined {
  const { redirect = "follow" } = request.init;
  const location = [301, 302, 303, 307, 308].includes(status) && reply.get("location");
  // A browser hides a redirect's target behind status 0.
  if (redirect === "manual" || !(location || status === 0)) return undefined;
  const url = location && URL.canParse(location, request.url) ? new URL(location, request.url).href : "";
  // Deno's and Bun's fetch would read a `file:` URL from the disk.
  check(
    redirect === "follow" && /^https?:/.test(url),
    "unexpected_redirect",
    "the redirect cannot be followed",
  );

  const { method } = request;
  const next = {
    ...request,
    url,
    headers: new Headers(request.headers),
  };
  const toGet = status === 303 ? method !== "HEAD" : status < 303 && method === "POST";
  check(toGet || !request.once, "unexpected_redirect", "a stream cannot be sent again after a redirect");
  const leaves = new URL(next.url).origin !== new URL(request.url).origin;
  for (const [name] of request.headers) {
    const isSecret = /authorization|cookie|^x-am.*(token|key)$|^x-api-key$/.test(name);
    if ((leaves && isSecret) || (toGet && /content-/.test(name))) next.headers.delete(name);
  }
  return toGet ? { ...next, method: "GET", body: null, once: false } : next;
}
