import { join } from "node:path";
import { CoreV1Api, KubeConfig } from "@kubernetes/client-node";
import { ACCOUNT, EXAMPLE_KEYS } from "@subtle-sigv4/worker/dev";
import { createEksToken, createKubeconfig } from "subtle-sigv4/eks";
import { expect, it } from "vitest";
import { output, run } from "../scripts/run.ts";
import { serve } from "../scripts/serve.ts";
import { lacks } from "../scripts/tools.ts";
import { BIN, cliFor, GET_TOKEN, role, USER, useApiServer, useFolder, useStandIn } from "./support.ts";

const standIn = await useStandIn();
const folder = useFolder();
const { ok, baseEnv } = cliFor(standIn, folder.path);
const apiServer = await useApiServer(standIn, "prod");

const build = (name) =>
  ok(["eks", "kubeconfig", "--from", "-", "--command", BIN, "--role-arn", role("admin")], {
    input: JSON.stringify({
      cluster: {
        name,
        arn: `arn:aws:eks:eu-west-1:${ACCOUNT}:cluster/${name}`,
        endpoint: apiServer.endpoint,
        certificateAuthority: { data: apiServer.caData },
      },
    }),
  });
const kubectl = (kubeconfig) =>
  run(
    "kubectl",
    ["--kubeconfig", folder.write("kubeconfig", kubeconfig), "get", "--raw", "/api/v1/namespaces"],
    { env: baseEnv },
  );

it.skipIf(lacks("kubectl"))(
  "kubectl gets in with this command as its plugin, in both versions, and not to another cluster",
  async () => {
    const kubeconfig = await build("prod");
    for (const text of [kubeconfig, kubeconfig.replace("/v1beta1", "/v1")]) {
      expect(await kubectl(text)).toMatchObject({
        status: 0,
        stdout: expect.stringContaining("assumed-role/admin/EKSGetTokenAuth"),
      });
    }
    expect(await kubectl(await build("staging"))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("logged in"),
    });
  },
);

it.skipIf(lacks("kubectl") || lacks("aws"))(
  "a kubeconfig from `aws eks update-kubeconfig` needs only another command",
  async () => {
    const cluster = {
      name: "prod",
      arn: `arn:aws:eks:eu-west-1:${ACCOUNT}:cluster/prod`,
      status: "ACTIVE",
      endpoint: apiServer.endpoint,
      certificateAuthority: { data: apiServer.caData },
    };
    await using eks = await serve((_, response) => response.end(JSON.stringify({ cluster })));
    const args = [
      "eks",
      "update-kubeconfig",
      "--name",
      "prod",
      "--region",
      "eu-west-1",
      "--role-arn",
      role("admin"),
      "--dry-run",
      "--endpoint-url",
      eks.url,
    ];
    const written = await output("aws", [...args, "--kubeconfig", join(folder.path, "none")], {
      env: { ...baseEnv, HOME: undefined },
    });
    expect(written).toContain("command: aws");
    expect(await kubectl(written.replace("command: aws", `command: ${BIN}`))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("/admin/"),
    });
  },
);

it("@kubernetes/client-node gets in with a built kubeconfig, by token and by plugin", async () => {
  const { token } = await createEksToken({
    cluster: "prod",
    region: "eu-west-1",
    credentials: EXAMPLE_KEYS,
  });
  for (const user of [
    { token },
    { exec: { command: BIN, args: GET_TOKEN, env: JSON.parse(JSON.stringify(baseEnv)) } },
  ]) {
    const config = new KubeConfig();
    config.loadFromString(JSON.stringify(createKubeconfig({ name: "prod", ...apiServer, ...user })));
    expect((await config.makeApiClient(CoreV1Api).listNamespace()).items[0].metadata.name).toBe(USER);
  }
});
