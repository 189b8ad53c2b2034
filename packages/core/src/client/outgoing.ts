import { check } from "../errors.ts";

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
 * Lets `Request` serialise the body, so that FormData has its boundary before it is signed. A body that may
 * be a stream is read into memory unless `canStream` says that its hash is not needed.
 */
export async function toOutgoing(
  input: RequestInfo | URL,
  init: RequestInit | undefined,
  canStream: (request: Request, isStream: boolean) => boolean,
): Promise<Outgoing> {
  const given = init?.body;
  const isStream = given instanceof ReadableStream || Symbol.asyncIterator in Object(given);
  const request = new Request(input, isStream ? ({ duplex: "half", ...init } as RequestInit) : init);
  const options: Record<string, unknown> = { ...init };
  for (const name of OPTIONS) options[name] ??= (input as Request)[name as keyof Request];

  const isFixed = typeof given === "string" || given instanceof Blob;
  let body: Outgoing["body"] = isFixed ? given : request.body;
  // Nothing tells whether a Request's body is a stream. Firefox does not even show that it has one.
  const streams = body && (isStream || given == null) && canStream(request, isStream);
  if (!isFixed && !streams && body !== null) {
    const bytes = await request.arrayBuffer();
    body = body || bytes.byteLength ? bytes : null;
  }
  const { method, url, headers } = request;
  return { method, url, headers, body, once: isStream || !!streams, init: options };
}

/** The request that a redirect asks for, by the rules of `fetch`, or `undefined` if there is none to follow. */
export function redirected(request: Outgoing, { status, headers: reply }: Response): Outgoing | undefined {
  const { redirect = "follow" } = request.init;
  const location = [301, 302, 303, 307, 308].includes(status) && reply.get("location");
  // A browser hides a redirect's target behind status 0.
  if (redirect === "manual" || !(location || status === 0)) return undefined;
  check(redirect === "follow" && location, "unexpected_redirect", "a redirect cannot be followed here");

  const { method } = request;
  const next = {
    ...request,
    url: new URL(location, request.url).href,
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
