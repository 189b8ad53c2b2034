import { join } from "node:path";
import { ACCOUNT, EXAMPLE_CLIENT_ID, EXAMPLE_SECRETS } from "@subtle-sigv4/worker/dev";
import { verifyRequest } from "subtle-sigv4/verify";
import { expect, it } from "vitest";
import { output } from "../scripts/run.ts";
import { serve } from "../scripts/serve.ts";
import { cliFor, ROOT, role, startBundledWorker, useApiServer, useFolder, useStandIn } from "./support.ts";

const standIn = await useStandIn();
const { baseEnv } = cliFor(standIn, useFolder().path);
const { endpoint, caData } = await useApiServer(standIn, "prod");
const cwd = join(ROOT, "examples");
const env = {
  ...baseEnv,
  AWS_REGION: "us-east-1",
  CLUSTER_NAME: "prod",
  CLUSTER_ENDPOINT: endpoint,
  CLUSTER_CA: caData,
};

const context = { invokedFunctionArn: `arn:aws:lambda:us-east-1:${ACCOUNT}:function:example` };
const invoke = (file) => [
  "--input-type=module",
  "--eval",
  `console.log(await (await import("./${file}")).handler({}, ${JSON.stringify(context)}))`,
];

it.each([
  ["lambda-eks.ts", process.execPath, invoke("lambda-eks.ts")],
  ["deno.ts", "deno", ["run", "--no-lock", "--allow-env", "--allow-net=127.0.0.1", "deno.ts"]],
  ["bun.ts", "bun", ["run", "bun.ts"]],
])("%s reaches the cluster", async (_, command, args) => {
  expect(await output(command, args, { cwd, env })).toContain(`arn:aws:iam::${ACCOUNT}:user/example`);
});

it("lambda-aembit.ts calls its API with the key from Aembit", async () => {
  await using api = await serve(({ headers }, response) =>
    response.end(`called with ${headers["x-api-key"]}`),
  );
  standIn.world.aembitCredentials.set("127.0.0.1", {
    credentialType: "ApiKey",
    expiresAt: null,
    data: { apiKey: "example-key" },
  });
  const variables = {
    ...env,
    AEMBIT_URL: standIn.url,
    AEMBIT_CLIENT_ID: EXAMPLE_CLIENT_ID,
    API_URL: api.url,
  };
  expect(await output(process.execPath, invoke("lambda-aembit.ts"), { cwd, env: variables })).toBe(
    "called with example-key\n",
  );
});

it("worker/ redirects to a URL that its role signed", async () => {
  const bindings = {
    ...EXAMPLE_SECRETS,
    AWS_REGION: "us-east-1",
    BUCKET: "examplebucket",
    ROLE_ARN: role("downloads"),
  };
  const worker = await startBundledWorker(join(cwd, "worker/index.ts"), bindings, standIn);
  const get = (path) => worker.dispatchFetch(`http://localhost${path}`, { redirect: "manual" });
  const url = (await get("/public/a b.pdf")).headers.get("location");
  const { accessKeyId } = await verifyRequest(
    { url },
    {
      region: "us-east-1",
      service: "s3",
      getSecret: (id) => standIn.world.principals.get(id).secretAccessKey,
    },
  );
  expect([standIn.world.principals.get(accessKeyId).arn, (await get("/private/a")).status]).toEqual([
    expect.stringContaining("/downloads/"),
    404,
  ]);
});
