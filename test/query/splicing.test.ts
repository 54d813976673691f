import { describe, expect, it } from "vitest";
import { metaKey, parseOne, sexpr } from "../../src/index.js";
import { rewrite, rule } from "../../src/query/index.js";
import { thrownBy } from "../support/trees.js";

describe.each(["bottom-up", "top-down", "fixpoint"])("by %s", (strategy) => {
  it.each([
    ["", "(a (b))"],
    ["x (y ?xs...)", "(a x (y 1 2) (b x (y)))"],
    ["?xs...", "(a 1 2 (b))"],
    ["(?each [?xs])", "(a [1] [2] (b))"],
    [({ xs }) => xs.toArray().reverse(), "(a 2 1 (b))"],
  ])("splices %s", (replacement, expected) => {
    const tree = parseOne("(a (f 1 2) (b (f)))");
    expect(`${rewrite(tree, rule("(f ?xs...)", replacement), { strategy })}`).toBe(expected);
  });

  it("needs one node for the root", () => {
    const error = thrownBy(() => rewrite(parseOne(" a"), rule("a", "b c"), { strategy }));
    expect([error.code, error.location.column()]).toEqual(["mismatch", 2]);
  });
});

it("applies a rule on its own only if it gives one node", () => {
  const unwrap = rule("(?xs...)", "?xs...");
  expect(`${unwrap.apply(parseOne("(a)"))}`).toBe("a");
  expect(() => unwrap.apply(parseOne("(a b)"))).toThrow("one node, but got 2");
});

it("stops a fixpoint that only multiplies", { tags: "huge" }, () => {
  const run = () => rewrite(parseOne("(a)"), rule("a", "a a"), { strategy: "fixpoint" });
  expect(thrownBy(run).code).toBe("too-many-steps");
});

it("locates a function's new nodes at any depth, with their annotations", () => {
  const type = metaKey("type");
  const foreign = parseOne("(far)", { source: "other" });
  const made = ({ x }) => [
    sexpr`(g (${sexpr`h`.withMeta(type, "int")} ${x} ${foreign}))`,
    sexpr`k`,
  ];
  const tree = parseOne("(top\n  (f 1))");
  const [, first, second] = rewrite(tree, rule("(f ?x)", made));
  const [h, x, far] = first.last();
  for (const node of [first, first.last(), h, second]) {
    expect(node.location()).toEqual(tree.last().location());
  }
  expect([h.meta(type), x === tree.last().last(), far === foreign]).toEqual(["int", true, true]);
});
