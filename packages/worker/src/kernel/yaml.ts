import { type Document, type ParseOptions, parseAllDocuments, type SchemaOptions } from "yaml";
import { findMisread } from "./yaml-misreads.ts";
import { type Token, tokenize } from "./yaml-tokens.ts";

/** It is enough for every entry of a long list, and bounds what a file can expand to. */
const MAX_ALIASES = 5000;

/** How a text is read. */
export interface YamlOptions extends SchemaOptions, ParseOptions {
  /** What an error starts with. */
  name?: string;
  /** How often one anchor may be used, or -1 for no limit. */
  maxAliasCount?: number;
  /** Sees each document before its aliases and merges are resolved, and may throw. */
  inspect?(document: Document): void;
  /** Sees the text once it is known to be YAML, with `\n` for its line ends, and may throw. */
  inspectText?(text: string, tokens: Token[]): void;
}

/** What comes along when a file is copied from a web page. To YAML a no-break space is a letter, and cannot be seen. */
export function findPasteSlip(text: string): string | undefined {
  for (const [index, line] of text.split("\n").entries()) {
    if (line.startsWith("```")) return `line ${index + 1} is a Markdown code fence: remove it`;
    if (/^[^#]*\u00A0/.test(line)) return `line ${index + 1} has a no-break space: type a plain one`;
  }
  return undefined;
}

/** The text without a byte-order mark, and with `\n` for its line ends. */
const withCleanLines = (text: string): string => text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");

/** Every document of a YAML or JSON text, whatever its line ends. */
export function parseYaml(
  text: string,
  { name, inspect, inspectText, maxAliasCount = MAX_ALIASES, ...options }: YamlOptions = {},
): unknown[] {
  const clean = withCleanLines(text);
  const subject = name ? `${name} ` : "";
  const tokens = tokenize(clean);
  const misread = findMisread(tokens);
  if (misread) throw new Error(subject + misread);
  const documents = parseAllDocuments(clean, { merge: true, ...options }).map((document) => {
    const [error] = document.errors;
    if (error) {
      // What follows the first line is an excerpt of the file, which may hold a pasted key.
      const cause = findPasteSlip(clean) ?? error.message.split(":\n")[0];
      throw new Error(`${subject}is not YAML: ${cause}`);
    }
    inspect?.(document);
    return document.toJS({ maxAliasCount });
  });
  inspectText?.(clean, tokens);
  return documents;
}
