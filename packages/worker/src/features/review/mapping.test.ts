import { expect, it } from "vitest";
import { awsAuth, role } from "../../../test/support.ts";
import { findMatch } from "./mapping.ts";
import { readMappingSource } from "./sources.ts";
import { render } from "./templates.ts";

const dev = { canonicalArn: role("dev"), accountId: "123456789012", userId: "AROADEV" };
function nameIn(...files) {
  const match = findMatch({ mappings: files.map(readMappingSource), reservedPrefixes: [] }, dev);
  return match && render(match, dev).username;
}
const roles = (...entries) => awsAuth({ mapRoles: JSON.stringify(entries) });
const server = (settings) =>
  JSON.stringify({ server: { mapRoles: [{ roleARN: role("dev"), username: "a" }], ...settings } });

it.each([
  [
    "prefers the entry without a path",
    roles({ rolearn: role("dev"), username: "a" }, { rolearn: role("old/dev"), username: "b" }),
    "a",
  ],
  ["is not misled by a colon in a path", roles({ rolearn: role("dev:ops/admin"), username: "a" }), undefined],
  [
    "finds a role under mapUsers",
    awsAuth({ mapUsers: JSON.stringify([{ userarn: role("dev"), username: "a" }]) }),
    "a",
  ],
  [
    "skips nulls and unknown keys",
    roles({ rolearn: role("dev"), username: null, groups: null, sso: null, comment: "x" }),
    role("dev"),
  ],
  ["takes an empty ConfigMap", "metadata: { name: aws-auth }\ndata: {}", undefined],
  ["uses a file that its server reads", server({ backendMode: ["EKSConfigMap", "MountedFile"] }), "a"],
  ["does not use one that its server ignores", server({ backendMode: ["EKSConfigMap"] }), undefined],
])("mapping %s", (_, file, username) => expect(nameIn(file)).toBe(username));

it("refuses a session's ARN in a ConfigMap, where it would admit the whole role", () => {
  expect(() => nameIn(roles({ rolearn: "arn:aws:sts::123456789012:assumed-role/dev/ada" }))).toThrow(
    "one session",
  );
});

it.each([
  [true, "a"],
  [false, undefined],
])("with matchRolePaths %s, an entry with a path gives %s", (matchRolePaths, username) => {
  const mappings = [readMappingSource(roles({ rolearn: role("team/dev"), username: "a" }))];
  expect(findMatch({ mappings, reservedPrefixes: [], matchRolePaths }, dev)?.username).toBe(username);
});

it.each([
  [undefined, undefined, "a"],
  [true, "aws", "a"],
  [false, undefined, undefined],
])("with matchSso %s, an sso entry with the partition %s gives %s", (matchSso, partition, username) => {
  const sso = { permissionSetName: "Admin", accountID: dev.accountId, partition };
  const mappings = [readMappingSource(roles({ sso, username: "a" }))];
  const identity = { ...dev, canonicalArn: role("AWSReservedSSO_Admin_0123456789abcdef") };
  expect(findMatch({ mappings, reservedPrefixes: [], matchSso }, identity)?.username).toBe(username);
});

it("an entry with a path comes after every file's exact entries and accounts", () => {
  const withPath = roles({ rolearn: role("old/dev"), username: "stale" });
  const nameWith = (other) => nameIn(withPath, other);
  expect([nameWith(server()), nameWith(awsAuth({ mapAccounts: `["${dev.accountId}"]` }))]).toEqual([
    "a",
    role("dev"),
  ]);
});

it("an ARN that stands for the user name is never read as a template", () => {
  const identity = {
    canonicalArn: "arn:aws:iam::123456789012:user/ad{{SessionName}}mins/bob",
    accountId: "123456789012",
  };
  const mappings = [readMappingSource(awsAuth({ mapAccounts: '["123456789012"]' }))];
  const match = findMatch({ mappings, reservedPrefixes: [] }, identity);
  expect(render(match, { ...identity, sessionName: "" })).toEqual({
    username: identity.canonicalArn,
    groups: [],
  });
});
