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
const isUnquoted = ({ key }: Pair): boolean => isScalar(key) && key.type === "PLAIN";
const isMerge = (pair: Pair): boolean => isUnquoted(pair) && keyOf(pair) === "<<";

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

function ensurePlainKey(pair: Pair, aliased: Set<unknown>): void {
  if (!pair.key || (isUnquoted(pair) && NULL.test(keyOf(pair)))) throw new Error("a key is missing or null");
  // A key is always text here. To Go, its alias may be a number.
  if (aliased.has(pair.key)) throw new Error(`an alias stands for the key ${keyOf(pair)}: write it out`);
}

/** The maps that a `<<` names. Throws if it names anything else. */
function mergedBy({ value }: Pair, targets: Targets): YAMLMap[] {
  const resolve = (node: unknown): unknown => (isAlias(node) ? targets.get(node) : node);
  const merged = (isSeq(value) ? value.items : [value]).map(resolve);
  // Go reads a list from its end, so it would count the nodes of a map within it in another order.
  const isWritten = isSeq(value) && !value.items.every(isAlias);
  if (isWritten || !merged.every(isMap)) throw new Error("<< must name a map, or list aliases of maps");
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

/** The keys of a map that a later `<<` sets again. */
function overwrittenIn({ items }: YAMLMap, keysOf: (pair: Pair) => string[]): string[] {
  const earlier = new Set<string>();
  return items.flatMap((pair) => {
    const keys = keysOf(pair);
    const overwritten = isMerge(pair) ? keys.filter((key) => earlier.has(key)) : [];
    for (const key of keys) earlier.add(key);
    return overwritten;
  });
}

/**
 * Throws for what all of Go's decoders refuse or read otherwise. They differ on a key that a later `<<` sets again:
 * in YAML and to yaml.v3 the key wins, and to yaml.v2 the merge does. So such a key is only reported.
 */
export function inspectValues(document: Document): { overwrittenKeys: string[] } {
  const targets = resolveAliases(document);
  const aliased = new Set(targets.values());
  const maps: YAMLMap[] = [];
  visit(document, {
    Node(_, node) {
      ensurePlain(node);
      if (isMap(node)) maps.push(node);
    },
    Pair: (_, pair) => ensurePlainKey(pair, aliased),
  });
  const keysOf = keyLister(targets);
  return { overwrittenKeys: maps.flatMap((map) => overwrittenIn(map, keysOf)) };
}
