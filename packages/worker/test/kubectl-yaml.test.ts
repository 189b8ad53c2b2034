// kubectl reads YAML with the library that aws-iam-authenticator reads a ConfigMap's lists with.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { output, scratchFolder } from "../../../scripts/run.ts";
import { isolatedEnv, lacks } from "../../../scripts/tools.ts";
import { readListing } from "../src/features/irsa/listing.ts";
import { parseGoYaml } from "../src/kernel/go/parse.ts";

/** What kubectl makes of these files. With `--local`, it asks no cluster. */
async function throughKubectl(files, format) {
  using folder = scratchFolder();
  for (const [index, text] of files.entries())
    writeFileSync(join(folder.path, `${String(index).padStart(5, "0")}.yaml`), text);
  const args = ["label", "--local", "--filename", folder.path, "absent-", "--output", format];
  return await output("kubectl", args, { env: isolatedEnv({ HOME: folder.path, KUBECONFIG: "/dev/null" }) });
}

/** kubectl prints several objects one after the other. */
const objectsIn = (json) => JSON.parse(`[${json.replaceAll("}\n{", "},{")}]`);

function attempt(read) {
  try {
    return read();
  } catch {
    return undefined;
  }
}

describe.skipIf(lacks("kubectl"))("a real kubectl", () => {
  const piece = fc.constantFrom(
    ...[
      "aa",
      "b c",
      "kk: ",
      "jj: ",
      "- ",
      "? ",
      ": ",
      ":",
      "?",
      ", ",
      "[",
      "]",
      "{",
      "}",
      " #c",
      "\n  #c\n    ",
      "\n\n# c\n    ",
      "-",
    ],
    ...["\n", "\n  ", "\n    ", "\n      ", "\r\n    ", " ", "\t", "\n\t", "\u0001", "\u0085", "\u2028", "é"],
    ...["&a ", "*a", "<<: ", "!!str ", "|", ">-", "|2", "'x'", '"y"', "\\", "\\/", "\\ud83d", "\\n"],
  );
  const frame = fc.constantFrom(["", ""], ["[aa, ", "]"], ["{kk: ", "}"], ['"aa', 'bb"'], ["|\n    aa", ""]);
  const value = fc
    .tuple(frame, fc.array(piece, { minLength: 1, maxLength: 5 }))
    .map(([[before, after], pieces]) => before + pieces.join("") + after);

  it("takes all the YAML that the service takes, and reads the same values from it", async () => {
    const head = "apiVersion: example.com/v1\nkind: Sample\nmetadata: {name: sample}\n";
    const taken = (await fc.sample(value, { seed: 11, numRuns: 4000 }))
      .map((text) => `${head}spec:\n  first: &a {gg: hh}\n  second: ${text}\n  third: ii\n`)
      .filter((text) => attempt(() => parseGoYaml(text))?.length === 1);
    expect(taken.length).toBeGreaterThan(500);
    const theirs = objectsIn(await throughKubectl(taken, "json"));
    for (const [index, text] of taken.entries())
      expect(parseGoYaml(text)[0].spec, JSON.stringify(text)).toEqual(theirs[index].spec);
  });

  it("prints no annotation that keeps a ServiceAccount from being read", async () => {
    const words = fc.constant(
      "a run of words that is long enough for kubectl to fold the line at some point ",
    );
    const blank = fc.constantFrom("\n", " ", "\u00A0", "\u3000", "\u2029", "'");
    const note = fc.array(fc.oneof(piece, words, blank), { maxLength: 6 }).map((pieces) => pieces.join(""));
    const longName = `${"a".repeat(150)}/note`;
    const items = (await fc.sample(note, { seed: 12, numRuns: 1000 })).map((text, index) => ({
      apiVersion: "v1",
      kind: "ServiceAccount",
      metadata: { name: `a${index}`, annotations: { a: text, [longName]: text, m: `m${index}`, z: text } },
    }));
    const json = JSON.stringify({ apiVersion: "v1", kind: "List", items }).replaceAll("\u0085", "\\u0085");
    const yaml = await throughKubectl([json], "yaml");
    const printed = readListing(yaml.replace(/^(---\n)?apiVersion:/gm, "---\napiVersion:"));
    const marksOf = (accounts) => accounts.map(({ metadata }) => [metadata.name, metadata.annotations.m]);
    expect(marksOf(printed)).toEqual(marksOf(items));
  });
});
