// Kubernetes and the two projects that the webhooks replace read YAML with Go's libraries, and the service does not.
// So it takes only the YAML that they and its own library read alike.
import type { ScalarTag } from "yaml";
import { parseJson } from "../core.ts";
import { parseYaml, withCleanLines } from "../yaml.ts";
import { ensureGoScans } from "./syntax.ts";
import { ensureGoDecodes } from "./values.ts";

/** How a text is read. */
export interface GoYamlOptions {
  /** Without these, every scalar is text or null. */
  tags?: ScalarTag[];
  /** The text is a file. If it is JSON, Go reads it with its JSON decoder, which it does not for text within a file. */
  isFile?: boolean;
}

function parse(text: string, tags: ScalarTag[]): unknown[] {
  try {
    return parseYaml(text, {
      inspect: ensureGoDecodes,
      schema: "failsafe",
      customTags: ["null", ...tags],
      stringKeys: true,
    });
  } catch (error) {
    // YAML reads `username: {{SessionName}}` as a map within a map.
    const hint = "is not YAML: a value that starts with {{ must be in quotes, and a key must be text";
    throw new Error((error as Error).message.replace(/.*all keys must be strings/, hint));
  }
}

/** Every document of the text. Throws if Go would refuse it, or would read other values from it. */
export function parseGoYaml(text: string, { tags = [], isFile }: GoYamlOptions = {}): unknown[] {
  const documents = parse(text, tags);
  if (!(isFile && parseJson(text))) ensureGoScans(withCleanLines(text));
  return documents;
}
