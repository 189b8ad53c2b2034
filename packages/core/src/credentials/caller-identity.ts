import { sign } from "../sigv4/sign.ts";
import type { Signed, SignerOptions } from "../sigv4/types.ts";

export const CALLER_IDENTITY_BODY = "Action=GetCallerIdentity&Version=2011-06-15";
/** The body never changes, and hashing it would cost a third of the signature's time. */
const BODY_SHA256 = "ab821ae955788b0e33ebd34c208442ccfc2d406e2edc5e7a39bd6458fbb4f843";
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
    },
    { credentials, region, date, hash, service: "sts", payloadHash: BODY_SHA256 },
  );
}
