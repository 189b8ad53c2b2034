// An error passes through JSON, XML, loggers and chat windows on its way here. These give the ways in
// which a piece of it might have read at first. The request's hash then tells which of them is right.
import { decodeEntities } from "../xml.ts";

const MAX_LAYERS = 3;

/** AWS takes no request whose line and headers come near this. */
export const MAX_STRING_LENGTH = 65_536;
/** A line of the hex dump in which the Go SDK prints a body that it cannot parse, and its text. */
const HEX_DUMP = /^[ \t]{0,40}[\da-f]{8} {2}[\da-f ]{49}\|(.{1,16})\|\n?/gm;
const ESCAPES: Record<string, string> = { n: "\n", r: "", t: "\t" };

function unescapeOnce(text: string): string {
  // Node prints a long string as pieces joined by plus signs.
  const joined = text.replace(/\\n["'`] \+\n[ \t]*["'`]/g, "\\n");
  return joined.replace(
    /\\(?:u([\dA-Fa-f]{4})|x([\dA-Fa-f]{2})|([nrt"'`/\\]))/g,
    (_, long?: string, short?: string, char = "") => {
      const code = long ?? short;
      return code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPES[char] ?? char);
    },
  );
}

function layers(text: string, peel: (text: string) => string): string[] {
  const found = [text];
  for (let next = peel(text); next !== found[0] && found.length <= MAX_LAYERS; next = peel(next))
    found.unshift(next);
  return found;
}

/** Joins the lines that a terminal broke at its width, if the text looks as if one did. */
function unwrapped(text: string): string[] {
  const lines = text.split("\n");
  const width = lines.reduce((longest, line) => Math.max(longest, line.length), 0);
  if (width < 40 || lines.filter((line) => line.length === width).length < 3) return [];
  return [lines.map((line) => (line.length === width ? line : `${line}\n`)).join("")];
}

/** The text with each number of layers of escaping taken off, the most decoded first. */
export function decodings(text: string): string[] {
  // These are a line break in syslog, on a web page and in Apache's wire log.
  const lined = text
    .replace(/#012|<br ?\/?>\n?|\[\\n\](?:"\n[^"\n]{0,200}")?/g, "\n")
    .replace(/[‘’]/g, "'")
    .replace(HEX_DUMP, "$1");
  return [lined, ...unwrapped(lined)].flatMap((source) =>
    layers(source, unescapeOnce).flatMap((layer) =>
      layers(layer, (xml) => decodeEntities(xml).replaceAll("\r", "")),
    ),
  );
}

/** The first string to sign in a text, whatever stands between its four lines. */
export function findStringToSign(text: string): string | undefined {
  const lines: string[] = [];
  let rest = text;
  for (const pattern of [
    /AWS4-(HMAC|ECDSA-P256)-SHA256(?! Cred|&)/,
    /\d{8}T\d{6}Z/,
    /\d{8}\/[\w/-]{1,150}\/aws4_request/,
    /[\da-f]{64}/,
  ]) {
    const match = pattern.exec(lines.length ? rest.slice(0, 400) : rest);
    if (!match) return undefined;
    lines.push(match[0]);
    rest = rest.slice(match.index + match[0].length);
  }
  return lines.join("\n");
}

/** Takes off what a logger or a quote put before every line. The second line is the path, so it shows what that is. */
export function withoutLinePrefix(text: string): string | undefined {
  const [first, ...rest] = text.split("\n");
  const words = rest[0]?.trim().split(/\s+/) ?? [];
  if (words.length < 2 || words.length > 20 || !words.at(-1)?.startsWith("/")) return undefined;
  const prefix = new RegExp(`^\\s*(?:\\S+(?:\\s+|$)){0,${words.length - 1}}`);
  return [first, ...rest.map((line) => line.replace(prefix, ""))].join("\n");
}

/** Puts the line breaks back into a request that has lost them, by way of its list of signed headers. */
export function relined(text: string): string | undefined {
  const words = text.trim().split(/\s+/);
  const [payloadHash, signedHeaders = ""] = [words.pop(), words.pop()];
  const [method, path, ...rest] = words;
  const names = signedHeaders.split(";");
  if (!path?.startsWith("/") || !names.includes("host")) return undefined;

  const query = rest[0]?.startsWith(`${names[0]}:`) ? "" : rest.shift();
  const headers: string[] = [];
  for (const word of rest) {
    if (word.startsWith(`${names[headers.length]}:`)) headers.push(word);
    else if (headers.length) headers[headers.length - 1] += ` ${word}`;
    else return undefined;
  }
  return headers.length === names.length
    ? [method, path, query, ...headers, "", signedHeaders, payloadHash].join("\n")
    : undefined;
}

export const trimLines = (text: string): string =>
  text
    .split("\n")
    .map((line) => line.trim())
    .join("\n")
    .trim();

/** The ways in which a canonical request may have been laid out, the most regular first. */
export function layouts(text: string): string[] {
  const unprefixed = withoutLinePrefix(text);
  return [relined(text), unprefixed && relined(unprefixed), trimLines(unprefixed ?? text), text].filter(
    (layout) => typeof layout === "string",
  );
}
