import { parseArgs } from "node:util";
import { SigV4Error } from "../../errors.ts";
import { errorCode, readTextFile } from "../files.ts";
import { type Command, type Flags, UsageError, warn } from "./command.ts";
import { aembitHeaders } from "./commands/aembit-headers.ts";
import { credentialProcess } from "./commands/credential-process.ts";
import { eksGetToken } from "./commands/eks-get-token.ts";
import { eksKubeconfig } from "./commands/eks-kubeconfig.ts";
import { diagnose, inspect } from "./commands/explain.ts";
import { presign } from "./commands/presign.ts";
import { token } from "./commands/token.ts";
import { verify } from "./commands/verify.ts";
import { commandHelp, overview } from "./help.ts";

const COMMANDS = Object.entries({
  "eks get-token": eksGetToken,
  "eks kubeconfig": eksKubeconfig,
  token,
  verify,
  "aembit headers": aembitHeaders,
  presign,
  inspect,
  diagnose,
  "credential-process": credentialProcess,
});

function toOptions(flags: Flags) {
  const entries = Object.entries<Flags[string]>({ ...flags, help: { short: "h", help: "" } }).map(
    ([name, { value, short, multiple = false }]) => [
      name,
      { type: value ? "string" : "boolean", multiple, ...(short && { short }) },
    ],
  );
  return Object.fromEntries(entries) as Record<string, { type: "string" | "boolean" }>;
}

/** Flags may come before the command, as `aws eks update-kubeconfig` writes them, so each command reads the line its own way. */
function isCalled(name: string, { flags }: Command, args: string[]): boolean {
  const { positionals } = parseArgs({ args, options: toOptions(flags), strict: false });
  return name.split(" ").every((word, index) => positionals[index] === word);
}

async function run(args: string[]): Promise<string> {
  const [name, command] = COMMANDS.find((entry) => isCalled(...entry, args)) ?? [];
  if (!name || !command) {
    if (args.some((arg) => /^(--help|-h|help)$/.test(arg))) return overview(COMMANDS);
    if (args[0] !== "--version")
      throw new UsageError(`${args.length ? "unknown" : "missing"} command\n\n${overview(COMMANDS)}`);
    const { fileURLToPath } = await import("node:url");
    return JSON.parse(await readTextFile(fileURLToPath(import.meta.resolve("subtle-sigv4/package.json"))))
      .version;
  }

  try {
    // Go's flag parser, and so existing kubeconfigs, also write a switch as `--cache=true`.
    const isSwitch = (flag: string) => flag in command.flags && !command.flags[flag]?.value;
    const plain = args.flatMap((arg) => {
      const [, flag = "", state] = /^--([\w-]+)=(true|false)$/.exec(arg) ?? [];
      return isSwitch(flag) ? (state === "true" ? `--${flag}` : []) : arg;
    });
    const { values, positionals } = parseArgs({
      args: plain,
      options: toOptions(command.flags),
      allowPositionals: true,
    });
    const operands = positionals.slice(name.split(" ").length);
    if (values.help || operands[0] === "help") return commandHelp(name, command);
    if (operands.length !== (command.operand ? 1 : 0))
      throw new UsageError(`expected ${command.operand ? `one ${command.operand}` : "only flags"}`);
    return await command.run(values as Parameters<Command["run"]>[0], operands[0] ?? "");
  } catch (error) {
    if (!(error instanceof UsageError || errorCode(error)?.startsWith("ERR_PARSE_ARGS"))) throw error;
    const [reason] = (error as Error).message.split(". To specify");
    throw new UsageError(`${reason}\nRun "subtle-sigv4 ${name} --help" for its flags.`);
  }
}

try {
  process.stdout.write(`${await run(process.argv.slice(2))}\n`);
} catch (error) {
  warn(error instanceof SigV4Error ? `${error.message} [${error.code}]` : (error as Error).message);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
