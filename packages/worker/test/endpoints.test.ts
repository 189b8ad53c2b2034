// "Endpoints" in docs/service/identity.md. No call leaves: each is noted, and answered here or by the stand-in.
import { DescribeTableCommand, DynamoDBClient } from "@aws-sdk/client-dynamodb";
import { DescribeInstancesCommand, EC2Client } from "@aws-sdk/client-ec2";
import { GetCallerIdentityCommand, STSClient } from "@aws-sdk/client-sts";
import { createEksToken } from "subtle-sigv4/eks";
import { describe, expect, it } from "vitest";
import { ACCOUNT, EXAMPLE_KEYS, EXAMPLE_SECRETS } from "../dev/index.ts";
import { dynamoDbBindings } from "../src/aws/dynamodb.ts";
import { openBindings } from "../src/aws/identity.ts";
import { endpointOf, urlOf } from "../src/kernel/endpoints.ts";
import { createService } from "../src/service.ts";
import { useServices } from "./service-in-hand.ts";
import { apiKey, awsAuth, role } from "./support.ts";

const { standIn, start } = await useServices();
const BOTH = { AWS_USE_FIPS_ENDPOINT: "true", AWS_USE_DUALSTACK_ENDPOINT: "TRUE" };

describe.each([
  ["STS", STSClient, new GetCallerIdentityCommand({})],
  ["EC2", EC2Client, new DescribeInstancesCommand({})],
  ["DYNAMODB", DynamoDBClient, new DescribeTableCommand({ TableName: "bindings" })],
])("%s is where AWS's SDK calls it", (service, Client, command) => {
  const requestHandler = { handle: ({ hostname }) => Promise.reject(new Error(`https://${hostname}/`)) };
  const sdk = {
    credentials: EXAMPLE_KEYS,
    requestHandler,
    maxAttempts: 1,
    ignoreConfiguredEndpointUrls: true,
  };

  it.each(["us-east-1", "us-gov-west-1", "cn-north-1"])("in %s", async (region) => {
    for (const useFipsEndpoint of [false, true]) {
      for (const useDualstackEndpoint of [false, true]) {
        const client = new Client({ ...sdk, region, useFipsEndpoint, useDualstackEndpoint });
        const env = {
          AWS_USE_FIPS_ENDPOINT: `${useFipsEndpoint}`,
          AWS_USE_DUALSTACK_ENDPOINT: `${useDualstackEndpoint}`,
        };
        const { message } = await client.send(command).catch((error) => error);
        expect(urlOf(service, region, endpointOf(env, service))).toBe(message);
      }
    }
  });
});

describe("a node's review", () => {
  const region = "us-east-1";
  const Arn = `arn:aws:sts::${ACCOUNT}:assumed-role/node/i-00000001`;
  const GetCallerIdentityResult = { Account: ACCOUNT, Arn, UserId: "AROAEXAMPLE:i-00000001" };
  const mapRoles = JSON.stringify([{ rolearn: role("node"), username: "{{EC2PrivateDNSName}}" }]);

  async function hostsCalled(env, instances) {
    const hosts = [];
    const config = {
      version: 1,
      instances,
      clusters: { prod: { region, review: { mappings: [awsAuth({ mapRoles })], describeInstances: true } } },
      callers: { apiserver: { apiKeys: [apiKey.hash], grants: { clusters: { prod: ["authenticate"] } } } },
    };
    const fetch = async (url) =>
      hosts.push(new URL(url).host) === 1
        ? Response.json({ GetCallerIdentityResponse: { GetCallerIdentityResult } })
        : new Response("<Code>AccessDenied</Code>", { status: 403 });
    const { token } = await createEksToken({ cluster: "prod", region, credentials: EXAMPLE_KEYS });
    const request = new Request("https://auth.example/v1/eks/prod/authenticate", {
      method: "POST",
      headers: { authorization: `Bearer ${apiKey.key}` },
      body: JSON.stringify({ spec: { token } }),
    });
    await createService(config, { fetch, log() {} }).fetch(request, { ...EXAMPLE_SECRETS, ...env });
    return hosts;
  }

  const AWS_ENDPOINT_URL = "http://127.0.0.1:9";
  it.each([
    ["ec2-fips.us-east-1.api.aws", BOTH],
    ["sts-fips.us-east-1.api.aws", BOTH, { describeRoleName: "describe" }],
    ["ec2-fips.us-east-1.amazonaws.com", { AWS_USE_FIPS_ENDPOINT: true, AWS_USE_DUALSTACK_ENDPOINT: false }],
    ["127.0.0.1:9", { ...BOTH, AWS_ENDPOINT_URL }],
    ["ec2.us-east-1.amazonaws.com", { AWS_ENDPOINT_URL, AWS_IGNORE_CONFIGURED_ENDPOINT_URLS: "true" }],
  ])("calls the token's own host, and then %s", async (host, env, instances) =>
    expect(await hostsCalled(env, instances)).toEqual(["sts.us-east-1.amazonaws.com", host]),
  );
});

it("bindings are kept at the endpoint that the variables choose", async () => {
  const called = [];
  const store = openBindings({
    host: { bindings: dynamoDbBindings({ table: "bindings", region: "us-east-1" }) },
    config: {},
    secrets: { ...EXAMPLE_SECRETS, ...BOTH },
    fetch: async (url) => called.push(`${url}`) && Response.json({}),
    now: () => new Date(),
  });
  await store.get({ fleet: `${ACCOUNT}/us-east-1`, instanceId: "i-00000001" });
  expect(called).toEqual(["https://dynamodb-fips.us-east-1.api.aws/"]);
});

it("a cluster's role is assumed through FIPS, while its token names the host that the cluster chose", async () => {
  const called = [];
  const service = start(undefined, {
    fetch: (url, init) => called.push(new URL(url).host) && standIn.fetch(url, init),
  });
  service.env.AWS_USE_FIPS_ENDPOINT = "true";
  const { status } = await service.mint("prod");
  const { host } = new URL(Buffer.from(status.token.slice(11), "base64url"));
  expect([called, host]).toEqual([["sts-fips.us-east-1.amazonaws.com"], "sts.us-east-1.amazonaws.com"]);
});
