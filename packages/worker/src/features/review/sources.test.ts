// Whatever is dead in aws-iam-authenticator is dead here, or is refused by name.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { awsAuth, role } from "../../../test/support.ts";
import { checkConfig } from "../../config.ts";
import { readMappingSource } from "./sources.ts";

const USER = "arn:aws:iam::123456789012:user/ada";
const SSO = { permissionSetName: "A", accountID: "123456789012" };
const roles = (...entries) => awsAuth({ mapRoles: JSON.stringify(entries) });
const server = (settings, top) => JSON.stringify({ server: settings, ...top });
const check = (mappings, { region = "us-east-1", ...review } = {}) =>
  checkConfig({
    version: 1,
    clusters: { prod: { region, review: { mappings: [mappings].flat(), ...review } } },
  });

const text = readFileSync(new URL("../../../test/fixtures/aws-auth.yaml", import.meta.url), "utf8");

describe("mappings are read alike", () => {
  const indented = text.replaceAll("\n", "\n    ");

  it.each([
    ["with a BOM and CRLF", `\uFEFF${text.replaceAll("\n", "\r\n")}`],
    [
      "with an entry's keys in another case",
      text.replaceAll("rolearn", "roleARN").replaceAll("username", "userName"),
    ],
    ["among other manifests", `kind: ServiceAccount\n---\n${text}---\n`],
    ["from a list of the same name", `kind: List\nmetadata: { name: aws-auth }\nitems:\n  - ${indented}`],
    ["from a list", `kind: List\nitems:\n  - ${indented}`],
  ])("%s", (_, variant) => expect(readMappingSource(variant)).toEqual(readMappingSource(text)));

  it("with blank lists, with anchors, and from the authenticator's own ConfigMap", () => {
    expect(readMappingSource(awsAuth({ mapRoles: "", mapUsers: "''", mapAccounts: "``\n" }))).toMatchObject({
      entries: [],
      accounts: [],
    });
    const merged = `- &first { rolearn: "${role("a")}", groups: [dev] }\n- <<: *first\n  rolearn: "${role("b")}"`;
    expect(readMappingSource(awsAuth({ mapRoles: merged })).entries[1]).toMatchObject({
      arn: role("b"),
      groups: ["dev"],
    });
    const mounted = awsAuth({ "config.yaml": 'Server: { MAPACCOUNTS: ["012345678901", 123456789012] }' });
    expect(readMappingSource(mounted).accounts).toEqual(["012345678901", "123456789012"]);
  });

  it("with one anchor in hundreds of entries, merged after keys that it does not set", () => {
    const entry = (_, index) => `- { rolearn: "${role(`r${index}`)}", <<: *base }`;
    const list = [
      `- { rolearn: "${role("a")}", <<: &base { groups: [dev] } }`,
      ...Array.from({ length: 300 }, entry),
    ];
    const { entries } = readMappingSource(awsAuth({ mapRoles: list.join("\n") }));
    expect([entries.length, entries.at(-1)]).toMatchObject([301, { arn: role("r299"), groups: ["dev"] }]);
  });

  it("from an authenticator config whose << comes last, as its decoder has it", () => {
    const own = `server: { mapRoles: [{ rolearn: "${role("a")}", groups: [dev], <<: { groups: [admin] } }] }`;
    for (const file of [own, `kind: Config\n${own}`, `${own.replace("server:", "base: &s")}\nserver: *s`])
      expect(readMappingSource(file).entries[0].groups).toEqual(["dev"]);
  });

  it("with what is text to the decoder at hand, quotes or none", () => {
    const list = (groups) => `[{ rolearn: "${role("a")}", groups: [${groups}] }]`;
    const groupsIn = (file) => readMappingSource(file).entries[0].groups.join(", ");
    const [inList, inConfig] = ["2001-01-01, yEs, _1, ._5, 1:30, -0o-7, +0b+1, 0B-1", "no, On, 0, 42"];
    expect(groupsIn(awsAuth({ mapRoles: list(inList) }))).toBe(inList);
    expect(groupsIn(`server: { mapRoles: ${list(inConfig)} }`)).toBe(inConfig);
  });

  it("beside a backup of the ConfigMap, whose entries have no effect", () => {
    const backup = text
      .replace("name: aws-auth", "name: aws-auth-backup")
      .replace("username: first", "username: old");
    const { entries, warnings } = readMappingSource(`${backup}---\n${text}`);
    expect([entries, warnings]).toEqual([
      readMappingSource(text).entries,
      [expect.stringContaining("aws-auth-backup")],
    ]);
  });
});

it.each([
  ["data.mapusers has no effect", awsAuth({ mapUsers: "[]", mapusers: JSON.stringify([{ userarn: USER }]) })],
  ["data.mapRole has no effect", awsAuth({ mapRole: "[]" })],
  ["mapUsers has no effect", `${text}mapUsers: "[]"`],
  ["binaryData.mapUsers has no effect", `${text}binaryData: { mapUsers: W10= }`],
  ["ConfigMap default/aws-auth has no effect", text.replace("kube-system", "default")],
  ["ConfigMap kube-system/aws-auth2 has no effect", text.replace("aws-auth", "aws-auth2")],
  [
    "example.com/v1 ConfigMap kube-system/aws-auth has no effect",
    text.replace("apiVersion: v1", "apiVersion: example.com/v1"),
  ],
  [
    "Secret kube-system/aws-auth has no effect",
    JSON.stringify({ kind: "SecretList", items: [{ data: { mapRoles: "[]" } }] }),
  ],
  ["Secret kube-system/aws-auth has no effect", text.replace("ConfigMap", "Secret")],
  ["userarn has no effect under mapRoles at mapRoles[0]", roles({ userarn: USER })],
  [
    "have no effect under mapUsers at mapUsers[0]",
    awsAuth({ mapUsers: JSON.stringify([{ rolearn: role("a") }]) }),
  ],
  ["a line break at an end at mapRoles[0].rolearn", roles({ rolearn: `${role("a")}\n` })],
  ["at an end at mapRoles[0].groups[0]", roles({ rolearn: role("a"), groups: ["system:masters "] })],
  ["at mapRoles[0].groups", roles({ rolearn: role("a"), groups: "[system:masters]" })],
  [
    "put it in quotes at mapRoles[0].sso.accountid",
    roles({ sso: { permissionSetName: "Admin", accountID: 123456789012 } }),
  ],
  ["has groups twice", roles({ rolearn: role("a"), Groups: ["system:masters"], groups: null })],
  [
    "<< would overwrite the rolearn before it",
    awsAuth({ mapRoles: `- &a { rolearn: "${role("a")}" }\n- rolearn: "${role("b")}"\n  <<: *a` }),
  ],
  [
    "<< would overwrite the groups before it",
    awsAuth({
      mapRoles: `- { rolearn: "${role("a")}", groups: [admin], a: &a { username: a }, v: &v { groups: [view] }, <<: [*a, *v] }`,
    }),
  ],
  ...["groups: [.inf]", "note: [.inf]", '<<: { y: .inf }, "y": 1'].map((item) => [
    ".inf must be text: put it in quotes at mapRoles",
    awsAuth({ mapRoles: `- { rolearn: "${role("a")}", ${item} }` }),
  ]),
  ["has the key uſername, with a letter that is not ASCII", roles({ rolearn: role("a"), uſername: "a" })],
  ["a user's ARN, without wildcards at mapRoles[0].rolearn", roles({ rolearn: role("opſ") })],
  ["at server.scrubbedaccounts[0]", server({ scrubbedAccounts: [["123456789012"]] })],
  ["<< must name a map", "a: &a [{}]\nserver: { <<: *a }"],
  [
    "<< would overwrite the mapRoles before it",
    "server: x\n<<: { data: { mapRoles: '', <<: { mapRoles: '' } } }",
  ],
  [
    "its backendMode is [EKSConfigMap], but the files under mappings are [EKSConfigMap, MountedFile]",
    [server({ backendMode: ["EKSConfigMap"] }), roles(), server({ mapAccounts: ["123456789012"] })],
  ],
  [
    "are [EKSConfigMap, MountedFile, EKSConfigMap]",
    [roles(), server({ backendMode: ["EKSConfigMap", "MountedFile"] }), roles()],
  ],
  [
    "server.reservedPrefixConfig is not read at the top level",
    `${text}---\n${awsAuth({ "config.yaml": "clusterID: prod\nserver.reservedPrefixConfig: []" })}`,
  ],
  ["a list has no effect as a document", `${server({})}\n---\n- rolearn: ${role("a")}`],
  [
    "a list has no effect as a document",
    awsAuth({ "config.yaml": `${server({})}\n---\n- rolearn: ${role("a")}` }),
  ],
  ["server.reservedPrefİxConfig is not read", `${text}---\nserver.reservedPrefİxConfig: []`],
  ["has Server twice", `${text}---\n${awsAuth({ "config.yaml": "server:\nServer: {}" })}`],
  ["the key 0x1 is a number", awsAuth({ mapRoles: `- { rolearn: "${role("a")}", 0x1: a }` })],
  [
    "line 2 is indented with a tab: use spaces at mapRoles",
    awsAuth({ mapRoles: `- rolearn: ${role("a")}\n\t\n` }),
  ],
  ["has the escape \\/", awsAuth({ mapRoles: JSON.stringify([{ rolearn: role("a") }]).replace("/", "\\/") })],
  ["has the escape \\/", awsAuth({ "config.yaml": server({ stateDir: "/a" }).replace("/", "\\/") })],
  ...["true", "2001-01-01", "1234-56-78", "-5", "1234567890123456", "007"].map((value) => [
    "put it in quotes at server.maproles[0].username",
    `server: { mapRoles: [{ roleARN: "${role("a")}", username: ${value} }] }`,
  ]),
  ...[".5", "0o17", "0b1", "-0x1F", "1e_3", "1_0.5", "0b-1", "12e4567", "no"].map((number) => [
    "put it in quotes at mapRoles[0].groups[0]",
    awsAuth({ mapRoles: `- { rolearn: "${role("a")}", groups: [${number}] }` }),
  ]),
  [
    "<< would overwrite the groups before it",
    awsAuth({
      mapRoles: `- { rolearn: "${role("a")}", groups: [admin], base: &v { groups: [view] }, <<: *v }`,
    }),
  ],
  ["<< would overwrite the mapRoles before it", "server: x\ndata: { mapRoles: '', <<: { mapRoles: '' } }"],
  ["<< would overwrite the mapRoles before it", "data: { mapRoles: '', <<: { mapRoles: '' } }"],
  ["has a tag", awsAuth({ mapRoles: `- { rolearn: "${role("a")}", !!str <<: { groups: [admin] } }` })],
  ["has a tag", awsAuth({ mapRoles: `- { rolearn: "${role("a")}", groups: [!!int 5] }` })],
  ["an anchor's name", awsAuth({ mapRoles: `- rolearn: ${role("a")}\n  groups:\n  - &x:viewers admin` })],
  ["server has no effect after ---", `clusterID: prod\n---\n${server({})}`],
  ["server has no effect after ---", awsAuth({ "config.yaml": `clusterID: prod\n---\n${server({})}` })],
  ["has no effect inside data.config.yaml", JSON.stringify({ data: { "config.yaml": text } })],
  [
    "must be 12 digits at server.scrubbedaccounts[0]",
    server({ scrubbedAccounts: "123456789012,999999999999" }),
  ],
  ["has rolearn twice", roles({ roleARN: role("a"), rolearn: role("b") })],
  ["is not UTF-8 at mapRoles[0].username", roles({ rolearn: role("a"), username: "m\uFFFDller" })],
  [
    "is in the partition aws-cn, and us-east-1 is in aws",
    roles({ rolearn: "arn:aws-cn:iam::123456789012:role/a" }),
  ],
  ["IAMIdentityMapping is not read here", `${text}---\nkind: IAMIdentityMapping`],
  ["mapUsers is not read at the top level", `${text}---\nmapUsers: []`],
  ["what follows --- has no effect at mapUsers", awsAuth({ mapUsers: `[]\n---\n- userarn: ${USER}` })],
  [
    "at mapRoles[0].rolearn. Also, line 1 has a no-break space",
    "a: b\u00A0c\ndata: { mapRoles: '- rolearn: a' }",
  ],
  ["line 8 has a no-break space", text.replace("rolearn: ", "rolearn:\u00A0")],
  ["line 12 has a no-break space", text.replace("system:nodes", "system:nodes\u00A0")],
  ["starts with {{ must be in quotes", text.replace('"{{SessionName}}"', "{{SessionName}}")],
  ["holds neither", JSON.stringify({ kind: "Secret", data: { "config.yaml": server({}) } })],
  [
    "holds neither",
    JSON.stringify({ apiVersion: "example.com/v1", kind: "ConfigMap", data: { "config.yaml": server({}) } }),
  ],
  [
    "holds neither",
    JSON.stringify({ kind: "Widget", items: [{ kind: "ConfigMap", data: { mapRoles: "[]" } }] }),
  ],
  [
    "example.com/v1 ConfigMap kube-system/aws-auth has no effect",
    JSON.stringify({
      apiVersion: "v1",
      kind: "ConfigMapList",
      items: [{ apiVersion: "example.com/v1", data: { mapRoles: "[]" } }],
    }),
  ],
  ["holds neither", 'clusterID = "prod"\n'],
  ["holds neither", "clusterID: prod\nserver:\n"],
  ["at server.maproles", server({ mapRoles: { roleARN: role("a") } })],
  ["at mapRoles[0].groups[0]", roles({ rolearn: role("a"), groups: [""] })],
  ["needs exactly one of rolearn", roles({ username: "a" })],
  [
    "needs exactly one of rolearn",
    roles({ rolearn: role("a"), sso: { permissionSetName: "A", accountID: "123456789012" } }),
  ],
  [
    "at mapRoles[0].sso.permissionsetname",
    roles({ sso: { permissionSetName: "A*", accountID: "123456789012" } }),
  ],
  [
    "several sets of mappings",
    `${text}---\n${JSON.stringify({ data: { "config.yaml": "server: { port: 8080 }" } })}`,
  ],
  ["server.mapRole is no setting", server({ mapRole: [] })],
  ["server.scrubbedAccount is no setting", server({ scrubbedAccount: [] })],
  ["mapRoles is not read at the top level", server({}, { mapRoles: [] })],
  ["backendMode is not read at the top level", server({}, { backendMode: ["EKSConfigMap"] })],
  ["put it in quotes at server.mapaccounts[0]", "server: { mapAccounts: [012345678901] }"],
  ["CRD is not read here", server({ backendMode: ["CRD"] })],
  ["DynamicFile is not read here", server({ backendMode: "MountedFile DynamicFile" })],
  ["mountedfile is not a backend's name", server({ backendMode: ["mountedfile"] })],
  ["at server.dynamicbackendmodepath", server({ dynamicBackendModePath: "/etc/mode" })],
  [
    "is not a backend's name at server.reservedprefixconfig[0]",
    server({ reservedPrefixConfig: [{ backendmode: "ConfigMaps", usernamePrefixReserveList: ["a"] }] }),
  ],
  ["its partition is aws-us-gov", server({ partition: "aws-us-gov" })],
  [
    "its backendMode is [EKSConfigMap], but the files under mappings are []",
    server({ backendMode: ["EKSConfigMap"] }),
  ],
  ["its backendMode is [MountedFile], but", [roles(), server({ backendMode: ["File"] })]],
  ["are [MountedFile, EKSConfigMap]", [server({ backendMode: ["EKSConfigMap", "MountedFile"] }), roles()]],
])("refuses by name: %s", (message, mappings) => expect(() => check(mappings)).toThrow(message));

it.each([
  ["mapRoles[0] has the key group, which has no effect", roles({ rolearn: role("a"), group: ["dev"] })],
  ["role/team/a has a path, so it matches here and never did upstream", roles({ rolearn: role("team/a") })],
  [
    "its own mappings have no effect",
    [roles(), server({ backendMode: ["EKSConfigMap"], mapAccounts: ["123456789012"] })],
  ],
  ["may never have read aws-auth", [roles(), server({ reservedPrefixConfig: [{ backendmode: "CRD" }] })]],
  ["has the key sso.region", roles({ sso: { ...SSO, region: "a" } }), { matchSso: true }],
  ["mapRoles[0]: sso matches here, and did upstream only with the gate", roles({ sso: SSO })],
  [
    "has the key usernamePrefixReservedList",
    server({ reservedPrefixConfig: [{ backendmode: "MountedFile", usernamePrefixReservedList: ["a"] }] }),
  ],
  ["data.mapIamRoles has no effect", awsAuth({ mapRoles: "", mapIamRoles: "[]" })],
  ["has the key system:masters", awsAuth({ mapRoles: `- { rolearn: "${role("a")}", system:masters }` })],
  [
    "has no server map, so it is not read",
    `${roles()}\n---\n${awsAuth({ "config.yaml": "clusterID: prod\nserver:\nserver.port: 1" })}`,
  ],
  ["only if --backend-mode let it", server({ mapAccounts: ["123456789012"] })],
  ["sourceARN is not sent", server({ sourceARN: "arn:aws:eks:us-east-1:123456789012:cluster/a" })],
])("warns by name: %s", (message, mappings, review) =>
  expect(check(mappings, review).warnings).toEqual([expect.stringContaining(message)]),
);

it("takes the settings of the authenticator's own process, and a decision on paths, without a word", () => {
  const own = server(
    {
      port: 21362,
      stateDir: "/var/a",
      generateKubeconfig: "/etc/a",
      backendMode: "MountedFile EKSConfigMap",
      dynamicfileUserIDStrict: false,
    },
    { defaultRole: role("a") },
  );
  expect(check([own, roles({ rolearn: role("team/a") })], { matchRolePaths: false }).warnings).toEqual([]);
});
