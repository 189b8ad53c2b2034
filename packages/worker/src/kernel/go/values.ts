// YAML that Go's decoders would refuse, or read as other values than ours does. A value may be a group or a role.
import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type Node,
  type Pair,
  visit,
  type YAMLMap,
} from "yaml";
import { resolveAliases, type Targets } from "./aliases.ts";

/** Go ends an anchor's name at any other character, and reads the rest as the value. */
const ANCHOR = /^[\w-]+$/;
const NULL = /^(|~|null|Null|NULL)$/;

const keyOf = ({ key }: Pair): string => (isScalar(key) ? (key.source ?? "") : "");
const isMerge = (pair: Pair): boolean => keyOf(pair) === "<<";

/** The one tag that says nothing new of a node. */
function ownTagOf(node: Node): string | undefined {
  if (isScalar(node)) return node.source === "<<" ? undefined : "tag:yaml.org,2002:str";
  return isMap(node) ? "tag:yaml.org,2002:map" : "tag:yaml.org,2002:seq";
}

function ensurePlain(node: Node): void {
  if (node.anchor && !ANCHOR.test(node.anchor))
    throw new Error("an anchor's name may have only letters, digits, _ and -");
  if (node.tag && node.tag !== ownTagOf(node)) throw new Error("a value has a tag such as !!int: remove it");
}

function ensureNamed({ key }: Pair): void {
  if (!key || (isScalar(key) && key.type === "PLAIN" && NULL.test(key.source ?? "")))
    throw new Error("a key is empty or null");
}

/** The maps that a `<<` names. Throws if it names anything else. */
function mergedBy({ value }: Pair, targets: Targets): YAMLMap[] {
  const resolve = (node: unknown): unknown => (isAlias(node) ? targets.get(node) : node);
  const merged = (isSeq(value) ? value.items : [value]).map(resolve);
  if (!merged.every(isMap)) throw new Error("<< must name a map, or list maps");
  return merged;
}

/** Gives the function that lists the keys that an item of a map sets. Each map is read once. */
function keyLister(targets: Targets): (pair: Pair) => string[] {
  const known = new Map<YAMLMap, string[]>();
  function keysOfMap(map: YAMLMap): string[] {
    if (!known.has(map)) known.set(map, [...new Set(map.items.flatMap(keysOf))]);
    return known.get(map) as string[];
  }
  const keysOf = (pair: Pair): string[] =>
    isMerge(pair) ? mergedBy(pair, targets).flatMap(keysOfMap) : [keyOf(pair)];
  return keysOf;
}

/** In YAML a map's own key wins over a merged one. For kubectl and in a ConfigMap's lists, the later one does. */
function ensureNoLateMerge({ items }: YAMLMap, keysOf: (pair: Pair) => string[]): void {
  const earlier = new Set<string>();
  for (const pair of items) {
    const keys = keysOf(pair);
    const overwritten = isMerge(pair) && keys.find((key) => earlier.has(key));
    if (overwritten) throw new Error(`<< would overwrite the ${overwritten} before it: put << first`);
    for (const key of keys) earlier.add(key);
  }
}

/** The authenticator's own config file has another decoder, which merges as YAML says. It is no manifest. */
function isAuthenticatorConfig({ contents }: Document): boolean {
  if (!isMap(contents) || ["kind", "data", "items"].some((key) => contents.has(key))) return false;
  return contents.items.some((pair) => /^server$/i.test(keyOf(pair)));
}

/** Throws for such YAML. */
export function ensureGoDecodes(document: Document): void {
  visit(document, { Node: (_, node) => ensurePlain(node), Pair: (_, pair) => ensureNamed(pair) });
  const targets = resolveAliases(document);
  const keysOf = keyLister(targets);
  const laterKeyWins = !isAuthenticatorConfig(document);
  visit(document, {
    Map(_, map) {
      for (const merge of map.items.filter(isMerge)) mergedBy(merge, targets);
      if (laterKeyWins) ensureNoLateMerge(map, keysOf);
    },
  });
}
