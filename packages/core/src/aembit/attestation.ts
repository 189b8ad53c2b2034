import { readToken, type TokenSource } from "../credentials/sts.ts";
import { check } from "../errors.ts";
import { type Clock, readClock } from "../time.ts";
import { type AwsAttestation, type AwsAttestationOptions, attestAwsRole } from "./payload.ts";

/** How the client proves who it is: as an AWS role, or with an OIDC token. */
export type Attestation =
  | { aws: Omit<AwsAttestationOptions, "date"> }
  | {
      oidc: {
        token: TokenSource;
        /** The kind of trust provider that is set up in Aembit. Default: `oidc`. */
        provider?: "oidc" | "github" | "gitlab" | "terraform" | "k8s" | undefined;
      };
    };

type Proof = AwsAttestation | Record<string, Record<string, string>>;

/** The `client` of a request. It is collected afresh each time, since signatures and tokens age. */
export async function attest(attestation: Attestation, now: Clock | undefined): Promise<Proof> {
  if ("aws" in attestation) return attestAwsRole({ ...attestation.aws, date: now && readClock(now) });
  check(attestation.oidc, "invalid_option", "attestation must be { aws } or { oidc }");
  const { token, provider = "oidc" } = attestation.oidc;
  return {
    [provider]: { [provider === "k8s" ? "serviceAccountToken" : "identityToken"]: await readToken(token) },
  };
}

/** What must not come back in an error's message. */
export function secretsOf(proof: Proof): (string | undefined)[] {
  if (!("aws" in proof)) return Object.values(proof).flatMap((fields) => Object.values(fields));
  const { headers } = (proof as AwsAttestation).aws.stsGetCallerIdentity;
  return [headers["X-Amz-Security-Token"], headers.Authorization.slice(-64)];
}
