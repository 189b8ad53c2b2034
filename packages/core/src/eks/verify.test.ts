import { describe, expect, it } from "vitest";
import {
  at,
  expectError,
  keys,
  minutes,
  reply,
  scriptedFetch,
  tokenOfUrl,
  urlOfToken,
} from "../../test/support/fixtures.ts";
import { createEksToken, verifyEksToken } from "./index.ts";

const mint = async (options) => (await createEksToken({ ...at, cluster: "demo", ...options })).token;
const result = (
  Arn = "arn:aws:sts::123456789012:assumed-role/Admin/ada",
  UserId = "AROAEXAMPLE:ada",
  Account = Arn.split(":")[4],
) => reply(200, { GetCallerIdentityResponse: { GetCallerIdentityResult: { Account, Arn, UserId } } });
const stsError = (status, Code, Message = "") => reply(status, { Error: { Code, Message, Type: "Sender" } });
const verify = async (fetch, token, options) =>
  verifyEksToken(token ?? (await mint()), { cluster: "demo", now: at.date, fetch, ...options });
const edited = async (from, to) => tokenOfUrl(urlOfToken(await mint()).replace(from, to));

async function expectRefusedWithoutCall(token, cause, options) {
  const fetch = scriptedFetch(result());
  await expectError(verify(fetch, token, options), "invalid_token", cause);
  expect(fetch.calls).toEqual([]);
}

describe("verifyEksToken", () => {
  it("sends the token's URL with the server's own cluster", async () => {
    const fetch = scriptedFetch(result());
    expect(await verify(fetch, undefined, { cluster: "ours" })).toEqual({
      arn: "arn:aws:sts::123456789012:assumed-role/Admin/ada",
      canonicalArn: "arn:aws:iam::123456789012:role/Admin",
      accountId: "123456789012",
      userId: "AROAEXAMPLE",
      sessionName: "ada",
      accessKeyId: "AKIDEXAMPLE",
    });
    const [{ url, method, headers }] = fetch.calls;
    expect([method, url]).toEqual(["GET", urlOfToken(await mint())]);
    expect(Object.fromEntries(headers)).toEqual({ accept: "application/json", "x-k8s-aws-id": "ours" });
  });

  it.each([
    [
      "arn:aws:iam::123456789012:user/team/ada",
      "AIDA",
      "arn:aws:iam::123456789012:user/team/ada",
      "AIDA",
      "",
    ],
    ["arn:aws:iam::123456789012:root", "123456789012", "arn:aws:iam::123456789012:root", "123456789012", ""],
    [
      "arn:aws:sts::123456789012:federated-user/ada",
      "123456789012:ada",
      "arn:aws:sts::123456789012:federated-user/ada",
      "123456789012:ada",
      "",
    ],
    [
      "arn:aws:sts::123456789012:assumed-role/a/b/ada",
      "AROA:ada",
      "arn:aws:iam::123456789012:role/a/b",
      "AROA",
      "ada",
    ],
    [
      "arn:aws:sts::210987654321:assumed-role/Admin/ada",
      "AROA:ada",
      "arn:aws:iam::210987654321:role/Admin",
      "AROA",
      "ada",
    ],
  ])("reads %s", async (arn, id, canonicalArn, userId, sessionName) => {
    expect(await verify(scriptedFetch(result(arn, id)))).toMatchObject({ canonicalArn, userId, sessionName });
  });

  it.each([
    ["http", "https:", "http:", "scheme"],
    ["a scheme in capitals", "https:", "HTTPS:", "scheme"],
    ["a leading space", /^/, " ", "URL"],
    ["a byte-order mark", /^/, "\xef\xbb\xbf", "URL"],
    ["a tab", "sts.", "s\tts.", "URL"],
    ["a fragment", /$/, "#x", "URL"],
    ["a bucket's host", "us-east-1.amazonaws", "s3.amazonaws", "host"],
    ["a website bucket's host", "us-east-1.amazonaws", "s3-website-us-east-1.amazonaws", "host"],
    ["a made-up region", "us-east-1.amazonaws", "not-a-region.amazonaws", "host"],
    ["an unknown geography", "us-east-1.amazonaws", "zz-east-1.amazonaws", "host"],
    ["GovCloud", "us-east-1.amazonaws", "us-gov-west-1.amazonaws", "host"],
    ["another partition's suffix", ".com/", ".com.cn/", "host"],
    ["a longer host", ".com/", ".com.evil.example/", "host"],
    ["a user name", ".com/", ".com@evil.example/", "host"],
    ["a backslash", ".com/", ".com\\.evil.example/", "host"],
    ["a port", ".com/", ".com:443/", "host"],
    ["a host in capitals", "sts.", "STS.", "host"],
    ["no path", ".com/", ".com", "path"],
    ["dot segments", ".com/", ".com/x/../", "path"],
    ["a bad escape in a value", "2011-06-15", "%gh", "well formed"],
    ["a bad escape in a name", /$/, "&%gh=1", "well formed"],
    ["an escape that is not UTF-8", "2011-06-15", "%ff", "well formed"],
    ["a raw semicolon", "%3B", ";", "well formed"],
    ["another parameter", /$/, "&RoleArn=x", "nine"],
    ["a Kelvin sign", "Token", "To%E2%84%AAen", "nine"],
    ["another action", "GetCallerIdentity", "AssumeRole", "Action"],
    ["the action in small letters", "GetCallerIdentity", "getcalleridentity", "Action"],
    ["an unsigned cluster", "%3Bx-k8s-aws-id", "", "x-k8s-aws-id"],
    ["no expiry", "&X-Amz-Expires=60", "", "X-Amz-Expires"],
    ["a negative expiry", "Expires=60", "Expires=-1", "X-Amz-Expires"],
    ["an expiry with a sign", "Expires=60", "Expires=%2B60", "X-Amz-Expires"],
    ["too long an expiry", "Expires=60", "Expires=901", "X-Amz-Expires"],
    ["no date", /&X-Amz-Date=\w+/, "", "X-Amz-Date"],
    ["a fraction of a second", /(Date=\w+)Z/, "$1.5Z", "X-Amz-Date"],
    ["an impossible date", "Date=20250115", "Date=20250230", "X-Amz-Date"],
  ])("refuses %s before any call", async (_, from, to, cause) =>
    expectRefusedWithoutCall(await edited(from, to), cause),
  );

  it("refuses a second spelling or value of any parameter (CVE-2022-2385)", async () => {
    const names = [...new URL(urlOfToken(await mint())).searchParams.keys()];
    expect(names).toHaveLength(9);
    for (const name of names) {
      await expectRefusedWithoutCall(await edited(/$/, `&${name.toLowerCase()}=x`), "case");
      await expectRefusedWithoutCall(await edited(/$/, `&${name}=x`), "one value");
    }
  });

  it("refuses a faulty wrapping", async () => {
    const token = await mint({ region: "ap-southeast-2" });
    await expectRefusedWithoutCall(token.slice(1), "starts with");
    for (const faulty of [`${token}=`, `${token}==`, `${token}\n`, token.replace("_", "/")])
      await expectRefusedWithoutCall(faulty, "base64url");
  });

  it.each(["0", "900"])("takes the expiry %s", async (expires) => {
    expect(
      (await verify(scriptedFetch(result()), await edited("Expires=60", `Expires=${expires}`))).userId,
    ).toBe("AROAEXAMPLE");
  });

  it("takes a token for 15 minutes exactly", async () => {
    expect((await verify(scriptedFetch(result()), undefined, { now: () => minutes(15) })).userId).toBe(
      "AROAEXAMPLE",
    );
    await expectRefusedWithoutCall(undefined, "expired", { now: minutes(15.02) });
    await expectError(
      verify(scriptedFetch(result()), undefined, { now: new Date("never") }),
      "invalid_date",
      "now",
    );
  });

  it("takes a 4096-byte session token, unless the cap is lowered", async () => {
    const token = await mint({ credentials: { ...keys, sessionToken: "a+/=".repeat(1024) } });
    expect((await verify(scriptedFetch(result()), token)).userId).toBe("AROAEXAMPLE");
    await expectRefusedWithoutCall(token, "4096 bytes", { maxTokenBytes: 4096 });
    await expectRefusedWithoutCall(token + "A".repeat(16_384), "16384 bytes");
  });

  it.each([
    ["aws", { region: "eu-west-3", fips: true, dualStack: true }],
    ["aws-cn", { region: "cn-north-1" }],
    ["aws-us-gov", { region: "us-gov-east-1", fips: true }],
    ["aws-eusc", { region: "eusc-de-east-1" }],
    ["aws-iso-b", { region: "us-isob-east-1" }],
  ])("serves the partition %s, and only that", async (partition, options) => {
    const fetch = scriptedFetch(result(`arn:${partition}:iam::123456789012:root`));
    expect((await verify(fetch, await mint(options), { partition })).accountId).toBe("123456789012");
    await expectRefusedWithoutCall(await mint(options), "host", { partition: "aws-iso" });
  });

  it("takes the global host in the commercial partition only", async () => {
    const token = await edited("us-east-1.amazonaws", "amazonaws");
    expect((await verify(scriptedFetch(result()), token)).userId).toBe("AROAEXAMPLE");
    await expectRefusedWithoutCall(token, "host", { partition: "aws-us-gov" });
  });

  it.each([
    [
      "invalid_token",
      "another cluster",
      stsError(403, "SignatureDoesNotMatch", "X-Amz-Security-Token=tok%2Ben"),
    ],
    ["invalid_token", "clock", stsError(403, "SignatureDoesNotMatch", "Signature expired: …")],
    ["invalid_token", "ExpiredToken", stsError(403, "ExpiredToken")],
    ["timeout", "time-out", stsError(400, "RequestTimeout")],
    ["throttled", "Throttling", stsError(400, "Throttling")],
    ["service_unavailable", "503", reply(503, "down")],
    ["invalid_response", "403", reply(403, "<html>blocked</html>")],
    ["unexpected_redirect", "redirect", reply(302, "", { location: "https://other.example/" })],
    ["invalid_response", "GetCallerIdentity", reply(200, "<html>")],
    [
      "invalid_response",
      "GetCallerIdentity",
      reply(200, {
        Other: {
          GetCallerIdentityResult: {
            Account: "123456789012",
            Arn: "arn:aws:iam::123456789012:root",
            UserId: "x",
          },
        },
      }),
    ],
    ["invalid_response", "partition", result("arn:aws-cn:iam::123456789012:root")],
    ["invalid_response", "account", result("arn:aws:iam::123456789012:root", "x", "210987654321")],
    ["invalid_response", "neither", result("arn:aws:sts::123456789012:assumed-role/Admin")],
    ["invalid_response", "neither", result("arn:aws:sts::123456789012:assumed-role/Admin/ada", "AROA")],
    ["invalid_response", "neither", result("arn:aws:iam::123456789012:group/x")],
    [
      "invalid_token",
      "keeps for itself",
      result(
        "arn:aws:sts::123456789012:assumed-role/aws:ec2-instance/i-1",
        "123456789012:aws:ec2-instance:i-1",
      ),
    ],
  ])("gives %s, naming %s", async (code, cause, answer) => {
    const fetch = scriptedFetch(answer);
    await expectError(verify(fetch), code, cause);
    expect(fetch.calls).toHaveLength(1);
  });
});
