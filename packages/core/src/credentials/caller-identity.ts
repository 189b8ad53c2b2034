import { sign } from "../sigv4/sign.ts";
import type { Signed, SignerOptions } from "../sigv4/types.ts";

export const CALLER_IDENTITY_BODY = "Action=GetCallerIdentity&Version=2011-06-15";
export const FORM_CONTENT_TYPE = "application/x-www-form-urlencoded; charset=utf-8";

/** A signed POST GetCallerIdentity, which a third party sends to STS to learn who signed it. */
export function signCallerIdentity(
  host: string,
  { credentials, region, date, hash }: SignerOptions,
  headers?: Record<string, string>,
): Promise<Signed> {
  return sign(
    {
      method: "POST",
      url: `https://${host}/`,
      headers: { "content-type": FORM_CONTENT_TYPE, ...headers },
      body: CALLER_IDENTITY_BODY,
    },
    { credentials, region, date, hash, service: "sts" },
  );
}
