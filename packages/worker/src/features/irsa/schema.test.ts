// "What the config may hold" and "Where roles come from" in docs/service/webhook-differences.md.
import { expect, it } from "vitest";
import { stringify } from "yaml";
import { role } from "../../../test/support.ts";
import { checkConfig } from "../../config.ts";

const KEY = { kty: "RSA", kid: "k", n: "a", e: "b" };
const jwksOf = (...keys) => ({ jwks: JSON.stringify({ keys }) });
const account = (metadata) => ({
  kind: "ServiceAccount",
  metadata: { name: "web", namespace: "apps", ...metadata },
});
const withRole = (arn) => account({ annotations: { "eks.amazonaws.com/role-arn": arn } });
const kops = (config) => ({
  kind: "ConfigMap",
  metadata: { name: "pod-identity-webhook", namespace: "any" },
  data: { config: typeof config === "string" ? config : JSON.stringify({ "apps/web": config }) },
});

function check(cluster) {
  const { config, warnings } = checkConfig({
    version: 1,
    publicUrl: "https://auth.example",
    irsa: { home: cluster },
  });
  return { ...config.irsa.home, warnings };
}
const listedBy = (...serviceAccounts) => check({ serviceAccounts }).serviceAccounts.listed["apps/web"];

it.each([
  ["regionalSts", { regionalSts: "true" }],
  ["tokenExpirationSeconds", { tokenExpirationSeconds: 2 ** 53 }],
  ["// or a final /", { tokenMountPath: "/var/run//aws" }],
  ["must be namespace/serviceaccount", { serviceAccounts: { items: [account()] } }],
  ["must be namespace/serviceaccount", { serviceAccounts: { "Apps/web": role("a") } }],
  ["is needed", { serviceAccounts: account({ namespace: undefined }) }],
  ["at metadata.annotations", { serviceAccounts: account({ annotations: ["a"] }) }],
  ["is indented with a tab", { serviceAccounts: "kind: List\n\t\nitems: []" }],
  ["the character U+2028", { serviceAccounts: "kind: List\nitems: [] # a\u2028'items': []" }],
  ["at metadata.name", { serviceAccounts: account({ name: "" }) }],
  ["expected record", { serviceAccounts: kops("a: b") }],
  ["apps/web", { serviceAccounts: kops(null) }],
  ["rolearn", { serviceAccounts: kops({ RoleARN: 1 }) }],
  ["useregionalsts", { serviceAccounts: kops({ UseRegionalSTS: "true" }) }],
  ["tokenexpiration", { serviceAccounts: kops({ TokenExpiration: 2 ** 53 }) }],
  ["twice, in different letter case", { serviceAccounts: kops({ RoleARN: "a", roleArn: "b" }) }],
  ["not ASCII", { serviceAccounts: kops({ UſeRegionalSTS: true }) }],
  ["is in the partition aws", { region: "cn-north-1", serviceAccounts: kops({ RoleARN: role("a") }) }],
  ["holds no key with a kid", jwksOf({ ...KEY, kid: "" })],
  ["at keys[0].n", jwksOf({ ...KEY, n: "é" })],
  ["holds no ServiceAccount", { serviceAccounts: `apps/web: ${role("a")}` }],
  ["at keys[0].kty", jwksOf({ ...KEY, kty: "OKP" })],
  ["at keys[0].alg", jwksOf({ ...KEY, alg: "PS256" })],
  ["<=100 items", jwksOf(...Array(101).fill(KEY))],
])("the config is refused, naming %s", (cause, cluster) => expect(() => check(cluster)).toThrow(cause));

it.each([
  ["minio is not an AWS region", { region: "minio" }],
  ['"web" is not a role\'s ARN', { serviceAccounts: withRole("web") }],
  ['"web" is not a role\'s ARN', { serviceAccounts: kops({ RoleARN: "web" }) }],
  ["is in the partition aws", { region: "cn-north-1", serviceAccounts: withRole(role("a")) }],
])("the check only warns that %s", (words, cluster) =>
  expect(check(cluster).warnings).toEqual([expect.stringContaining(words)]),
);

it.each([
  ["a short life as 600 seconds", kops({ TokenExpiration: 5, Other: 1 }), { tokenExpirationSeconds: 600 }],
  [
    "a byte-order mark and 3600.0",
    kops('\uFEFF{"apps/web": {"TokenExpiration": 3600.0}}'),
    { tokenExpirationSeconds: 3600 },
  ],
  [
    "the last of two keys, even a null",
    kops('{"apps/web": {"RoleARN": "a", "RoleARN": null}}'),
    { roleArn: "" },
  ],
])("a kOps entry is read with %s", (_, configMap, settings) =>
  expect(listedBy(configMap)).toMatchObject(settings),
);

it("of a key that stands twice in a JSON copy, the last counts", () => {
  const serviceAccounts = JSON.stringify(withRole("first")).replace(
    '"first"',
    '"first", "eks.amazonaws.com/role-arn": "last"',
  );
  expect(check({ serviceAccounts }).serviceAccounts.annotated["apps/web"].roleArn).toBe("last");
});

it.each([
  [
    "after a --- that only a CR stands before",
    `${JSON.stringify(withRole("a"))}\r---\r${JSON.stringify(withRole("b"))}`,
    "b",
  ],
  ["without the items of a kind that is no List", { ...withRole("a"), items: [withRole("b")] }, "a"],
  [
    "without one of another version",
    [withRole("a"), { kind: "List", items: [{ ...withRole("b"), apiVersion: "/v1" }] }],
    "a",
  ],
])("a copy that is written by hand is read %s", (_, serviceAccounts, roleArn) =>
  expect(check({ serviceAccounts }).serviceAccounts.annotated["apps/web"].roleArn).toBe(roleArn),
);

it("an empty role-arn or endpoint-url counts as not set, and an empty audience does not", () => {
  const settingsOf = (roleArn) => {
    const given = { "role-arn": roleArn, "endpoint-url": "", audience: "" };
    const annotations = Object.fromEntries(
      Object.entries(given).map(([name, value]) => [`eks.amazonaws.com/${name}`, value]),
    );
    return check({ serviceAccounts: account({ annotations }) }).serviceAccounts.annotated["apps/web"];
  };
  expect([settingsOf(""), settingsOf(role("a"))]).toEqual([undefined, { roleArn: role("a"), audience: "" }]);
});

it("an issuer's key is published for signing, with its public fields alone", () => {
  expect(check(jwksOf({ ...KEY, use: "enc", x5c: ["a"] })).jwks).toEqual([
    { ...KEY, use: "sig", alg: "RS256" },
  ]);
});

it("of a listed role and kOps' for one ServiceAccount, the later counts", () => {
  const [byName, byKops] = [{ "apps/web": role("name") }, kops({ RoleARN: role("kops") })];
  expect([listedBy(byName, byKops).roleArn, listedBy(byKops, byName).roleArn]).toEqual([
    role("kops"),
    role("name"),
  ]);
});

it("one of Go's line breaks in a value of a YAML copy comes out as a space", () => {
  const annotations = `{ eks.amazonaws.com/role-arn: "${role("a")}", eks.amazonaws.com/audience: 'a\u2028' }`;
  const serviceAccounts = `kind: ServiceAccount\nmetadata: { name: web, namespace: apps, annotations: ${annotations} }`;
  expect(check({ serviceAccounts }).serviceAccounts.annotated["apps/web"].audience).toBe("a ");
});

it("a tenant's deep key under managedFields stops a listing from loading", () => {
  const fieldsV1 = Array.from({ length: 201 }).reduce((within) => ({ "f:a": within }), {});
  const listing = stringify({ kind: "List", items: [account({ managedFields: [{ fieldsV1 }] })] });
  expect(() => listedBy(listing)).toThrow("is nested over 200 deep");
});

it("a key __proto__ among the roles is passed over", () => {
  const serviceAccounts = kops(
    '{"__proto__": {"RoleARN": "a"}, "apps/web": {"__proto__": {"RoleARN": "b"}}}',
  );
  expect(check({ serviceAccounts }).serviceAccounts.listed).toEqual({
    "apps/web": expect.objectContaining({ roleArn: "" }),
  });
});

it("a JWKS that is indented with no-break spaces is read as a clean one", () => {
  const jwks = JSON.stringify({ keys: [KEY] }, undefined, "\u00A0");
  expect(check({ jwks }).jwks).toEqual(check(jwksOf(KEY)).jwks);
});
