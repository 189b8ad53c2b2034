import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, it, onTestFinished, vi } from "vitest";
import { localConfig, readDevVars } from "../packages/worker/dev/local.ts";
import { output } from "../scripts/run.ts";
import { isolatedEnv } from "../scripts/tools.ts";
import { ROOT, useFolder } from "./support.ts";

const folder = useFolder();

it("`start` serves the playground, and prints a curl line that returns a token", async () => {
  const env = isolatedEnv({ HOME: folder.path, PORT: "0", PLAYGROUND_PORT: "0" });
  const child = spawn(process.execPath, ["scripts/start.ts", "--examples"], {
    cwd: ROOT,
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(async () => {
    child.kill("SIGINT");
    await once(child, "close");
  });
  let printed = "";
  child.stdout.on("data", (chunk) => {
    printed += chunk;
  });
  await vi.waitFor(() => expect(printed).toMatch(/curl .*\n/), 60_000);

  const line = /curl .*/.exec(printed)[0];
  const { token } = JSON.parse(await output("sh", ["-c", line])).status;
  const review = await output("sh", ["-c", `${line.replace(/token$/, "authenticate")} --data @-`], {
    input: JSON.stringify({ spec: { token } }),
  });
  expect(JSON.parse(review).status.user.username).toBe("example");
  expect(await (await fetch(/Playground +(\S+)/.exec(printed)[1])).text()).toContain("SigV4 playground");
});

it("`start` takes real keys from .dev.vars, and then names no example host", () => {
  expect(readDevVars(folder.write("empty", "AWS_ACCESS_KEY_ID=\n"))).toBeUndefined();
  expect(
    readDevVars(folder.write("filled", '\uFEFFAWS_ACCESS_KEY_ID="AKIDOTHER"\r\nAWS_SESSION_TOKEN=\r\n')),
  ).toEqual({ AWS_ACCESS_KEY_ID: "AKIDOTHER" });
  const config = localConfig({ version: 1, clusters: { mine: { region: "eu-west-1" } } }, "hash", false);
  expect([config.callers.local.grants.clusters, config.aembit.demo.baseUrl]).toEqual([
    { mine: ["token"] },
    undefined,
  ]);
});
