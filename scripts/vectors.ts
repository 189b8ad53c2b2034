import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { lacks } from "./tools.ts";

const folder = resolve(process.env.VECTORS_DIR ?? join(import.meta.dirname, "../../shared/data"));

/** The published vectors, which this repository does not hold: each file's text by its relative path. */
export const files: Record<string, string> = lacks(`The vectors folder (${folder})`, existsSync(folder))
  ? {}
  : Object.fromEntries(
      readdirSync(folder, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => join(entry.parentPath, entry.name))
        .map((path) => [relative(folder, path).replaceAll(sep, "/"), readFileSync(path, "utf8")]),
    );
