import { describe, expect, it } from "vitest";
import * as z from "zod";
import { createApiKey, EXAMPLE_CLIENT_ID } from "../../dev/index.ts";
import { apiKey, expectProblem, role, startWorker, useStandIn, useWorker } from "../support.ts";

const standIn = await useStandIn();
const otherKey = createApiKey();
const grants = { clusters: { prod: ["token"] }, aembit: { reports: ["headers"] } };
const config = {
  clusters: { prod: { region: "us-east-1", roleArn: role("deploy") } },
  aembit: { reports: { clientId: EXAMPLE_CLIENT_ID, region: "us-east-1" } },
  callers: { ci: { apiKeys: [apiKey.hash], grants }, other: { apiKeys: [otherKey.hash], grants } },
};
const worker = await useWorker(standIn, config);
const path = "/v1/eks/prod/token";
const read = async (response) => ({
  status: response.status,
  headers: response.headers,
  body: await response.json(),
});

describe("every answer", () => {
  it("is kept out of caches, and errors have one shape", async () => {
    const replies = [
      await worker.post(path),
      await worker.post(path, "{"),
      await worker.post(path, "", null),
      await worker.post("/v2"),
      await read(await fetch(worker.url + path)),
    ];
    expect(replies.map(({ headers }) => headers.get("cache-control"))).toEqual(Array(5).fill("no-store"));
    expectProblem(replies[1], 400, "invalid_request", "JSON");
    expectProblem(replies[2], 401, "unauthenticated", "Bearer");
    expectProblem(replies[3], 404, "not_found");
    expectProblem(replies[4], 405, "method_not_allowed");
    expect([replies[2].headers.get("www-authenticate"), replies[4].headers.get("allow")]).toEqual([
      "Bearer",
      "POST",
    ]);
    expectProblem(await worker.post(path, { version: "v2" }), 400, "invalid_request", "version");
  });

  it("has one audit line, without secrets", async () => {
    const [allowed, refused] = [await worker.post(path), await worker.post(`/v1/eks/${apiKey.key}/token`)];
    const common = {
      event: "decision",
      requestId: expect.any(String),
      via: "http",
      action: "clusters.token",
      caller: "ci",
      apiKey: apiKey.hash.slice(0, 19),
    };
    expect(await worker.auditOf(allowed)).toEqual({
      ...common,
      resource: "prod",
      outcome: "allowed",
      roleArn: role("deploy"),
    });
    expect(await worker.auditOf(refused)).toEqual({
      ...common,
      outcome: "refused",
      code: "forbidden",
      reason: expect.any(String),
    });
    expect(worker.logs.join()).not.toMatch(/ssv4_|k8s-aws-v1|EXAMPLESECRET|EXAMPLETOKEN|wJalr/);
  });
});

it("limits a body that gives no length", async () => {
  const send = async (size) => {
    const body = new Blob([" ".repeat(size)]).stream();
    return read(
      await fetch(worker.url + path, {
        method: "POST",
        headers: { authorization: `bearer  ${apiKey.key}` },
        body,
        duplex: "half",
      }),
    );
  };
  expect((await send(65_536)).status).toBe(200);
  expectProblem(await send(65_537), 413, "input_too_large", "65536");
});

it("limits each caller's rate on its own", async () => {
  await using limited = await startWorker(standIn, config, { rateLimit: { limit: 3, period: 60 } });
  // Seven are over the limit even if a new period begins among them.
  const replies = await Promise.all(Array.from({ length: 7 }, () => limited.post(path)));
  const throttled = replies.find(({ status }) => status !== 200);
  expectProblem(throttled, 429, "throttled");
  expect((await limited.auditOf(throttled)).outcome).toBe("refused");
  expect([
    throttled.headers.get("retry-after"),
    (await limited.post(path, undefined, otherKey.key)).status,
  ]).toEqual(["10", 200]);
});

it("allows no origin unless it is configured", async () => {
  await using open = await startWorker(standIn, { ...config, corsOrigins: ["https://app.example"] });
  const allowed = async ({ url }, origin) =>
    (
      await fetch(url + path, {
        method: "OPTIONS",
        headers: { origin, "access-control-request-method": "POST" },
      })
    ).headers.get("access-control-allow-origin");
  expect([
    await allowed(worker, "https://app.example"),
    await allowed(open, "https://evil.example"),
    await allowed(open, "https://app.example"),
  ]).toEqual([null, null, "https://app.example"]);
});

it("describes its routes, and answers as described", async () => {
  const { paths } = await (await fetch(`${worker.url}/openapi.json`)).json();
  for (const [route, { post }] of Object.entries(paths)) {
    const reply = await fetch(worker.url + route.replace(/\{\w+\}/, "absent"));
    expect((await reply.json()).error?.message ?? "", route).toMatch(post ? /use POST/ : /^$|no such issuer/);
  }
  const schemaOf = (operation) =>
    z.fromJSONSchema(operation.responses[200].content["application/json"].schema);
  expect(
    schemaOf(paths["/v1/eks/{cluster}/token"].post).safeParse((await worker.post(path)).body).error,
  ).toBeUndefined();
  expect(
    schemaOf(paths["/v1/aembit/{name}/headers"].post).safeParse(
      (await worker.post("/v1/aembit/reports/headers")).body,
    ).error,
  ).toBeUndefined();
  expect(schemaOf(paths["/healthz"].get).parse(await (await fetch(`${worker.url}/healthz`)).json())).toEqual({
    status: "ok",
  });
});
