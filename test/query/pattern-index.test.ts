import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseOne, SAtom, SList } from "../../src/index.js";
import { pattern, rewrite, rule } from "../../src/query/index.js";
import { PatternIndex } from "../../src/query/search/pattern-index.js";
import { Sieve } from "../../src/query/search/sieve.js";

const dialect = "clojure";
const termOf = (text) => pattern(text, { dialect }).scope.term;
const listOf = (item, open = "(", close = ")") =>
  fc.array(item, { maxLength: 3 }).map((items) => `${open}${items.join(" ")}${close}`);
const atoms = fc.constantFrom("a", "b", '"a"', '""', '"\\n"', "quote");

const { form: forms } = fc.letrec((tie) => ({
  form: fc.oneof(
    { maxDepth: 3 },
    atoms,
    listOf(tie("form")),
    listOf(atoms, "#("),
    listOf(tie("form"), "[", "]"),
    atoms.map((atom) => `^:m ${atom}`),
    atoms.map((atom) => `'${atom}`),
  ),
}));

const { one: patterns } = fc.letrec((tie) => ({
  one: fc.oneof(
    { maxDepth: 2 },
    atoms,
    fc.constant("?_"),
    listOf(fc.oneof(atoms, tie("one"), fc.constantFrom("...", "(?optional? a)", "(?each a b)"))),
    fc
      .tuple(fc.constantFrom("?or", "?and"), tie("one"), tie("one"))
      .map((parts) => `(${parts.join(" ")})`),
    tie("one").map((inner) => `(?has ${inner})`),
  ),
}));

describe("many patterns", () => {
  it("are neither passed over nor put out of order", () => {
    const texts = fc.array(patterns, { minLength: 1, maxLength: 8 });
    let matches = 0;
    const property = fc.property(texts, listOf(forms), fc.boolean(), (texts, source, written) => {
      const root = SList.parse(source, { dialect });
      const compiled = texts.map((text) => pattern(text, { dialect, written }));
      const view = compiled[0].viewOf(root);
      const index = new PatternIndex(texts.map(termOf), view);
      const sieve = new Sieve(texts.map(termOf));
      for (const node of root.nodes()) {
        const isMatch = (at) => compiled[at].capturer(view)(node) !== undefined;
        const expected = [...texts.keys()].filter(isMatch);
        expect(index.candidatesAt(node).filter(isMatch)).toEqual(expected);
        if (!sieve.mayHoldMatch(node)) expect(expected).toEqual([]);
        matches += expected.length;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
    expect(matches).toBeGreaterThan(500);
  });

  it("are told apart by their heads and literals", () => {
    const texts = [
      "(at x ...)",
      "(at y ...)",
      "(to x)",
      "(?_ ?_ 1)",
      "(... z)",
      "x",
      "(?or y (to))",
    ];
    const index = new PatternIndex(texts.map(termOf), undefined);
    expect(index.candidatesAt(parseOne("(at y 1)"))).toEqual([1, 3, 4]);
    expect(index.candidatesAt(parseOne("(to x)"))).toEqual([2, 4, 6]);
    expect(index.candidatesAt(parseOne("x"))).toEqual([4, 5]);
  });

  it("are sought by the atoms that they do not share", () => {
    const sieve = new Sieve(["(at x ...)", "(at y ...)"].map(termOf));
    const root = SList.parse("(at 1) (at y) (at z)");
    expect(root.toArray().map((form) => sieve.mayHoldMatch(form))).toEqual([false, true, false]);
  });

  it("give way to the first rule that is willing", () => {
    const rules = [
      rule("(f 1 ?_)", () => undefined),
      rule("(?_ ?_ 2)", "second"),
      rule("(f 1 2)", "third"),
      rule("(f ...)", () => SAtom.symbol("last")),
    ];
    expect(`${rewrite(parseOne("((f 1 2) (f 1 3))"), rules)}`).toBe("(second last)");
  });
});
