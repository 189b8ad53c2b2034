// Text that version 2.9.1 of the `yaml` package reads without an error, and not as YAML has it.
import { INDICATORS, startsLine, type Token } from "./yaml-tokens.ts";

/** It takes a comment's line for the end of an indentation, unless spaces indent it and a space follows the `#`. */
const mayMislead = (token: Token): boolean =>
  token.type === "comment" && startsLine(token) && !(/^ +$/.test(token.gap) && /^#( |$)/.test(token.source));

/** The line of such a comment, if a value starts below it that may have swallowed the items after it. */
function findMisleadingComment(tokens: Token[]): number | undefined {
  let awaitsValue = false;
  let comment: number | undefined;
  for (const token of tokens) {
    const { type, source } = token;
    const spansLines = type === "block-scalar" || (type === "plain-scalar" && source.includes("\n"));
    if (comment && spansLines) return comment;
    if (awaitsValue && mayMislead(token)) comment = token.line;
    if (INDICATORS.includes(type) || type.endsWith("-scalar") || token.inFlow) {
      awaitsValue = INDICATORS.includes(type) && !token.inFlow;
      comment = undefined;
    }
  }
  return undefined;
}

/** It ends a quoted text at a line that is indented too little, and takes an escaped quote there for the closing one. */
function isUnclosed({ type, source }: Token): boolean {
  if (type === "single-quoted-scalar") return !source.slice(1).replaceAll("''", "").endsWith("'");
  return type === "double-quoted-scalar" && !source.slice(1).replace(/\\./gs, "").endsWith('"');
}

/** What such a text has, and where. */
export function findMisread(tokens: Token[]): string | undefined {
  const comment = findMisleadingComment(tokens);
  if (comment) return `has a comment between a key and its value at line ${comment}: move it`;
  const unclosed = tokens.find(isUnclosed);
  return (
    unclosed &&
    `has a quote at line ${unclosed.line} that is not closed, or whose later lines are not indented`
  );
}
