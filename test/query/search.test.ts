import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseOne, sexpr, SList } from "../../src/index.js";
import { pattern, rewrite, rule } from "../../src/query/index.js";
import { nestedText, thrownBy } from "../support/trees.js";

const STRATEGIES = ["bottom-up", "top-down", "fixpoint"];

function found(text, subject, options = {}, dialect = undefined) {
  const root = SList.parse(subject, { dialect });
  const matches = pattern(text, { dialect }).findAll(root, { forms: true, ...options });
  return Array.from(matches, ({ node }) => `${node}`);
}

function doubled(node, times = 60) {
  for (let round = 0; round < times; round++) node = SList.of(node, node);
  return node;
}

describe("operators", () => {
  it.each([
    ["(?has* (f ?x))", "(a (b (f 1)) (f 2))", { x: "1" }],
    ["(?has* (f ?x))", "(f 1)", undefined],
    ["(?has* (= ?a ?a))", "((= 1 2) ((= 3 3)))", { a: "3" }],
    ["((?has* (f ?x)) ?x)", "(((f 1) ((f 2))) 2)", { x: "2" }],
    ["(?x (?not (?has* ?x)))", "(a (b (a)))", undefined],
    ["(?x (?each (?not (?has* ?x))))", "(a ((b)) (c))", { x: "a" }],
    ["((?each (?has* (f ?x))))", "(((f 1)) (((f 2))))", { x: "(1 2)" }],
    ["(?entry? :b ?v)", "(:a :b :b 2)", { v: "2" }],
    ["(?entry? :b ?v)", "(head :a :b :c 1)", undefined],
    ["(?entry? ?k 1)", "(head :a 1)", { k: ":a" }],
    ["(?entry? :a ?v)", "(:a 1 :b)", undefined],
    ['(?and ?x (?matches? "b+c"))', "abbcd", { x: "abbcd" }],
    ['(?matches? "^b")', "ab", undefined],
    ['(?matches? "")', "(a)", undefined],
  ])("%s on %s", (text, subject, expected) => {
    const captures = pattern(text).match(parseOne(subject));
    const texts = Object.entries(captures ?? {}).map(([name, node]) => [name, `${node}`]);
    expect(captures && Object.fromEntries(texts)).toEqual(expected);
  });

  it.each(['(?matches? "(")', "(?matches? a)", "(?entry? a)", "(?has* ...)"])(
    "refuses %s",
    (text) => {
      const error = thrownBy(() => pattern(text));
      expect([error.code, error.location.source()]).toEqual(["bad-pattern", "<pattern>"]);
    },
  );

  it("keeps to whole pairs in a map", () => {
    const inMap = (text, subject) => found(text, subject, {}, "edn").length;
    expect(inMap("{... :port ?p ...}", "{:by :port :n 3}")).toBe(0);
    expect(inMap("{... :port 80 ... :n ?n}", "{:by :port :port 80 :m 1 :n 3}")).toBe(1);
    expect(inMap("{... :port ...}", "{:by :port :n 3}")).toBe(1);
    expect(inMap("[... :port ?p ...]", "[:by :port :n 3]")).toBe(1);
  });

  it(
    "?has* tests each node once in a search, at depth 100,000 and in a shared tree",
    { tags: "huge" },
    () => {
      let tests = 0;
      const where = { counted: (node) => ++tests && node.isAtom() };
      const deep = pattern("(?has* ?x:counted)", { where });
      expect([[...deep.findAll(parseOne(nestedText(100_000)))].length, tests]).toEqual([1e5, 1e5]);
      const huge = doubled(sexpr`(a)`);
      expect(pattern("(?has* b)").match(huge)).toBeUndefined();
      expect(pattern("(?x (?has* ?x))").match(sexpr`(b ${huge})`)).toBeUndefined();
    },
  );
});

describe("written", () => {
  it.each([
    ["function", ["function"]],
    ["(?f ?x)", ["(function g)"]],
    ["(?xs...)", ["(function g)"]],
    ["((?not a) ?x)", ["(function g)"]],
    ["(?has function)", ["(function g)"]],
    ["(?has* function)", ["(function g)"]],
    ["(?has f)", ["(function f)"]],
    ["'?x", ["(quote a)"]],
    ["((?or quote function) ?x)", ["(function f)", "(quote a)", "(function g)"]],
  ])("%s", (text, expected) => {
    expect(found(text, "#'f 'a (function g)", { written: true }, "elisp")).toEqual(expected);
  });

  it("is off by default, and may be set on a pattern", () => {
    expect(pattern("(?f ?x)").match(parseOne("'a"))).toBeDefined();
    expect(pattern("(?f ?x)", { written: true }).match(parseOne("'a"))).toBeUndefined();
  });
});

describe("skip and inside", () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("x", "y"),
      fc
        .tuple(fc.constantFrom("s", "i", "i", "f"), fc.array(tie("tree"), { maxLength: 3 }))
        .map(([head, items]) => `(${[head, ...items].join(" ")})`),
    ),
  }));
  const model = (node, isInside) => {
    if (node.isAtom()) return isInside && `${node}` === "x" ? sexpr`z` : node;
    if (node.head() === "s") return node;
    return node.map((child) => model(child, isInside || node.head() === "i"));
  };

  it("agree with plain recursion", () => {
    const property = fc.property(tree, fc.boolean(), (text, shared) => {
      const root = SList.parse(`i ${text}`);
      const inside = (node) => node.isList() && node.head() === "i";
      const options = { forms: true, skip: ["(s ...)"], inside, shared };
      const expected = `${root.map((form) => model(form, false))}`;
      for (const strategy of STRATEGIES) {
        expect(`${rewrite(root, rule("x", "z"), { ...options, strategy })}`).toBe(expected);
      }
      const edited = root.edit((editor) => {
        for (const match of pattern("x").findAll(root, options)) editor.replace(match, sexpr`z`);
      });
      expect(`${edited}`).toBe(expected);
    });
    fc.assert(property, { seed: 11 });
  });

  it("tell the places of one shared object apart", () => {
    const part = sexpr`(x)`;
    const tree = sexpr`(${part} (i ${part} ${part}))`;
    const options = { inside: pattern("(i ...)"), shared: true };
    const paths = Array.from(pattern("x").findAll(tree, options), ({ path }) => path);
    expect(paths).toEqual([[1, 1, 0]]);
    expect(`${rewrite(tree, rule("x", "z"), options)}`).toBe("((x) (i (z) (z)))");
  });

  it("name a wrong argument", () => {
    expect(() => pattern("x").findAll(sexpr`x`, { skip: 1 })).toThrow("skip must be");
  });
});

describe("shared", () => {
  const huge = doubled(sexpr`(f x)`);

  it("finds each object once", () => {
    expect([...pattern("(?a ?b)").findAll(huge, { shared: true })].length).toBe(61);
  });

  it.each(STRATEGIES)("keeps sharing by %s", (strategy) => {
    const result = rewrite(huge, rule("(f ?x)", "(g ?x)"), { shared: true, strategy });
    expect(result.equals(doubled(sexpr`(g x)`))).toBe(true);
    expect([...result.nodes("preorder", { shared: true })].length).toBe(63);
  });

  it.each([
    ["(f ?x)", "(f (?x))"],
    ["(?xs...)", "?xs..."],
  ])("still stops %s to %s", { tags: "huge" }, (from, to) => {
    const run = () => rewrite(huge, rule(from, to), { shared: true, strategy: "fixpoint" });
    expect(thrownBy(run).code).toBe("too-many-steps");
  });
});

it("gives cursors that share their ancestors, in matches that are plain data", () => {
  const [outer, inner] = pattern("(f ...)").findAll(parseOne("(a (f (f)))"));
  expect(inner.mutator().parent() === outer.mutator()).toBe(true);
  expect(`${inner.mutator().remove()}`).toBe("(a (f))");
  expect(Object.keys(inner)).toEqual(["node", "path", "captures"]);
});
