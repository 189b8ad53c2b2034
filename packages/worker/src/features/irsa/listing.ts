// What kubectl prints of a cluster's ServiceAccounts. Any tenant writes some of it, so no annotation may be refused.
import { parseJson } from "../../kernel/core.ts";
import { parseGoYaml } from "../../kernel/go/parse.ts";
import { typedPieces } from "../../kernel/yaml-tokens.ts";

/** To Go, these end a line too. */
const ODD_BREAKS = /([\u0085\u2028\u2029]+)('?)/g;

/**
 * kubectl prints such a break as it is, and indents whatever follows but for a closing quote. YAML 1.2 wants that quote
 * indented, so there the break becomes a space. Before any other quote it stays, and is refused.
 */
function withGoLineBreaks(text: string): string {
  const broken = text.replace(ODD_BREAKS, (all, breaks, quote) => (quote ? all : "\n".repeat(breaks.length)));
  if (broken.search(ODD_BREAKS) < 0) return broken;
  return Array.from(typedPieces(broken), ({ type, source }) =>
    type === "single-quoted-scalar" ? source.replace(ODD_BREAKS, " $2") : source,
  ).join("");
}

/** Its documents. All that is read is text, even a name such as 12e4567, which kubectl prints without quotes. */
export function readListing(text: string): unknown[] {
  const json = parseJson(text);
  return json ? [json] : parseGoYaml(withGoLineBreaks(text));
}
