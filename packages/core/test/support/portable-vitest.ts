// Stands in for "vitest" in the bundle that every runtime runs. The matchers are vitest's own.
import { chai, JestAsymmetricMatchers, JestChaiExpect, JestExtend, setState } from "@vitest/expect";

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);

export const expect = Object.assign((value, message) => chai.expect(value, message), chai.expect);
globalThis[Symbol.for("expect-global")] = expect;
setState({ assertionCalls: 0 }, expect);

const tests = [];
const titles = [];

function withModifiers(define) {
  define.each = (rows) => (title, body) => {
    for (const row of rows) {
      const args = Array.isArray(row) ? row : [row];
      define(`${title} [${String(args[0]?.name ?? args[0]).slice(0, 60)}]`, () => body(...args));
    }
  };
  define.skipIf = (skip) => (skip ? withModifiers(() => {}) : define);
  return define;
}

export const it = withModifiers((title, body) => tests.push({ title: [...titles, title].join(" > "), body }));

export const describe = withModifiers((title, body) => {
  titles.push(title);
  body();
  titles.pop();
});

export async function runTests() {
  const failures = [];
  for (const { title, body } of tests) {
    try {
      await body();
    } catch (error) {
      failures.push(`${title}: ${error?.message} ${error?.cause?.message ?? ""}`);
    }
  }
  return { ran: tests.length, failures };
}
