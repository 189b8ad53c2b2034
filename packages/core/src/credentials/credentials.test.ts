// STS's real wire format is tested against the stand-in, in e2e/. These run on every runtime.
import { describe, expect, it } from "vitest";
import {
  date,
  expectError,
  keys,
  minutes,
  reply,
  scriptedFetch,
  session,
} from "../../test/support/fixtures.ts";
import { containerEndpoint } from "./container.ts";
import { fromAssumeRole, fromChain, fromContainer, fromEnv, fromWebIdentity, withRefresh } from "./index.ts";

const env = { AWS_ACCESS_KEY_ID: keys.accessKeyId, AWS_SECRET_ACCESS_KEY: keys.secretAccessKey };
const role = {
  roleArn: "arn:aws:iam::123456789012:role/app",
  region: "eu-west-1",
  credentials: session,
  now: date,
  retryDelayMs: 1,
};
const issued = {
  accessKeyId: "ASIAEXAMPLE",
  secretAccessKey: "s",
  sessionToken: "a&b",
  expiration: minutes(60),
};
const granted = ({ body }) => {
  const action = new URLSearchParams(body).get("Action");
  return new Response(
    `<${action}Result><Credentials><AccessKeyId>ASIAEXAMPLE</AccessKeyId><SecretAccessKey>s</SecretAccessKey><SessionToken>\n a&amp;b\n</SessionToken><Expiration>2025-01-15T11:30:45Z</Expiration></Credentials></${action}Result>`,
  );
};
const refused = (status, code, message = "") =>
  reply(
    status,
    `<ErrorResponse><Error><Code>${code}</Code><Message>${message}</Message></Error></ErrorResponse>`,
  );

describe("fromEnv", () => {
  it("trims the keys, and reads their token and expiry", async () => {
    const full = {
      ...env,
      AWS_SESSION_TOKEN: "tok+en/ex==\r\n",
      AWS_CREDENTIAL_EXPIRATION: "2025-01-15T12:30:45+01:00",
      KV: {},
    };
    expect(await fromEnv(full)()).toEqual({ ...session, expiration: minutes(60) });
  });

  it("tells unset from half set", async () => {
    await expectError(fromEnv({ AWS_ACCESS_KEY_ID: "" }), "credentials_not_found", "AWS_ACCESS_KEY_ID");
    await expectError(
      fromEnv({ ...env, AWS_SECRET_ACCESS_KEY: " " }),
      "invalid_credentials",
      "AWS_SECRET_ACCESS_KEY",
    );
    await expectError(
      fromEnv({ ...env, AWS_CREDENTIAL_EXPIRATION: "2025-01-15T12:30:45" }),
      "invalid_credentials",
      "RFC 3339",
    );
  });
});

describe("fromChain", () => {
  it("skips sources that are not set up, and says what it tried", async () => {
    expect(await fromChain(fromContainer({}), fromEnv(env))()).toEqual(keys);
    await expectError(
      fromChain(fromEnv({}), fromContainer({})),
      "credentials_not_found",
      /environment:.*\n- container:/,
    );
  });

  it("does not fall through a source that fails", () =>
    expectError(fromChain(fromEnv({ AWS_ACCESS_KEY_ID: "a" }), fromEnv(env)), "invalid_credentials"));
});

it("withRefresh refuses credentials that arrive expired", () =>
  expectError(
    withRefresh(() => ({ ...keys, expiration: date }), { now: date }),
    "credentials_expired",
    "clock",
  ));

describe("STS", () => {
  it("is called once, at its regional host, until 15 minutes are left", async () => {
    let now = date;
    const fetch = scriptedFetch(granted);
    const provider = fromAssumeRole({ ...role, fetch, now: () => now });
    expect(await Promise.all([provider(), provider()])).toEqual([issued, issued]);
    now = minutes(44);
    await provider();
    expect(fetch.calls.map(({ url }) => url)).toEqual(["https://sts.eu-west-1.amazonaws.com/"]);
    now = minutes(45);
    await provider();
    expect(fetch.calls).toHaveLength(2);
  });

  it.each([
    [400, "Throttling", "throttled", 3],
    [503, "RequestLimitExceeded", "throttled", 3],
    [500, "InternalFailure", "service_unavailable", 3],
    [400, "IDPCommunicationError", "request_refused", 3],
    [400, "InvalidIdentityToken", "request_refused", 3],
    [400, "ExpiredTokenException", "request_refused", 3],
    [400, "PackedPolicyTooLarge", "request_refused", 1],
    [400, "MalformedPolicyDocument", "request_refused", 1],
    [400, "ValidationError", "request_refused", 1],
    [403, "AccessDenied", "request_refused", 1],
    [403, "IDPRejectedClaim", "request_refused", 1],
    [403, "RegionDisabledException", "request_refused", 1],
    [403, "ExpiredToken", "request_refused", 1],
  ])(
    "answering %s %s gives %s after %s attempts, each with a new token",
    async (status, serviceCode, code, attempts) => {
      let reads = 0;
      const fetch = scriptedFetch(refused(status, serviceCode));
      const error = await expectError(
        fromWebIdentity({ ...role, fetch, token: () => `token-${++reads}\n` }),
        code,
        serviceCode,
      );
      expect(error).toMatchObject({ status, serviceCode });
      expect(fetch.calls.map(({ body }) => new URLSearchParams(body).get("WebIdentityToken"))).toEqual(
        ["token-1", "token-2", "token-3"].slice(0, attempts),
      );
      expect(fetch.calls[0].headers.has("authorization")).toBe(false);
    },
  );

  it("is not quoted where it echoes a token", async () => {
    await expectError(
      fromAssumeRole({ ...role, fetch: scriptedFetch(refused(403, "AccessDenied", "bad tok+en/ex==")) }),
      "request_refused",
      "[redacted]",
    );
    const echo = refused(
      403,
      "SignatureDoesNotMatch",
      "No match.\nThe Canonical String for this request should have been 'tok%2Ben'",
    );
    await expectError(
      fromAssumeRole({ ...role, fetch: scriptedFetch(echo) }),
      "request_refused",
      /No match\.$/,
    );
  });

  it.each([
    { roleArn: "app" },
    { sessionName: "a b" },
    { durationSeconds: 899 },
    { durationSeconds: Number.NaN },
    { policy: "" },
    { policy: null },
    { policy: {} },
    { policy: { Statement: "x".repeat(2048) } },
    { policy: { Statement: "€" } },
    { externalId: "" },
    { tags: { a: "*" } },
    { tags: { a: "1", A: "2" } },
  ])("is not called with %j", (bad) =>
    expectError(() => fromAssumeRole({ ...role, ...bad }), "invalid_option", Object.keys(bad)[0]),
  );

  it("is not reached over plain http", () =>
    expectError(
      fromAssumeRole({ ...role, fetch: scriptedFetch(granted), endpoint: "http://sts.example" }),
      "invalid_url",
      "endpoint",
    ));
});

describe("the container endpoint", () => {
  const full = { AWS_CONTAINER_CREDENTIALS_FULL_URI: "http://127.0.0.1:9/v1/credentials" };
  const body = {
    AccessKeyId: "ASIAEXAMPLE",
    SecretAccessKey: "s",
    Token: "a&b",
    Expiration: "2025-01-15T11:30:45Z",
  };

  it("gets the token file's text as it is at each attempt", async () => {
    const fetch = scriptedFetch(reply(500), reply(200, body));
    let reads = 0;
    const variables = {
      ...full,
      AWS_CONTAINER_AUTHORIZATION_TOKEN: "unused",
      AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE: "token",
    };
    expect(
      await fromContainer(variables, {
        fetch,
        now: date,
        retryDelayMs: 1,
        readFile: () => `t${++reads}\n`,
      })(),
    ).toEqual(issued);
    expect(fetch.calls.map(({ headers }) => headers.get("authorization"))).toEqual(["t1", "t2"]);
  });

  it("is ECS's if there is a relative URI, and plain http only where AWS allows it", async () => {
    expect(containerEndpoint({ ...full, AWS_CONTAINER_CREDENTIALS_RELATIVE_URI: "/v2/a" })).toBe(
      "http://169.254.170.2/v2/a",
    );
    await expectError(
      () => containerEndpoint({ AWS_CONTAINER_CREDENTIALS_RELATIVE_URI: "@evil.example/" }),
      "invalid_url",
      "RELATIVE_URI",
    );
    for (const uri of [
      "https://broker.example/a",
      "http://169.254.170.23/v1/credentials",
      "http://[fd00:ec2::23]/",
      "http://localhost:1/",
    ]) {
      expect(containerEndpoint({ AWS_CONTAINER_CREDENTIALS_FULL_URI: uri })).toBe(uri);
    }
    for (const uri of ["http://broker.example/", "http://127.0.0.1.evil.example/", "file:///a"]) {
      await expectError(
        () => containerEndpoint({ AWS_CONTAINER_CREDENTIALS_FULL_URI: uri }),
        "invalid_url",
        "FULL_URI",
      );
    }
  });

  it("must give credentials", () =>
    expectError(
      fromContainer(full, { fetch: scriptedFetch(reply(200, "<html>")) }),
      "invalid_response",
      "AccessKeyId",
    ));
});
