import { exportJWK, generateKeyPair, SignJWT } from "jose";
import { describe, expect, it } from "vitest";
import { date, expectError, minutes } from "../../test/support/fixtures.ts";
import { checkWebIdentity, evaluateTrustPolicy } from "./index.ts";

const provider = "token.actions.githubusercontent.com";
const SUB = `${provider}:sub`;
const iat = date.getTime() / 1000;
const claims = {
  iss: `https://${provider}`,
  sub: "repo:org/app:ref:refs/heads/main",
  aud: "sts.amazonaws.com",
  iat,
  exp: iat + 300,
};

const statement = (Condition, change) => ({
  Effect: "Allow",
  Principal: { Federated: `arn:aws:iam::123456789012:oidc-provider/${provider}` },
  Action: "sts:AssumeRoleWithWebIdentity",
  Condition,
  ...change,
});
const pinned = statement({ StringEquals: { [SUB]: claims.sub } });
const evaluate = (Statement, change) => evaluateTrustPolicy({ Statement }, { ...claims, ...change });
const codes = ({ findings }) => findings.map(({ code }) => code);

describe("a trust policy", () => {
  it.each([
    ["StringEquals", SUB, ["other", claims.sub], "allowed"],
    ["StringEquals", SUB.toUpperCase(), claims.sub, "allowed"],
    ["StringEquals", SUB, claims.sub.toUpperCase(), "refused"],
    ["StringEqualsIgnoreCase", SUB, claims.sub.toUpperCase(), "allowed"],
    ["StringLike", SUB, "repo:org/*", "allowed"],
    ["StringLike", SUB, "repo:org/ap?:*:*main", "allowed"],
    ["StringLike", SUB, "repo:org/a.p:*", "refused"],
    ["StringLike", SUB, `${"*a".repeat(200)}b`, "refused"],
    ["StringNotEquals", SUB, ["other", claims.sub], "refused"],
    ["StringNotLike", SUB, "*:pull_request", "allowed"],
    ["StringEquals", `${provider}:email`, "a", "refused"],
    ["StringNotEquals", `${provider}:email`, "a", "allowed"],
    ["StringEqualsIfExists", `${provider}:email`, "a", "allowed"],
    ["ForAllValues:StringEquals", `${provider}:amr`, "a", "allowed"],
    ["ForAnyValue:StringNotEquals", `${provider}:amr`, "a", "refused"],
    ["Null", `${provider}:email`, "true", "allowed"],
    ["Null", SUB, true, "refused"],
    ["StringEquals", "other.example:sub", claims.sub, "refused"],
    ["NumericLessThan", SUB, 1, "cannot_tell"],
    ["StringEqual", SUB, claims.sub, "cannot_tell"],
    ["StringNotEquals", "aws:SourceVpc", "vpc-1", "cannot_tell"],
    ["StringNotEquals", `${provider}:repository_id`, "1", "cannot_tell"],
    ["StringNotEquals", SUB, "$" + "{aws:userid}", "cannot_tell"],
    ["StringNotEquals", SUB, [], "cannot_tell"],
  ])("with %s on %s of %j is %s", (operator, key, value, decision) => {
    expect(evaluate(statement({ [operator]: { [key]: value } })).decision).toBe(decision);
  });

  it("needs every condition, and says which one refused", () => {
    const result = evaluate([
      statement({ StringEquals: { [SUB]: claims.sub, [`${provider}:aud`]: "other" } }, { Sid: "Deploy" }),
    ]);
    expect(result.reason).toBe(
      `Statement "Deploy", condition StringEquals on "${provider}:aud": "sts.amazonaws.com" fails StringEquals "other".`,
    );
    expect(result.statements[0].conditions.map(({ passed }) => passed)).toEqual([true, false]);
  });

  it("reads sets, and takes azp as the audience", () => {
    const decide = (operator) =>
      evaluate(statement({ [operator]: { [`${provider}:amr`]: "mfa" } }), { amr: ["pwd", "mfa"] }).decision;
    expect(["ForAnyValue:StringEquals", "ForAllValues:StringEquals", "StringEquals"].map(decide)).toEqual([
      "allowed",
      "refused",
      "cannot_tell",
    ]);
    expect(
      evaluate(statement({ StringEquals: { [`${provider}:aud`]: "b" } }), { aud: ["a", "b"], azp: "b" })
        .decision,
    ).toBe("allowed");
  });

  it.each([
    ["a Deny", statement({}, { Effect: "Deny" }), "refused"],
    [
      "a Deny that may match",
      statement({ IpAddress: { "aws:SourceIp": "192.0.2.0/24" } }, { Effect: "Deny" }),
      "cannot_tell",
    ],
    ["a Deny for everyone", statement({}, { Effect: "Deny", Principal: "*" }), "cannot_tell"],
    ["a Deny for another action", statement({}, { Effect: "Deny", Action: "sts:AssumeRole" }), "allowed"],
    ["an Allow that may match", statement({ Odd: { a: "b" } }), "allowed"],
  ])("that allows and also has %s is %s", (_, other, decision) =>
    expect(evaluate([pinned, other]).decision).toBe(decision),
  );

  it.each([
    [
      { Principal: { Federated: "arn:aws:iam::123456789012:oidc-provider/other.example" } },
      "refused",
      "does not name",
    ],
    [{ Principal: { Federated: provider } }, "refused", "does not name"],
    [{ Action: "sts:AssumeRole" }, "refused", "does not cover"],
    [{ Action: ["STS:AssumeRoleWith*"] }, "allowed", "Statement 1 allows"],
    [{ Conditions: {} }, "cannot_tell", "Conditions"],
  ])("with %j is %s", (change, decision, reason) => {
    expect(evaluate({ ...pinned, ...change })).toMatchObject({
      decision,
      reason: expect.stringContaining(reason),
    });
  });

  it.each([
    ["wildcard_under_equals", { StringEquals: { [SUB]: "repo:org/*" } }, {}, "refused"],
    ["missing_sub_condition", { StringEquals: { [`${provider}:aud`]: claims.aud } }, {}, "allowed"],
    ["missing_sub_condition", { StringLike: { [SUB]: "repo:*" } }, {}, "allowed"],
    [
      "github_subject_ids",
      pinned.Condition,
      { sub: "repo:org@123456/app@789012:ref:refs/heads/main" },
      "refused",
    ],
    ["letter_case", { StringLike: { [SUB]: "repo:Org/*" } }, {}, "refused"],
  ])("is warned of %s", (code, condition, change, decision) => {
    const result = evaluate(statement(condition), change);
    expect([codes(result), result.decision]).toEqual([[code], decision]);
  });

  it("must allow TagSession for a token with tags, and name a provider of the role's account", () => {
    const tagged = { "https://aws.amazon.com/tags": {} };
    expect(evaluate(pinned, tagged)).toMatchObject({
      decision: "refused",
      reason: expect.stringContaining("sts:TagSession"),
    });
    expect(evaluate({ ...pinned, Action: [pinned.Action, "sts:TagSession"] }, tagged).decision).toBe(
      "allowed",
    );
    const Role = { Arn: "arn:aws:iam::210987654321:role/a", AssumeRolePolicyDocument: { Statement: pinned } };
    expect(evaluateTrustPolicy({ Role }, claims).decision).toBe("refused");
  });

  it("may be pasted, also as `aws iam get-role` prints it", () => {
    const text = JSON.stringify({ Role: { AssumeRolePolicyDocument: { Statement: [pinned] } } }, null, 2);
    expect(evaluateTrustPolicy(`\uFEFF${text.replaceAll("\n", "\r\n")}`, claims)).toMatchObject({
      decision: "allowed",
      findings: [],
    });
  });

  it.each([
    ["{", "invalid_option"],
    [
      JSON.stringify({ Statement: pinned }).replace(
        '{"StringEquals"',
        '{"StringEquals":{"a":"b"},"StringEquals"',
      ),
      "invalid_option",
    ],
    [{ Version: "2024-01-01", Statement: pinned }, "invalid_option"],
    [{ Statement: { ...pinned, NotAction: "a" } }, "invalid_option"],
    [{ Statement: [{ ...pinned, Effect: "allow" }] }, "invalid_option"],
    [{ Statement: [statement({ StringEquals: "x" })] }, "invalid_option"],
    [`{"Statement":${"[".repeat(100)}${"]".repeat(100)}}`, "input_too_large"],
    [{ Statement: Array(200).fill(pinned) }, "input_too_large"],
  ])("is refused when malformed", (policy, code) =>
    expectError(() => evaluateTrustPolicy(policy, claims), code, "trustPolicy"),
  );
});

describe("a token from jose", () => {
  const options = { trustPolicy: { Statement: pinned }, now: date };

  async function issue(alg, change) {
    const { publicKey, privateKey } = await generateKeyPair(alg, { extractable: true });
    const token = await new SignJWT({ ...claims, ...change })
      .setProtectedHeader({ alg, kid: "one" })
      .sign(privateKey);
    return { token, key: { ...(await exportJWK(publicKey)), kid: "one" } };
  }

  it.each(["RS256", "ES256", "ES384"])("in %s is allowed only under its own key", async (alg) => {
    const { token, key } = await issue(alg);
    const check = (keys, text = token) =>
      checkWebIdentity(text, { ...options, jwks: keys && JSON.stringify({ keys }) });
    expect(await check([key], `Bearer ${token}\r\n`)).toMatchObject({
      decision: "allowed",
      signatureValid: true,
      findings: [],
    });
    expect(await check(undefined)).toMatchObject({ decision: "cannot_tell", signatureValid: undefined });
    expect(codes(await check([(await issue("ES256")).key]))).toEqual(["bad_signature"]);
    expect(await check([{ ...key, kid: "two" }])).toMatchObject({
      decision: "refused",
      findings: [{ code: "unknown_key" }],
    });
    expect(await check([{ ...key, key_ops: ["verify"] }])).toMatchObject({
      signatureValid: true,
      findings: [{ code: "key_ops" }],
    });
  });

  it.each([
    ["expired", {}, minutes(11)],
    ["not_yet_valid", {}, minutes(-6)],
    ["invalid_timestamp", { exp: iat + 0.5 }, date],
    ["several_audiences", { aud: ["a", "b"] }, date],
    ["missing_claim", { iat: undefined }, date],
  ])("is refused as %s", async (code, change, now) => {
    const { token, key } = await issue("ES256", change);
    const result = await checkWebIdentity(token, { ...options, jwks: { keys: [key] }, now });
    expect([result.decision, codes(result)]).toEqual(["refused", [code]]);
  });

  it("is refused without a signature", async () => {
    const token = `${[{ alg: "none" }, claims].map((part) => btoa(JSON.stringify(part)).replaceAll("=", "").replaceAll("/", "_").replaceAll("+", "-")).join(".")}.`;
    expect(codes(await checkWebIdentity(token, options))).toEqual(["unsupported_algorithm"]);
    await expectError(checkWebIdentity("a.b.c"), "invalid_token", "JWT");
  });
});
