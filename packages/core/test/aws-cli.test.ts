import { expect, it } from "vitest";
import { output } from "../../../scripts/run.ts";
import { isolatedEnv, lacks } from "../../../scripts/tools.ts";
import { createEksToken } from "../src/eks/index.ts";
import { keys, parseDatetime, session, urlOfToken } from "./support/fixtures.ts";

it.skipIf(lacks("aws")).each([
  ["us-east-1", keys],
  ["ap-southeast-2", session],
  ["cn-north-1", session],
  ["us-gov-west-1", session],
])(
  "an EKS token for %s has the signature of `aws eks get-token` in the same second",
  async (region, credentials) => {
    const env = isolatedEnv({
      AWS_ACCESS_KEY_ID: credentials.accessKeyId,
      AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
      AWS_SESSION_TOKEN: credentials.sessionToken,
      AWS_STS_REGIONAL_ENDPOINTS: "regional",
      // Minting makes no call, and an endpoint would become the token's host.
      AWS_ENDPOINT_URL: undefined,
    });
    const printed = await output("aws", ["--region", region, "eks", "get-token", "--cluster-name", "demo"], {
      env,
    });
    const theirs = new URL(urlOfToken(JSON.parse(printed).status.token));

    const date = parseDatetime(theirs.searchParams.get("X-Amz-Date"));
    const ours = new URL(
      urlOfToken((await createEksToken({ cluster: "demo", region, credentials, date })).token),
    );
    expect(ours.host).toBe(theirs.host);
    expect(Object.fromEntries(ours.searchParams)).toEqual(Object.fromEntries(theirs.searchParams));
  },
);
