import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { metaKey, parseOne, sexpr, SList } from "../../src/index.js";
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

it("stops a fixpoint that only multiplies", () => {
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

const cases = readFileSync(new URL("../fixtures/rules.jsonl", import.meta.url), "utf8")
  .trimEnd()
  .split("\n")
  .map((line) => JSON.parse(line));

// The cases that name only the comments to keep.
const TREES = {
  "a binding is taken apart": "((lambda (w) (* w w)) 3)",
  "a comment on a head that goes": "(when (ready? q) (pop! q) (notify q))",
  "a comment on a literal that goes": "(and ready (launch))",
};

it.each(cases)("gives the right tree: $name", (each) => {
  const { dialect, skip } = each;
  const root = SList.parse(each.text, { dialect });
  const replacement = rule(each.pattern, each.template, { dialect });
  const result = rewrite(root, replacement, { forms: true, written: true, skip });
  expect(`${result}`).toBe(`${SList.parse(each.expect ?? TREES[each.name], { dialect })}`);
});
