import * as fc from "fast-check";
import jsonPatch from "fast-json-patch";
import { fromWebIdentity } from "subtle-sigv4/credentials";
import { describe, expect, it } from "vitest";
import { addIssuer } from "../../dev/index.ts";
import { admissionReview, apiKey, expectProblem, role, useStandIn, useWorker } from "../support.ts";

const standIn = await useStandIn();
const cluster = await addIssuer(standIn.world, "https://auth.example/oidc/homelab", "RS256");
const [key] = cluster.keys;
const worker = await useWorker(standIn, {
  publicUrl: "https://auth.example",
  irsa: {
    homelab: {
      region: "eu-west-1",
      jwks: JSON.stringify({
        keys: [
          { ...key, key_ops: ["verify"], ext: true },
          { ...key, kid: "" },
        ],
      }),
      serviceAccounts: { "apps/web": role("web"), "jobs/default": role("jobs") },
    },
  },
  callers: {
    apiserver: {
      apiKeys: [apiKey.hash],
      oidc: [{ issuer: cluster.url, audience: "worker", subject: "system:serviceaccount:ops:*" }],
      grants: { irsa: { homelab: ["mutate"] } },
    },
  },
});

const DIRECTORY = "/var/run/secrets/eks.amazonaws.com/serviceaccount";

/** The pod's spec after the webhook, or `undefined` if it sent no patch. */
async function admit(spec, request) {
  const { response } = (await worker.post("/v1/irsa/homelab/mutate", admissionReview(spec, request))).body;
  expect(response).toMatchObject({
    uid: "u-1",
    allowed: true,
    ...(response.patch && { patchType: "JSONPatch" }),
  });
  return (
    response.patch &&
    jsonPatch.applyPatch(structuredClone({ spec }), JSON.parse(atob(response.patch)), true).newDocument.spec
  );
}

it("STS takes a cluster's token through the documents that the Worker publishes", async () => {
  standIn.world.sites.set("https://auth.example", ({ url }) => fetch(worker.url + new URL(url).pathname));
  const sub = "system:serviceaccount:apps:web";
  standIn.world.roles.set(role("web"), { webIdentity: { issuer: cluster.url, subject: sub } });
  const credentials = await fromWebIdentity({
    roleArn: role("web"),
    region: "eu-west-1",
    token: await cluster.sign({ sub }),
    fetch: standIn.fetch,
  })();
  expect(standIn.world.principals.get(credentials.accessKeyId).arn).toContain("assumed-role/web/");
  expect(await (await fetch(`${worker.url}/oidc/homelab/jwks.json`)).json()).toEqual({ keys: [key] });
  expect((await fetch(`${worker.url}/oidc/other/.well-known/openid-configuration`)).status).toBe(404);
});

it("a cluster's pods can be callers, without the Worker fetching from itself", async () => {
  const token = await cluster.sign({ aud: "worker", sub: "system:serviceaccount:ops:a" });
  expect([
    (await worker.post("/v1/irsa/homelab/mutate", admissionReview({ containers: [] }), token)).status,
    standIn.calls,
  ]).toEqual([200, []]);
});

describe("the webhook", () => {
  it("gives every container and init container the token and the variables", async () => {
    const given = {
      env: Object.entries({
        AWS_ROLE_ARN: role("web"),
        AWS_WEB_IDENTITY_TOKEN_FILE: `${DIRECTORY}/token`,
        AWS_REGION: "eu-west-1",
        AWS_DEFAULT_REGION: "eu-west-1",
        AWS_STS_REGIONAL_ENDPOINTS: "regional",
      }).map(([name, value]) => ({ name, value })),
      volumeMounts: [{ name: "aws-iam-token", mountPath: DIRECTORY, readOnly: true }],
    };
    expect(
      await admit({
        serviceAccountName: "web",
        initContainers: [{ name: "a" }],
        containers: [{ name: "b" }, { name: "c", env: [] }],
      }),
    ).toEqual({
      serviceAccountName: "web",
      initContainers: [{ name: "a", ...given }],
      containers: [
        { name: "b", ...given },
        { name: "c", ...given },
      ],
      volumes: [
        {
          name: "aws-iam-token",
          projected: {
            sources: [
              {
                serviceAccountToken: {
                  audience: "sts.amazonaws.com",
                  expirationSeconds: 86_400,
                  path: "token",
                },
              },
            ],
          },
        },
      ],
    });
  });

  it("leaves what a pod sets, adds nothing twice, and changes nothing on a second pass", () => {
    const some = (...items) => fc.option(fc.subarray(items), { nil: undefined });
    const container = fc.record({
      env: some(...["AWS_ROLE_ARN", "AWS_DEFAULT_REGION", "OTHER"].map((name) => ({ name, value: "own" }))),
      volumeMounts: some({ name: "own", mountPath: DIRECTORY }, { name: "data", mountPath: "/data" }),
    });
    const specs = fc.record({
      containers: fc.array(container, { minLength: 1, maxLength: 2 }),
      initContainers: fc.option(fc.array(container, { maxLength: 2 }), { nil: undefined }),
      volumes: some({ name: "aws-iam-token", secret: {} }, { name: "data" }),
    });
    const containersOf = (spec) => [...(spec.initContainers ?? []), ...spec.containers];
    const check = async (generated) => {
      const spec = JSON.parse(JSON.stringify({ ...generated, serviceAccountName: "web" }));
      const after = await admit(spec);
      expect(await admit(after)).toBeUndefined();
      expect(after.volumes).toEqual(expect.arrayContaining(spec.volumes ?? []));
      expect(after.volumes.filter(({ name }) => name === "aws-iam-token")).toHaveLength(1);
      for (const [index, { env, volumeMounts }] of containersOf(after).entries()) {
        const { env: own = [] } = containersOf(spec)[index];
        const names = env.map(({ name }) => name);
        expect(env.slice(0, own.length)).toEqual(own);
        expect(new Set(names).size).toBe(names.length);
        expect(names.includes("AWS_REGION")).toBe(!own.some(({ name }) => name === "AWS_DEFAULT_REGION"));
        expect(volumeMounts.filter(({ mountPath }) => mountPath === DIRECTORY)).toHaveLength(1);
      }
    };
    return fc.assert(fc.asyncProperty(specs, check), { seed: 6902, numRuns: 40 });
  });

  it("points at the token in a volume that the pod brings", async () => {
    const volumes = [
      { name: "aws-iam-token", projected: { sources: [{ serviceAccountToken: { path: "own" } }] } },
    ];
    expect(
      (await admit({ serviceAccountName: "web", containers: [{}], volumes })).containers[0].env[1].value,
    ).toBe(`${DIRECTORY}/own`);
  });

  it("goes by the request's namespace, and the default service account", async () => {
    expect((await admit({ containers: [{}] }, { namespace: "jobs" })).containers[0].env[0].value).toBe(
      role("jobs"),
    );
  });

  it.each([
    { namespace: "jobs" },
    { operation: "UPDATE" },
    { operation: "DELETE", object: null },
    { kind: { group: "apps", kind: "Deployment" } },
  ])("lets %j through unchanged", async (request) =>
    expect(await admit({ serviceAccountName: "web", containers: [{}] }, request)).toBeUndefined(),
  );

  it.each(["uid", "kind", "operation"])("refuses a request without its %s", async (field) => {
    const review = admissionReview({ containers: [] }, { [field]: undefined });
    expectProblem(await worker.post("/v1/irsa/homelab/mutate", review), 400, "invalid_request", field);
  });

  it("leaves a field that it does not read to the API server, and does not write it anew", async () => {
    const spec = await admit({
      serviceAccountName: "web",
      containers: [{ name: "a", image: 1, later: true }],
    });
    expect(spec.containers[0]).toMatchObject({ image: 1, later: true, env: expect.any(Array) });
  });

  it("refuses what is not a pod", async () => {
    expectProblem(
      await worker.post("/v1/irsa/homelab/mutate", admissionReview({ containers: "x" })),
      400,
      "invalid_request",
      "pod",
    );
  });
});
