import { CST, Lexer } from "yaml";

/** A piece of a YAML text that is not a space or a line break, and where it stands. */
export interface Token {
  type: CST.TokenType | "plain-scalar" | "block-scalar";
  source: string;
  /** The spaces and tabs between it and the token before it, or the start of its line. */
  gap: string;
  /** Counted from 1. */
  line: number;
  column: number;
  /** Whether it stands within `[…]` or `{…}`. */
  inFlow: boolean;
}

/** The types of `-`, `?` and `:`. */
export const INDICATORS = ["seq-item-ind", "explicit-key-ind", "map-value-ind"];
/** What the lexer sends that is not in the text. */
const MARKS = ["doc-mode", "flow-error-end"];
const OPENS_FLOW = ["flow-map-start", "flow-seq-start"];
const CLOSES_FLOW = ["flow-map-end", "flow-seq-end"];

/** Whether nothing but spaces and tabs stands before it on its line. */
export const startsLine = ({ gap, column }: Token): boolean => gap.length === column;

/**
 * All of a text, in pieces with their types. The lexer sends a mark before an unquoted scalar, which could pass for
 * anything.
 */
export function* typedPieces(text: string): Generator<Pick<Token, "type" | "source">> {
  let scalar: Token["type"] = "plain-scalar";
  let isScalar = false;
  for (const source of new Lexer().lex(text)) {
    if (isScalar) {
      yield { type: scalar, source };
      [scalar, isScalar] = ["plain-scalar", false];
      continue;
    }
    const type = CST.tokenType(source);
    if (type === "block-scalar-header") scalar = "block-scalar";
    if (type === "scalar") isScalar = true;
    else if (type && !MARKS.includes(type)) yield { type, source };
  }
}

/** The tokens of a text that is YAML. A line break is one only where spaces or tabs stand before it. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let [line, column, depth, gap] = [1, 0, 0, ""];
  for (const { type, source } of typedPieces(`${text}\n`)) {
    if (CLOSES_FLOW.includes(type)) depth--;
    const counts = type === "newline" ? gap !== "" : type !== "space" && source !== "";
    if (counts)
      tokens.push({ type, source, gap, line, column, inFlow: depth > 0 || CLOSES_FLOW.includes(type) });
    if (OPENS_FLOW.includes(type)) depth++;

    gap = type === "space" ? gap + source : source === "" ? gap : "";
    const lines = source.split("\n");
    line += lines.length - 1;
    column = (lines.length > 1 ? 0 : column) + (lines.at(-1) as string).length;
  }
  return tokens;
}
