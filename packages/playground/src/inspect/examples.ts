import { presign } from "subtle-sigv4";
import { createEksToken } from "subtle-sigv4/eks";
import { EXAMPLE_KEYS } from "../sign/credentials.ts";

export interface Inputs {
  text: string;
  secretAccessKey: string;
  cluster: string;
  method: string;
  trustPolicy: string;
  jwks: string;
}

export const EMPTY: Inputs = {
  text: "",
  secretAccessKey: "",
  cluster: "",
  method: "GET",
  trustPolicy: "",
  jwks: "",
};

const signing = { credentials: EXAMPLE_KEYS, region: "us-east-1" };
const withSecret = { ...EMPTY, secretAccessKey: EXAMPLE_KEYS.secretAccessKey, cluster: "demo" };
const base64url = (binary: string): string =>
  btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");

/** A token in GitHub's form, under a key that exists only here. */
async function ciToken(): Promise<Inputs> {
  const algorithm = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
  const { publicKey, privateKey } = await crypto.subtle.generateKey(algorithm, false, ["sign", "verify"]);
  const { kty, crv, x, y } = await crypto.subtle.exportKey("jwk", publicKey);
  const provider = "token.actions.githubusercontent.com";
  const iat = Math.floor(Date.now() / 1000);
  const claims = {
    iss: `https://${provider}`,
    sub: "repo:example/app:ref:refs/heads/main",
    aud: "sts.amazonaws.com",
    iat,
    exp: iat + 3600,
  };
  const signed = [{ alg: "ES256", kid: "example" }, claims]
    .map((part) => base64url(JSON.stringify(part)))
    .join(".");
  const signature = new Uint8Array(
    await crypto.subtle.sign(algorithm, privateKey, new TextEncoder().encode(signed)),
  );

  const statement = {
    Effect: "Allow",
    Principal: { Federated: `arn:aws:iam::123456789012:oidc-provider/${provider}` },
    Action: "sts:AssumeRoleWithWebIdentity",
    Condition: { StringEquals: { [`${provider}:aud`]: claims.aud, [`${provider}:sub`]: "repo:example/*" } },
  };
  return {
    ...EMPTY,
    text: `${signed}.${base64url(String.fromCharCode(...signature))}`,
    trustPolicy: JSON.stringify({ Version: "2012-10-17", Statement: [statement] }, null, 2),
    jwks: JSON.stringify({ keys: [{ kid: "example", kty, crv, x, y }] }),
  };
}

export const EXAMPLES: Record<string, () => Promise<Inputs>> = {
  "an EKS token": async () => ({
    ...withSecret,
    text: (await createEksToken({ ...signing, cluster: "demo" })).token,
  }),
  async "a faulty one"() {
    const url =
      "https://sts.us-east-1.amazonaws.com/?Action=GetCallerIdentity&Version=2011-06-15&x-k8s-aws-id=demo";
    return {
      ...EMPTY,
      text: `k8s-aws-v1.${base64url((await presign({ url }, { ...signing, service: "sts", expiresIn: 60 })).url)}`,
    };
  },
  async "a presigned URL"() {
    const url = "https://examplebucket.s3.us-east-1.amazonaws.com/report.pdf";
    return { ...withSecret, text: (await presign({ url }, { ...signing, service: "s3" })).url };
  },
  "a CI token": ciToken,
};
