import { toHex } from "../encoding.ts";
import { check, matches } from "../errors.ts";
import { signingKey } from "./signing-key.ts";
import { subtleHash } from "./subtle.ts";
import type { Credentials, Hash, SignerOptions } from "./types.ts";

/** One identity at one moment in one scope: all that is needed to sign a string. */
export interface Signer {
  algorithm: string;
  credentials: Credentials;
  date: Date;
  /** `YYYYMMDDTHHMMSSZ` */
  datetime: string;
  scope: string;
  hash: Hash;
  /** Gives the signature in hex. */
  sign(stringToSign: string): Promise<string>;
}

/** Printable ASCII without spaces. */
export const VISIBLE: RegExp = /^[!-~]+$/;
export const ALGORITHM = "AWS4-HMAC-SHA256";
const SCOPE_PART = /^[\w-]+$/;

export function checkService(service: string): void {
  check(matches(service, SCOPE_PART), "invalid_service", "service must be a signing name such as s3");
}

export function checkCredentials(credentials: Credentials): Credentials {
  for (const field of ["accessKeyId", "secretAccessKey", "sessionToken"] as const) {
    const value = credentials?.[field];
    check(
      matches(value, VISIBLE) || (field === "sessionToken" && !value),
      "invalid_credentials",
      `credentials.${field} ${value ? "must be ASCII text without spaces or line breaks" : "is missing or empty"}`,
    );
  }
  return credentials;
}

export function toDatetime(date: Date): string {
  const datetime = date instanceof Date && date.toJSON()?.replace(/[-:]|\.\d+/g, "");
  check(matches(datetime, /^\d{8}T/), "invalid_date", "date must be a valid Date");
  return datetime;
}

export async function createSigner(options: SignerOptions, service: string): Promise<Signer> {
  const { region, credentials: source, hash = subtleHash } = options;
  check(matches(region, SCOPE_PART), "invalid_region", "region must be a name such as us-east-1");
  checkService(service);
  const credentials = checkCredentials(typeof source === "function" ? await source() : source);
  // The clock is read after the credentials, which may have taken a while.
  const date = options.date ?? new Date();
  const datetime = toDatetime(date);
  const scope = `${datetime.slice(0, 8)}/${region}/${service}/aws4_request`;
  const mac = await signingKey(hash, credentials.secretAccessKey, scope);
  return {
    algorithm: ALGORITHM,
    credentials,
    date,
    datetime,
    scope,
    hash,
    sign: async (stringToSign) => toHex(await mac(stringToSign)),
  };
}

/** When a signature that is good for `seconds` stops working: no later than the credentials do. */
export function validUntil({ date, credentials }: Signer, seconds: number): Date {
  const end = date.getTime() + seconds * 1000;
  const until = new Date(Math.min(end, new Date(credentials.expiration ?? end).getTime()));
  check(until > date, "credentials_expired", "credentials.expiration is past or invalid: renew them");
  return until;
}
