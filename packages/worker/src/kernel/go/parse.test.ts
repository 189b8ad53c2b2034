// The verdicts are those of yaml.v2 and yaml.v3. test/kubectl-yaml.test.ts asks a real kubectl.
import { describe, expect, it } from "vitest";
import { parseGoYaml } from "./parse.ts";

describe("YAML that Go refuses or reads otherwise is refused, naming", () => {
  it.each([
    ["line 2 has the character U+0001", "- a\n# \u0001"],
    ["line 1 has the character U+007F", '- "a\u007F"'],
    ["line 1 has the character U+0085", "- a\u0085- b"],
    ["line 1 has the character U+2028", "- a # b\u2028- c"],
    ["line 2 has the character U+FEFF", "- a\n- \uFEFFb"],
    ["line 1 has the character U+D83D", "- a\uD83D"],
    ["line 2 is indented with a tab", "- a\n\t\n- b"],
    ["line 2 is indented with a tab", "- a\r\n \t# b\r\n"],
    ["line 1 is indented with a tab", "-\ta"],
    ["line 1 is indented with a tab", "- \t\n  a"],
    ["line 1 is indented with a tab", "\t[a]"],
    ["line 2 is indented with a tab", "- a\n  \tb"],
    ["line 2 is indented with a tab", "- |\n  \ta"],
    ["line 2 has the escape \\/", '["a",\n"b\\/c"]'],
    ["line 1 has the escape \\ud83d", '["\\ud83d\\ude00"]'],
    ["line 2 has a colon that follows no key", '[{"a"\n: "b"}]'],
    ["line 2 has a colon that follows no key", "[{&x\na: b}]"],
    ["line 1 has a colon that follows no key", `[{${"a".repeat(1025)}: b}]`],
    ["line 1 starts a key with ?", "[{? a: b}]"],
    ["line 1 starts a key with ?", "? a\n"],
    ["line 1 has a ? or a colon within brackets", "[a?b]"],
    ["line 1 has a ? or a colon within brackets", "[:a]"],
    ["line 1 has a ? or a colon within brackets", "{a:, b: c}"],
    ["line 2 has text right after ---", "a: b\n---# c: d"],
    ["line 1 has the escape \\U0000D83D", '["\\U0000D83D"]'],
    ["line 2 has text right after ---", '["a\n---b"]'],
    ["line 1 has text where none can stand", "[&a{b: c}]"],
    ["line 1 has a directive", "%YAML 1.1\n%YAML 1.1\n---\n- a"],
    ["line 1 has a directive", "%YAML 1.2\n---\n- a"],
    ["line 2 has ... where a document starts", "a: b\n...\nc: d"],
    ["line 1 has text where none can stand", "a: |2 ---\n"],
    ["line 2 starts a block that ends in a line of spaces", "a: |1\n   "],
    ["line 2 starts a block that ends in a line of spaces", "a: |2-\n  b\n   \n"],
    ["line 1 has a blank line after a final \\", 'a: "b\\\n\n  c"'],
    ["a key is missing or null", "- ~: a"],
    ["a key is missing or null", "- : a"],
    ["an alias stands for the key 010", "&a 010: b\nc: *a"],
    ["has a tag", "- !!seq a"],
    ["*a stands within its own anchor", "- &a [*a]"],
    ["is nested over 200 deep", "[".repeat(202) + "]".repeat(202)],
    ["<< would overwrite", '{"": a, b: c, <<: {"": a, b: d}}'],
    [
      "is nested over 200 deep",
      `- &a ${"[".repeat(150)}${"]".repeat(150)}\n- ${"[".repeat(150)}*a${"]".repeat(150)}`,
    ],
    ["*a has no anchor before it", "- *a"],
    ["or list aliases of maps", "<<: [{a: &b c}, {d: *b}]"],
    [
      "its aliases stand for too much",
      `[&s a, &l [${"*s,".repeat(200)}], ${"b,".repeat(2000)} ${"*l,".repeat(200)}]`,
    ],
    ["<< must name a map", "- &a [{b: c}]\n- <<: *a"],
    ["its aliases stand for too much", `- &a [${"b,".repeat(300)}]\n${"- *a\n".repeat(300)}`],
  ])("%s: %j", (cause, text) => expect(() => parseGoYaml(text)).toThrow(cause));
});

describe("YAML that both read alike is taken", () => {
  it.each([
    ["a tab after a key, after a value and in a comment", "a:\tb\t# c\td", { a: "b" }],
    ["a tab within text", '- a\tb\n- "c\n  \td"\n- |\n  e\n  \tf\n', ["a\tb", "c d", "e\n\tf\n"]],
    ["JSON that is indented with tabs", JSON.stringify([{ a: null }], undefined, "\t"), [{ a: null }]],
    ["an escaped backslash before a slash", '["a\\\\/b", "\\U0001F600"]', ["a\\/b", "😀"]],
    [
      "a colon within a word, or right after quotes",
      '[system:masters, {"a":b}]',
      ["system:masters", { a: "b" }],
    ],
    ["an anchor on the line above", "- &a\n  {b: c}\n- &d\n  e: f", [{ b: "c" }, { e: "f" }]],
    ["a << in quotes, and an empty key in quotes", '{"<<": a, "": b}', { "<<": "a", "": "b" }],
    ["an anchor on a key that nothing uses", "- &a b: c", [{ b: "c" }]],
    ["a long key as kubectl prints it", "? a\n: b", { a: "b" }],
    ["a byte-order mark, YAML 1.1's directive and an end mark", "\uFEFF%YAML 1.1\n---\n- a\n...\n", ["a"]],
  ])("%s", (_, text, value) => expect(parseGoYaml(text)).toEqual([value]));

  it("and so is any JSON that is a file of its own, which Go does not read as YAML", () => {
    const json = '{"a"\n: "b\\/\\ud83d\\ude00\u2028"}';
    expect(parseGoYaml(json, { isFile: true })).toEqual([{ a: "b/😀\u2028" }]);
    expect(() => parseGoYaml(json)).toThrow("is not YAML to Kubernetes");
  });
});
