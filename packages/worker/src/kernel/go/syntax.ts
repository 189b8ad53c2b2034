// Text that is YAML 1.2, and that Go's scanner refuses or splits elsewhere. aws-iam-authenticator drops a whole list
// for one such slip, so the list's entries have never let anybody in, and must not do so here.
import { INDICATORS, startsLine, type Token } from "../yaml-tokens.ts";

/** Outside these, Go refuses a character or takes it for a line break. */
const ODD_CHARACTER = /[^\t\n -~\u00A0-\u2027\u202A-\uD7FF\uE000-\uFEFE\uFF00-\uFFFD\u{10000}-\u{10FFFF}]/u;
const ESCAPE = /\\(u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)/gs;
const SURROGATE_ESCAPE = /^\\(u|U0000)[dD][89a-fA-F]/;
/** Go looks no further back than this for the start of a key. */
const MAX_KEY_LENGTH = 1024;

const PROPERTIES = ["anchor", "tag"];
const FILLERS = ["comment", "newline"];

/** The line of a fault, and what that line does wrong. */
type Fault = [line: number, cause: string];

const isText = ({ type }: Token): boolean => type.endsWith("-scalar") || type === "alias";
const lineAt = (text: string, index: number): number => text.slice(0, index).split("\n").length;

function* oddCharacters(text: string): Generator<Fault> {
  const found = ODD_CHARACTER.exec(text);
  if (!found) return;
  const code = found[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  yield [lineAt(text, found.index), `has the character U+${code}: remove it`];
}

/** Where a scalar without quotes has a line that a tab helps to indent, or -1. */
function indentingTabIn({ type, source }: Token): number {
  if (type === "plain-scalar") return source.search(/^ *\t/m);
  if (type !== "block-scalar") return -1;
  const indent = /^( *)[^ \n]/m.exec(source)?.[1]?.length ?? 0;
  const first = source.search(/[^ \n]/);
  return source[first] === "\t" ? first : source.search(new RegExp(`^(?! {${indent}}) *\t`, "m"));
}

function* tabs(tokens: Token[]): Generator<Fault> {
  const cause = "is indented with a tab: use spaces";
  // A text that is one `[…]` or `{…}`, as JSON is, has no indentation.
  const hasBlocks = tokens.some(({ type, inFlow }) => !inFlow && INDICATORS.includes(type));
  for (const [index, token] of tokens.entries()) {
    if (token.inFlow && !hasBlocks) continue;
    const before = tokens[index - 1];
    // What follows `key:` on its line is a value. What follows any other indicator may be a key, and is indented.
    const followsIndicator =
      before &&
      !before.inFlow &&
      INDICATORS.includes(before.type) &&
      (before.source !== ":" || startsLine(before));
    if (token.gap.includes("\t") && (startsLine(token) || followsIndicator)) yield [token.line, cause];
    const within = indentingTabIn(token);
    if (within >= 0) yield [token.line + lineAt(token.source, within) - 1, cause];
  }
}

function* escapes(tokens: Token[]): Generator<Fault> {
  for (const { type, source, line } of tokens) {
    if (type !== "double-quoted-scalar") continue;
    for (const { 0: spelling, index } of source.matchAll(ESCAPE)) {
      if (spelling === "\\/" || SURROGATE_ESCAPE.test(spelling))
        yield [line + lineAt(source, index) - 1, `has the escape ${spelling}: write the character itself`];
    }
  }
}

/** Whether the colon at this index follows a key that Go would find. */
function hasKey(tokens: Token[], index: number): boolean {
  const colon = tokens[index] as Token;
  const key = tokens[index - 1];
  if (!key || !isText(key)) return false;
  // Outside brackets, an anchor on the line above is the map's and not the key's.
  let first = index - 1;
  while (colon.inFlow && PROPERTIES.includes(tokens[first - 1]?.type ?? "")) first--;
  const start = tokens[first] as Token;
  return start.line === colon.line && colon.column - start.column < MAX_KEY_LENGTH;
}

/** kubectl prints a long key after a `?`, and its colon below that. This gives the colon of the `?` at this index. */
function colonBelow(tokens: Token[], index: number): Token | undefined {
  const mark = tokens[index] as Token;
  const [key, colon] = tokens
    .slice(index + 1, index + 4)
    .filter(({ type }) => type !== "block-scalar-header");
  return key && isText(key) && colon?.type === "map-value-ind" && colon.column === mark.column
    ? colon
    : undefined;
}

function* keys(tokens: Token[]): Generator<Fault> {
  let awaited: Token | undefined;
  for (const [index, token] of tokens.entries()) {
    if (token.type === "explicit-key-ind") {
      awaited = token.inFlow ? undefined : colonBelow(tokens, index);
      if (!awaited) yield [token.line, "starts a key with ?: write it as key: value"];
    }
    if (token.type === "map-value-ind" && token !== awaited && !hasKey(tokens, index))
      yield [token.line, "has a colon that follows no key on its line"];
  }
}

/** Within `[…]` and `{…}`, Go ends unquoted text at a `?`, and not at a colon that no space follows. */
function* flowText(tokens: Token[]): Generator<Fault> {
  for (const [index, { type, source, line, inFlow }] of tokens.entries()) {
    if (!inFlow) continue;
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    const isPlain = type === "plain-scalar";
    const isTight =
      type === "map-value-ind" && before?.type === "plain-scalar" && after?.line === line && !after.gap;
    if (isTight || (isPlain && /^:|\?/.test(source)))
      yield [line, "has a ? or a colon within brackets: put that text in quotes"];
  }
}

/** Text that the `yaml` package lets pass, though YAML 1.2 refuses it as Go does. */
function* strayText(tokens: Token[]): Generator<Fault> {
  for (const [index, token] of tokens.entries()) {
    const before = tokens[index - 1];
    if (!before) continue;
    const sharesLine = before.line === token.line;
    const touchesProperty = sharesLine && PROPERTIES.includes(before.type) && !token.gap;
    const followsHeader = sharesLine && before.type === "block-scalar-header";
    const followsValue = before.inFlow && (isText(before) || before.type.endsWith("-end"));
    if (touchesProperty || followsHeader || (token.inFlow && PROPERTIES.includes(token.type) && followsValue))
      yield [token.line, "has text where none can stand"];
  }
}

/** Spaces and line breaks that the `yaml` package drops, and Go keeps. */
function* lostBlanks(tokens: Token[]): Generator<Fault> {
  for (const [index, { type, source, line }] of tokens.entries()) {
    const statesIndent = type === "block-scalar" && /\d/.test(tokens[index - 1]?.source ?? "");
    const lastLine = statesIndent ? source.split("\n").findLast(Boolean) : undefined;
    if (lastLine && !/[^ ]/.test(lastLine)) yield [line, "starts a block that ends in a line of spaces"];
    if (type === "double-quoted-scalar" && /\\\n[ \t]*\n/.test(source))
      yield [line, "has a blank line after a final \\"];
  }
}

function* documentMarks(text: string, tokens: Token[]): Generator<Fault> {
  // kubectl ends a document at any line that starts so.
  const touching = text.search(/^---[^ \t\n]/m);
  if (touching >= 0) yield [lineAt(text, touching), "has text right after ---"];
  for (const [index, { type, source, line }] of tokens.entries()) {
    const after = tokens[index + 1];
    if (type === "directive-line" && (source !== "%YAML 1.1" || after?.type !== "doc-start"))
      yield [line, "has a directive: remove it"];
    if (type === "doc-end" && (index === 0 || (after && after.type !== "doc-start")))
      yield [line, "has ... where a document starts: write ---"];
  }
}

/** Throws for such text, and names its line. The text must be YAML 1.2, with `\n` for line ends. */
export function ensureGoScans(text: string, all: Token[]): void {
  const tokens = all.filter(({ type }) => !FILLERS.includes(type));
  const checks = [
    oddCharacters(text),
    tabs(all),
    escapes(tokens),
    keys(tokens),
    flowText(tokens),
    strayText(tokens),
    lostBlanks(tokens),
    documentMarks(text, tokens),
  ];
  for (const faults of checks) {
    for (const [line, cause] of faults) throw new Error(`is not YAML to Kubernetes: line ${line} ${cause}`);
  }
}
