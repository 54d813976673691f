// A condition that always holds sends a form through the general matcher.
import fc from "fast-check";
import { expect, it } from "vitest";
import { parseOne, sexpr } from "../../src/index.js";
import { language } from "../../src/language/index.js";

/** Each gives a pattern, with `%` for its names, and an arbitrary for texts that mostly fit it. */
const leaf = fc.constantFrom("1", "1", "2", "k");
const single = (pattern, texts = leaf) => ({ pattern, texts });
const inTurn = (items) => ({
  pattern: items.map(({ pattern }) => pattern).join(" "),
  texts: fc.tuple(...items.map(({ texts }) => texts)).map((texts) => texts.join(" ")),
});
const repeated = (pattern, texts) =>
  single(
    pattern,
    fc.array(texts, { maxLength: 3 }).map((all) => all.join(" ")),
  );

const { list } = fc.letrec((tie) => ({
  one: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(
      ...["?%", "?%:N", "?_:N", "?%:number", "?_", "(?and ?% (?or 1 2))", "(?not k)"].map((p) =>
        single(p),
      ),
      single("k", fc.constant("k")),
    ),
    tie("list"),
  ),
  run: fc.oneof(
    fc.constantFrom(...["?%...", "?%:N...", "..."].map((pattern) => repeated(pattern, leaf))),
    fc
      .array(tie("one"), { minLength: 1, maxLength: 2 })
      .map(inTurn)
      .map(({ pattern, texts }) => repeated(`(?each ${pattern})`, texts)),
  ),
  list: fc
    .tuple(...["one", "run", "one"].map((kind) => fc.array(tie(kind), { maxLength: 1 })))
    .map((parts) => inTurn(parts.flat()))
    .map(({ pattern, texts }) => ({
      pattern: `(${pattern})`,
      texts: fc
        .tuple(texts, fc.constantFrom(...Array(12).fill("(_)"), "[_]", "(_ 1)"))
        .map(([text, frame]) => frame.replace("_", text)),
    })),
}));

it("a form that is compiled to closures matches and rebuilds as the general matcher does", () => {
  let matches = 0;
  const cases = list.chain(({ pattern, texts }) => fc.tuple(fc.constant(pattern), texts));
  fc.assert(
    fc.property(cases, fc.constantFrom("exact", "any"), ([shape, text], brackets) => {
      let count = 0;
      const grammar = {
        F: { Form: shape.replaceAll("%", () => `p${count++}`) },
        N: { Num: "?n:number" },
      };
      const [plain, general] = [{}, { Form: () => true }].map((when) => {
        const L = language(grammar, { when, brackets });
        const match = L.match(parseOne(text));
        const seen = [];
        const after = {
          Num: ({ n }) => sexpr`${n.asNumber() + 10 * seen.push(n)}`,
          Form: (parts) => void seen.push(parts),
        };
        return (
          match && JSON.stringify([match, L.pass(L, { after, check: false })(parseOne(text)), seen])
        );
      });
      expect(plain).toBe(general);
      matches += Number(plain !== undefined);
    }),
    { numRuns: 300 },
  );
  expect(matches).toBeGreaterThan(100);
});
