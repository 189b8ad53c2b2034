// The webhook as a drop-in for aws/amazon-eks-pod-identity-webhook.
import jsonPatch from "fast-json-patch";
import { describe, expect, it } from "vitest";
import { stringify } from "yaml";
import { createService } from "../../src/service.ts";
import { admissionReview, apiKey, role, useStandIn, useWorker } from "../support.ts";

const standIn = await useStandIn();
const prefixed = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`eks.amazonaws.com/${name}`, value]));
const account = (name, annotations) => ({
  apiVersion: "v1",
  kind: "ServiceAccount",
  metadata: {
    name,
    namespace: "apps",
    uid: "u",
    creationTimestamp: "2026-01-01T00:00:00Z",
    annotations: annotations && prefixed(annotations),
  },
});

/** As `kubectl get serviceaccounts -A -o yaml` prints it. */
const listing = {
  apiVersion: "v1",
  kind: "List",
  metadata: { resourceVersion: "" },
  items: [
    account("plain"),
    account("revoked", { "role-arn": role("admin") }),
    account("revoked"),
    {
      apiVersion: "meta.k8s.io/v1",
      kind: "List",
      items: [account("nested", { "role-arn": role("nested") })],
    },
    {
      apiVersion: "iam.example/v1",
      kind: "ServiceAccountList",
      items: [{ metadata: account("nested").metadata }],
    },
    ...["Widget", "AllowList"].map((kind) => ({
      apiVersion: "example.com/v1",
      kind,
      metadata: { name: "a" },
      items: [account("nested", { "role-arn": role("admin") })],
    })),
    { ...account("nested", { "role-arn": role("foreign") }), apiVersion: "iam.example/v1" },
    account("blank", { "role-arn": null }),
    account("half-blank", { "role-arn": role("half"), audience: null, "endpoint-url": null }),
    account("web", { "role-arn": role("web") }),
    account("tuned", {
      "role-arn": role("tuned"),
      audience: "grüße",
      "token-expiration": "7200",
      "sts-regional-endpoints": "False",
      "endpoint-url": "https://sts.example",
    }),
    account("sloppy", {
      "role-arn": role("sloppy"),
      "token-expiration": "1h",
      "sts-regional-endpoints": "no",
    }),
  ],
};
/** Go takes U+2028 for the end of a line, and so writes none of its own after it. */
const oddBreaks = `kind: ServiceAccount
metadata:
  annotations:
    a-quoted: 'one\u2028'
    1e999: a
    2e999: b
    eks.amazonaws.com/audience: 12e4567
    a-note: |
      one
      two\u2028    eks.amazonaws.com/role-arn: ${role("odd")}
    z-note: |+
      one
\u2029  name: odd
  namespace: apps
`;
const kops = {
  kind: "ConfigMap",
  metadata: { name: "pod-identity-webhook" },
  data: {
    config: JSON.stringify({
      "*/agent": { roleARN: role("agent"), audience: "amazonaws.com", TokenExpiration: 0 },
      "other/agent": { RoleARN: "" },
    }),
  },
};
const listed = {
  "apps/blank": role("listed"),
  "apps/web": role("listed"),
  "apps/plain": role("plain"),
  "apps/default": role("default"),
};

const worker = await useWorker(standIn, {
  irsa: {
    homelab: {
      region: "eu-west-1",
      serviceAccounts: [stringify(listing), stringify(kops), oddBreaks, listed],
    },
    bare: { regionalSts: false, tokenMountPath: "/token", serviceAccounts: listing },
  },
  callers: {
    apiserver: { apiKeys: [apiKey.hash], grants: { irsa: { homelab: ["mutate"], bare: ["mutate"] } } },
  },
});

/** The pod's spec after the webhook, or `undefined` if it sent no patch. */
async function admit(given, metadata, cluster = "homelab") {
  const object = { metadata, spec: { serviceAccountName: "web", containers: [{ name: "app" }], ...given } };
  const { response } = (
    await worker.post(`/v1/irsa/${cluster}/mutate`, admissionReview(undefined, { object }))
  ).body;
  const patch = response.patch && JSON.parse(Buffer.from(response.patch, "base64"));
  return patch && jsonPatch.applyPatch(structuredClone(object), patch, true).newDocument.spec;
}
const envOf = ({ containers }) =>
  Object.fromEntries(containers[0].env.map(({ name, value }) => [name, value]));
const tokenOf = ({ volumes }) => volumes.at(-1).projected.sources[0].serviceAccountToken;

describe("a ServiceAccount's annotations", () => {
  it("give the role, before one that is listed for it", async () => {
    const roleOf = async (serviceAccountName) => envOf(await admit({ serviceAccountName })).AWS_ROLE_ARN;
    expect([await roleOf("web"), await roleOf("plain"), await roleOf("agent")]).toEqual([
      role("web"),
      role("plain"),
      role("agent"),
    ]);
    expect(await admit({ serviceAccountName: "plain" }, undefined, "bare")).toBeUndefined();
  });

  it("set the audience, the token's life, the STS mode and the endpoint", async () => {
    const spec = await admit({ serviceAccountName: "tuned" });
    expect(tokenOf(spec)).toEqual({ audience: "grüße", expirationSeconds: 7200, path: "token" });
    expect([envOf(spec).AWS_ENDPOINT_URL, envOf(spec).AWS_STS_REGIONAL_ENDPOINTS]).toEqual([
      "https://sts.example",
      undefined,
    ]);
  });

  it("give no role that a later copy of the ServiceAccount has lost", async () => {
    expect(await admit({ serviceAccountName: "revoked" })).toBeUndefined();
  });

  it("are found in a List within a List, and not in another API group's objects", async () => {
    expect(envOf(await admit({ serviceAccountName: "nested" })).AWS_ROLE_ARN).toBe(role("nested"));
  });

  it("count as not set where a manifest leaves them blank", async () => {
    expect(envOf(await admit({ serviceAccountName: "blank" })).AWS_ROLE_ARN).toBe(role("listed"));
    const spec = await admit({ serviceAccountName: "half-blank" });
    expect([tokenOf(spec).audience, envOf(spec).AWS_ENDPOINT_URL]).toEqual(["sts.amazonaws.com", undefined]);
  });

  it("are read as Go writes them, with its own line breaks and with text that looks like a number", async () => {
    const spec = await admit({ serviceAccountName: "odd" });
    expect([envOf(spec).AWS_ROLE_ARN, tokenOf(spec).audience]).toEqual([role("odd"), "12e4567"]);
  });

  it("are ignored where they do not parse", async () => {
    const spec = await admit({ serviceAccountName: "sloppy" });
    expect([tokenOf(spec).expirationSeconds, envOf(spec).AWS_STS_REGIONAL_ENDPOINTS]).toEqual([
      86_400,
      "regional",
    ]);
  });
});

it("kOps' ConfigMap gives a role in every namespace, but for one in which it gives none", async () => {
  const spec = { serviceAccountName: "agent", containers: [] };
  expect(tokenOf(await admit(spec))).toMatchObject({ audience: "amazonaws.com", expirationSeconds: 86_400 });
  const { body } = await worker.post(
    "/v1/irsa/homelab/mutate",
    admissionReview(spec, { namespace: "other" }),
  );
  expect(body.response.patch).toBeUndefined();
  const twice = { version: 1, irsa: { homelab: { serviceAccounts: { kind: "List", items: [kops, kops] } } } };
  expect(() => createService(twice)).toThrow("several ConfigMaps");
});

it.each([
  [
    "<< would overwrite",
    `kind: ServiceAccount\nserver: {}\nmetadata: { name: a, namespace: b, annotations: { c: d, <<: { c: e } } }`,
  ],
  ["several ConfigMaps", [kops, stringify(kops)]],
  ["apps/web/", { ...kops, data: { config: JSON.stringify({ "apps/web/": { roleARN: role("web") } }) } }],
])("ServiceAccounts that upstream would read as others are refused, naming %s", (cause, serviceAccounts) => {
  expect(() => createService({ version: 1, irsa: { homelab: { serviceAccounts } } })).toThrow(cause);
});

it.each([
  ["tokenExpirationSeconds", 300],
  ["audience", ""],
  ["audience", "a b"],
  ["tokenMountPath", "/a/b/"],
  ["tokenMountPath", "/a/../b"],
  ["tokenMountPath", "/a b"],
  ["region", "a b"],
  ["annotationPrefix", ""],
  ["endpointUrl", "minio"],
  ["endpointUrl", " https://sts.example"],
])("the setting %s may not be %j", (field, value) => {
  expect(() => createService({ version: 1, irsa: { homelab: { [field]: value } } })).toThrow(
    `irsa.homelab.${field}`,
  );
});

describe("a pod's annotations", () => {
  it.each([
    ["3600", 3600],
    ["10", 600],
    ["soon", 7200],
    ["9007199254740993", 7200],
  ])("token-expiration %s gives %i seconds", async (value, seconds) => {
    const spec = await admit(
      { serviceAccountName: "tuned" },
      { annotations: prefixed({ "token-expiration": value }) },
    );
    expect(tokenOf(spec).expirationSeconds).toBe(seconds);
  });

  it.each(["guest,setup", "setup, guest", '"guest","setup"', "Guest;setup"])(
    "skip-containers %s keeps those from the role",
    async (names) => {
      const given = {
        initContainers: [{ name: "setup" }],
        containers: [{ name: "guest-app" }, { name: "guest" }],
      };
      const spec = await admit(given, { annotations: prefixed({ "skip-containers": names }) });
      expect([spec.initContainers[0], spec.containers[1]]).toEqual([{ name: "setup" }, { name: "guest" }]);
      expect(envOf(spec).AWS_ROLE_ARN).toBe(role("web"));
    },
  );

  it("skip-containers ignores the case of a container's own name", async () => {
    const spec = await admit(
      { containers: [{ name: "App" }] },
      { annotations: prefixed({ "skip-containers": "App" }) },
    );
    expect(spec.containers).toEqual([{ name: "App" }]);
  });

  it("cannot choose the role", async () => {
    const metadata = { annotations: prefixed({ "role-arn": role("admin") }) };
    expect(envOf(await admit({}, metadata)).AWS_ROLE_ARN).toBe(role("web"));
    expect(await admit({ serviceAccountName: "other" }, metadata)).toBeUndefined();
  });
});

it.each([
  ["the opt-out label", {}, { labels: prefixed({ "skip-pod-identity-webhook": "" }) }],
  [
    "a mirror pod",
    { serviceAccountName: undefined },
    { annotations: { "kubernetes.io/config.mirror": "hash" } },
  ],
])("%s is left alone", async (_, spec, metadata) => expect(await admit(spec, metadata)).toBeUndefined());

it("a pod that names no ServiceAccount gets the name with the token, or the API server would refuse it", async () => {
  expect((await admit({ serviceAccountName: undefined })).serviceAccountName).toBe("default");
});

it.each(["kubernetes.io/os", "beta.kubernetes.io/os"])(
  "a pod for Windows by %s gets a Windows path",
  async (label) => {
    expect(envOf(await admit({ nodeSelector: { [label]: "windows" } })).AWS_WEB_IDENTITY_TOKEN_FILE).toBe(
      "C:\\var\\run\\secrets\\eks.amazonaws.com\\serviceaccount\\token",
    );
  },
);

it("the region and the STS mode can be left out", async () => {
  expect(envOf(await admit({}, undefined, "bare"))).toEqual({
    AWS_ROLE_ARN: role("web"),
    AWS_WEB_IDENTITY_TOKEN_FILE: "/token/token",
  });
});

it("a container that sets its role, its region and its STS mode gets no mount", async () => {
  const env = ["AWS_ROLE_ARN", "AWS_REGION", "AWS_STS_REGIONAL_ENDPOINTS"].map((name) => ({ name }));
  expect((await admit({ containers: [{ name: "app", env }] })).containers).toEqual([{ name: "app", env }]);
});

it("a container with a mount at the token's path and a final slash gets no second one", async () => {
  const volumeMounts = [{ name: "own", mountPath: "/token/" }];
  const spec = await admit({ containers: [{ name: "app", volumeMounts }] }, undefined, "bare");
  expect(spec.containers[0].volumeMounts).toEqual(volumeMounts);
});

it("a container with a role of its own gets neither half of ours", async () => {
  const spec = await admit({ containers: [{ name: "app", env: [{ name: "AWS_ROLE_ARN", value: "own" }] }] });
  expect([envOf(spec).AWS_ROLE_ARN, envOf(spec).AWS_WEB_IDENTITY_TOKEN_FILE]).toEqual(["own", undefined]);
});

it.each([
  { secret: { secretName: "own" } },
  { projected: { sources: [{ serviceAccountToken: { path: "token" } }, { secret: { name: "own" } }] } },
])("a pod's own aws-iam-token %j is mounted nowhere else", async (source) => {
  const own = { name: "aws-iam-token", ...source };
  const spec = await admit({ volumes: [own] });
  expect([
    spec.volumes[0],
    spec.volumes[1].name,
    spec.containers[0].volumeMounts.map(({ name }) => name),
  ]).toEqual([own, "aws-iam-token-1", ["aws-iam-token-1"]]);
  expect(await admit(spec)).toBeUndefined();
});

it("the token's volume takes the next free number, and no other token that has such a name", async () => {
  const serviceAccountToken = { audience: "vault", path: "token" };
  const volumes = [
    { name: "aws-iam-token", emptyDir: {} },
    { name: "aws-iam-token-1", projected: { sources: [{ serviceAccountToken }] } },
  ];
  const spec = await admit({ volumes });
  expect([tokenOf(spec).audience, spec.containers[0].volumeMounts]).toEqual([
    "sts.amazonaws.com",
    [expect.objectContaining({ name: "aws-iam-token-2" })],
  ]);
  expect(await admit(spec)).toBeUndefined();
});

it("a pod that lacks its containers or a mount's path is left for the API server to refuse", async () => {
  expect(await admit({ serviceAccountName: "other", containers: null })).toBeUndefined();
  const spec = await admit({ containers: [{ name: "app", volumeMounts: [{ name: "aws-iam-token" }] }] });
  expect([envOf(spec).AWS_ROLE_ARN, spec.containers[0].volumeMounts.length]).toEqual([role("web"), 1]);
});

it("a sidecar that a later webhook adds gets the role when the webhook is called again", async () => {
  const spec = await admit({});
  const { containers } = await admit({ ...spec, containers: [{ name: "sidecar" }, ...spec.containers] });
  expect(envOf({ containers }).AWS_ROLE_ARN).toBe(role("web"));
});

it("AdmissionReview v1beta1 is answered in kind", async () => {
  const review = {
    ...admissionReview({ serviceAccountName: "web", containers: [] }),
    apiVersion: "admission.k8s.io/v1beta1",
  };
  expect((await worker.post("/v1/irsa/homelab/mutate", review)).body).toMatchObject({
    apiVersion: "admission.k8s.io/v1beta1",
    response: { uid: "u-1", allowed: true, patchType: "JSONPatch" },
  });
});
