// What only the Cloudflare host has. test/routes runs against it too.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { parse } from "jsonc-parser";
import { describe, expect, it, vi } from "vitest";
import { bundle } from "../../../scripts/runtimes.ts";
import { serve } from "../../../scripts/serve.ts";
import { deployedModules } from "../dev/bundle.ts";
import {
  ACCOUNT,
  addIssuer,
  createCertificate,
  EXAMPLE_CLIENT_ID,
  EXAMPLE_KEYS,
  EXAMPLE_SECRETS,
  signDocument,
} from "../dev/index.ts";
import { startWorkerd } from "../dev/workerd.ts";
import { projectFiles } from "../src/cli/project.ts";
import { apiKey, profile, role, useStandIn } from "./support.ts";

const standIn = await useStandIn();
const issuer = await addIssuer(standIn.world, "https://issuer.example");
const config = {
  version: 1,
  upstreamTimeoutMs: 30_000,
  clusters: { plain: { region: "us-east-1" }, prod: { region: "us-east-1", roleArn: role("deploy") } },
  callers: {
    ci: {
      apiKeys: [apiKey.hash],
      oidc: [{ issuer: issuer.url, audience: "a", subject: "ci" }],
      grants: { clusters: { plain: ["token"], prod: ["token"] } },
    },
  },
};

const mint = ({ url }, cluster, bearer = apiKey.key, headers = {}) =>
  fetch(`${url}/v1/eks/${cluster}/token`, {
    method: "POST",
    headers: { authorization: `Bearer ${bearer}`, ...headers },
  });
const start = (modules, options) =>
  startWorkerd({ modules, secrets: EXAMPLE_SECRETS, outboundUrl: standIn.url, ...options });

describe("on plain workerd", () => {
  it("it mints without a rate limiter to bind, and says what vending lacks", async () => {
    const signer = await createCertificate();
    const vending = {
      instances: { certificates: { "us-east-1": signer.certificate } },
      profiles: { tenants: profile },
    };
    await using worker = await start(deployedModules({ ...config, ...vending }));
    expect((await mint(worker, "prod")).status).toBe(200);

    const document = {
      accountId: ACCOUNT,
      region: "us-east-1",
      instanceId: "i-00000001",
      pendingTime: "2026-01-01T00:00:00Z",
    };
    const body = JSON.stringify({ identity: signDocument(signer, document), nonce: "nonce-of-the-instance" });
    const reply = await fetch(`${worker.url}/v1/credentials/tenants`, { method: "POST", body });
    expect((await reply.json()).error.message).toContain("binding FLEET");
  });

  it.each([
    ["an AssumeRole", "prod", async () => apiKey.key, 1],
    ["the fetch of an issuer's keys", "plain", () => issuer.sign({ aud: "a", sub: "ci" }), 2],
  ])(
    "a caller that resets its connection during %s is audited, and the others get that call's result",
    async (_, cluster, proof, calls) => {
      const [arrived, released] = [Promise.withResolvers(), Promise.withResolvers()];
      await using gate = await serve(async (request, response) => {
        const { url, method, headers } = request;
        const body = method === "POST" ? await buffer(request) : undefined;
        const reply = await standIn.fetch(`https://${headers.host}${url}`, { method, headers, body });
        arrived.resolve();
        await released.promise;
        response.writeHead(reply.status).end(await reply.text());
      });
      const logs = [];
      await using worker = await start(deployedModules(config), {
        outboundUrl: gate.url,
        onLog: (line) => logs.push(line),
      });
      const bearer = await proof();

      const socket = connect(new URL(worker.url).port, "127.0.0.1");
      socket.write(
        `POST /v1/eks/${cluster}/token HTTP/1.1\r\nHost: a\r\nAuthorization: Bearer ${bearer}\r\nContent-Length: 0\r\n\r\n`,
      );
      await arrived.promise;
      const others = Array.from({ length: 5 }, () => mint(worker, cluster, bearer));
      await once(socket.resetAndDestroy(), "close");
      // By the time of this answer, workerd has seen the reset.
      await fetch(`${worker.url}/healthz`);
      released.resolve();

      expect((await Promise.all(others)).map(({ status }) => status)).toEqual(Array(5).fill(200));
      expect(standIn.calls).toHaveLength(calls);
      await vi.waitFor(
        () => expect(logs.filter((line) => line.includes('"decision"'))).toHaveLength(6),
        30_000,
      );
    },
  );

  it("createWorker takes a config as it is written, and its isolate follows a change of secrets", async () => {
    const contents = `
      import { createWorker } from "@subtle-sigv4/worker/cloudflare";
      const { handler, Identity, Fleet } = createWorker(${JSON.stringify(config)});
      export { Fleet, Identity };
      export default { fetch: (request, env, ctx) => handler.fetch(request, request.headers.has("x-bare") ? {} : env, ctx) };`;
    const stdin = { contents, resolveDir: join(import.meta.dirname, "..") };
    await using worker = await start({ "index.js": await bundle({ stdin, external: ["cloudflare:*"] }) });
    const statusOf = async (headers) => (await mint(worker, "prod", undefined, headers)).status;
    expect([await statusOf({ "x-bare": "1" }), await statusOf(), await statusOf({ "x-bare": "1" })]).toEqual([
      500, 200, 500,
    ]);
  });

  it("loadWorker does not start on a config that was never checked", async () => {
    const modules = Object.entries(deployedModules(config)).map(([name, text]) => [
      name,
      name.endsWith(".txt") ? JSON.stringify(config) : text,
    ]);
    await expect(start(Object.fromEntries(modules))).rejects.toThrow("check --emit");
  });
});

it("this repository and a new project deploy alike, with traces and previews off", () => {
  const own = parse(readFileSync(new URL("../wrangler.jsonc", import.meta.url), "utf8"));
  const { $schema: _, main: __, build: ___, ...shared } = own;
  expect(parse(projectFiles("", {})["wrangler.jsonc"])).toMatchObject(shared);
  expect(own).toMatchObject({ observability: { traces: { enabled: false } }, preview_urls: false });
});

it("is deployed with nothing from dev/, nothing that checks a config, and no example setting", () => {
  const dist = new URL("../dist/", import.meta.url);
  const { sources } = JSON.parse(readFileSync(new URL("index.js.map", dist), "utf8"));
  expect(sources).toContain("../src/index.ts");
  expect(
    sources.filter((source) =>
      /^\.\.\/(dev|tools|test)\/|@smithy|miniflare|\/yaml\/|zod\/v4\/classic/.test(source),
    ),
  ).toEqual([]);
  for (const name of readdirSync(dist).filter((file) => /\.(js|txt)$/.test(file))) {
    const text = readFileSync(new URL(name, dist), "utf8");
    expect([EXAMPLE_KEYS.accessKeyId, EXAMPLE_CLIENT_ID].filter((example) => text.includes(example))).toEqual(
      [],
    );
  }
});
