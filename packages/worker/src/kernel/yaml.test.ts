import { expect, it } from "vitest";
import { parseYaml } from "./yaml.ts";

it.each([
  ["line 1 is a Markdown code fence", "```yaml\nversion: 1\n```\n"],
  ["line 2 has a no-break space", "# A\u00A0comment\nkind:\u00A0List\nitems: []\n"],
  ["Tabs are not allowed as indentation at line 2", "a:\n\tb: secret\n"],
])("says why a file is not YAML: %s", (cause, text) => {
  const parse = () => parseYaml(text, { name: "a.yaml" });
  expect(parse).toThrow(`a.yaml is not YAML: ${cause}`);
  expect(parse).not.toThrow("secret");
});

it.each([
  ["a list's next item", "- \n#old\n  a\n- b\n", 2],
  ["the next key", "a:\n  b: &c\n  # fine\n  #old\n\n    d\n  e: f\n", 4],
  ["an item, from below a blank line", "a:\n  -\n\n# old\n    b\n  - c\n", 4],
  ["an item, with a no-break space", "a:\n  -\n  #\u00A0old\n    b\n  - c\n", 3],
  ["an item, from behind a tab", "a:\n  -\n\t# old\n    b\n  - c\n", 3],
  ["what follows a block", "a:\n  -\n  #old\n    |\n  - b\n", 3],
])("refuses a comment that would make a value swallow %s", (_, text, line) => {
  expect(() => parseYaml(text, { name: "a.yaml" })).toThrow(
    `a.yaml has a comment between a key and its value at line ${line}`,
  );
});

it("takes any other comment", () => {
  const text =
    "#a\nb:\n#c\n  d: |\n    #e\n#f\n  g:\n  #h\n  - i\n    j\n  n:\n  # o\n    p\n    q\n  k:\n  #l\n    m\n";
  expect(parseYaml(text)).toEqual([{ b: { d: "#e\n", g: ["i j"], k: "m", n: "p q" } }]);
});

it.each(["a: 'b''", 'a: "b\\"', "a: 'b''\nc: d # '", 'a: "CORP\\"\nc: ["d"]'])(
  "refuses %j, whose last quote is an escaped one",
  (text) => expect(() => parseYaml(text)).toThrow("has a quote at line 1 that is not closed"),
);

it("takes a quoted text that is empty, or that ends in an escape", () => {
  expect(parseYaml(`['', '''', 'a''', "", "\\\\", "a\\""]`)).toEqual([["", "'", "a'", "", "\\", 'a"']]);
});
