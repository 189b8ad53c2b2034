// The lines of docs/service/authenticator-differences.md that need a scripted STS. routes/review.test.ts has the others.
import { createEksToken } from "subtle-sigv4/eks";
import { describe, expect, it, vi } from "vitest";
import { ACCOUNT, EXAMPLE_KEYS, EXAMPLE_SECRETS } from "../dev/index.ts";
import { createService } from "../src/service.ts";
import { apiKey, awsAuth, role } from "./support.ts";

const USER = `arn:aws:iam::${ACCOUNT}:user/ada`;
const SSO_ROLE = "AWSReservedSSO_Admin_0123456789abcdef";
const sso = { permissionSetName: "Admin", accountID: ACCOUNT };
const { token } = await createEksToken({ cluster: "prod", region: "us-east-1", credentials: EXAMPLE_KEYS });

const identity = (Arn, UserId) =>
  JSON.stringify({
    GetCallerIdentityResponse: { GetCallerIdentityResult: { Account: ACCOUNT, Arn, UserId } },
  });
const sessionOf = (name) => identity(`arn:aws:sts::${ACCOUNT}:assumed-role/${name}/ada`, "AROAEXAMPLE:ada");
const lists = (given) =>
  awsAuth(Object.fromEntries(Object.entries(given).map(([name, list]) => [name, JSON.stringify(list)])));

/** One review, in which `sts` is the body that STS answers with, or stands in for `fetch`. */
async function review({
  mappings = lists({ mapRoles: [{ rolearn: role("dev"), username: "dev" }] }),
  sts = sessionOf("dev"),
  body = JSON.stringify({ spec: { token } }),
  env,
  ...settings
}) {
  const [logs, counted] = [[], []];
  const config = {
    version: 1,
    clusters: { prod: { region: "us-east-1", review: { mappings: [mappings].flat(), ...settings } } },
    callers: { apiserver: { apiKeys: [apiKey.hash], grants: { clusters: { prod: ["authenticate"] } } } },
  };
  const service = createService(config, {
    fetch: typeof sts === "string" ? async () => new Response(sts) : sts,
    log: (entry) => logs.push(entry),
    rateLimit: async (key) => counted.push(key) > 0,
  });
  const init = { method: "POST", headers: { authorization: `Bearer ${apiKey.key}` }, body };
  const response = await service.fetch(
    new Request("https://auth.example/v1/eks/prod/authenticate", init),
    env,
  );
  return { http: response.status, username: (await response.json()).status?.user?.username, logs, counted };
}

const reserving = (...reservedPrefixConfig) =>
  JSON.stringify({ server: { mapRoles: [{ roleARN: role("dev"), username: "dev" }], reservedPrefixConfig } });

it.each([
  [
    "the later of two users' ARNs that differ in case",
    "second",
    {
      mappings: lists({
        mapUsers: [
          { userarn: USER, username: "first" },
          { userarn: USER.replace("ada", "Ada"), username: "second" },
        ],
      }),
      sts: identity(USER, "AIDAEXAMPLE"),
    },
  ],
  [
    "a role under mapUsers before its permission set",
    "exact",
    {
      mappings: lists({
        mapRoles: [{ sso, username: "set" }],
        mapUsers: [{ userarn: role(SSO_ROLE), username: "exact" }],
      }),
      sts: sessionOf(SSO_ROLE),
    },
  ],
  [
    "nobody for a permission set's role whose id is not hexadecimal",
    undefined,
    { mappings: lists({ mapRoles: [{ sso }] }), sts: sessionOf("AWSReservedSSO_Admin_xyz") },
  ],
  [
    "the second of two aws-auth files",
    "dev",
    { mappings: [lists({ mapRoles: [] }), lists({ mapRoles: [{ rolearn: role("dev"), username: "dev" }] })] },
  ],
  [
    "nobody for an ARN that stands for the name and has a reserved prefix",
    undefined,
    { mappings: lists({ mapRoles: [{ rolearn: role("dev") }] }), reservedPrefixes: ["arn:"] },
  ],
  [
    "nobody for a prefix of an earlier reservedPrefixConfig, in another case",
    undefined,
    {
      mappings: reserving(
        { backendmode: "mountedfile", usernamePrefixReserveList: ["de"] },
        { backendmode: "MountedFile", usernamePrefixReserveList: [] },
      ),
    },
  ],
  [
    "a session name that looks like a template as it is",
    "{{AccountID}}",
    {
      mappings: lists({ mapRoles: [{ rolearn: role("dev"), username: "{{SessionName}}" }] }),
      sts: identity(`arn:aws:sts::${ACCOUNT}:assumed-role/dev/ada`, "AROAEXAMPLE:{{AccountID}}"),
    },
  ],
  [
    "nobody, and asks EC2 nothing, for an instance id that is not hexadecimal",
    undefined,
    {
      mappings: lists({ mapRoles: [{ rolearn: role("dev"), username: "{{EC2PrivateDNSName}}" }] }),
      sts: identity(`arn:aws:sts::${ACCOUNT}:assumed-role/dev/i-0123456Z`, "AROAEXAMPLE:i-0123456Z"),
      describeInstances: true,
    },
  ],
  [
    "a user whose path has U+007F",
    `${USER}\x7f/a`,
    { mappings: lists({ mapAccounts: [ACCOUNT] }), sts: identity(`${USER}\x7f/a`, "AIDAEXAMPLE") },
  ],
  [
    "anybody of the role for an empty userid",
    "dev",
    { mappings: lists({ mapRoles: [{ rolearn: role("dev"), userid: "", username: "dev" }] }) },
  ],
  ["a role that STS names with a path", "dev", { sts: sessionOf("team/dev") }],
  ["a role from a reply with odd spaces around it", "dev", { sts: `\uFEFF${sessionOf("dev")}\f` }],
])("a review gives %s", async (_, username, given) =>
  expect(await review(given)).toMatchObject({ http: 200, username }),
);

it.each([
  ["a null for its token", 400, JSON.stringify({ spec: { token: null } })],
  ["another version", 400, JSON.stringify({ apiVersion: "v2", spec: { token } })],
  ["text after it", 400, `${JSON.stringify({ spec: { token } })} x`],
  [
    "a null for another field",
    200,
    JSON.stringify({ metadata: { creationTimestamp: null }, spec: { token } }),
  ],
  ["a token twice, the last of them good", 200, `{"spec": {"token": 1, "token": "${token}"}}`],
  ["UTF-16", 200, Buffer.from(JSON.stringify({ spec: { token } }), "utf16le")],
  ["another field of the wrong type", 200, JSON.stringify({ spec: { token, audiences: 1 } })],
  [
    "a byte-order mark and a line break in a string",
    200,
    `\uFEFF{"a": "b\nc", "spec": {"token": "${token}"}}`,
  ],
])("a TokenReview with %s gets a %i", async (_, http, body) =>
  expect((await review({ body })).http).toBe(http),
);

it("a host that does not exist, or a closed connection, is an outage, is not tried again, and is counted", async () => {
  const sts = vi.fn(() => Promise.reject(new TypeError("fetch failed")));
  expect(await review({ sts })).toMatchObject({ http: 503, counted: [expect.any(String)] });
  expect(sts).toHaveBeenCalledOnce();
});

it.each([
  ["RequestLimitExceeded", 429],
  ["InvalidAction", 200],
])("STS's code %s gives a %i, whatever its message", async (Code, http) => {
  const sts = async () => Response.json({ Error: { Code, Message: "Throttling" } }, { status: 400 });
  expect(await review({ sts })).toMatchObject({ http, username: undefined });
});

describe("a node gets a", () => {
  const mapRoles = [{ roleARN: role("node"), username: "{{EC2PrivateDNSName}}" }];
  const node = identity(`arn:aws:sts::${ACCOUNT}:assumed-role/node/i-00000001`, "AROAEXAMPLE:i-00000001");
  const expired = `<AssumeRoleResponse><AssumeRoleResult><Credentials>
    <AccessKeyId>ASIAEXAMPLE</AccessKeyId><SecretAccessKey>example</SecretAccessKey>
    <SessionToken>example</SessionToken><Expiration>2001-01-01T00:00:00Z</Expiration>
  </Credentials></AssumeRoleResult></AssumeRoleResponse>`;
  const errorOf = (code) => `<ErrorResponse><Error><Code>${code}</Code></Error></ErrorResponse>`;
  const assuming = { ec2DescribeInstancesRoleARN: role("describe") };

  it.each([
    [
      429,
      "STS throttles the role for EC2",
      { server: assuming, reply: [errorOf("Throttling"), { status: 400 }] },
    ],
    [429, "EC2 answers 429 without a code", { reply: ["", { status: 429 }] }],
    [502, "EC2 refuses the keys", { reply: [errorOf("AuthFailure"), { status: 401 }] }],
    [502, "STS refuses the keys", { server: assuming, reply: [errorOf("ExpiredToken"), { status: 403 }] }],
    [
      503,
      "STS gives the role's keys in part",
      { server: assuming, reply: [expired.replace(/<Expiration.*/, "")], reason: "STS" },
    ],
    [503, "EC2 redirects", { reply: [null, { status: 307 }], reason: "redirect" }],
    [503, "EC2 answers 403 without a code", { reply: ["", { status: 403 }] }],
    [500, "the service has no identity", { env: {}, reason: "AWS_ACCESS_KEY_ID" }],
    [500, "the role's keys arrive expired", { server: assuming, reply: [expired], reason: "had expired" }],
    [
      500,
      "EC2's endpoint is no URL",
      { env: { ...EXAMPLE_SECRETS, AWS_ENDPOINT_URL_EC2: "a" }, reason: "AWS_ENDPOINT_URL_EC2" },
    ],
  ])("%i if %s", async (status, _, { server, reply, env = EXAMPLE_SECRETS, reason = "answered" }) => {
    const mappings = JSON.stringify({ server: { mapRoles, ...server } });
    const sts = async (url) =>
      `${url}`.includes("GetCallerIdentity") ? new Response(node) : new Response(...reply);
    const { http, logs } = await review({ mappings, sts, env, describeInstances: true });
    expect([http, JSON.stringify(logs)]).toEqual([status, expect.stringContaining(reason)]);
  });

  it("look-up by a filter on its id, and by nothing else", async () => {
    const sts = vi.fn(async () => new Response(node));
    const mappings = JSON.stringify({ server: { mapRoles } });
    await review({ mappings, sts, env: EXAMPLE_SECRETS, describeInstances: true });
    expect(await new Request(...sts.mock.calls[1]).text()).toBe(
      "Action=DescribeInstances&Version=2016-11-15&Filter.1.Name=instance-id&Filter.1.Value.1=i-00000001",
    );
  });
});

it("a scrubbed account's user name stays out of the log", async () => {
  const mapRoles = [{ roleARN: role("dev"), username: "hidden-name" }];
  const mappings = JSON.stringify({ server: { mapRoles, scrubbedAccounts: [ACCOUNT] } });
  const { username, logs } = await review({ mappings });
  expect(username).toBe("hidden-name");
  expect(JSON.stringify(logs)).not.toContain("hidden-name");
});
