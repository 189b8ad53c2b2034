// Files as people save them.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Lexer } from "yaml";
import { decodeText, digText, isObject } from "../../kernel/core.ts";
import { parseYaml } from "../../kernel/yaml.ts";

/** What a decoder puts in the place of bytes that are not of its encoding. */
const UNREADABLE = "\uFFFD";
/** The lexer sends this before each scalar's text. */
const SCALAR_MARK = "\x1F";

/** The line of the first unreadable character that is not in a comment, counted from 0. */
function unreadableLine(yaml: string): number | undefined {
  let line = 0;
  let previous = "";
  for (const token of new Lexer().lex(yaml)) {
    const isScalar = previous === SCALAR_MARK;
    if (token.includes(UNREADABLE) && (isScalar || !token.startsWith("#"))) {
      // A block of several lines is a document of its own, as aws-auth's lists are, and may have comments too.
      const isBlock = isScalar && token.includes("\n") && token !== yaml;
      const within = isBlock
        ? unreadableLine(token)
        : (token.split(UNREADABLE, 1)[0]?.match(/\n/g)?.length ?? 0);
      if (within !== undefined) return line + within;
    }
    line += token.split("\n").length - 1;
    previous = token;
  }
  return undefined;
}

/** Node's own error does not always name the file. */
export function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new Error(`${path} cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
}

/** Whether the bytes spell this very text, so that any U+FFFD in it is their own. */
function spells(bytes: Buffer, text: string): boolean {
  const littleEndian = () => Buffer.from(text, "utf16le");
  return [Buffer.from(text), littleEndian(), littleEndian().swap16()].some((spelling) =>
    bytes.includes(spelling),
  );
}

/** Reads UTF-8 or UTF-16. A legacy code page cannot be told from its bytes, so it passes only where it does not matter. */
export function readTextFile(path: string): string {
  const bytes = readBytes(path);
  const decoded = decodeText(bytes);
  const text = decoded.replace(/\r\n?/g, "\n");
  const line = text.includes(UNREADABLE) && !spells(bytes, decoded) ? unreadableLine(text) : undefined;
  if (line !== undefined)
    throw new Error(`${path}, line ${line + 1}: is not UTF-8 or UTF-16. Save the file as UTF-8`);
  return text;
}

/** The value with each `{ file: path }` in it replaced by that file's text. */
function inlineFiles(value: unknown, folder: string): unknown {
  if (Array.isArray(value)) return value.map((item) => inlineFiles(item, folder));
  if (!isObject(value)) return value;
  const file = digText(value, "file");
  if (file !== undefined && Object.keys(value).length === 1) {
    // Decoding drops one byte-order mark. Go misreads a file with two, so the document's reader must see both.
    return readTextFile(resolve(folder, file)).replace(/^\uFEFF/, "$&$&");
  }
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inlineFiles(item, folder)]));
}

/** Reads a config, and the files that it names. Their paths start at the config's folder. */
export function readConfigFile(path: string): unknown {
  // A no-break space comes from copying a web page, and YAML takes it for a letter.
  const text = readTextFile(path).replaceAll("\u00A0", " ");
  const [config, ...others] = parseYaml(text, { name: path });
  if (!config) throw new Error(`${path} is empty: a config starts with "version: 1"`);
  if (others.some(Boolean)) throw new Error(`${path} holds several YAML documents, and must hold one`);
  return inlineFiles(config, dirname(path));
}
