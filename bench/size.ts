import { gzipSync } from "node:zlib";
import { bundle } from "../scripts/runtimes.ts";
import { table, verdict } from "./report.ts";

interface Budget {
  names: string;
  from: string;
  target?: number;
  /** What CI holds it to, where the input checks and their messages cost more than the target. */
  heldAt?: number;
}

export const BUDGETS: Budget[] = [
  { names: "createEksToken", from: "subtle-sigv4/eks", target: 3000 },
  { names: "sign, presign", from: "subtle-sigv4", target: 3000 },
  { names: "createFetch", from: "subtle-sigv4", target: 5700 },
  { names: "AwsClient", from: "subtle-sigv4/aws4fetch" },
  { names: "AwsClient", from: "aws4fetch" },
];

export function minified({ names, from }: Budget): Promise<string> {
  return bundle({
    stdin: { contents: `export { ${names} } from "${from}";`, resolveDir: import.meta.dirname },
    minify: true,
  });
}

export async function gzippedSize(budget: Budget): Promise<number> {
  return gzipSync(await minified(budget), { level: 9 }).length;
}

export async function size(): Promise<void> {
  const rows = BUDGETS.map(async (budget) => {
    const wordless = (await minified(budget)).replace(
      /("(?:invalid|credentials|unexpected)_\w+",)("(?:[^"\\]|\\.)*"|`[^`]*`)/g,
      '$1""',
    );
    const { names, from, target } = budget;
    const bytes = await gzippedSize(budget);
    return [
      `\`${names}\` from \`${from}\``,
      bytes,
      gzipSync(wordless, { level: 9 }).length,
      target,
      target && verdict(bytes <= target),
    ];
  });
  table(
    "Bytes, minified and gzipped",
    ["Import", "Measured", "Without error messages", "Target", "Result"],
    await Promise.all(rows),
  );
}
