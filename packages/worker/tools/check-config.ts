import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { loadConfig } from "../src/config/load.ts";
import { CONFIG_PATH, configJsonSchema, readConfigFile } from "./config-file.ts";

const USAGE = `Usage: pnpm worker:check [FILE] [--emit] [--schema]

Checks the Worker's config, by default packages/worker/config.yaml.
  --emit    Also write the copy that wrangler bundles
  --schema  Print the config's JSON Schema instead`;

try {
  const flag = { type: "boolean" } as const;
  const { values, positionals } = parseArgs({
    options: { emit: flag, schema: flag, help: flag },
    allowPositionals: true,
  });
  if (values.help || values.schema) {
    console.log(values.help ? USAGE : JSON.stringify(configJsonSchema(), null, 2));
  } else {
    const input = readConfigFile(positionals[0] ?? CONFIG_PATH);
    const config = loadConfig(input);
    if (values.emit) {
      const folder = join(import.meta.dirname, "../.wrangler");
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, "config.txt"), JSON.stringify(input));
    }
    const counts = (["callers", "clusters", "aembit", "irsa", "profiles"] as const).map(
      (section) => `${section}: ${config[section].size}`,
    );
    console.log(`The config is valid (${counts.join(", ")}).`);
  }
} catch (error) {
  console.error(`The config is not valid:\n${(error as Error).message.replace(/^/gm, "  ")}`);
  process.exitCode = 1;
}
