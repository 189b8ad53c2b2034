import diff from "fast-diff";

export interface Row {
  side: "both" | "ours" | "theirs";
  /** The line in pieces. A changed piece is not in the other side's line. */
  pieces: { text: string; changed: boolean }[];
}

/** A diff's cost is quadratic at worst, so past these sizes it gets coarser. */
const MAX_LINES = 300;
const MAX_LINE_LENGTH = 2000;

const whole = (side: Row["side"], text: string): Row => ({
  side,
  pieces: [{ text, changed: side !== "both" }],
});

function pair(ours: string, theirs: string): Row[] {
  if (ours.length + theirs.length > 2 * MAX_LINE_LENGTH)
    return [whole("ours", ours), whole("theirs", theirs)];
  const edits = diff(ours, theirs, undefined, true);
  const without = (kind: number) =>
    edits.flatMap(([edit, text]) => (edit === kind ? [] : { text, changed: edit !== diff.EQUAL }));
  return [
    { side: "ours", pieces: without(diff.INSERT) },
    { side: "theirs", pieces: without(diff.DELETE) },
  ];
}

/** Compares line by line, and then character by character within the lines that took each other's place. */
export function diffLines(ours: string, theirs: string): Row[] {
  const [ourLines = [], theirLines = []] = [ours, theirs].map((text) => text.split("\n", MAX_LINES));
  // Each distinct line becomes one character, so the same algorithm compares lines.
  const distinct = [...new Set([...ourLines, ...theirLines])];
  const encode = (lines: string[]) => String.fromCharCode(...lines.map((line) => distinct.indexOf(line)));
  const runs = diff(encode(ourLines), encode(theirLines));
  const linesOf = (run = "") => [...run].map((char) => distinct[char.charCodeAt(0)] ?? "");

  return runs.flatMap(([kind, run], index) => {
    if (kind === diff.EQUAL) return linesOf(run).map((line) => whole("both", line));
    const [nextKind, nextRun] = runs[index + 1] ?? [];
    if (kind === diff.INSERT && runs[index - 1]?.[0] === diff.DELETE) return [];
    const removed = kind === diff.DELETE ? linesOf(run) : [];
    const added = linesOf(kind === diff.INSERT ? run : nextKind === diff.INSERT ? nextRun : "");
    return Array.from({ length: Math.max(removed.length, added.length) }, (_, at) => {
      const [mine, other] = [removed[at], added[at]];
      if (mine !== undefined && other !== undefined) return pair(mine, other);
      return mine === undefined ? whole("theirs", other ?? "") : whole("ours", mine);
    }).flat();
  });
}
