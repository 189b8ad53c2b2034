import { toBase64Url } from "../encoding.ts";
import { check, matches } from "../errors.ts";
import { type EndpointVariant, stsHost } from "../partitions.ts";
import { signQuery } from "../sigv4/signature.ts";
import { createSigner, type Signer, VISIBLE } from "../sigv4/signer.ts";
import { EMPTY_SHA256 } from "../sigv4/subtle.ts";
import type { Signed, SignerOptions } from "../sigv4/types.ts";

export const TOKEN_PREFIX = "k8s-aws-v1.";
export const CLUSTER_HEADER = "x-k8s-aws-id";

/** A token is accepted for 15 minutes. One is kept back for the clocks' disagreement. */
const LIFETIME_MS = 14 * 60_000;

export interface EksTokenOptions extends SignerOptions, EndpointVariant {
  /** The cluster's name, or the cluster id that aws-iam-authenticator is configured with. */
  cluster: string;
}

export interface EksToken {
  token: string;
  /** The earlier of 14 minutes from signing and the credentials' expiry. */
  expiresAt: Date;
}

export function checkCluster(cluster: string): void {
  check(matches(cluster, VISIBLE), "invalid_option", "cluster must be a name without spaces or line breaks");
}

/** The presigned GetCallerIdentity request that a token wraps. */
export function presignForCluster(options: EksTokenOptions, signer: Signer): Promise<Signed> {
  const { cluster } = options;
  checkCluster(cluster);
  const host = stsHost(options.region, options);
  return signQuery(
    {
      method: "GET",
      base: `https://${host}/`,
      canonicalPath: "/",
      query: [
        ["Action", "GetCallerIdentity"],
        ["Version", "2011-06-15"],
      ],
      headers: { [CLUSTER_HEADER]: cluster },
      signedHeaders: [
        ["host", host],
        [CLUSTER_HEADER, cluster],
      ],
      payloadHash: EMPTY_SHA256,
    },
    signer,
    // STS disregards the value, but authenticators up to 0.3.0 refuse any other.
    60,
  );
}

/** Mints a bearer token for an EKS cluster, or any behind aws-iam-authenticator. It makes no network call. */
export async function createEksToken(options: EksTokenOptions): Promise<EksToken> {
  const signer = await createSigner(options, "sts");
  const signedAt = signer.date.getTime();
  const credentialsEnd = new Date(signer.credentials.expiration ?? signedAt + LIFETIME_MS).getTime();
  check(
    credentialsEnd > signedAt,
    "credentials_expired",
    "credentials.expiration is past or invalid: renew them",
  );
  const { url } = await presignForCluster(options, signer);
  return {
    token: TOKEN_PREFIX + toBase64Url(url),
    expiresAt: new Date(Math.min(signedAt + LIFETIME_MS, credentialsEnd)),
  };
}
