import { FORM_CONTENT_TYPE, signCallerIdentity } from "../credentials/caller-identity.ts";
import { check, matches } from "../errors.ts";
import { stsHost } from "../partitions.ts";
import { VISIBLE } from "../sigv4/signer.ts";
import type { Signed, SignerOptions } from "../sigv4/types.ts";

/** The signed GetCallerIdentity headers, spelled as in Aembit's documentation. Treat them as a secret. */
export interface EdgeHeaders {
  "Content-Type": string;
  "X-Amz-Date": string;
  "X-Amz-Security-Token"?: string;
  Authorization: string;
}

export interface AwsAttestationOptions extends SignerOptions {
  /** The function's ARN, for a trust provider that matches on it. */
  lambdaArn?: string | undefined;
}

export interface EdgeAuthOptions extends AwsAttestationOptions {
  /** The Edge SDK client id: `aembit:<stack>:<tenant>:identity:<type>:<uuid>`. */
  clientId: string;
}

export interface AwsAttestation {
  aws: {
    stsGetCallerIdentity: { headers: EdgeHeaders; region: string };
    lambda?: { arn: string };
  };
}

/** The body of `POST /edge/v1/auth`. */
export interface EdgeAuthPayload {
  clientId: string;
  client: AwsAttestation;
}

function toEdgeHeaders({ headers }: Signed): EdgeHeaders {
  const token = headers["x-amz-security-token"];
  return {
    "Content-Type": FORM_CONTENT_TYPE,
    "X-Amz-Date": headers["x-amz-date"] as string,
    ...(token && { "X-Amz-Security-Token": token }),
    Authorization: headers.authorization as string,
  };
}

/** Aembit rebuilds the method, URL and body from the region, so only the headers travel. */
export async function createEdgeHeaders(options: SignerOptions): Promise<EdgeHeaders> {
  return toEdgeHeaders(await signCallerIdentity(stsHost(options.region), options));
}

export async function attestAwsRole(options: AwsAttestationOptions): Promise<AwsAttestation> {
  const { region, lambdaArn } = options;
  check(
    lambdaArn === undefined || matches(lambdaArn, /^arn:[\w-]+:lambda:[\w-]+:\d{12}:function:[\w$.:-]+$/),
    "invalid_option",
    "lambdaArn must be a function's ARN, such as arn:aws:lambda:us-east-1:123456789012:function:name",
  );
  const stsGetCallerIdentity = { headers: await createEdgeHeaders(options), region };
  return { aws: { stsGetCallerIdentity, ...(lambdaArn && { lambda: { arn: lambdaArn } }) } };
}

export function checkClientId(clientId: string): void {
  check(
    matches(clientId, VISIBLE),
    "invalid_option",
    "clientId must be an Edge SDK client id, without spaces",
  );
}

/** The whole body of `POST /edge/v1/auth`. It makes no network call. */
export async function createEdgeAuthPayload(options: EdgeAuthOptions): Promise<EdgeAuthPayload> {
  checkClientId(options.clientId);
  return { clientId: options.clientId, client: await attestAwsRole(options) };
}
