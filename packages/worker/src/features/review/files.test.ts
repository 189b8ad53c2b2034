// The edges of docs/service/mapping-files.md. sources.test.ts has what would be dead upstream.
import { describe, expect, it } from "vitest";
import { stringify } from "yaml";
import { awsAuth, role } from "../../../test/support.ts";
import { checkConfig } from "../../config.ts";

const USER = "arn:aws:iam::123456789012:user/ada";
const SSO = { permissionSetName: "Admin", accountID: "123456789012" };
const roles = (...entries) => awsAuth({ mapRoles: JSON.stringify(entries) });
const users = (...entries) => awsAuth({ mapUsers: JSON.stringify(entries) });
const server = (settings, top) =>
  stringify({ server: { backendMode: ["MountedFile"], ...settings }, ...top });
const beside = (manifest) => `${stringify(manifest)}---\n${roles()}`;

function check(file, region = "us-east-1") {
  const review = { mappings: [file], matchSso: true };
  const { config, warnings } = checkConfig({ version: 1, clusters: { prod: { region, review } } });
  return { ...config.clusters.prod.review.mappings[0], warnings };
}

describe("a file may hold", () => {
  it.each([
    [
      "a ConfigMap of nothing but data, with real lists",
      stringify({ data: { mapUsers: [{ userarn: USER }] } }),
      USER,
    ],
    [
      "a federated user",
      users({ userarn: "arn:aws:sts::123456789012:federated-user/a" }),
      "federated-user/a",
    ],
    ["a user whose path looks like a session", users({ userarn: `${USER}:assumed-role/b` }), USER],
    ["blank groups, and nulls", users({ userarn: USER, groups: "", userid: null, rolearn: null }), USER],
    [
      "another program's config.yaml whose server is no map",
      `${users({ userarn: USER })}\n---\ndata: { config.yaml: "server: true" }`,
      USER,
    ],
    [
      "another program's config.yaml with a list, and a key that only ends like one of ours",
      `${users({ userarn: USER })}\n---\ndata: { config.yaml: "data: { sitemap_users: a }\\n---\\n[b]" }`,
      USER,
    ],
    [
      "a backend under both its names",
      server({ backendMode: ["File", "MountedFile"], mapUsers: [{ userARN: USER }] }),
      USER,
    ],
    ["the root", users({ userarn: "arn:aws:iam::123456789012:root" }), ":root"],
    [
      "a session's ARN in an authenticator config",
      server({ mapRoles: [{ roleARN: "arn:aws:sts::123456789012:assumed-role/dev/ada" }] }),
      "assumed-role/dev",
    ],
    [
      "an authenticator config in a ConfigMap of any name",
      stringify({
        kind: "ConfigMap",
        metadata: { name: "any" },
        data: { "config.yaml": server({ mapUsers: [{ userARN: USER }] }) },
      }),
      USER,
    ],
    [
      "every setting that has no effect",
      server(
        {
          mapUsers: [{ userARN: USER }],
          ...{ port: 1, healthPort: 2, address: "a", hostname: "b", stateDir: "c", generateKubeconfig: "d" },
          ...{ kubeconfigPregenerated: true, kubeconfig: "e", master: "f", dynamicfilepath: "" },
          ...{ ec2DescribeInstancesQps: 3, ec2DescribeInstancesBurst: 4 },
        },
        { "log-verbosity": "debug" },
      ),
      USER,
    ],
    ["JSON whose own escapes Go would refuse in YAML", users({ userarn: USER }).replace("/", "\\/"), USER],
  ])("%s", (_, file, arn) =>
    expect(check(file)).toMatchObject({ entries: [{ arn: expect.stringContaining(arn) }], warnings: [] }),
  );

  it("aliases within anchors, each used many times", () => {
    const many = (line) =>
      Array.from({ length: 80 }, (_, index) => `- { rolearn: "${role(`r${index}`)}", ${line} }`);
    const mapRoles = [
      `- { rolearn: "${role("a")}", groups: &g [dev] }`,
      ...many("groups: *g"),
      `- { rolearn: "${role("b")}", <<: &b { groups: *g } }`,
      ...many("<<: *b"),
    ].join("\n");
    expect(check(awsAuth({ mapRoles })).entries.map(({ groups }) => groups)).toEqual(
      Array(162).fill(["dev"]),
    );
  });

  it("scrubbed accounts as one text, or with leading zeros and no quotes", () => {
    const scrubbedBy = (value) => check(`server: { scrubbedAccounts: ${value} }`).settings.scrubbedAccounts;
    expect([scrubbedBy("123456789012 999999999999"), scrubbedBy("[012345678901]")]).toEqual([
      ["123456789012", "999999999999"],
      ["012345678901"],
    ]);
  });
});

it.each([
  ["data.mapRolesBackup has no effect", awsAuth({ mapRoles: "[]", mapRolesBackup: "[]" })],
  ["stringData.mapUsers has no effect", stringify({ data: { mapRoles: "" }, stringData: { mapUsers: "" } })],
  ["metadata.mapUsers has no effect", stringify({ data: { mapRoles: "" }, metadata: { mapUsers: "" } })],
  ["is not YAML", beside({ kind: "ConfigMap", data: { "config.yaml": "a: [" } })],
  ["keys must be unique", '{"data": {"mapRoles": "[]", "mapRoles": "[]"}}'],
  ["Comments must be separated", awsAuth({ mapAccounts: "[{a: b\n# c\n}]" })],
  ["must be sufficiently indented", awsAuth({ mapAccounts: "- [a,\nb]" })],
  ["must be 12 digits at mapAccounts[0]", awsAuth({ mapAccounts: "- 1234" })],
  ["at mapRoles[0]", roles(null)],
  ["without wildcards at mapRoles[0].rolearn", roles({ rolearn: "" })],
  ["without wildcards at mapRoles[0].rolearn", roles({ rolearn: role("a b") })],
  [
    "without wildcards at mapRoles[0].rolearn",
    roles({ rolearn: "arn:aws:iam:us-east-1:123456789012:role/a" }),
  ],
  ["without wildcards at mapUsers[0].userarn", users({ userarn: "arn:aws:iam::123456789012:group/a" })],
  ["is in the partition aws-cn", roles({ sso: { ...SSO, partition: "aws-cn" } })],
  ["at mapRoles[0].sso.accountid", roles({ sso: { ...SSO, accountID: "1234" } })],
  ["{{Name}} is not one of", roles({ rolearn: role("a"), username: "{{Name}}" })],
  ["{{ is not one of", roles({ rolearn: role("a"), groups: ["a{{"] })],
  ["{{SessionName}} needs a role session", users({ userarn: USER, username: "{{SessionName}}" })],
  ["set describeInstances: true", roles({ rolearn: role("a"), username: "{{EC2PrivateDNSName}}" })],
  ['must be "staging"', server({}, { clusterID: "staging" })],
  ["server.port is not read at the top level", server({}, { "server.port": 1 })],
  ["data.config.yaml must be text", beside({ data: { "config.yaml": { server: {} } } })],
  ["the (not text) kube-system/aws-auth has no effect", "kind: { toString: a }\ndata: { mapRoles: '' }"],
  ["the ConfigMap kube-system/(not text) has no", "metadata: { name: [aws-auth] }\ndata: { mapRoles: '' }"],
  ["expected array, received object at server.backendmode", "server: { backendMode: { toString: a } }"],
  ["U+FEFF", `\uFEFF\uFEFF${roles()}`],
  [
    "is not UTF-8 at server.reservedprefixconfig[0].usernameprefixreservelist[0]",
    JSON.stringify({
      server: {
        reservedPrefixConfig: [{ backendmode: "MountedFile", usernamePrefixReserveList: ["\ud800"] }],
      },
    }),
  ],
  [
    "is not UTF-8 at server.mapusers[0].username",
    JSON.stringify({ server: { mapUsers: [{ userARN: USER, username: "\ud801a" }] } }),
  ],
  [
    "its aliases stand for too much",
    `a: &a [${"b,".repeat(20_000)}]\nc: [${"*a,".repeat(21)}]\ndata: { mapRoles: "" }`,
  ],
  ["at server.reservedprefixconfig[0]", server({ reservedPrefixConfig: [{ backendmode: "File" }] })],
  [
    "at server.reservedprefixconfig[0].usernameprefixreservelist",
    server({ reservedPrefixConfig: [{ backendmode: "MountedFile", usernamePrefixReserveList: "aws:" }] }),
  ],
  ["must be a role's ARN", server({ ec2DescribeInstancesRoleARN: USER })],
  [
    "is in the partition aws-cn",
    server({ ec2DescribeInstancesRoleARN: "arn:aws-cn:iam::123456789012:role/a" }),
  ],
  ["at server.sourcearn", server({ sourceARN: ["a"] })],
  ["at server.dynamicfileuseridstrict", server({ dynamicfileUserIDStrict: true })],
  ["at server.maproles[0]", server({ backendMode: ["EKSConfigMap"], mapRoles: [{ roleARN: "a" }] })],
  ["over 10000 aliases", awsAuth({ mapAccounts: `- &a "123456789012"\n${"- *a\n".repeat(10_001)}` })],
  ["expected object", "metadata: { name: aws-auth }\ndata: 1"],
  ["server. is no setting", server({ "": "a", mapRole: [] })],
  ["must be a partition's name", roles({ sso: { ...SSO, partition: "AWS" } })],
  [
    "has both an aws-auth and an authenticator config",
    stringify({ metadata: { name: "aws-auth", namespace: "default" }, data: { "config.yaml": server({}) } }),
  ],
  ["has both an aws-auth", server({}, { metadata: { name: "backup" }, data: { mapRoles: "" } })],
  ["names no backend", server({ backendMode: [] })],
  ["at server.dynamicfilepath", server({ dynamicfilepath: [] })],
  ["at server.scrubbedaccounts[0]", JSON.stringify({ server: { scrubbedAccounts: "\uFEFF123456789012" } })],
])("refuses by name: %s", (message, file) => expect(() => check(file)).toThrow(message));

it("an sso entry without a partition is for aws, and is refused in another", () => {
  expect(() => check(roles({ sso: SSO }), "cn-north-1")).toThrow("is in the partition aws, and cn-north-1");
});
