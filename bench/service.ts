// What the service costs in CPU: on plain workerd against an empty Worker, and on the server host. All load is
// bounded in count, and stays on loopback. CPU time comes from Linux's /proc.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { ACCOUNT, createApiKey, EXAMPLE_SECRETS, startStandIn } from "@subtle-sigv4/worker/dev";
import autocannon from "autocannon";
import { deployedModules, readBundle } from "../packages/worker/dev/bundle.ts";
import { type RunningWorkerd, startWorkerd } from "../packages/worker/dev/workerd.ts";
import { scratchFolder } from "../scripts/run.ts";
import { isolatedEnv } from "../scripts/tools.ts";
import { median, table } from "./report.ts";

type Modules = Record<string, string>;
type Process = Pick<RunningWorkerd, "url" | "pid">;
type Cost = [microsecondsOfCpu: number, mintsPerSecond: number];

const COLD_ROUNDS = 21;
const WARM_UP_ROUNDS = 4;
const WARM_ROUNDS = 21;
const MINTS_PER_ROUND = 2500;

const region = "us-east-1";
const roleArn = `arn:aws:iam::${ACCOUNT}:role/shared`;
const keys = Array.from({ length: 1000 }, createApiKey);
const headers = { authorization: `Bearer ${keys[0]?.key}` };
const EMPTY: Modules = { "index.js": 'export default { fetch: () => new Response("{}") };' };
/** Every mint writes an audit line, and workerd loads its formatter for the first one. */
const LOGGING: Modules = {
  "index.js": 'export default { fetch: () => (console.log("a"), new Response("{}")) };',
};

function configWith(apiKeys: { hash: string }[], clusters: object = {}): object {
  const grants = { clusters: { prod: ["token"], plain: ["token"] } };
  return {
    version: 1,
    clusters: { prod: { region, roleArn }, plain: { region }, ...clusters },
    callers: Object.fromEntries(
      apiKeys.map(({ hash }, index) => [`ci-${index}`, { apiKeys: [hash], grants }]),
    ),
  };
}

function largeConfig(): object {
  const entry = (_: unknown, index: number) =>
    `    - rolearn: ${roleArn}-${index}\n      username: user-${index}:{{SessionName}}\n      groups: [developers]\n`;
  const mappings = [`data:\n  mapRoles: |\n${Array.from({ length: 200 }, entry).join("")}`];
  const clusters = Array.from({ length: 30 }, (_, index) => [`c-${index}`, { region, review: { mappings } }]);
  return configWith(keys.slice(0, 1), Object.fromEntries(clusters));
}

/** Milliseconds that all of a process's threads have run. */
function cpuMs(pid: number): number {
  const nanoseconds = readdirSync(`/proc/${pid}/task`).map((thread) =>
    Number.parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, "utf8"), 10),
  );
  return nanoseconds.reduce((sum, each) => sum + each) / 1e6;
}

/** A thread's time is brought up to date when it stops running. */
async function settledCpuMs(pid: number): Promise<number> {
  await setTimeout(30);
  return cpuMs(pid);
}

async function mintOnce({ url }: Process, cluster: string): Promise<void> {
  const response = await fetch(`${url}/v1/eks/${cluster}/token`, { method: "POST", headers });
  if (!response.ok) throw new Error(await response.text());
  await response.text();
}

async function load({ url, pid }: Process): Promise<Cost> {
  const amount = MINTS_PER_ROUND;
  const requests = [{ method: "POST" as const, path: "/v1/eks/prod/token", headers }];
  const [before, start] = [cpuMs(pid), performance.now()];
  const result = await autocannon({ url, requests, amount, connections: 10, timeout: 30, sampleInt: 10 });
  const seconds = (performance.now() - start) / 1000;
  if (result["2xx"] !== amount) throw new Error(`Only ${result["2xx"]} of ${amount} mints succeeded`);
  return [(((await settledCpuMs(pid)) - before) * 1000) / amount, amount / seconds];
}

/** The medians of each subject's figures. They take turns, so that a slow minute of the machine falls on all alike. */
async function inTurns<Subject>(
  rounds: number,
  subjects: Subject[],
  measure: (subject: Subject) => Promise<number[]>,
): Promise<number[][]> {
  const runs = subjects.map((subject) => ({ subject, samples: [] as number[][] }));
  for (let round = 0; round < rounds; round++) {
    for (const { subject, samples } of runs) samples.push(await measure(subject));
  }
  return runs.map(({ samples }) =>
    (samples[0] ?? []).map((_, column) => median(samples.map((sample) => sample[column] as number))),
  );
}

async function warm(processes: Process[]): Promise<number[][]> {
  await inTurns(WARM_UP_ROUNDS, processes, load);
  return inTurns(WARM_ROUNDS, processes, load);
}

/** The audit line is made, and not printed. */
const withoutConsole = (modules: Modules): Modules => ({
  ...modules,
  "index.js": `console.log = () => {};${modules["index.js"]}`,
});

/** Gives every Worker a limiter that always agrees, so that one caller gets through and no emulator is measured. */
const unlimited = (modules: Modules): Modules => ({
  "main.js": `import worker from "./index.js";
    const RATE_LIMITER = { limit: async () => ({ success: true }) };
    let all;
    export default { fetch: (request, env, ctx) => worker.fetch(request, (all ??= { ...env, RATE_LIMITER }), ctx) };`,
  ...modules,
});

async function startServer(config: object, stsUrl: string): Promise<Process & AsyncDisposable> {
  using folder = scratchFolder();
  writeFileSync(join(folder.path, "config.yaml"), JSON.stringify(config));
  const bin = join(import.meta.dirname, "../packages/worker/bin/subtle-sigv4-server.js");
  const flags = [
    "--config",
    join(folder.path, "config.yaml"),
    "--listen",
    "127.0.0.1:0",
    "--rate-limit",
    "999999",
  ];
  const child = spawn(process.execPath, [bin, "serve", ...flags], {
    env: isolatedEnv({ ...EXAMPLE_SECRETS, AWS_ENDPOINT_URL: stsUrl }),
    stdio: ["ignore", "ignore", "pipe"],
  });
  const [listening] = await once(createInterface(child.stderr), "line");
  return {
    url: JSON.parse(listening).url,
    pid: child.pid as number,
    [Symbol.asyncDispose]: async () => void child.kill(),
  };
}

/** `bench service [CHECKOUT]`. A built checkout of the first release is measured in the same run. */
export async function service([checkout]: string[]): Promise<void> {
  await using standIn = await startStandIn();
  const start = (modules: Modules) =>
    startWorkerd({ modules: unlimited(modules), secrets: EXAMPLE_SECRETS, outboundUrl: standIn.url });
  const builds: Record<string, (config: object) => Modules> = { "This checkout": deployedModules };
  if (checkout)
    builds[checkout] = (config) => readBundle(join(checkout, "packages/worker/dist"), JSON.stringify(config));

  async function cold(modules: Modules, cluster: string): Promise<[startUp: number, firstMint: number]> {
    await using worker = await start(modules);
    const started = await settledCpuMs(worker.pid);
    await mintOnce(worker, cluster);
    return [started, (await settledCpuMs(worker.pid)) - started];
  }

  const [small, large] = [configWith(keys.slice(0, 1)), largeConfig()];
  const subjects = Object.entries(builds).map(([name, build]) => ({
    name,
    small: build(small),
    large: build(large),
    manyKeys: build(configWith(keys)),
  }));

  async function coldRound({ small, large }: { small: Modules; large: Modules }): Promise<number[]> {
    const [emptyStart, emptyFirst] = await cold(LOGGING, "plain");
    const [startUp, withKeys] = await cold(small, "plain");
    const [, unprinted] = await cold(withoutConsole(small), "plain");
    const [, withRole] = await cold(small, "prod");
    const [largeStartUp] = await cold(large, "plain");
    return [startUp - emptyStart, largeStartUp - emptyStart, withKeys, unprinted, withRole, emptyFirst];
  }
  const coldMedians = await inTurns(COLD_ROUNDS, subjects, coldRound);
  const coldRows = subjects.map(({ name, small }, index) => [
    name,
    (small["index.js"] as string).length / 1024,
    ...(coldMedians[index] as number[]),
  ]);

  await using running = new AsyncDisposableStack();
  const workers = [running.use(await start(EMPTY))];
  for (const { small, manyKeys } of subjects)
    workers.push(running.use(await start(small)), running.use(await start(manyKeys)));
  const [[emptyCpu], ...costs] = (await warm(workers)) as [Cost, ...Cost[]];
  const warmRows = subjects.map(({ name }, index) => {
    const [[cpu, rate], [manyCpu]] = costs.slice(2 * index) as [Cost, Cost];
    return [name, rate, cpu, emptyCpu, (cpu / emptyCpu).toFixed(2), (manyCpu / cpu).toFixed(2)];
  });

  standIn.calls.length = 0;
  await using server = await startServer(small, standIn.url);
  const [[cpu, rate]] = (await warm([server])) as [Cost];
  warmRows.push(["The server host", rate, cpu]);

  table(
    "A cold Worker on plain workerd, in ms of CPU",
    [
      "Build",
      "KiB",
      "Start-up above an empty Worker's",
      "With 30 clusters of 200 mappings",
      "First mint",
      "Without printing its audit line",
      "With an AssumeRole",
      "An empty Worker's first answer and log line",
    ],
    coldRows,
  );
  table(
    "A warm mint",
    [
      "Build",
      "Each second",
      "µs of CPU",
      "An empty Worker's answer",
      "Times that",
      "With 1,000 API keys, times one key's",
    ],
    warmRows,
  );
  console.log(
    `\nThe server's ${(WARM_UP_ROUNDS + WARM_ROUNDS) * MINTS_PER_ROUND} mints made ${standIn.calls.length} call to STS.`,
  );
}
