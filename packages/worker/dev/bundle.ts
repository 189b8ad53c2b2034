// The deployable bundle, with another config in the place of its own.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeChecked } from "../src/checked-config.ts";
import { checkConfig } from "../src/config.ts";

/** The modules of a bundle that `wrangler deploy --dry-run` made, with this text in the place of its config. */
export function readBundle(dist: string, configText: string): Record<string, string> {
  const configs = readdirSync(dist).filter((name) => name.endsWith(".txt"));
  return {
    "index.js": readFileSync(join(dist, "index.js"), "utf8"),
    ...Object.fromEntries(configs.map((name) => [name, configText])),
  };
}

/** This repository's deployable bundle, with another config. */
export const deployedModules = (config: unknown): Record<string, string> =>
  readBundle(join(import.meta.dirname, "../dist"), writeChecked(checkConfig(config).config));
