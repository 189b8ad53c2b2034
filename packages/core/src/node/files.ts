import { createReadStream } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { type Environment, variable } from "../credentials/env.ts";
import { check, SigV4Error } from "../errors.ts";

const MAX_BYTES = 4 << 20;

/** Reads UTF-8, or the UTF-16 that PowerShell's `>` writes, with or without a byte-order mark. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  return new TextDecoder().decode(bytes);
}

export async function readText(name: string, source: AsyncIterable<Uint8Array>): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    check(size <= MAX_BYTES, "input_too_large", `${name} is over 4 MiB`);
    chunks.push(chunk);
  }
  return decode(Buffer.concat(chunks));
}

export function errorCode(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** Gives `undefined` if there is no such file. */
export async function readOptionalFile(path: string): Promise<string | undefined> {
  try {
    return await readText(path, createReadStream(path));
  } catch (error) {
    if (error instanceof SigV4Error) throw error;
    if (errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR") return undefined;
    throw new SigV4Error("invalid_config", `${path} cannot be read (${errorCode(error)})`);
  }
}

export async function readTextFile(path: string): Promise<string> {
  // The variable for a token's file sometimes gets the token itself.
  check(
    !/^ey[\w-]+\.[\w-]+\./.test(path),
    "invalid_config",
    "a token stands where the path of its file belongs",
  );
  const text = await readOptionalFile(path);
  check(text?.trim(), "invalid_config", `${path} ${text === undefined ? "does not exist" : "is empty"}`);
  return text as string;
}

function home(env: Environment): string {
  try {
    return variable(env, "HOME") ?? homedir();
  } catch {
    // A container's user may have none.
    return "/nonexistent";
  }
}

export function expandHome(path: string, env: Environment): string {
  return /^~([/\\]|$)/.test(path) ? join(home(env), path.slice(1)) : path;
}
