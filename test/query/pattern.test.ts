import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseOne, SAtom, SList } from "../../src/index.js";
import { pattern } from "../../src/query/index.js";
import { nestedText, rebuilt, thrownBy, treesOf } from "../support/trees.js";
import { solutions } from "./reference.js";

const texts = (captures) =>
  captures && Object.fromEntries(Object.entries(captures).map(([name, node]) => [name, `${node}`]));

it.each([
  ["(call ?f ?args...)", "(call f 1 2)", { f: "f", args: "(1 2)" }],
  ["((?each (?k ?v...)))", "((x 1 2) (y) (z 3))", { k: "(x y z)", v: "((1 2) () (3))" }],
  ["(?pre... ?n:number ?post...)", "(a b 4 c)", { pre: "(a b)", n: "4", post: "(c)" }],
  ["((?each ?n:number) ?rest...)", "(1 2 a 3)", { n: "(1 2)", rest: "(a 3)" }],
  ["((... ?x ...) ?x)", "((a b) b)", { x: "b" }],
  ["(?s:string ?y:symbol ?l:list)", '("a" b ())', { s: '"a"', y: "b", l: "()" }],
  ["(?has (net ?n))", "[pad (at 1) (net 3)]", { n: "3" }],
  ["(?has (net ?n))", "(pad (in (net 3)))", undefined],
  ["(?quote (?x ...))", "(?x ...)", {}],
  ["(?t (?each (?not ?t)) ?rest...)", "(a b c a d)", { t: "a", rest: "(a d)" }],
  ["[?x]", "(a)", undefined],
  ["(a)", '("a")', undefined],
  ["'?x", "(quote a)", { x: "a" }],
])("matches %s against %s", (text, subject, expected) => {
  expect(texts(pattern(text).match(parseOne(subject)))).toEqual(expected);
});

describe("against a naive matcher", () => {
  const subjects = treesOf(fc.constantFrom(...SList.parse("a a b 1"))).tree;
  const { term } = fc.letrec((tie) => {
    const listOf = (head, items, minLength, maxLength) =>
      fc.array(items, { minLength, maxLength }).map((all) => `(${head}${all.join(" ")})`);
    const runs = fc.constantFrom("...", "...", "?x...", "?r...", "?r:atom...");
    const element = tie("element");
    return {
      element: fc.oneof(
        { maxDepth: 2 },
        runs,
        { arbitrary: tie("term"), weight: 2 },
        listOf("?each ", element, 1, 2),
        listOf("?optional? ", element, 1, 2),
      ),
      term: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("a", "b", "?x", "?x", "?y", "?_", "?y:number", "(?quote a)"),
        { arbitrary: listOf("", element, 0, 4), weight: 4 },
        fc.constantFrom("?or ", "?and ").chain((head) => listOf(head, tie("term"), 1, 3)),
        fc.constantFrom("?not ", "?has ").chain((head) => listOf(head, tie("term"), 1, 1)),
      ),
    };
  });

  it("finds the same matches, with the same captures", () => {
    let found = 0;
    fc.assert(
      fc.property(term, subjects, fc.boolean(), (text, built, parse) => {
        const tree = parse ? parseOne(`${built}`) : rebuilt(built);
        const expected = [...tree.nodes()].flatMap((node) =>
          solutions(parseOne(text), node)
            .slice(0, 1)
            .map((captures) => [`${node}`, texts(captures)]),
        );
        const matches = [...pattern(text).findAll(tree)];
        expect(matches.map(({ node, captures }) => [`${node}`, texts(captures)])).toEqual(expected);
        for (const { node, path } of matches) {
          expect(path.reduce((list, index) => list.get(index), tree)).toBe(node);
        }
        found += matches.length;
      }),
      { numRuns: 10 * fc.readConfigureGlobal().numRuns },
    );
    expect(found).toBeGreaterThan(5 * fc.readConfigureGlobal().numRuns);
  });

  it("offers `when` the same matches, in the same order", () => {
    const distinct = (all) => [
      ...new Set(all.map((each) => JSON.stringify(Object.entries(texts(each)).sort()))),
    ];
    let several = 0;
    fc.assert(
      fc.property(term, subjects, (text, tree) => {
        const offered = [];
        const when = (captures) => void offered.push(captures);
        expect(pattern(text, { when }).match(tree)).toBeUndefined();
        expect(distinct(offered)).toEqual(distinct(solutions(parseOne(text), tree)));
        several += Number(distinct(offered).length > 1);
      }),
      { numRuns: 10 * fc.readConfigureGlobal().numRuns },
    );
    expect(several).toBeGreaterThan(0);
  });
});

it("reads a pattern in its dialect", () => {
  const elisp = { dialect: "elisp" };
  const captures = pattern("(f ?x ?rest... ?\\( (?quote ?a))", elisp).match(
    parseOne("(f ?b 1 ?\\( ?a)", elisp),
  );
  expect(texts(captures)).toEqual({ x: "?b", rest: "(1)" });
});

it("takes any name for a capture, and only given guards", () => {
  const captures = pattern("(?__proto__ ?constructor)").match(parseOne("(a b)"));
  expect(Object.keys(captures)).toEqual(["__proto__", "constructor"]);
  expect(Object.getPrototypeOf(captures)).toBe(Object.prototype);
  expect(() => pattern("?x:constructor", { where: {} })).toThrow("expected one of the guards");
});

it("leaves out the list that wraps a file's forms, if asked", () => {
  const root = SList.parse("(a) b");
  const paths = (options) => Array.from(pattern("?_:list").findAll(root, options), (m) => m.path);
  expect([paths(), paths({ forms: true })]).toEqual([[[], [0]], [[0]]]);
});

it("locates a run where its nodes are", () => {
  const { rest } = pattern("(f ?rest...)").match(parseOne("(f a b)"));
  expect([rest.location().offset(), rest.location().endOffset()]).toEqual([3, 6]);
});

it.each([
  ["(a ?x:nope)", "bad-pattern", 4],
  ["(a ?x..)", "bad-pattern", 4],
  ["?xs...", "bad-pattern", 1],
  ["(?or a ...)", "bad-pattern", 8],
  ["(a (?not b c))", "bad-pattern", 4],
  ["(?each a)", "bad-pattern", 1],
  ["(a", "unclosed-list", 1],
  ["a b", "extra-form", 3],
  [nestedText(300), "bad-pattern", 1],
])("locates the fault in pattern %#", (text, code, column) => {
  const error = thrownBy(() => pattern(text));
  expect([error.code, `${error.location}`]).toEqual([code, `<pattern>:1:${column}`]);
});

describe("effort", () => {
  const wide = parseOne(`(${"a ".repeat(10_000)})`);

  it("is at most width times length for several runs", () => {
    let tests = 0;
    const where = { a: () => ++tests };
    const runs = pattern("(... ?_:a ... ?_:a ?r... ?_:a (?each ?_:a) ?_:a ... b)", { where });
    expect(runs.match(wide)).toBeUndefined();
    expect(tests).toBeLessThanOrEqual(5 * 10_000);
    expect(pattern("(... a ... a ... a ... a ... b)").match(wide)).toBeUndefined();
  });

  it("stays low for a repeated name that needs no search", () => {
    expect(pattern("(?x ... a ... a ... b ?x)", { maxSteps: 200_000 }).match(wide)).toBeUndefined();
  });

  it("is limited where repeated names force a search", () => {
    const search = pattern("(?a... ?b... ?c... ?a... ?b... ?c... z)", { maxSteps: 100_000 });
    expect(thrownBy(() => search.match(wide))).toMatchObject({
      code: "too-many-steps",
      message: expect.stringContaining("maxSteps"),
    });
  });

  it("needs no stack for a deep tree or a wide pattern", { tags: "huge" }, () => {
    const matches = [...pattern("(?inner)").findAll(parseOne(nestedText(100_000)))];
    expect([matches.length, matches.at(-1).path.length]).toEqual([100_000, 99_999]);
    expect(pattern(`${wide}`).match(wide)).toEqual({});
    expect(pattern(`${wide}`).match(wide.set(9_999, SAtom.symbol("b")))).toBeUndefined();
  });
});
