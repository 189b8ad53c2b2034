import type { Environment } from "../credentials/env.ts";
import { readCredentials } from "../credentials/provider.ts";
import { check, SigV4Error } from "../errors.ts";
import { dig, parseJson } from "../json.ts";
import type { Credentials } from "../sigv4/types.ts";
import { errorCode, expandHome, readText } from "./files.ts";

const TIMEOUT_MS = 60_000;
const WORD = /(?:"(?:\\.|[^"\\])*"|'[^']*'|\\[\s"']|[^\s"'])+|["']/g;

/** Splits a command as botocore does: quotes group, and no shell sees it. A Windows path keeps its backslashes. */
export function splitCommand(command: string): string[] {
  const words: string[] = [];
  for (const [word] of command.matchAll(WORD)) {
    if (/^[#;]/.test(word)) break;
    check(!/^["']$/.test(word), "invalid_config", "credential_process has a quote that is not closed");
    words.push(
      word.replace(
        /"((?:\\.|[^"\\])*)"|'([^']*)'|\\([\s"'])/g,
        (_, double?: string, single?: string, escaped = "") =>
          double?.replace(/\\(["\\])/g, "$1") ?? single ?? escaped,
      ),
    );
  }
  return words;
}

/** Reads what a `credential_process` prints, which is also what the Worker vends. */
export function readProcessOutput(source: string, text: string): Credentials {
  const output = parseJson(text);
  check(dig(output, "Version") === 1, "invalid_response", `${source} must give JSON with "Version": 1`);
  return readCredentials(source, output, "SessionToken");
}

export async function runCredentialProcess(command: string, env: Environment): Promise<Credentials> {
  const [program, ...args] = splitCommand(command);
  check(program, "invalid_config", "credential_process names no program");
  // Loaded here, since most runs of the CLI never need it and its start-up time counts.
  const { spawn } = await import("node:child_process");
  // It keeps the terminal, so that it can ask for an MFA code and explain its own failure.
  const child = spawn(expandHome(program, env), args, {
    env: env as NodeJS.ProcessEnv,
    stdio: ["inherit", "pipe", "inherit"],
  });

  const source = `credential_process (${program})`;
  let timer: NodeJS.Timeout | undefined;
  const ended = new Promise<void>((resolve, reject) => {
    const fail = (why: string) => reject(new SigV4Error("invalid_config", `${source} ${why}`));
    timer = setTimeout(
      () => reject(new SigV4Error("timeout", `${source} did not finish within a minute`)),
      TIMEOUT_MS,
    );
    child.on("error", (error) => fail(`could not be started (${errorCode(error)})`));
    child.on("close", (status, signal) =>
      status === 0 ? resolve() : fail(`failed with ${signal ?? `status ${status}`}`),
    );
  });
  try {
    const [, text] = await Promise.all([ended, readText(`the output of ${source}`, child.stdout)]);
    return readProcessOutput(source, text);
  } finally {
    clearTimeout(timer);
    child.kill("SIGKILL");
    // A grandchild may hold the pipe open.
    child.stdout.destroy();
  }
}
