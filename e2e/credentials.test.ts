import { ACCOUNT, addIssuer, EXAMPLE_CLIENT_ID, EXAMPLE_KEYS, startMetadata } from "@subtle-sigv4/worker/dev";
import { createFetch, sign } from "subtle-sigv4";
import { createEdgeClient, fromAembit } from "subtle-sigv4/aembit";
import { fromAssumeRole } from "subtle-sigv4/credentials";
import { diagnose } from "subtle-sigv4/explain";
import { fromDefaultChain, fromInstanceMetadata, fromTokenFile } from "subtle-sigv4/node";
import { describe, expect, it } from "vitest";
import { serve } from "../scripts/serve.ts";
import { isolatedEnv } from "../scripts/tools.ts";
import { role, useFolder, useStandIn } from "./support.ts";

const standIn = await useStandIn();
const { world, faults } = standIn;
const folder = useFolder();
const issuer = await addIssuer(world, "https://oidc.example/id/1");
world.roles.set(role("web"), { webIdentity: { issuer: issuer.url, subject: "app" } });

const sessionOf = ({ accessKeyId }) => world.principals.get(accessKeyId);
const env = (extra) => isolatedEnv({ AWS_ENDPOINT_URL: standIn.url, ...extra });
const quick = { retryDelayMs: 1, timeoutMs: 1000 };
const FAULTS = Object.entries({
  throttle: "throttled",
  outage: "service_unavailable",
  stall: "timeout",
  redirect: "unexpected_redirect",
  rubbish: "invalid_response",
  flood: "invalid_response",
});

describe("AssumeRole", () => {
  const options = {
    ...quick,
    roleArn: role("app"),
    region: "eu-west-1",
    credentials: EXAMPLE_KEYS,
    endpoint: standIn.url,
  };

  it("sends every setting", async () => {
    world.roles.set(role("guarded"), { externalId: "a:b/c", maxSessionSeconds: 7200 });
    const policy = {
      Version: "2012-10-17",
      Statement: [{ Effect: "Allow", Action: "s3:*", Resource: "a&b=c+é" }],
    };
    const settings = {
      roleArn: role("guarded"),
      externalId: "a:b/c",
      sessionName: "ada@example.com",
      durationSeconds: 7200,
      policy,
      tags: { team: "a b" },
    };
    const credentials = await fromAssumeRole({
      ...options,
      ...settings,
      policyArns: ["arn:aws:iam::aws:policy/ReadOnlyAccess"],
      transitiveTagKeys: ["team"],
      sourceIdentity: "ada",
    })();
    const { arn, secretAccessKey, sessionToken, tags, expiration } = sessionOf(credentials);
    expect(credentials).toMatchObject({
      secretAccessKey,
      sessionToken,
      expiration: new Date(Math.floor(expiration / 1000) * 1000),
    });
    expect([arn, tags, JSON.parse(sessionOf(credentials).policy)]).toEqual([
      `arn:aws:sts::${ACCOUNT}:assumed-role/guarded/ada@example.com`,
      settings.tags,
      policy,
    ]);
    expect(Object.fromEntries(standIn.calls[0].request.parameters)).toMatchObject({
      DurationSeconds: "7200",
      SourceIdentity: "ada",
      "TransitiveTagKeys.member.1": "team",
      "PolicyArns.member.1.arn": expect.any(String),
    });
  });

  it.each(FAULTS)("names the fault %s, and does not remember it", async (kind, code) => {
    const provider = fromAssumeRole({ ...options, retries: 0 });
    faults.add({ kind, times: 1 });
    await expect(provider()).rejects.toMatchObject({ code });
    expect([sessionOf(await provider()).arn, standIn.callsTo("/_redirected")]).toEqual([
      expect.stringContaining("/app/"),
      [],
    ]);
  });

  it("keeps good credentials through an outage", async () => {
    let ahead = 0;
    const provider = fromAssumeRole({ ...options, now: () => new Date(Date.now() + ahead) });
    const first = await provider();
    faults.add({ kind: "outage" });
    ahead = 50 * 60_000;
    expect([await provider(), standIn.calls.length]).toEqual([first, 4]);
    ahead = 61 * 60_000;
    await expect(provider()).rejects.toMatchObject({ code: "service_unavailable" });
  });

  it("takes PackedPolicyTooLarge as final", async () => {
    const tags = Object.fromEntries(Array.from({ length: 9 }, (_, index) => [`t${index}`, "x".repeat(250)]));
    await expect(fromAssumeRole({ ...options, tags })()).rejects.toMatchObject({
      serviceCode: "PackedPolicyTooLarge",
      retryable: false,
    });
    expect(standIn.calls).toHaveLength(1);
  });
});

describe("the default chain", () => {
  it("follows source_profile through two roles", async () => {
    const config = `[profile base]\naws_access_key_id = ${EXAMPLE_KEYS.accessKeyId}\naws_secret_access_key = ${EXAMPLE_KEYS.secretAccessKey}
[profile one]\nrole_arn = ${role("one")}\nsource_profile = base
[profile two]\nrole_arn = ${role("two")}\nsource_profile = one\nrole_session_name = ada\nduration_seconds = 1800\nregion = eu-west-1`;
    const credentials = await fromDefaultChain({
      profile: "two",
      env: env({ AWS_CONFIG_FILE: folder.write("config", config) }),
    })();
    expect(sessionOf(credentials).arn).toContain("assumed-role/two/ada");
    expect(
      standIn.calls.map(({ request }) =>
        /Credential=(....).*?\/\d+\/([\w-]+)/.exec(request.headers.get("authorization")).slice(1),
      ),
    ).toEqual([
      ["AKID", "eu-west-1"],
      ["ASIA", "eu-west-1"],
    ]);
  });

  it("lets IRSA's variables override a profile's token file and role, field by field", async () => {
    const config = `[default]\nrole_arn = ${role("other")}\nweb_identity_token_file = ${folder.write("own", await issuer.sign({ sub: "app" }))}`;
    const credentials = await fromDefaultChain({
      env: env({ AWS_CONFIG_FILE: folder.write("config", config), AWS_ROLE_ARN: role("web") }),
    })();
    expect(sessionOf(credentials).arn).toContain("/web/");
  });

  it("reads the token file again at each refresh", async () => {
    const tokens = [await issuer.sign({ sub: "app", jti: "1" }), await issuer.sign({ sub: "app", jti: "2" })];
    let ahead = 0;
    const variables = env({
      AWS_ROLE_ARN: role("web"),
      AWS_WEB_IDENTITY_TOKEN_FILE: folder.write("token", `${tokens[0]}\n`),
    });
    const provider = fromTokenFile({ env: variables, now: () => new Date(Date.now() + ahead) });
    await provider();
    folder.write("token", Buffer.from(`\uFEFF${tokens[1]}\r\n`, "utf16le"));
    ahead = 46 * 60_000;
    await provider();
    expect(standIn.calls.map(({ request }) => request.parameters.get("WebIdentityToken"))).toEqual(tokens);
  });

  const served = JSON.stringify({
    AccessKeyId: "ASIAEXAMPLE",
    SecretAccessKey: "s",
    Token: "t",
    Expiration: "2099-01-01T00:00:00Z",
  });
  const expected = {
    accessKeyId: "ASIAEXAMPLE",
    secretAccessKey: "s",
    sessionToken: "t",
    expiration: new Date("2099-01-01"),
  };

  it("asks the container endpoint, with the token from its file", async () => {
    await using server = await serve(({ headers }, response) =>
      response.writeHead(headers.authorization === "pod-token" ? 200 : 401).end(served),
    );
    const variables = env({
      AWS_CONTAINER_CREDENTIALS_FULL_URI: server.url,
      AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE: folder.write("pod", "pod-token\n"),
    });
    expect(await fromDefaultChain({ env: variables })()).toEqual(expected);
  });

  it("leaves instance metadata alone when that is disabled, though the provider itself speaks IMDSv2", async () => {
    const roles = "meta-data/iam/security-credentials/";
    await using imds = await startMetadata({ [roles]: "node\n", [`${roles}node`]: served });
    await expect(
      fromDefaultChain({ env: env({ AWS_EC2_METADATA_SERVICE_ENDPOINT: imds.url }) })(),
    ).rejects.toMatchObject({ code: "credentials_not_found" });
    expect(imds.requests).toEqual([]);

    const provider = () =>
      fromInstanceMetadata({ env: { AWS_EC2_METADATA_SERVICE_ENDPOINT: `${imds.url}/` } })();
    expect(await provider()).toEqual(expected);
    delete imds.paths[roles];
    await expect(provider()).rejects.toMatchObject({
      code: "credentials_not_found",
      message: expect.stringContaining("no role"),
    });
  });
});

describe("the Aembit client", () => {
  const aws = { region: "us-east-1", credentials: EXAMPLE_KEYS };
  const connect = (options) =>
    createEdgeClient({
      ...quick,
      baseUrl: `${standIn.url}/`,
      clientId: EXAMPLE_CLIENT_ID,
      attestation: { aws },
      ...options,
    });
  const request = { server: { host: "api.example", port: 443 }, credentialType: "ApiKey" };
  const actions = () => standIn.calls.map(({ action, status }) => `${action.slice(9)} ${status}`);
  world.aembitCredentials.set("api.example", {
    credentialType: "ApiKey",
    expiresAt: null,
    data: { apiKey: "example-key" },
  });

  it("logs in once, attests each time, and names its resource set", async () => {
    const resourceSet = "ffffffff-ffff-ffff-ffff-ffffffffffff";
    const client = connect({ resourceSet });
    const credentials = await Promise.all([client.getCredential(request), client.getCredential(request)]);
    expect(credentials).toEqual(Array(2).fill({ credentialType: "ApiKey", data: { apiKey: "example-key" } }));
    expect(actions()).toEqual(["auth 200", "credentials 200", "credentials 200"]);
    expect(standIn.calls.map((call) => call.request.headers.get("x-aembit-resourceset"))).toEqual(
      Array(3).fill(resourceSet),
    );
    expect(JSON.stringify(client)).toBe("{}");
  });

  it.each(["oidc", "github", "k8s"])(
    "attests with a token for %s, and renews a minute early",
    async (provider) => {
      let ahead = 0;
      const client = connect({
        attestation: { oidc: { provider, token: () => issuer.sign({ sub: "app" }) } },
        now: () => new Date(Date.now() + ahead),
      });
      const first = await client.authenticate();
      ahead = 58 * 60_000;
      expect(await client.authenticate()).toBe(first);
      ahead = 59 * 60_000;
      expect((await client.authenticate()).accessToken).not.toBe(first.accessToken);
    },
  );

  it("logs in again after a 401, but only once", async () => {
    const client = connect();
    await client.authenticate();
    world.accessTokens.clear();
    await client.getCredential(request);
    expect(actions()).toEqual(["auth 200", "credentials 401", "auth 200", "credentials 200"]);

    standIn.calls.length = 0;
    const forgetful = (url, init) => standIn.fetch(url, init).finally(() => world.accessTokens.clear());
    await expect(connect({ fetch: forgetful }).getCredential(request)).rejects.toMatchObject({
      code: "request_refused",
      status: 401,
    });
    expect(actions()).toEqual(["auth 200", "credentials 401", "auth 200", "credentials 401"]);
  });

  it("does not take a 404 for a credential", async () => {
    await expect(
      connect().getCredential({ ...request, server: { host: "other.example", port: 443 } }),
    ).rejects.toMatchObject({ code: "request_refused", status: 404 });
  });

  it.each(FAULTS)("ends the fault %s in a bounded number of attempts", async (kind, code) => {
    faults.add({ kind });
    await expect(connect().authenticate()).rejects.toMatchObject({ code });
    expect(standIn.calls).toHaveLength(/throttle|outage|stall/.test(kind) ? 3 : 1);
  });

  it("is a credential provider for AwsStsFederation", async () => {
    const session = await fromAssumeRole({ ...aws, roleArn: role("federated"), endpoint: standIn.url })();
    const data = {
      awsAccessKeyId: session.accessKeyId,
      awsSecretAccessKey: session.secretAccessKey,
      awsSessionToken: session.sessionToken,
    };
    world.aembitCredentials.set("sts.amazonaws.com", {
      credentialType: "AwsStsFederation",
      expiresAt: session.expiration.toISOString(),
      data,
    });
    const credentials = fromAembit(connect(), { server: { host: "sts.amazonaws.com", port: 443 } });
    const response = await createFetch({ credentials, fetch: standIn.fetch })(
      "https://sts.us-east-1.amazonaws.com/?Action=GetCallerIdentity&Version=2011-06-15",
    );
    expect([await response.text(), await credentials()]).toEqual([
      expect.stringContaining("assumed-role/federated/"),
      session,
    ]);
  });
});

it("diagnose reads an error whose strings smithy computed", async () => {
  const request = {
    method: "POST",
    url: "https://sts.us-east-1.amazonaws.com/",
    headers: { "content-type": "application/x-www-form-urlencoded" },
    body: "Action=GetCallerIdentity&Version=2011-06-15",
  };
  async function cause(credentials, body) {
    const signed = await sign(request, { credentials, region: "us-east-1", service: "sts" });
    const response = await standIn.fetch(signed.url, { ...signed, body });
    return (await diagnose(await response.text(), signed)).findings.map(({ code }) => code);
  }
  expect(await cause({ ...EXAMPLE_KEYS, secretAccessKey: "another" }, request.body)).toEqual([
    "wrong_secret",
  ]);
  expect(await cause(EXAMPLE_KEYS, `${request.body}&`)).toEqual(["body_changed"]);
});
