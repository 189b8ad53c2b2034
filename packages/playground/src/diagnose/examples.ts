import { type SignableRequest, type SignOptions, sign } from "subtle-sigv4";
import { EXAMPLE_KEYS } from "../sign/credentials.ts";

export interface Inputs {
  error: string;
  canonicalRequest: string;
  stringToSign: string;
}

export const EMPTY: Inputs = { error: "", canonicalRequest: "", stringToSign: "" };

const url = "https://abcde12345.execute-api.us-east-1.amazonaws.com/prod/users/ada%40example.com";

/** API Gateway's answer when `arrived` is what came, and the client made this mistake in signing. */
async function mismatch(
  arrived: SignableRequest,
  signed: SignableRequest,
  mistake?: Partial<SignOptions>,
): Promise<Inputs> {
  const options = {
    credentials: EXAMPLE_KEYS,
    region: "us-east-1",
    service: "execute-api",
    date: new Date(),
  };
  const theirs = await sign(arrived, options);
  const { canonicalRequest, stringToSign } = await sign(signed, { ...options, ...mistake });
  const message = `The request signature we calculated does not match the signature you provided.

The Canonical String for this request should have been
'${theirs.canonicalRequest}'

The String-to-Sign should have been
'${theirs.stringToSign}'
`;
  return { error: JSON.stringify({ message }), canonicalRequest, stringToSign };
}

export const EXAMPLES: Record<string, () => Promise<Inputs>> = {
  "an escaping mistake": () => mismatch({ url }, { url }, { doubleEscapePath: false }),
  "a changed header": () =>
    mismatch(
      { method: "PUT", url, headers: { "content-type": "application/json; charset=utf-8" }, body: "{}" },
      { method: "PUT", url, headers: { "content-type": "application/json" }, body: "{}" },
    ),
  "a wrong secret": () => mismatch({ url }, { url }),
  "a slow clock": async () => ({
    ...EMPTY,
    error:
      '{"message":"Signature expired: 20250115T102145Z is now earlier than 20250115T102545Z (20250115T103045Z - 5 min.)"}',
  }),
};
