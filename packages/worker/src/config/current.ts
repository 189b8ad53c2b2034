import text from "../../.wrangler/config.txt";
import { loadConfig } from "./load.ts";
import type { Config } from "./schema.ts";

/** config.yaml, as tools/check-config.ts left it. It is read once, when the isolate starts. */
export const config: Config = loadConfig(JSON.parse(text));
