import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { metaKey, parseOne, sexpr } from "../../src/index.js";
import { pattern, rewrite, rule } from "../../src/query/index.js";

const match = (text, subject, options) =>
  JSON.stringify(pattern(text, options).match(parseOne(subject)));

describe("?unordered*", () => {
  it.each([
    ["(+ (?unordered* ?x 0))", "(+ 0 a)", '{"x":"a"}'],
    ["(+ (?unordered* ?x 0))", "(+ 0 a b)", undefined],
    ["(+ (?unordered* 0 0 ...))", "(+ 0 a)", undefined],
    [
      "(and (?unordered* (not ?x) ?x ?r...))",
      "(and c a (not b) (not a) d)",
      '{"x":"a","r":"(c (not b) d)"}',
    ],
    ["(f (?unordered* ?x ?ns:number...))", "(f 1 2 3 a 4)", '{"x":"a","ns":"(1 2 3 4)"}'],
    ["(f (?unordered* k (?each (?v))))", "(f (1) k (2))", '{"v":"(1 2)"}'],
    ["(f (?unordered* ?x (g (?not ?x) ?x)))", "(f (g b a) a)", '{"x":"a"}'],
    ["(f ?a... (?unordered* x y))", "(f x z y x)", '{"a":"(x z)"}'],
  ])("%s on %s", (text, subject, expected) => {
    expect(match(text, subject)).toBe(expected);
  });

  it.each([
    ["(f (?unordered* a) b)", "must end its list"],
    ["(f (?unordered* ... a))", "but found a run"],
    ["(?unordered* a)", "but found a run"],
  ])("refuses %s", (text, reason) => {
    expect(() => pattern(text)).toThrow(reason);
  });

  it("matches when some order of the children does", () => {
    const orders = (items) =>
      items.length === 0
        ? [[]]
        : items.flatMap((item, at) =>
            orders(items.toSpliced(at, 1)).map((rest) => [item, ...rest]),
          );
    const operands = fc.array(fc.constantFrom("a", "?x", "?y", "(n ?x)", "?_:atom", "(?or a b)"), {
      minLength: 1,
      maxLength: 3,
    });
    const children = fc.array(fc.constantFrom("a", "b", "1", "(n a)", "(n b)"), { maxLength: 5 });
    fc.assert(
      fc.property(
        operands,
        fc.constantFrom("", "...", "?_:list..."),
        children,
        (parts, run, items) => {
          const ordered = pattern(`(f ${parts.join(" ")} ${run})`);
          const expected = orders(items).some((order) =>
            ordered.match(parseOne(`(f ${order.join(" ")})`)),
          );
          expect(
            match(`(f (?unordered* ${parts.join(" ")} ${run}))`, `(f ${items.join(" ")})`) !==
              undefined,
          ).toBe(expected);
        },
      ),
    );
  });
});

it.each([
  "(and ... ?x ... ?x ...)",
  "(and (?unordered* ?x ?x ...))",
  "(and (?unordered* ?x (not ?x) ...))",
])("%s looks a bound name up", (text) => {
  const wide = Array.from({ length: 10_000 }, (_, index) => `v${index}`).join(" ");
  expect(match(text, `(and ${wide} z (not z) z)`, { maxSteps: 200_000 })).toBe('{"x":"z"}');
});

it.each(["?x (or (?unordered* ?x ...))", "(or (?unordered* ?x ...)) ?x"])(
  "the operands %s take steps by the width",
  (operands) => {
    const wide = Array.from({ length: 2000 }, (_, index) => `v${index} (or w${index})`).join(" ");
    expect(
      match(`(and (?unordered* ${operands} ...))`, `(and ${wide} z (or y z))`, {
        maxSteps: 50_000,
      }),
    ).toBe('{"x":"z"}');
  },
);

it("stops a tied ?has* in a tall tree, and names the rule", () => {
  const tall = parseOne(`${"(f a ".repeat(3000)}x${")".repeat(3000)}`);
  const slow = rule("(f ?a (?has* (?_ ?a ?a ?a)))", "b", { maxSteps: 100_000 });
  expect(() => rewrite(tall, slow)).toThrow(/the rule for "\(f \?a .* needs a longer search/);
});

describe("a rule's result", () => {
  const KEY = metaKey("key");
  const tree = sexpr`(f ${sexpr`(g ${sexpr`x`.withMeta(KEY, "x")})`.withMeta(KEY, "g")})`;

  it.each([
    ["(h ?a)", "g"],
    ["y", "g"],
    ["?a", "x"],
    [() => sexpr`y`, "g"],
    [() => sexpr`y`.withMeta(KEY, "own"), "own"],
  ])("%s has the annotation %s", (replacement, expected) => {
    expect(rewrite(tree, rule("(g ?a)", replacement)).last().meta(KEY)).toBe(expected);
  });

  it("is a change if only an annotation differs, and a fixpoint still settles", () => {
    const mark = rule("(g ?a)", ({ a }) => sexpr`(g ${a.withMeta(KEY, sexpr`int`)})`);
    expect(`${rewrite(tree, mark, { strategy: "fixpoint" }).last().last().meta(KEY)}`).toBe("int");
    expect(rewrite(tree, rule("(g ?a)", "(g ?a)"))).toBe(tree);
  });
});
