// Runs a Worker on plain workerd: no Miniflare in front of it, and no rate limiter.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { scratchFolder } from "../../../scripts/run.ts";
import { PLAIN_WORKERD } from "../../../scripts/runtimes.ts";

/** The options of `startWorkerd`. */
export interface WorkerdOptions {
  /** Each module's text by its name, the main one first. A name that ends in .txt is a text module. */
  modules: Record<string, string>;
  secrets: Record<string, string>;
  /** The loopback server that gets every outgoing call, whatever its host, as plain HTTP. */
  outboundUrl: string;
  /** Gives the Worker its Durable Object, which keeps its files in this folder. */
  stateFolder?: string;
  /** Default: the log is thrown away. */
  onLog?(line: string): void;
}

/** A workerd process that is listening on loopback. */
export interface RunningWorkerd extends AsyncDisposable {
  url: string;
  pid: number;
}

const WORKERD: string = createRequire(import.meta.resolve("miniflare"))("workerd").default;

function describeServer({ modules, secrets, outboundUrl, stateFolder }: WorkerdOptions): string {
  const quote = JSON.stringify;
  const embedded = Object.keys(modules).map(
    (name) =>
      `(name = ${quote(name)}, ${name.endsWith(".txt") ? "text" : "esModule"} = embed ${quote(name)})`,
  );
  const bindings = Object.entries(secrets).map(
    ([name, text]) => `(name = ${quote(name)}, text = ${quote(text)})`,
  );
  if (stateFolder) bindings.push('(name = "FLEET", durableObjectNamespace = "Fleet")');
  const fleet = `durableObjectNamespaces = [(className = "Fleet", uniqueKey = "fleet", enableSql = true)],
      durableObjectStorage = (localDisk = "state"),`;
  return `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [
    (name = "main", worker = (
      modules = [${embedded}],
      bindings = [${bindings}],
      compatibilityDate = ${quote(PLAIN_WORKERD.compatibilityDate)},
      compatibilityFlags = ${quote(PLAIN_WORKERD.compatibilityFlags)},
      globalOutbound = "outbound",
      ${stateFolder ? fleet : ""}
    )),
    ${stateFolder ? `(name = "state", disk = (path = ${quote(stateFolder)}, writable = true)),` : ""}
    (name = "outbound", external = (address = ${quote(new URL(outboundUrl).host)}, http = ())),
  ],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);`;
}

/** Resolves once the Worker has started and its port is open. */
export async function startWorkerd(options: WorkerdOptions): Promise<RunningWorkerd> {
  using folder = scratchFolder();
  for (const [name, text] of Object.entries({ ...options.modules, "config.capnp": describeServer(options) }))
    writeFileSync(join(folder.path, name), text);

  const { onLog } = options;
  const child = spawn(WORKERD, ["serve", "config.capnp", "--control-fd=3"], {
    cwd: folder.path,
    stdio: ["ignore", onLog ? "pipe" : "ignore", "pipe", "pipe"],
  });
  const closed = once(child, "close");
  let complaints = "";
  child.stderr?.on("data", (chunk) => {
    complaints = `${complaints}${chunk}`.slice(-2000);
  });
  if (onLog) createInterface(child.stdout as Readable).on("line", onLog);

  const [message] = await Promise.race([once(createInterface(child.stdio[3] as Readable), "line"), closed]);
  if (child.exitCode !== null) throw new Error(`workerd did not start:\n${complaints}`);
  return {
    url: `http://127.0.0.1:${JSON.parse(message).port}`,
    pid: child.pid as number,
    async [Symbol.asyncDispose]() {
      child.kill("SIGKILL");
      await closed;
    },
  };
}
