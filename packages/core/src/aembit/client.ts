import { type CallOptions, call, checkEndpoint, failure, quote } from "../client/call.ts";
import { type RetryOptions, withRetries } from "../client/retry.ts";
import { renewing } from "../credentials/renewing.ts";
import { check, matches, SigV4Error } from "../errors.ts";
import { dig, digText, isObject, type JsonObject, parseJson } from "../json.ts";
import { VISIBLE } from "../sigv4/signer.ts";
import { type ClockOptions, readClock } from "../time.ts";
import { type Attestation, attest, secretsOf } from "./attestation.ts";
import {
  type CredentialRequest,
  type EdgeCredential,
  readCredential,
  toCredentialBody,
} from "./credential.ts";
import { checkClientId } from "./payload.ts";

export interface EdgeClientOptions extends CallOptions, RetryOptions, ClockOptions {
  /** The tenant's Edge API, such as `https://<tenant>.ec.<stack>.aembit.io`. */
  baseUrl: string;
  clientId: string;
  attestation: Attestation;
  /** A resource set's id. A client serves one, since its access token is tied to it. */
  resourceSet?: string | undefined;
}

export interface EdgeAccessToken {
  accessToken: string;
  tokenType: string;
  expiresAt: Date;
}

export interface EdgeClient {
  /** Logs in, or gives the access token that is still good for over a minute. */
  authenticate(): Promise<EdgeAccessToken>;
  getCredential(request: CredentialRequest): Promise<EdgeCredential>;
}

const PEER = "Aembit";

/** A client for Aembit's Edge API. */
export function createEdgeClient(options: EdgeClientOptions): EdgeClient {
  const { clientId, attestation, resourceSet, now } = options;
  const base = checkEndpoint("baseUrl", options.baseUrl);
  checkClientId(clientId);
  check(isObject(attestation), "invalid_option", "attestation must be { aws } or { oidc }");
  check(
    resourceSet === undefined || matches(resourceSet, /^[\w-]+$/),
    "invalid_option",
    "resourceSet must be a resource set's id",
  );

  async function post(path: string, fields: JsonObject, accessToken?: string): Promise<unknown> {
    const client = await attest(attestation, now);
    const url = `${base.origin}${base.pathname.replace(/\/$/, "")}/edge/v1/${path}`;
    const headers = {
      "content-type": "application/json",
      ...(accessToken && { authorization: `Bearer ${accessToken}` }),
      ...(resourceSet && { "x-aembit-resourceset": resourceSet }),
    };
    return withRetries(async () => {
      const { status, text } = await call(
        PEER,
        url,
        { method: "POST", headers, body: JSON.stringify({ ...fields, client }) },
        options,
      );
      const body = parseJson(text);
      if (status === 200) return body;
      // This refusal comes in the shape of a success.
      if (status === 404 && dig(body, "credentialType") === "Unknown") {
        throw failure(PEER, status, undefined, "no access policy matches this client and server");
      }
      const id = dig(body, "id");
      const detail = quote(dig(body, "message"), [accessToken, ...secretsOf(client)]);
      throw failure(PEER, status, Number.isInteger(id) ? `${id}` : undefined, detail);
    }, options);
  }

  async function logIn(): Promise<EdgeAccessToken> {
    const startedAt = readClock(now).getTime();
    const body = await post("auth", { clientId });
    const accessToken = dig(body, "accessToken");
    const expiresAt = new Date(startedAt + Number(dig(body, "expiresIn")) * 1000);
    check(
      matches(accessToken, VISIBLE) && expiresAt.getTime() > startedAt,
      "invalid_response",
      "Aembit sent a reply without accessToken and expiresIn",
    );
    return { accessToken, tokenType: digText(body, "tokenType") ?? "Bearer", expiresAt };
  }

  const session = renewing(logIn, { expiry: (token) => token.expiresAt, marginMs: 60_000, now });

  return {
    authenticate: session.get,
    async getCredential(request) {
      const fields = toCredentialBody(request);
      const token = await session.get();
      try {
        return readCredential(await post("credentials", fields, token.accessToken));
      } catch (error) {
        if (!(error instanceof SigV4Error && error.status === 401)) throw error;
        session.discard(token);
        return readCredential(await post("credentials", fields, (await session.get()).accessToken));
      }
    },
  };
}
