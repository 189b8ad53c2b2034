// What kubectl prints of a cluster's ServiceAccounts. Any tenant writes some of it, so all that it prints must load.
import { parseJson } from "../../kernel/core.ts";
import { parseGoYaml } from "../../kernel/go/parse.ts";

/**
 * To Go, three more characters end a line. kubectl prints them as they are, and indents whatever follows but for a
 * closing quote, which YAML 1.2 wants indented.
 */
function withGoLineBreaks(text: string): string {
  return text.replace(/([\u0085\u2028\u2029]+)('?)/g, (_, breaks, quote) =>
    quote ? ` ${quote}` : "\n".repeat(breaks.length),
  );
}

/** Its documents. All that is read is text, even a name such as 12e4567, which kubectl prints without quotes. */
export function readListing(text: string): unknown[] {
  const json = parseJson(text);
  return json ? [json] : parseGoYaml(withGoLineBreaks(text));
}
