// Runs the bundle that `wrangler deploy --dry-run` made, on workerd, with another config in the place of its own.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "jsonc-parser";
import type { Miniflare, Request as MiniflareRequest, Response as MiniflareResponse } from "miniflare";
import { deployedModules } from "./bundle.ts";
import type { StandIn } from "./stand-in/index.ts";

/** The options of `launchWorker`. */
export interface LaunchOptions {
  config: unknown;
  secrets: Record<string, string | undefined>;
  /** Answers every outgoing call, whatever its host. Without one, calls go to the network. */
  standIn: StandIn | undefined;
  port?: number;
  /** Where Durable Objects are kept. Default: nowhere that lasts. */
  stateFolder?: string;
  /** Replaces the limit in wrangler.jsonc. */
  rateLimit?: { limit: number; period: 10 | 60 };
  /** A second Worker's code, with a binding `IDENTITY_<key>` for each of these `props`. */
  neighbour?: { script: string; props: Record<string, Record<string, unknown>> };
  onLog?(line: string): void;
}

/** A Worker that is listening on loopback. */
export interface RunningWorker extends AsyncDisposable {
  url: string;
  miniflare: Miniflare;
  close(): Promise<void>;
}

const ROOT = join(import.meta.dirname, "..");

/** A Miniflare outbound service that hands every call to the stand-in. */
export function outboundTo(standIn: StandIn) {
  return async (request: MiniflareRequest): Promise<MiniflareResponse> => {
    const { url, method } = request;
    const body = method === "GET" || method === "HEAD" ? null : await request.text();
    const response = await standIn.fetch(url, { method, headers: [...request.headers], body });
    const { Response } = await import("miniflare");
    return new Response(await response.arrayBuffer(), {
      status: response.status,
      headers: [...response.headers],
    });
  };
}

/** Runs the deployable bundle on Miniflare, with a config of your own. */
export async function launchWorker(options: LaunchOptions): Promise<RunningWorker> {
  const { config, secrets, standIn, neighbour } = options;
  const modules = Object.entries(deployedModules(config)).map(([path, contents]) => ({
    type: path.endsWith(".txt") ? ("Text" as const) : ("ESModule" as const),
    path,
    contents,
  }));
  const wrangler = parse(readFileSync(join(ROOT, "wrangler.jsonc"), "utf8"));
  const [limiter] = wrangler.ratelimits;
  const [fleet] = wrangler.durable_objects.bindings;
  const compatibility = {
    compatibilityDate: wrangler.compatibility_date,
    compatibilityFlags: wrangler.compatibility_flags,
  };

  const worker = {
    name: wrangler.name,
    ...compatibility,
    modules,
    bindings: JSON.parse(JSON.stringify(secrets)),
    ratelimits: {
      [limiter.name]: { namespace_id: limiter.namespace_id, simple: options.rateLimit ?? limiter.simple },
    },
    durableObjects: { [fleet.name]: { className: fleet.class_name, useSQLite: true } },
    ...(standIn && { outboundService: outboundTo(standIn) }),
  };
  const bindings = Object.entries(neighbour?.props ?? {}).map(([key, props]) => [
    `IDENTITY_${key}`,
    { name: wrangler.name, entrypoint: "Identity", props },
  ]);
  const second = neighbour && {
    name: "neighbour",
    ...compatibility,
    modules: true,
    script: neighbour.script,
    serviceBindings: Object.fromEntries(bindings),
  };

  // It takes a second to load, and most users of this folder want only the stand-in.
  const { convertV4MiniflareOptions, Miniflare } = await import("miniflare");
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      host: "127.0.0.1",
      port: options.port ?? 0,
      cf: false,
      ...(options.stateFolder && { resourcePersistencePath: options.stateFolder }),
      handleStructuredLogs: ({ message }) => options.onLog?.(message),
      workers: second ? [worker, second] : [worker],
    }),
  );
  const close = () => miniflare.dispose();
  return { url: (await miniflare.ready).origin, miniflare, close, [Symbol.asyncDispose]: close };
}
