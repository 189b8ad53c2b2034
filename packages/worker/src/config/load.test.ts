import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { run, scratchFolder } from "../../../../scripts/run.ts";
import { createCertificate } from "../../dev/instance-identity.ts";
import { awsAuth, role, tenantPolicy } from "../../test/support.ts";
import { configJsonSchema, readConfigFile } from "../../tools/config-file.ts";
import { readMappingSource } from "../review/sources.ts";
import { loadConfig } from "./load.ts";

const root = join(import.meta.dirname, "../..");
const region = "us-east-1";
const instances = { certificates: { [region]: (await createCertificate()).certificate } };
const hash = `sha256:${"0".repeat(64)}`;

const withCaller = (caller) => ({
  clusters: { prod: { region } },
  callers: { ci: { apiKeys: [hash], grants: {}, ...caller } },
});
const withRule = (rule) =>
  withCaller({ oidc: [{ issuer: "https://token.actions.githubusercontent.com", audience: "a", ...rule }] });
const withMappings = (text) => ({ clusters: { prod: { region, review: { mappings: [text] } } } });
const withRoles = (...entries) => withMappings(awsAuth({ mapRoles: JSON.stringify(entries) }));
const withProfile = (profile) => ({
  instances,
  profiles: {
    all: {
      roleArn: role("t"),
      accounts: ["123456789012"],
      regions: [region],
      policy: tenantPolicy,
      ...profile,
    },
  },
});
const withResource = (Resource) =>
  withProfile({ policy: { ...tenantPolicy, Statement: [{ Effect: "Allow", Resource }] } });
const withJwks = (key) => ({
  publicUrl: "https://auth.example",
  irsa: {
    worker: { region, jwks: JSON.stringify({ keys: [{ kty: "RSA", kid: "k", n: "a", e: "b", ...key }] }) },
  },
});

describe("a config is refused, with the path of the fault", () => {
  it.each([
    ["clusters.prod.region: must be an AWS region", { clusters: { prod: { region: "evil.example/" } } }],
    ['clusters.prod: Unrecognized key: "rolearn"', { clusters: { prod: { region, rolearn: role("a") } } }],
    ["callers.ci.apiKeys[0]: must be the hash", withCaller({ apiKeys: ["ssv4_EXAMPLE"] })],
    ["callers.ci: needs apiKeys", withCaller({ apiKeys: [] })],
    ["callers.ci.apiKeys: holds a key of", withCaller({ apiKeys: [hash, hash] })],
    [
      "callers.ci.grants.clusters.staging: is not under clusters",
      withCaller({ grants: { clusters: { staging: ["token"] } } }),
    ],
    [
      "callers.ci.grants.clusters.prod: authenticate needs",
      withCaller({ grants: { clusters: { prod: ["authenticate"] } } }),
    ],
    ["callers.ci.oidc[0]: must pin", withRule({})],
    ["callers.ci.oidc[0]: must pin", withRule({ claims: { ref: "refs/heads/main" } })],
    ["callers.ci.oidc[0].subject", withRule({ subject: "*" })],
    ["callers.ci.oidc[0].subject", withRule({ subject: "repo:*" })],
    ["callers.ci.oidc[0].subject", withRule({ subject: "repo:org*" })],
    [
      "callers.ci.oidc[0].issuer: must be an https URL",
      withRule({ subject: "a", issuer: "http://issuer.example" }),
    ],
    ["publicUrl: is needed", { keyless: { roleArn: role("a"), region } }],
    ["publicUrl: must be an origin", { publicUrl: "https://auth.example/" }],
    ["corsOrigins[0]", { corsOrigins: ["*"] }],
    [
      "irsa.worker: has the name of keyless.issuer",
      { ...withJwks(), keyless: { roleArn: role("a"), region } },
    ],
    ["irsa.worker.jwks: is part of a private key", withJwks({ d: "c" })],
    ["mappings[0]: {{Email}} is not one of", withRoles({ rolearn: role("a"), groups: ["{{Email}}"] })],
    [
      "mappings[0]: uses {{EC2PrivateDNSName}}",
      withRoles({ rolearn: role("a"), username: "{{EC2PrivateDNSName}}" }),
    ],
    [
      "needs a role session",
      withMappings(
        awsAuth({ mapUsers: '[{userarn: "arn:aws:iam::123456789012:user/a", username: "{{SessionName}}"}]' }),
      ),
    ],
    ["without wildcards at maproles[0].rolearn", withRoles({ rolearn: role("*") })],
    ["exactly one of rolearn, userarn and sso", withRoles({ username: "a" })],
    ["mappings[0]: is not YAML", withMappings(awsAuth({ mapRoles: "- a: [" }))],
    ["mappings[0]: holds neither", withMappings("kind: Secret")],
    ['clusters.prod.clusterId: must be "other"', withMappings("clusterID: other\nserver: { port: 1 }")],
    ["profiles.all.accounts[0]: must be 12 digits, in quotes", withProfile({ accounts: [123456789012] })],
    ["profiles.all.regions: eu-west-1 has no certificate", withProfile({ regions: ["eu-west-1"] })],
    ["profiles.all.durationSeconds", withProfile({ durationSeconds: 900 })],
    ["profiles.all.policy", withProfile({ policy: undefined })],
    ["every tenant would get the same", withResource("*")],
    ["would reach other tenants", withResource("data/{{tag:Tenant}}*")],
    ["would reach other tenants", withResource("data-{{tag:Tenant}}-*")],
    ["would reach other tenants", withResource("data/{{tag:Tenant}}-{{tag:Stage}}/*")],
    ["would reach other tenants", withResource("arn:aws:s3:::data/*/{{tag:Tenant}}/*")],
    ["would reach other tenants", withResource("data/$" + "{aws:PrincipalTag/tenant}*")],
    [
      "every tenant would get the same",
      withProfile({
        policy: { ...tenantPolicy, Statement: [{ Sid: "{{tag:Tenant}}", Effect: "Allow", Resource: "*" }] },
      }),
    ],
    [
      "profiles.shell: gives the role of all",
      {
        instances,
        profiles: {
          ...withProfile().profiles,
          shell: withProfile({ allowReplayableDocuments: true }).profiles.all,
        },
      },
    ],
    ["callers.ci.oidc[0]: must pin", withRule({ issuer: "https://gitlab.com", claims: { ref: "main" } })],
    ["has a placeholder other than", withResource("data/{{tag:Tenant}}/{{tenant}}")],
  ])("%s", (message, config) => expect(() => loadConfig({ version: 1, ...config })).toThrow(message));
});

it("a policy may have wildcards for an ARN's region and account", () => {
  expect(
    loadConfig({ version: 1, ...withResource("arn:aws:ssm:*:*:parameter/{{tag:Tenant}}/*") }).profiles.size,
  ).toBe(1);
});

describe("mappings are read alike", () => {
  const text = readFileSync(join(root, "test/fixtures/aws-auth.yaml"), "utf8");
  const indented = text.replaceAll("\n", "\n    ");

  it.each([
    ["with a BOM and CRLF", `\uFEFF${text.replaceAll("\n", "\r\n")}`],
    ["with keys in another case", text.replaceAll("rolearn", "roleARN").replace("mapRoles", "maproles")],
    ["among other manifests", `kind: ServiceAccount\n---\n${text}---\n`],
    ["from a list", `kind: List\nitems:\n  - ${indented}`],
  ])("%s", (_, variant) => expect(readMappingSource(variant)).toEqual(readMappingSource(text)));

  it("with blank lists, and from the authenticator's own ConfigMap", () => {
    expect(readMappingSource(awsAuth({ mapRoles: "", mapUsers: "''", mapAccounts: "``\n" }))).toMatchObject({
      maproles: [],
      mapusers: [],
      mapaccounts: [],
    });
    expect(
      readMappingSource(awsAuth({ "config.yaml": 'server: { mapAccounts: ["012345678901"] }' })).mapaccounts,
    ).toEqual(["012345678901"]);
  });
});

it("the check reads named files in UTF-16, and fails for a faulty config", async () => {
  using folder = scratchFolder();
  const path = join(folder.path, "config.yaml");
  const mappings = awsAuth({ mapAccounts: '["012345678901"]' });
  writeFileSync(join(folder.path, "aws-auth.yaml"), `\uFEFF${mappings}`, "utf16le");
  writeFileSync(path, JSON.stringify({ version: 1, ...withMappings({ file: "aws-auth.yaml" }) }));
  expect(readConfigFile(path)).toEqual({ version: 1, ...withMappings(mappings) });

  writeFileSync(join(folder.path, "latin.yaml"), "version: 1\n# é\n", "latin1");
  expect(() => readConfigFile(join(folder.path, "latin.yaml"))).toThrow("line 2: is not UTF-8");

  const check = () => run(process.execPath, [join(root, "tools/check-config.ts"), path]);
  expect(await check()).toMatchObject({ status: 0, stdout: expect.stringContaining("clusters: 1") });
  writeFileSync(path, "version: 1\ncallers: { ci: { apiKeys: [ssv4_EXAMPLE], grants: {} } }");
  expect(await check()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^(?!.*ssv4_).*callers\.ci\.apiKeys\[0\]/s),
  });
});

it("config.schema.json is what `pnpm worker:check --schema` prints", () => {
  expect(JSON.parse(readFileSync(join(root, "config.schema.json"), "utf8"))).toEqual(configJsonSchema());
});
