import { join } from "node:path";
import { EXAMPLE_SECRETS } from "@subtle-sigv4/worker/dev";
import { output } from "../scripts/run.ts";
import { findOnPath, isolatedEnv } from "../scripts/tools.ts";
import { median, table, verdict } from "./report.ts";

const ARGS = ["--region", "us-east-1", "eks", "get-token", "--cluster-name", "demo", "--output", "json"];

/** `aws` names another AWS CLI than the one on PATH. */
export async function cli([aws = findOnPath("aws")]: string[]): Promise<void> {
  if (!aws) throw new Error("This benchmark needs the AWS CLI on PATH");
  const env = isolatedEnv(EXAMPLE_SECRETS);
  const commands: [name: string, command: string, args: string[], samples: number[]][] = [
    [(await output(aws, ["--version"], { env })).split(" ")[0] ?? "aws", aws, ARGS, []],
    [
      "subtle-sigv4",
      process.execPath,
      [join(import.meta.dirname, "../packages/core/bin/subtle-sigv4.js"), ...ARGS],
      [],
    ],
    ["an empty Node process", process.execPath, ["--eval", ""], []],
  ];
  for (let round = 0; round < 21; round++) {
    for (const [name, command, args, samples] of commands) {
      const start = performance.now();
      const printed = await output(command, args, { env });
      samples.push(performance.now() - start);
      if (args.includes("eks") && !printed.includes("k8s-aws-v1."))
        throw new Error(`${name} printed no token`);
    }
  }
  const [theirs = 0, ours = 0] = commands.map(([, , , samples]) => median(samples));
  const note = `1/${(theirs / ours).toFixed(1)} of the AWS CLI's; the target of 1/8 is ${verdict(ours * 8 <= theirs)}`;
  table(
    "`eks get-token`, wall time",
    ["Command", "Milliseconds", ""],
    commands.map(([name, , , samples], index) => [name, median(samples), index === 1 ? note : ""]),
  );
}
