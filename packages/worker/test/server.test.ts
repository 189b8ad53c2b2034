// `subtle-sigv4-server serve`, as a process. test/routes runs against its host too.
import { once } from "node:events";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { useProxy } from "../../../e2e/logins/proxy.ts";
import { output } from "../../../scripts/run.ts";
import { isolatedEnv } from "../../../scripts/tools.ts";
import {
  createApiKey,
  createCertificate,
  createSigningKey,
  EXAMPLE_CLIENT_ID,
  EXAMPLE_KEYS,
} from "../dev/index.ts";
import { listen } from "../src/hosts/node/listener.ts";
import { startServer } from "../src/hosts/node/server.ts";
import { loopbackCertificate, serveIn, workplace } from "./process.ts";
import { apiKey, profile, role, useStandIn } from "./support.ts";

const standIn = await useStandIn();
const proxy = await useProxy({ [new URL(standIn.url).host]: new URL(standIn.url).port });
const region = "us-east-1";
const configFor = ({ hash }) => ({
  version: 1,
  upstreamTimeoutMs: 30_000,
  clusters: { prod: { region, roleArn: role("deploy") } },
  callers: { ci: { apiKeys: [hash], grants: { clusters: { prod: ["token"] } } } },
});
const config = configFor(apiKey);
const mint = async ({ url }, { key } = apiKey) =>
  (await fetch(`${url}/v1/eks/prod/token`, { method: "POST", headers: { authorization: `Bearer ${key}` } }))
    .status;
const NO_KEYS = { AWS_ACCESS_KEY_ID: undefined, AWS_SECRET_ACCESS_KEY: undefined };

it("serves TLS from files, and takes a renewed certificate on SIGHUP, but not one with another's key", async () => {
  const [first, second] = await Promise.all([loopbackCertificate(), loopbackCertificate()]);
  const place = workplace({ "config.yaml": config, "tls.crt": first.certificate, "tls.key": first.key });
  const server = await serveIn(place, standIn, ["--tls-cert", "tls.crt", "--tls-key", "tls.key"]);
  const healthWith = ({ certificate }) =>
    output("curl", ["-sS", "--cacert", place.write("ca.crt", certificate), `${server.url}/healthz`]);
  expect(await healthWith(first)).toContain("ok");

  for (const [key, reason] of [
    ["", "tls.key holds no private key"],
    [second.key, "tls.key is not the key of tls.crt"],
  ]) {
    place.write("tls.key", key);
    server.signal("SIGHUP");
    expect((await server.logged("reload_failed")).reason).toContain(reason);
    expect(await healthWith(first)).toContain("ok");
  }

  place.write("tls.crt", second.certificate);
  server.signal("SIGHUP");
  await server.logged("reloaded");
  expect(await healthWith(second)).toContain("ok");
});

it("reloads a config, keeps the old one if the new one is faulty, and shows that in its metrics", async () => {
  const place = workplace({ "config.yaml": config });
  const server = await serveIn(place, standIn);
  const metrics = async () => (await fetch(`${server.url}/metrics`)).text();

  place.write("config.yaml", { ...config, clusters: { prod: { region: "nowhere" } } });
  server.signal("SIGHUP");
  expect((await server.logged("reload_failed")).reason).toContain("clusters.prod.region");
  expect([await mint(server), await metrics()]).toEqual([
    200,
    expect.stringContaining("last_reload_successful 0"),
  ]);

  place.write("config.yaml", config);
  server.signal("SIGHUP");
  await server.logged("reloaded");
  expect([await mint(server), standIn.callsTo("AssumeRole").length]).toEqual([200, 1]);

  const next = createApiKey();
  place.write("config.yaml", configFor(next));
  server.signal("SIGHUP");
  await server.logged("reloaded");
  expect([await mint(server), await mint(server, next)]).toEqual([401, 200]);
  expect((await metrics()).split("\n")).toEqual(
    expect.arrayContaining([
      'subtle_sigv4_decisions_total{action="clusters.token",outcome="allowed",code=""} 3',
      'subtle_sigv4_decisions_total{action="clusters.token",outcome="refused",code="unauthenticated"} 1',
      'subtle_sigv4_http_request_duration_seconds_count{status="200"} 3',
      "subtle_sigv4_config_last_reload_successful 1",
    ]),
  );
});

it("keeps its config too when the certificate's chain is damaged, and its bindings beside that config", async () => {
  const { certificate, key } = await loopbackCertificate();
  const vending = { instances: { certificates: { [region]: certificate } }, profiles: { tenants: profile } };
  const place = workplace({ "tls.crt": certificate, "tls.key": key });
  mkdirSync(join(place.path, "etc"));
  place.write("etc/config.yaml", { ...config, ...vending });
  const flags = ["--config", "etc/config.yaml", "--tls-cert", "tls.crt", "--tls-key", "tls.key"];
  const server = await serveIn(place, standIn, flags);

  place.write("etc/config.yaml", configFor(createApiKey()));
  place.write("tls.crt", `${certificate}-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n`);
  server.signal("SIGHUP");
  const { reason } = await server.logged("reload_failed");
  const request = [
    "-X",
    "POST",
    "-H",
    `Authorization: Bearer ${apiKey.key}`,
    `${server.url}/v1/eks/prod/token`,
  ];
  const answer = await output("curl", ["-sS", "--cacert", place.write("ca.crt", certificate), ...request]);
  expect([answer, reason]).toEqual([
    expect.stringContaining("k8s-aws-v1"),
    expect.stringContaining("tls.crt"),
  ]);
  expect([existsSync(join(place.path, "etc/bindings.sqlite")), await server.end("SIGINT")]).toEqual([
    true,
    0,
  ]);
});

it("signs with the key that AWS's shared files hold at a reload, also for an Aembit client that it has kept", async () => {
  const { principals } = standIn.world;
  principals.set("AKIDROTATED", principals.get(EXAMPLE_KEYS.accessKeyId));
  const place = workplace();
  const writeKey = (id) =>
    place.write(
      "credentials",
      `[default]\naws_access_key_id = ${id}\naws_secret_access_key = ${EXAMPLE_KEYS.secretAccessKey}\n`,
    );
  const env = isolatedEnv({
    HOME: place.path,
    AWS_SHARED_CREDENTIALS_FILE: writeKey(EXAMPLE_KEYS.accessKeyId),
  });
  const withAembit = {
    version: 1,
    upstreamTimeoutMs: 30_000,
    aembit: { reports: { clientId: EXAMPLE_CLIENT_ID, region, baseUrl: "https://aembit.example" } },
    callers: { ci: { apiKeys: [apiKey.hash], grants: { aembit: { reports: ["token"] } } } },
  };
  const server = await startServer({
    read: () => ({ config: withAembit, env: () => env }),
    listen: { host: "127.0.0.1", port: 0 },
    hostFor: () => ({ fetch: standIn.fetch }),
    log() {},
  });
  onTestFinished(server.stop);
  async function logIn(rejected) {
    const init = {
      method: "POST",
      headers: { authorization: `Bearer ${apiKey.key}` },
      body: JSON.stringify({ rejected }),
    };
    return (await (await fetch(`${server.url}/v1/aembit/reports/token`, init)).json()).accessToken;
  }

  const first = await logIn();
  writeKey("AKIDROTATED");
  await server.reload();
  await logIn(first);
  const signers = standIn
    .callsTo("/edge/v1/auth")
    .map(({ request }) => /Credential=(\w+)/.exec(request.body)[1]);
  expect(signers).toEqual([EXAMPLE_KEYS.accessKeyId, "AKIDROTATED"]);
});

it("answers what has begun before it stops, and takes nothing new", async () => {
  const server = await serveIn(workplace({ "config.yaml": config }), standIn);
  standIn.faults.add({ kind: "stall" });
  const begun = mint(server);
  await vi.waitFor(() => expect(standIn.calls).toHaveLength(1), 30_000);
  const exit = server.end("SIGTERM");
  await server.logged("stopping");
  await expect(fetch(`${server.url}/healthz`)).rejects.toThrow();
  standIn.faults.clear();
  expect([await begun, await exit]).toEqual([200, 0]);
});

it("a stop waits for no silent connection, and for an answer only until its deadline", async () => {
  const address = { host: "127.0.0.1", port: 0 };
  const idle = await listen(address, undefined, async () => new Response());
  const silent = connect(new URL(idle.url).port, "127.0.0.1").on("error", () => {});
  await fetch(idle.url);
  await Promise.all([idle.close(new AbortController().signal), once(silent, "close")]);

  const begun = Promise.withResolvers();
  const stuck = await listen(address, undefined, () => new Promise(() => begun.resolve()));
  const answer = expect(fetch(stuck.url)).rejects.toThrow();
  await begun.promise;
  await Promise.all([stuck.close(AbortSignal.timeout(1)), answer]);
});

it("has the default chain as its identity, a rate limit, and metrics on a port of their own", async () => {
  const place = workplace({
    "config.yaml": config,
    credentials:
      "[default]\naws_access_key_id = AKIDEXAMPLE\naws_secret_access_key = wJalrXUtnFEMI/K7MDENG+bPxRfiCYEXAMPLEKEY\n",
  });
  const flags = ["--rate-limit", "3", "--metrics-listen", "127.0.0.1:0"];
  const server = await serveIn(place, standIn, flags, {
    ...NO_KEYS,
    AWS_SHARED_CREDENTIALS_FILE: join(place.path, "credentials"),
  });
  // Seven are over the limit even if a new period begins among them.
  const statuses = await Promise.all(Array.from({ length: 7 }, () => mint(server)));
  expect(new Set(statuses)).toEqual(new Set([200, 429]));
  expect([(await fetch(`${server.url}/metrics`)).status, (await fetch(server.metrics)).status]).toEqual([
    404, 200,
  ]);
  const scrape = await fetch(server.metrics);
  expect([scrape.headers.get("cache-control"), await scrape.text()]).toEqual([
    "no-store",
    expect.stringContaining("process_resident_memory_bytes"),
  ]);
});

it("is keyless with a signing key from a folder, and follows that folder without a signal", async () => {
  const keyless = { publicUrl: "https://auth.example", keyless: { roleArn: role("worker"), region } };
  const place = workplace({ "config.yaml": { ...config, ...keyless } });
  mkdirSync(join(place.path, "secrets"));
  const server = await serveIn(place, standIn, ["--secrets-dir", "secrets"], NO_KEYS);
  standIn.world.roles.set(role("worker"), {
    webIdentity: { issuer: "https://auth.example/oidc/worker", subject: "subtle-sigv4" },
  });
  standIn.world.sites.set("https://auth.example", ({ url }) => fetch(server.url + new URL(url).pathname));
  expect((await fetch(`${server.url}/readyz`)).status).toBe(503);

  const secret = place.write("secrets/OIDC_SIGNING_KEY_2026-12.json", createSigningKey(new Date(0)));
  await vi.waitFor(async () => expect(await mint(server)).toBe(200), 30_000);
  rmSync(secret);
  await vi.waitFor(async () => expect(await mint(server)).toBe(500), 30_000);
});

it("does not start on what cannot work, and says why", async () => {
  const instances = { certificates: { [region]: (await createCertificate()).certificate } };
  const { command } = workplace({
    "config.yaml": { version: 1, instances, profiles: { tenants: profile } },
    "bad.yaml": "version: 2",
  });
  const cases = [
    [["--sqlite", ":memory:"], 1, "would forget"],
    [["--dynamodb-table", "bindings"], 1, "AWS_REGION"],
    [["--config", "bad.yaml"], 1, "version"],
    [["--tls-cert", "a"], 1, "--tls-key"],
    [["--tls-cert", "", "--tls-key", ""], 2, "It is empty"],
    [["--tls-cert", "bad.yaml", "--tls-key", "bad.yaml"], 1, "bad.yaml holds no certificate"],
    [["--sqlite", "."], 1, "cannot be opened as a SQLite file"],
    [["--listen", "8787"], 2, "HOST:PORT"],
  ];
  await Promise.all(
    cases.map(async ([flags, status, words]) =>
      expect(await command(["serve", "--listen", "127.0.0.1:0", ...flags])).toMatchObject({
        status,
        stderr: expect.stringContaining(words),
      }),
    ),
  );
});

it.each([
  [{}, false],
  [{ NODE_USE_ENV_PROXY: "1" }, true],
  [{ NODE_USE_ENV_PROXY: "1", NO_PROXY: "127.0.0.0/8" }, true],
  [{ NODE_USE_ENV_PROXY: "1", NO_PROXY: "127.0.0.1" }, false],
])("with %j, whether it calls AWS on loopback through the proxy is %s", async (settings, isProxied) => {
  const env = { HTTP_PROXY: proxy.url, ...settings };
  const server = await serveIn(workplace({ "config.yaml": config }), standIn, [], env);
  expect([await mint(server), proxy.seen.length > 0]).toEqual([200, isProxied]);
});

it("trusts a private authority for AWS only if Node is told to", async () => {
  const { certificate, key } = await loopbackCertificate();
  const sts = await listen(
    { host: "127.0.0.1", port: 0 },
    { cert: certificate, key },
    async () => new Response("<Code>AccessDenied</Code>", { status: 403 }),
  );
  onTestFinished(() => sts.close(AbortSignal.timeout(0)));
  const place = workplace({ "config.yaml": config, "ca.crt": certificate });
  const [UNREACHED, REACHED] = [503, 502];
  const cases = [
    [{ SSL_CERT_FILE: "ca.crt", AWS_CA_BUNDLE: "ca.crt" }, UNREACHED],
    [{ SSL_CERT_FILE: "ca.crt", NODE_USE_SYSTEM_CA: "1" }, REACHED],
    [{ NODE_EXTRA_CA_CERTS: "ca.crt" }, REACHED],
  ];
  const statuses = cases.map(async ([env]) => mint(await serveIn(place, sts, [], env)));
  expect(await Promise.all(statuses)).toEqual(cases.map(([, status]) => status));
});
