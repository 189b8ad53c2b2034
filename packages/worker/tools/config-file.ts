import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parse } from "yaml";
import * as z from "zod";
import { decodeText } from "../src/bytes.ts";
import { configSchema } from "../src/config/schema.ts";

export const CONFIG_PATH = join(import.meta.dirname, "../config.yaml");

export function readTextFile(path: string): string {
  // A no-break space comes from copying a web page, and YAML takes it for a letter.
  const text = decodeText(readFileSync(path)).replaceAll("\u00A0", " ");
  const line = text.split("\n").findIndex((content) => content.includes("\uFFFD")) + 1;
  if (line) throw new Error(`${path}, line ${line}: is not UTF-8 or UTF-16. Save the file as UTF-8`);
  return text;
}

/** Reads a config, with each `{ file: path }` replaced by that file's text. Paths start at the config's folder. */
export function readConfigFile(path: string): unknown {
  const fileReference = z.strictObject({ file: z.string() });
  return parse(
    readTextFile(path).replace(/\r\n?/g, "\n"),
    (_, value) => {
      const file = fileReference.safeParse(value).data?.file;
      return file === undefined ? value : readTextFile(resolve(dirname(path), file));
    },
    { merge: true },
  );
}

/** The JSON Schema of config.yaml, for editors. */
export function configJsonSchema(): object {
  return z.toJSONSchema(configSchema, {
    io: "input",
    override({ jsonSchema }) {
      if (!jsonSchema.fromFile) return;
      const file = {
        type: "object",
        properties: { file: { type: "string" } },
        required: ["file"],
        additionalProperties: false,
      } as const;
      jsonSchema.anyOf = [{ type: "string" }, { ...file, required: [...file.required] }];
      delete jsonSchema.type;
      delete jsonSchema.fromFile;
    },
  });
}
