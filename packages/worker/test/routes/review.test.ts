import { fromAssumeRole } from "subtle-sigv4/credentials";
import { createEksToken } from "subtle-sigv4/eks";
import { describe, expect, it } from "vitest";
import { output } from "../../../../scripts/run.ts";
import { isolatedEnv, lacks } from "../../../../scripts/tools.ts";
import { ACCOUNT, EXAMPLE_KEYS, EXAMPLE_SECRETS } from "../../dev/index.ts";
import { readTextFile } from "../../tools/config-file.ts";
import { apiKey, role, startWorker, useStandIn, useWorker } from "../support.ts";

const standIn = await useStandIn();
const fixture = (name) => readTextFile(`${import.meta.dirname}/../fixtures/${name}`);
const review = {
  mappings: [fixture("aws-auth.yaml"), fixture("authenticator.yaml")],
  describeInstances: true,
};
const clusters = { prod: { region: "us-east-1", review } };
const callers = { apiserver: { apiKeys: [apiKey.hash], grants: { clusters: { prod: ["authenticate"] } } } };
const worker = await useWorker(standIn, { upstreamTimeoutMs: 1500, clusters, callers });

const post = (token, apiVersion = "authentication.k8s.io/v1") =>
  worker.post("/v1/eks/prod/authenticate", {
    apiVersion,
    kind: "TokenReview",
    metadata: {},
    spec: { token, audiences: ["api"] },
    status: { user: {} },
  });

async function tokenOf(roleArn, sessionName = "ada@example.com") {
  const credentials = roleArn
    ? fromAssumeRole({
        roleArn,
        sessionName,
        region: "us-east-1",
        credentials: EXAMPLE_KEYS,
        fetch: standIn.fetch,
      })
    : EXAMPLE_KEYS;
  return (await createEksToken({ cluster: "prod", region: "us-east-1", credentials })).token;
}
const statusOf = async (...identity) => (await post(await tokenOf(...identity))).body.status;

/** The API server caches a refusal only if it has no `status.error`. */
async function expectRefusal(pending, words, via = worker) {
  const reply = await pending;
  expect([reply.status, reply.body.status]).toEqual([200, { authenticated: false }]);
  expect(reply.headers.get("x-refusal-reason")).toContain(words);
  expect(await via.auditOf(reply)).toMatchObject({
    outcome: "refused",
    reason: expect.stringContaining(words),
  });
}

describe("a TokenReview", () => {
  it.each([
    ["without spec", 400, {}],
    ["of another kind", 400, { kind: "Pod", spec: {} }],
    ["with keys in another case", 400, { Spec: { Token: "a" } }],
    ["of over 64 KiB", 413, { spec: { token: "a".repeat(70_000) } }],
  ])("%s gets a %i", async (_, status, body) => {
    expect((await worker.post("/v1/eks/prod/authenticate", body)).status).toBe(status);
  });

  it.each(["v1", "v1beta1"])("in %s is answered in kind, without audiences", async (version) => {
    const arn = `arn:aws:iam::${ACCOUNT}:user/example`;
    const principalId = ["AIDAEXAMPLE"];
    const extra = {
      arn: [arn],
      canonicalArn: [arn],
      sessionName: [""],
      accessKeyId: ["AKIDEXAMPLE"],
      principalId,
      "sigs.k8s.io/aws-iam-authenticator/principalId": principalId,
    };
    expect((await post(await tokenOf(), `authentication.k8s.io/${version}`)).body).toEqual({
      apiVersion: `authentication.k8s.io/${version}`,
      kind: "TokenReview",
      status: {
        authenticated: true,
        user: {
          username: "example:AKIDEXAMPLE",
          uid: `aws-iam-authenticator:${ACCOUNT}:AIDAEXAMPLE`,
          groups: ["viewers"],
          extra,
        },
      },
    });
  });

  it.skipIf(lacks("aws"))(
    "passes the real AWS CLI's token, but not its token for another cluster",
    async () => {
      const env = isolatedEnv({ ...EXAMPLE_SECRETS, AWS_ENDPOINT_URL: undefined });
      const fromCli = async (cluster) =>
        JSON.parse(
          await output("aws", ["--region", "us-east-1", "eks", "get-token", "--cluster-name", cluster], {
            env,
          }),
        ).status.token;
      expect((await post(await fromCli("prod"))).body.status.authenticated).toBe(true);
      await expectRefusal(post(await fromCli("staging")), "another cluster");
    },
  );

  it("refuses a token that fails a check with a 200, an audit line and no call", async () => {
    const bucket = `k8s-aws-v1.${Buffer.from("https://sts.s3.amazonaws.com/?Action=GetCallerIdentity").toString("base64url")}`;
    const china = (await createEksToken({ cluster: "prod", region: "cn-north-1", credentials: EXAMPLE_KEYS }))
      .token;
    for (const token of ["", "eyJ.a.b", bucket, china, `k8s-aws-v1.${"A".repeat(16_384)}`]) {
      const reply = await post(token);
      expect([reply.status, reply.body.status.authenticated, (await worker.auditOf(reply)).outcome]).toEqual([
        200,
        false,
        "refused",
      ]);
    }
    expect(standIn.calls).toEqual([]);
  });

  it("counts only the tokens that cost a call against the caller's rate", async () => {
    await using via = await startWorker(
      standIn,
      { clusters, callers },
      { rateLimit: { limit: 3, period: 60 } },
    );
    const review = (token) => via.post("/v1/eks/prod/authenticate", { spec: { token } });
    const stale = await createEksToken({
      cluster: "prod",
      region: "us-east-1",
      credentials: EXAMPLE_KEYS,
      date: new Date(0),
    });
    for (let count = 0; count < 30; count++)
      expect((await review(stale.token)).body.status).toEqual({ authenticated: false });
    const good = await tokenOf();
    expect((await review(good)).body.status.authenticated).toBe(true);
    const flood = await Promise.all(Array.from({ length: 7 }, () => review(good)));
    expect(flood.map(({ status }) => status)).toContain(429);
  });

  it.each([
    ["throttle", 429],
    ["outage", 503],
    ["stall", 504],
    ["redirect", 503],
    ["rubbish", 503],
    ["flood", 503],
  ])("is neither a pass nor a refusal when STS answers with %s", async (kind, status) => {
    standIn.faults.add({ kind });
    const reply = await post(await tokenOf());
    expect([reply.status, reply.body.status, standIn.calls.length]).toEqual([status, undefined, 1]);
    expect(reply.headers.get("retry-after")).toBe(status === 429 ? "10" : "2");
  });
});

describe("mapping", () => {
  it.each([
    [
      "a role with a path",
      role("ci/runners/Runner"),
      `runner:${ACCOUNT}:ada-example.com`,
      ["ci", "raw:ada@example.com"],
    ],
    ["the last of two entries", role("Twice"), "second", []],
    [
      "an SSO permission set",
      role("aws-reserved/sso.amazonaws.com/AWSReservedSSO_Admin_0123456789abcdef"),
      "admin:ada-example.com",
      ["system:masters"],
    ],
    ["an exact entry before an SSO one", role("AWSReservedSSO_Admin_fedcba9876543210"), "exact", []],
    [
      "a whole account, before a later file's role",
      "arn:aws:iam::012345678901:role/Any",
      "arn:aws:iam::012345678901:role/Any",
      [],
    ],
  ])("finds %s", async (_, roleArn, username, groups) => {
    expect((await statusOf(roleArn)).user).toMatchObject({ username, groups });
  });

  it.each([
    ["a role that is not listed", role("Other")],
    ["a longer permission set", role("AWSReservedSSO_Admin_ReadOnly_0123456789abcdef")],
    ["a listed role's name in another account", "arn:aws:iam::210987654321:role/Runner"],
  ])("refuses %s", async (_, roleArn) =>
    expectRefusal(post(await tokenOf(roleArn)), `${roleArn} is not mapped`),
  );

  it("refuses a session name that renders to a reserved prefix, in a ConfigMap too", async () => {
    expect((await statusOf(role("Free"), "ada")).user.username).toBe("ada");
    await expectRefusal(post(await tokenOf(role("Free"), "admin-ada")), "reserved");
  });

  it("asks EC2 for a node's name", async () => {
    standIn.world.instances.set("i-00000001", {
      ownerId: ACCOUNT,
      region: "us-east-1",
      state: "running",
      tags: {},
    });
    expect((await statusOf(role("Node"), "i-00000001")).user.username).toBe(
      "system:node:i-00000001.us-east-1.compute.internal",
    );
    expect((await statusOf(role("Node"), "ada")).authenticated).toBe(false);
    standIn.faults.add({ kind: "rubbish", service: "ec2" });
    expect((await post(await tokenOf(role("Node"), "i-00000003"))).status).toBe(503);
  });

  it("asks EC2 three times if it throttles, and then gives a 429", async () => {
    const token = await tokenOf(role("Node"), "i-00000004");
    standIn.faults.add({ kind: "throttle", service: "ec2" });
    expect([(await post(token)).status, standIn.callsTo("DescribeInstances").length]).toEqual([429, 3]);
  });

  it("refuses a node that EC2 does not list, after one call to STS and one to EC2, and lets it in once it is listed", async () => {
    const token = await tokenOf(role("Node"), "i-00000002");
    standIn.calls.length = 0;
    await expectRefusal(post(token), "EC2 does not list");
    expect(standIn.calls.map(({ action }) => action)).toEqual(["GetCallerIdentity", "DescribeInstances"]);
    standIn.world.instances.set("i-00000002", {
      ownerId: ACCOUNT,
      region: "us-east-1",
      state: "running",
      tags: {},
    });
    expect((await post(token)).body.status.authenticated).toBe(true);
  });

  it("asks as ec2DescribeInstancesRoleARN for a node in that role's account, and as itself only if it may", async () => {
    const other = "210987654321";
    const server = {
      ec2DescribeInstancesRoleARN: `arn:aws:iam::${other}:role/describe`,
      mapRoles: [other, ACCOUNT].map((account) => ({
        roleARN: `arn:aws:iam::${account}:role/Node`,
        username: "{{EC2PrivateDNSName}}",
      })),
    };
    const mappings = [JSON.stringify({ server })];
    await using via = await startWorker(standIn, {
      clusters: {
        prod: { region: "us-east-1", review: { mappings, describeInstances: true } },
        strict: { region: "us-east-1", clusterId: "prod", review: { mappings } },
      },
      callers: {
        apiserver: {
          ...callers.apiserver,
          grants: { clusters: { prod: ["authenticate"], strict: ["authenticate"] } },
        },
      },
    });
    for (const [ownerId, id] of [
      [other, "i-0000000a"],
      [ACCOUNT, "i-0000000b"],
    ]) {
      standIn.world.instances.set(id, { ownerId, region: "us-east-1", state: "running", tags: {} });
      const token = await tokenOf(`arn:aws:iam::${ownerId}:role/Node`, id);
      const { status } = (await via.post("/v1/eks/prod/authenticate", { spec: { token } })).body;
      expect(status.user.username).toBe(`${id}.us-east-1.compute.internal`);
      const strictly = await via.post("/v1/eks/strict/authenticate", { spec: { token } });
      expect(strictly.body.status.authenticated).toBe(ownerId === other);
    }
    const assumed = standIn.callsTo("AssumeRole").map(({ request }) => new URLSearchParams(request.body));
    const describing = assumed.find((sent) => sent.get("RoleArn").endsWith("/describe"));
    expect(describing.get("RoleSessionName")).toBe("subtle-sigv4");
  });

  it("holds an entry to its userid, and lets no entry that it replaced stand in", async () => {
    await expectRefusal(post(await tokenOf(role("Recreated"))), "another userid");
  });

  it("keeps a scrubbed account out of the answer and the log", async () => {
    const reply = await post(await tokenOf("arn:aws:iam::999999999999:role/Support"));
    expect(reply.body.status.user).toEqual({
      username: "support",
      groups: [],
      uid: "aws-iam-authenticator:administrative:support",
    });
    expect(JSON.stringify(await worker.auditOf(reply))).not.toMatch(/999999999999|ASIA/);
  });
});
