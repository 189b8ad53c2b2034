import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ACCOUNT, createCertificate, signDocument, startMetadata } from "@subtle-sigv4/worker/dev";
import { expect, it, onTestFinished } from "vitest";
import { useWorker } from "../packages/worker/test/support.ts";
import { output } from "../scripts/run.ts";
import { serve } from "../scripts/serve.ts";
import { lacks } from "../scripts/tools.ts";
import { BIN, cliFor, NO_KEYS, role, tenantPolicy, useFolder, useStandIn } from "./support.ts";

const standIn = await useStandIn();
const folder = useFolder();
const { cli, baseEnv } = cliFor(standIn, folder.path);
const signer = await createCertificate();
const worker = await useWorker(standIn, {
  instances: { certificates: { "us-east-1": signer.certificate } },
  profiles: {
    tenants: { roleArn: role("tenant"), accounts: [ACCOUNT], regions: ["us-east-1"], policy: tenantPolicy },
  },
});
const workerUrl = `${worker.url}/v1/credentials/tenants`;

let launched = 0;
async function launch(tags = { Tenant: "acme" }) {
  const instanceId = `i-${`${++launched}`.padStart(17, "0")}`;
  standIn.world.instances.set(instanceId, { ownerId: ACCOUNT, region: "us-east-1", state: "running", tags });
  const document = signDocument(signer, {
    accountId: ACCOUNT,
    region: "us-east-1",
    instanceId,
    pendingTime: new Date().toISOString(),
  });
  const imds = await startMetadata({ "dynamic/instance-identity/rsa2048": document });
  onTestFinished(imds.close);

  const state = join(folder.path, instanceId);
  const env = { ...NO_KEYS, AWS_EC2_METADATA_SERVICE_ENDPOINT: imds.url };
  const filesLike = (pattern) =>
    readdirSync(state)
      .filter((name) => pattern.test(name))
      .map((name) => join(state, name));
  return {
    instanceId,
    imds,
    state,
    env,
    filesLike,
    get: (url = workerUrl) => cli(["credential-process", "--url", url, "--state-dir", state], { env }),
    expireIn(minutes) {
      const [path] = filesLike(/^\w+\.json$/);
      const cache = JSON.parse(readFileSync(path, "utf8"));
      cache.credentials.Expiration = new Date(Date.now() + minutes * 60_000).toISOString();
      writeFileSync(path, JSON.stringify(cache));
    },
  };
}

/** A service that gives whatever it is told to. */
async function scriptedService() {
  const session = (AccessKeyId) =>
    JSON.stringify({
      Version: 1,
      AccessKeyId,
      SecretAccessKey: "s",
      SessionToken: "t",
      Expiration: new Date(Date.now() + 3_600_000).toISOString(),
    });
  const service = { calls: 0, answer: undefined };
  const server = await serve((_, response) => {
    const [status, body] = service.answer ?? [200, session(`ASIA${service.calls + 1}`)];
    service.calls++;
    response.writeHead(status).end(body);
  });
  onTestFinished(server.close);
  return Object.assign(service, server);
}

const keyOf = ({ stdout, stderr }) => (stdout ? JSON.parse(stdout).AccessKeyId : stderr);
const sessionOf = (result) => standIn.world.principals.get(keyOf(result));

it.skipIf(lacks("aws"))("gives the real AWS CLI the tenant's session", async () => {
  const { env, instanceId } = await launch();
  const config = folder.write(
    "config",
    `[default]\nregion = us-east-1\ncredential_process = ${BIN} credential-process --url ${workerUrl}\n`,
  );
  const printed = await output("aws", ["sts", "get-caller-identity", "--endpoint-url", standIn.url], {
    env: { ...baseEnv, ...env, AWS_CONFIG_FILE: config },
  });
  const { Arn } = JSON.parse(printed);
  expect(Arn).toBe(`arn:aws:sts::${ACCOUNT}:assumed-role/tenant/${instanceId}`);
  expect([...standIn.world.principals.values()].find(({ arn }) => arn === Arn).policy).toContain(
    "data/acme/*",
  );
});

it("agrees on one nonce when many copies start together, in files that only their owner reads", async () => {
  const instance = await launch();
  const results = await Promise.all(Array.from({ length: 10 }, () => instance.get()));
  expect(results.map(({ status, stderr }) => [status, stderr])).toEqual(Array(10).fill([0, ""]));
  expect([instance.state, ...instance.filesLike(/./)].map((path) => statSync(path).mode & 0o777)).toEqual([
    0o700, 0o600, 0o600,
  ]);
});

it("keeps its binding through a corrupt cache, but not through a lost nonce", async () => {
  const instance = await launch();
  await instance.get();
  const [cache] = instance.filesLike(/^\w+\.json$/);
  for (const rubbish of ["", '{"version":1,"credentials":{"Ver', "null"]) {
    writeFileSync(cache, rubbish);
    expect(sessionOf(await instance.get()).arn).toContain(instance.instanceId);
  }
  for (const path of instance.filesLike(/./)) writeFileSync(path, "\0\0\0");
  expect(await instance.get()).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/is damaged.*binding_mismatch/s),
  });
});

it("does not serve the files that an image brought from another instance", async () => {
  const [original, clone] = [await launch(), await launch({ Tenant: "other" })];
  await original.get();
  cpSync(original.state, clone.state, { recursive: true });
  expect(sessionOf(await clone.get()).policy).toContain("/other/");
});

it("renews 30 minutes before expiry", async () => {
  const [instance, service] = [await launch(), await scriptedService()];
  await instance.get(service.url);
  instance.expireIn(31);
  expect(keyOf(await instance.get(service.url))).toBe("ASIA1");
  instance.expireIn(29);
  expect(keyOf(await instance.get(service.url))).toBe("ASIA2");
});

it("serves good credentials through an outage, but not past a refusal or their end, and caches no error", async () => {
  const [instance, service] = [await launch(), await scriptedService()];
  await instance.get(service.url);
  instance.expireIn(20);
  for (const answer of [
    [503, "down"],
    [429, "{}"],
    [200, "<html>"],
    [302, ""],
  ]) {
    service.answer = answer;
    expect(await instance.get(service.url)).toEqual({
      status: 0,
      stdout: expect.stringContaining("ASIA1"),
      stderr: expect.stringContaining("cached"),
    });
  }
  service.answer = undefined;
  expect(keyOf(await instance.get(service.url))).toBe("ASIA6");

  instance.expireIn(-1);
  service.answer = [200, "<html>"];
  expect(await instance.get(service.url)).toMatchObject({ status: 1, stdout: "" });
  instance.expireIn(20);
  service.answer = [403, '{"error":{"code":"instance_refused","message":"the instance is stopped"}}'];
  expect(await instance.get(service.url)).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("the instance is stopped"),
  });
  expect(instance.filesLike(/^\w+\.json$/)).toEqual([]);
});

it.skipIf(process.platform !== "linux")(
  "serves its cache while IMDS and the service are both down, but only within the same boot",
  async () => {
    const [instance, service] = [await launch(), await scriptedService()];
    await instance.get(service.url);
    await Promise.all([service.close(), instance.imds.close()]);
    expect(keyOf(await instance.get(service.url))).toBe("ASIA1");
    const [cache] = instance.filesLike(/^\w+\.json$/);
    writeFileSync(cache, JSON.stringify({ ...JSON.parse(readFileSync(cache, "utf8")), boot: "another" }));
    expect(await instance.get(service.url)).toMatchObject({ status: 1, stdout: "" });
  },
);

it("opens the files of format version 1", async () => {
  const instance = await launch();
  await instance.get();
  const [[cache], [nonce]] = [instance.filesLike(/^\w+\.json$/), instance.filesLike(/nonce-1\.json$/)];
  expect(JSON.parse(readFileSync(nonce, "utf8"))).toEqual({
    version: 1,
    nonce: expect.stringMatching(/^[\w-]{43}$/),
  });
  const credentials = {
    Version: 1,
    AccessKeyId: "ASIAKEPT",
    SecretAccessKey: "s",
    SessionToken: "t",
    Expiration: "2099-01-01T00:00:00Z",
  };
  writeFileSync(cache, JSON.stringify({ version: 1, owner: instance.instanceId, credentials }));
  expect(JSON.parse((await instance.get()).stdout)).toEqual(credentials);
});

it("sends no document over plain http, and none without a place for the nonce", async () => {
  const instance = await launch();
  expect([(await instance.get("http://vend.example/")).stderr, instance.imds.requests]).toEqual([
    expect.stringContaining("--url must be"),
    [],
  ]);
  const blocked = await cli(
    ["credential-process", "--url", workerUrl, "--state-dir", folder.write("a-file", "")],
    { env: instance.env },
  );
  expect([blocked.status, blocked.stderr, standIn.calls]).toEqual([
    1,
    expect.stringContaining("--state-dir"),
    [],
  ]);
});
