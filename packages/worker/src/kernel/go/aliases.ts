import { type Alias, type Document, isAlias, isCollection, isNode, isPair, type Node } from "yaml";

/** What each alias of a document stands for. */
export type Targets = Map<Alias, Node | undefined>;

// Go gives up on a document of over 1,000 nodes once 99% of them come from aliases, and sooner on a very large one.
// These limits stay within its own.
const SMALL_DOCUMENT = 1000;
const MAX_ALIASED_PER_WRITTEN = 50;
const MAX_ALIASED = 400_000;
/** The `yaml` package goes through all earlier aliases for each one. */
const MAX_ALIASES = 10_000;
/** Well within the stack of any runtime. */
const MAX_DEPTH = 200;

const childrenOf = (node: Node): unknown[] =>
  isCollection(node) ? node.items.flatMap((item) => (isPair(item) ? [item.key, item.value] : item)) : [];

/** Finds what each alias stands for, and refuses a document that never ends or is too large. */
export function resolveAliases(document: Document): Targets {
  const targets: Targets = new Map();
  const anchors = new Map<string, Node>();
  /** How many nodes an anchor's node stands for. It is known once that node has ended. */
  const sizes = new Map<Node | undefined, number>();
  let [written, aliased] = [0, 0];

  function follow(alias: Alias): void {
    const target = anchors.get(alias.source);
    if (target && !sizes.has(target)) throw new Error(`*${alias.source} stands within its own anchor`);
    if (targets.set(alias, target).size > MAX_ALIASES) throw new Error(`has over ${MAX_ALIASES} aliases`);
    aliased += sizes.get(target) ?? 0;
    const limit = Math.min(written * MAX_ALIASED_PER_WRITTEN, MAX_ALIASED);
    if (aliased > limit && written + aliased > SMALL_DOCUMENT)
      throw new Error("its aliases stand for too much: write some of them out");
  }

  function walk(node: unknown, depth: number): void {
    if (!isNode(node)) return;
    if (depth > MAX_DEPTH) throw new Error(`is nested over ${MAX_DEPTH} deep`);
    const before = written + aliased;
    written++;
    if (node.anchor) anchors.set(node.anchor, node);
    if (isAlias(node)) follow(node);
    for (const child of childrenOf(node)) walk(child, depth + 1);
    if (node.anchor) sizes.set(node, written + aliased - before);
  }

  walk(document.contents, 0);
  return targets;
}
