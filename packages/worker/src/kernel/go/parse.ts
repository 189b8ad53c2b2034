// Kubernetes and the two projects that the webhooks replace read YAML with Go's libraries, and the service does not.
// So it takes only the YAML that they and its own library read alike.
import type { Document, ScalarTag } from "yaml";
import { parseYaml, type YamlOptions } from "../yaml.ts";
import { ensureGoScans } from "./syntax.ts";
import { inspectValues } from "./values.ts";

/** How a text is read. */
export interface GoYamlOptions {
  /** Without these, every scalar is text or null. */
  tags?: ScalarTag[];
  /** The text is a file. If it is JSON, Go reads it with its JSON decoder, which it does not for text within a file. */
  isFile?: boolean;
  /** Whether Go reads this document with yaml.v3. Any other is read with yaml.v2, as kubectl does. */
  isForV3?(document: unknown): boolean;
  /** Sees each document as it is written, and may throw. */
  inspect?(document: Document): void;
}

function parse(text: string, options: YamlOptions): unknown[] {
  try {
    // `inspectValues` has limits of its own for aliases.
    return parseYaml(text, { ...options, schema: "failsafe", stringKeys: true, maxAliasCount: -1 });
  } catch (error) {
    // YAML reads `username: {{SessionName}}` as a map within a map.
    const hint = "is not YAML: a value that starts with {{ must be in quotes, and a key must be text";
    throw new Error((error as Error).message.replace(/.*all keys must be strings/, hint));
  }
}

/** `parseJson` would first trim more than JSON allows, such as a stray byte-order mark. */
function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Every document of the text. Throws if Go would refuse it, or would read other values from it. */
export function parseGoYaml(
  text: string,
  { tags = [], isFile, isForV3, inspect }: GoYamlOptions = {},
): unknown[] {
  const reports: ReturnType<typeof inspectValues>[] = [];
  const documents = parse(text, {
    customTags: ["null", ...tags],
    inspect(document) {
      reports.push(inspectValues(document));
      inspect?.(document);
    },
    inspectText(clean, tokens) {
      if (!(isFile && isJson(clean))) ensureGoScans(clean, tokens);
    },
  });
  const [overwritten] = reports.flatMap(({ overwrittenKeys }, index) =>
    isForV3?.(documents[index]) ? [] : overwrittenKeys,
  );
  if (overwritten !== undefined)
    throw new Error(`<< would overwrite the ${overwritten} before it: put << first`);
  return documents;
}
