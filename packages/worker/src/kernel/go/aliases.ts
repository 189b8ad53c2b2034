import { type Alias, type Document, isAlias, isCollection, isNode, isPair, type Node } from "yaml";

/** What each alias of a document stands for. */
export type Targets = Map<Alias, Node>;

// Go gives up on a document of over 1,000 nodes once 99% of them come from aliases, and sooner on a very large one.
// These limits stay within its own.
const SMALL_DOCUMENT = 1000;
const MAX_ALIASED_PER_WRITTEN = 25;
const MAX_ALIASED = 400_000;
/** The `yaml` package goes through all earlier aliases for each one. */
const MAX_ALIASES = 10_000;
/** Well within the stack of any runtime. */
const MAX_DEPTH = 200;

const childrenOf = (node: Node): unknown[] =>
  isCollection(node) ? node.items.flatMap((item) => (isPair(item) ? [item.key, item.value] : item)) : [];

/** What a node stands for, with its aliases written out. */
interface Extent {
  nodes: number;
  depth: number;
}

/** Finds what each alias stands for, and refuses a document that never ends or is too large. */
export function resolveAliases(document: Document): Targets {
  const targets: Targets = new Map();
  const anchors = new Map<string, Node>();
  /** An anchor's extent is known once its node has ended. */
  const extents = new Map<Node, Extent>();
  let [written, aliased] = [0, 0];

  function follow(alias: Alias): Extent {
    const target = anchors.get(alias.source);
    const extent = target && extents.get(target);
    if (!extent)
      throw new Error(
        `*${alias.source} ${target ? "stands within its own anchor" : "has no anchor before it"}`,
      );
    if (targets.set(alias, target).size > MAX_ALIASES) throw new Error(`has over ${MAX_ALIASES} aliases`);
    aliased += extent.nodes;
    const limit = Math.min(written * MAX_ALIASED_PER_WRITTEN, MAX_ALIASED);
    if (aliased > limit && written + aliased > SMALL_DOCUMENT)
      throw new Error("its aliases stand for too much: write some of them out");
    // Go counts the alias too, each time that it passes it.
    return { ...extent, nodes: extent.nodes + 1 };
  }

  function measure(node: Node): Extent {
    written++;
    if (isAlias(node)) return follow(node);
    if (node.anchor) anchors.set(node.anchor, node);
    const extent = { nodes: 1, depth: 0 };
    for (const { nodes, depth } of childrenOf(node).filter(isNode).map(measure)) {
      extent.nodes += nodes;
      extent.depth = Math.max(extent.depth, depth + 1);
    }
    if (extent.depth > MAX_DEPTH) throw new Error(`is nested over ${MAX_DEPTH} deep`);
    if (node.anchor) extents.set(node, extent);
    return extent;
  }

  if (document.contents) measure(document.contents);
  return targets;
}
