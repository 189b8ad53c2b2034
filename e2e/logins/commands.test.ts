// What only a run of the whole command shows: its flags, its endpoints, and what it keeps between runs.
import { chownSync, lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { rootCertificates } from "node:tls";
import { describe, expect, it } from "vitest";
import { run } from "../../scripts/run.ts";
import { lacks } from "../../scripts/tools.ts";
import { BIN, GET_TOKEN, role } from "../support.ts";
import { inMinutes, readToken, useAws } from "./aws.ts";
import {
  keyLines,
  keyVariables,
  MFA_SERIAL,
  SSO_ROLE,
  SSO_SESSION,
  ssoPath,
  ssoToken,
  useHome,
} from "./home.ts";
import { useImds } from "./imds.ts";
import { onTerminal, shellLine } from "./terminal.ts";

const [aws, imds] = [await useAws(), await useImds()];
const home = await useHome(aws);

const TOKEN = ["token", "-i", "prod"];
const KEYS = keyVariables("user");
const CONTAINER = { AWS_CONTAINER_CREDENTIALS_FULL_URI: `${aws.url}/container` };
const ROLE_PROFILE = `[default]\nrole_arn = ${role("a")}\nsource_profile = default\n${keyLines("user")}`;
const SSO = { ".aws/config": `[default]\n${SSO_ROLE}${SSO_SESSION}`, [ssoPath()]: ssoToken(-1) };
const STATE = ".local/state/subtle-sigv4";

const cli = (args, env, options) => run(process.execPath, [BIN, ...args], { env: home.env(env), ...options });
const tokenIn = (text) => /k8s-aws-v1\.[\w-]+/.exec(text)[0];
async function signer(...args) {
  const { stdout, stderr } = await cli(...args);
  return stderr || (await readToken(tokenIn(stdout))).id;
}

describe("the flags of `eks get-token`", () => {
  it("--output has the AWS CLI's formats, and the profile's is ignored", async () => {
    home.fill({ ".aws/config": "[default]\noutput = text" });
    const printed = async (...flags) =>
      (await cli(["eks", "get-token", "--cluster-name", "prod", ...flags], KEYS)).stdout.replace(
        /k8s-aws-v1\.[\w-]+|\d{4}-[\dT:-]+Z/g,
        "…",
      );
    const [plain, yaml, stream, text, table] = await Promise.all([
      printed("--no-paginate", "--color", "off"),
      ...["yaml", "yaml-stream", "text", "table"].map((format) => printed("--output", format)),
    ]);
    expect(JSON.parse(plain).status.token).toBe("…");
    expect([yaml, stream, table]).toEqual([plain, `- ${JSON.stringify(JSON.parse(plain))}\n`, text]);
    expect(text).toMatch(/\nSTATUS\t…\t…\n$/);
  });

  it("--query takes only a dotted path", async () =>
    expect(await cli([...GET_TOKEN, "--query", "status.[token]"], KEYS)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("must be a dotted path"),
    }));

  it("--debug shows the profile and every call, and leaves the output fit for `inspect`", async () => {
    home.fill({ ".aws/config": `[profile pod]\nrole_arn = ${role("a")}\ncredential_source = EcsContainer` });
    const { stdout, stderr } = await cli([...GET_TOKEN, "--profile", "pod", "--debug"], CONTAINER);
    expect(stderr.replaceAll("subtle-sigv4: ", "")).toBe(
      `the profile is "pod", and the region eu-west-1\nGET ${aws.url}/container\nPOST ${aws.url}/\n`,
    );
    expect(await cli(["inspect"], {}, { input: stdout })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^eks_token/),
    });
  });
});

it("`eks kubeconfig` records the cluster's region, and the profile of AWS_DEFAULT_PROFILE", async () => {
  const cluster = {
    name: "prod",
    arn: "arn:aws:eks:eu-north-1:123456789012:cluster/prod",
    endpoint: "https://127.0.0.1:9",
    certificateAuthority: { data: btoa(rootCertificates[0]) },
  };
  const env = { AWS_DEFAULT_PROFILE: "work", AWS_REGION: "us-west-2" };
  const { stdout } = await cli(["eks", "kubeconfig", "--from", "-"], env, {
    input: JSON.stringify({ cluster }),
  });
  expect(JSON.parse(stdout).users[0].user.exec.args.join(" ")).toBe(
    "--region eu-north-1 eks get-token --cluster-name prod --profile work",
  );
});

it("a switch of `token` that is set to false beats the config file", async () => {
  home.fill({ "config.yaml": "tokenOnly: true" });
  const printed = async (...flags) =>
    (await cli([...TOKEN, "-c", join(home.path, "config.yaml"), ...flags], KEYS)).stdout;
  expect([await printed(), await printed("--token-only=false")]).toEqual([
    expect.stringMatching(/^k8s-aws-v1/),
    expect.stringContaining("ExecCredential"),
  ]);
});

it("`token` reads its config file once, so that file may be a pipe", async () => {
  home.fill({});
  const line = `echo 'clusterID: prod' | "$0" "$1" token -c /dev/stdin --token-only`;
  expect(await run("sh", ["-c", line, process.execPath, BIN], { env: home.env(KEYS) })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^k8s-aws-v1/),
  });
});

it("a login is refreshed with no AWS CLI on PATH", async () => {
  home.fill(SSO);
  expect(await signer(GET_TOKEN, { PATH: home.path })).toBe("sso.111122223333.Dev");
});

it.each([[["eks", "get-token", "--cluster-name", "prod"]], [TOKEN]])(
  "%j asks a disabled instance for neither a region nor a role",
  async (args) => {
    home.fill({});
    const { stderr } = await cli(args, { AWS_EC2_METADATA_SERVICE_ENDPOINT: imds.url });
    expect([stderr, imds.requests]).toEqual([
      expect.stringContaining("AWS_EC2_METADATA_DISABLED is true"),
      [],
    ]);
  },
);

describe("an endpoint", () => {
  const at = (name) => `${aws.url}/${name}`;
  const services = (...ids) =>
    `[services local]\n${ids.map((id) => `${id} =\n  endpoint_url = ${at(id)}\n`).join("")}`;
  const calledUrls = () => aws.calls.map((call) => call.split(" ")[0]);
  const ASSUME = [...GET_TOKEN, "--role-arn", role("a")];

  it("comes from the first of five places, and is never the token's host", async () => {
    const variables = { ...KEYS, AWS_ENDPOINT_URL_STS: at("own"), AWS_ENDPOINT_URL: at("any") };
    const noVariables = { ...KEYS, AWS_ENDPOINT_URL: undefined };
    const profile = `[default]\nendpoint_url = ${at("profile")}\n`;
    home.fill({ ".aws/config": `${profile}services = local\n${services("sts")}` });
    await cli([...ASSUME, "--endpoint-url", at("flag")], variables);
    await cli(ASSUME, variables);
    await cli(ASSUME, { ...variables, AWS_ENDPOINT_URL_STS: undefined });
    await cli(ASSUME, noVariables);
    home.fill({ ".aws/config": profile });
    const { stdout } = await cli(ASSUME, noVariables);
    expect(calledUrls()).toEqual(["flag", "own", "any", "sts", "profile"].map(at));
    expect((await readToken(tokenIn(stdout))).host).toBe("sts.eu-west-1.amazonaws.com");
  });

  it("from the flag counts when the configured ones are ignored", async () => {
    home.fill({});
    await cli([...ASSUME, "--endpoint-url", at("flag")], {
      ...KEYS,
      AWS_IGNORE_CONFIGURED_ENDPOINT_URLS: "true",
    });
    expect(calledUrls()).toEqual([at("flag")]);
  });

  it("can be set for each service", async () => {
    const config = `[default]\n${SSO_ROLE}services = local\nendpoint_url = ${at("profile")}\n${SSO_SESSION}${services("sso", "sso_oidc", "s3")}`;
    home.fill({ ...SSO, ".aws/config": config });
    const { stdout } = await cli(["presign", "s3://bucket/key"], { AWS_ENDPOINT_URL: undefined });
    expect([...calledUrls(), stdout.split("?")[0]]).toEqual(
      ["sso_oidc/token", "sso/federation/credentials", "s3/bucket/key"].map(at),
    );
  });
});

describe("between two runs of `eks get-token`", () => {
  const IRSA = { AWS_WEB_IDENTITY_TOKEN_FILE: join(home.path, "jwt"), AWS_ROLE_ARN: role("a") };
  const fromContainer = {
    ".aws/config": `[default]\nrole_arn = ${role("a")}\ncredential_source = EcsContainer`,
  };

  it.each([
    ["IRSA's session is kept", { jwt: "pod-jwt" }, IRSA, [], ["AssumeRoleWithWebIdentity"]],
    [
      "a profile's session is kept, and its source is not asked again",
      fromContainer,
      CONTAINER,
      [],
      ["Container", "AssumeRole"],
    ],
    ["that of --role-arn is not kept", {}, KEYS, ["--role-arn", role("a")], ["AssumeRole", "AssumeRole"]],
  ])("%s", async (_, files, env, flags, actions) => {
    home.fill(files);
    const first = await signer([...GET_TOKEN, ...flags], env);
    expect([first, await signer([...GET_TOKEN, ...flags], env), aws.actions]).toEqual([
      expect.stringMatching(/^a\./),
      first,
      actions,
    ]);
  });
});

describe("token --cache", () => {
  const cached = (env) => signer([...TOKEN, "--cache"], env);

  it("is not used under other variables, or after the shared files have changed", async () => {
    home.fill({ ".aws/config": ROLE_PROFILE });
    await cached();
    expect([await cached(), aws.calls.length]).toEqual(["a.unnamed.by.user", 1]);
    expect(await cached(keyVariables("other"))).toBe("other");
    home.write(".aws/config", ROLE_PROFILE.replace(role("a"), role("b")));
    expect(await cached()).toBe("b.unnamed.by.user");
  });

  it("tells two commands apart that begin on the line below their key", async () => {
    const keys = (id) => ({
      Version: 1,
      AccessKeyId: id,
      SecretAccessKey: `secret-of-${id}`,
      Expiration: inMinutes(60),
    });
    home.fill({ one: keys("one"), two: keys("two") });
    for (const name of ["one", "two"]) {
      home.write(".aws/config", `[default]\ncredential_process =\n  cat ${join(home.path, name)}`);
      expect(await cached()).toBe(name);
    }
  });

  it("removes the files that have expired", async () => {
    home.fill({ ".aws/config": ROLE_PROFILE });
    await cached();
    const [path] = home.list(STATE);
    const file = home.readJson(path);
    home.write(path, { ...file, credentials: { ...file.credentials, Expiration: inMinutes(-1) } });
    await cached({ AWS_REGION: "eu-west-1" });
    expect(home.list(STATE).map((name) => name === path)).toEqual([false]);
  });
});

it.skipIf(process.getuid?.() !== 0).each([
  ["eks get-token", GET_TOKEN, ".aws/cli/cache"],
  ["token --cache", [...TOKEN, "--cache"], STATE],
])("what root's `%s` writes in a user's home is that user's", async (_, args, cache) => {
  const everything = () =>
    ["", ...readdirSync(home.path, { recursive: true })].map((name) => join(home.path, name));
  home.fill(SSO);
  for (const path of everything()) chownSync(path, 4321, 8765);
  await cli(args);
  const owners = everything().map((path) => `${lstatSync(path).uid}:${lstatSync(path).gid}`);
  expect([new Set(owners), home.list(cache).length, home.readJson(ssoPath()).accessToken]).toEqual([
    new Set(["4321:8765"]),
    1,
    "refreshed",
  ]);
});

describe("an MFA code", () => {
  const MFA = { ".aws/config": `${ROLE_PROFILE}mfa_serial = ${MFA_SERIAL}` };

  it.each([
    [GET_TOKEN, "which caches the session"],
    [TOKEN, "add --cache"],
  ])("is not read from a pipe by %j", async (args, advice) => {
    home.fill(MFA);
    // `detached` takes away the terminal of whoever runs the tests.
    const { stderr } = await cli(args, {}, { input: "123456\n", detached: true });
    expect([stderr, aws.calls]).toEqual([expect.stringContaining(advice), []]);
  });

  it.skipIf(lacks("script"))("is read from the terminal when standard input is withheld", async () => {
    home.fill(MFA);
    const { shown } = await onTerminal(
      `${shellLine(process.execPath, BIN, ...GET_TOKEN)} < /dev/null`,
      home.env(),
    );
    expect([(await readToken(tokenIn(shown))).id, aws.calls]).toEqual([
      "a.unnamed.by.user",
      [expect.stringContaining("TokenCode=123456")],
    ]);
  });
});
