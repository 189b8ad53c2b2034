import { describe, expect, it } from "vitest";
import { at, date, expectError, keys, minutes, session, urlOfToken } from "../../test/support/fixtures.ts";
import { presign } from "../sigv4/sign.ts";
import { createEksToken, createEksTokenSource, toExecCredential } from "./index.ts";

const demo = { ...at, cluster: "demo" };
const urlFor = async (options) => urlOfToken((await createEksToken({ ...demo, ...options })).token);

describe("createEksToken", () => {
  it("wraps botocore's signature in sorted parameters, with the signature last", async () => {
    expect(await urlFor({})).toBe(
      "https://sts.us-east-1.amazonaws.com/?Action=GetCallerIdentity&Version=2011-06-15" +
        "&X-Amz-Algorithm=AWS4-HMAC-SHA256&X-Amz-Credential=AKIDEXAMPLE%2F20250115%2Fus-east-1%2Fsts%2Faws4_request" +
        "&X-Amz-Date=20250115T103045Z&X-Amz-Expires=60&X-Amz-Security-Token=tok%2Ben%2Fex%3D%3D" +
        "&X-Amz-SignedHeaders=host%3Bx-k8s-aws-id" +
        "&X-Amz-Signature=742d94c5b51f7f067631439bb1e1492b6d955e1df72e14dea82d9f3fe01426be",
    );
  });

  it("matches botocore without a session token", async () => {
    expect(await urlFor({ credentials: keys })).toMatch(
      /=33ec3382c23cd85bc2a456890c17ad3fd9e4aa60dcf6aa82f53f232072bda684$/,
    );
  });

  it("holds the URL that presign gives", async () => {
    const request = {
      url: "https://sts.us-east-1.amazonaws.com/?Action=GetCallerIdentity&Version=2011-06-15",
      headers: { "x-k8s-aws-id": "demo" },
    };
    expect(await urlFor({})).toBe((await presign(request, { ...at, service: "sts", expiresIn: 60 })).url);
  });

  it.each(["us-east-1", "eu-west-3", "ap-southeast-2", "ap-northeast-1"])(
    "is unpadded base64url in %s, at every length",
    async (region) => {
      for (const sessionToken of ["a", "aa", "aaa", "~~~", "~~~~"]) {
        const { token } = await createEksToken({ ...demo, region, credentials: { ...keys, sessionToken } });
        expect(token).toMatch(/^k8s-aws-v1\.[\w-]+$/);
        expect(urlOfToken(token)).toContain(`Token=${sessionToken}&`);
      }
    },
  );

  it.each([
    ["mx-central-1", {}, "sts.mx-central-1.amazonaws.com"],
    ["us-east-2", { fips: true }, "sts-fips.us-east-2.amazonaws.com"],
    ["us-east-2", { dualStack: true }, "sts.us-east-2.api.aws"],
    ["us-east-2", { fips: true, dualStack: true }, "sts-fips.us-east-2.api.aws"],
    ["us-gov-west-1", { fips: true }, "sts.us-gov-west-1.amazonaws.com"],
    ["us-gov-west-1", { fips: true, dualStack: true }, "sts-fips.us-gov-west-1.api.aws"],
    ["cn-north-1", {}, "sts.cn-north-1.amazonaws.com.cn"],
    ["cn-north-1", { dualStack: true }, "sts.cn-north-1.api.amazonwebservices.com.cn"],
    ["eusc-de-east-1", {}, "sts.eusc-de-east-1.amazonaws.eu"],
    ["us-iso-east-1", {}, "sts.us-iso-east-1.c2s.ic.gov"],
    ["us-isob-east-1", {}, "sts.us-isob-east-1.sc2s.sgov.gov"],
    ["eu-isoe-west-1", {}, "sts.eu-isoe-west-1.cloud.adc-e.uk"],
    ["us-isof-south-1", {}, "sts.us-isof-south-1.csp.hci.ic.gov"],
  ])("addresses %s %o", async (region, variant, host) => {
    const url = new URL(await urlFor({ region, ...variant }));
    expect(url.host).toBe(host);
    expect(url.searchParams.get("X-Amz-Credential")).toContain(`/${region}/sts/`);
  });

  it("expires after 14 minutes, or with its credentials", async () => {
    const expiry = async (expiration) =>
      (await createEksToken({ ...demo, credentials: { ...session, expiration } })).expiresAt;
    expect(await expiry(undefined)).toEqual(minutes(14));
    expect(await expiry(minutes(60))).toEqual(minutes(14));
    expect(await expiry(minutes(3))).toEqual(minutes(3));
    await expectError(expiry(date), "credentials_expired", "credentials.expiration");
    await expectError(expiry(new Date("never")), "credentials_expired", "credentials.expiration");
  });

  it.each([
    "evil.example/",
    "us-east-1.evil.example",
    "https://sts.us-east-1.amazonaws.com",
    "s3",
    "US-EAST-1",
    "us-east-1\n",
  ])("refuses the region %j", (region) =>
    expectError(createEksToken({ ...demo, region }), "invalid_region", "region"),
  );

  it.each(["", undefined, "demo\n", " demo"])("refuses the cluster %j", (cluster) =>
    expectError(createEksToken({ ...demo, cluster }), "invalid_option", "cluster"),
  );
});

describe("toExecCredential", () => {
  it.each([
    [undefined, "v1beta1"],
    ["v1", "v1"],
  ])("writes version %s, with the expiry in UTC", async (version, expected) => {
    const minted = await createEksToken(demo);
    expect(toExecCredential(minted, version)).toEqual({
      kind: "ExecCredential",
      apiVersion: `client.authentication.k8s.io/${expected}`,
      spec: {},
      status: { expirationTimestamp: "2025-01-15T10:44:45Z", token: minted.token },
    });
  });

  it("refuses other versions", () =>
    expectError(() => toExecCredential({ token: "t", expiresAt: date }, "v2"), "invalid_option", "version"));
});

describe("createEksTokenSource", () => {
  it("keeps a token until a minute before it expires", async () => {
    let now = date;
    const source = createEksTokenSource({ ...demo, now: () => now });
    const first = await source();
    now = minutes(12.9);
    expect(await source()).toBe(first);
    now = minutes(13);
    expect((await source()).expiresAt).toEqual(minutes(27));
  });
});
