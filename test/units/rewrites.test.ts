import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { defineDialect, reprint, SexprError, SList } from "../../src/index.js";
import { pattern, rewrite, rule } from "../../src/query/index.js";
import { keysWithOtherValues, pairsIn } from "../support/pairs.js";
import { DIALECTS, sources } from "../support/sources.js";

const WRITTEN = { forms: true, written: true };
const STRATEGIES = ["bottom-up", "top-down", "fixpoint"];

function rewritten(dialect, text, from, to, options = {}) {
  const root = SList.parse(text, { dialect });
  return reprint(root, rewrite(root, rule(from, to, { dialect }), { ...WRITTEN, ...options }));
}

describe.each(STRATEGIES)("%s", (strategy) => {
  it.each([
    ["clojure", "[^:m (t) '@(t) a]", "(t)", "", "[a]"],
    ["clojure", "(def ^:private a)", ":private", "", "(def a)"],
    ["clojure", "{:a 1 t t}", "t", "", "{:a 1}"],
    ["clojure", "{:a 1 #?@(:clj [:b 2])}", "#?@(...)", "", "{:a 1}"],
    ["clojure", "(case x 1 a (t))", "(t)", "", "(case x 1 a)"],
    ["clojure", "(f :k (t))", "(t)", "", "(f :k)"],
    ["clojure", "{:a (t 1)}", "(t ?x)", "?x", "{:a 1}"],
    ["clojure", "#(do (f %))", "(do ?x)", "?x", "#(f %)"],
    ["clojure", "^:m (old 1)", "(old ?x)", "(new ?x)", "^:m (new 1)"],
    ["clojure", "(f ^:a ^:b x)", "(f ?x:symbol)", "(g ?x ?x)", "(g ^:a ^:b x ^:a ^:b x)"],
    ["clojure", "(f ^:a ^:b x)", "(f ^:a ?x)", "(g ?x)", "(g ^:b x)"],
    ["clojure", "(f (unquote a) ~b)", "(unquote ?x)", "(u ?x)", "(f (u a) ~b)"],
    ["clojure", "(f (g a))", "(g ?x)", "(unquote ?x)", "(f (unquote a))"],
    ["clojure", "`(f (g a))", "(g ?x)", "~?x", "`(f ~a)"],
    ["common-lisp", "#+(or a b) (f a)", "#+(or ?x ?_) ?y", "#+?x ?y", "#+a (f a)"],
    ["common-lisp", "(f #+a b)", "(?has* a)", "x", "(f #+a b)"],
    ["elisp", "(setq a b)", "setq", "", "(a b)"],
    ["elisp", "(let ((a 1)) b)", "a", "setq", "(let ((setq 1)) b)"],
    ["elisp", "(f x)", "x", '"\\x41"', '(f "\\x41")'],
  ])("in %s, rewrites %s by %s to %s", (dialect, text, from, to, expected) => {
    expect(rewritten(dialect, text, from, to, { strategy })).toBe(expected);
  });

  it.each([
    ["clojure", "{:a @(t) :b @(t)}", "(t)", "", "1:5", "leave a key without its value"],
    ["clojure", "{:a (t 1 2 3)}", "(t ?x...)", "?x...", "1:5", "put 3 forms"],
    ["clojure", "(case (t) 1 a b)", "(t)", "", "1:7", "shift the pairs"],
    ["clojure", "(case x 1 t 2 b)", "(?a... t ?b...)", "(?a... ?b...)", "1:9", "part a key"],
    ["clojure", "(f [a] a)", "f", "let", "1:5", "leave a key without its value"],
    [
      "clojure",
      "(let ^:m ^:n [a (t) b (t)] a)",
      "(t)",
      "",
      "1:17",
      "leave a key without its value",
    ],
    ["clojure", "(f ^:m [a] a)", "f", "let", "1:9", "leave a key without its value"],
    ["clojure", "{:a 1 :b 2}", ":b", ":a", "1:7", "the same key twice"],
    ["clojure", "#(f (g 1))", "(g ?x)", "#(h ?x)", "1:5", "inside another"],
    ["clojure", "(f a b)", "(f ?x...)", "'?x...", "1:6", "put 2 forms after '"],
    ["clojure", '#inst "2020"', "?s:string", "1", "1:7", "the reader builds"],
    ["common-lisp", "(a `(b ,c))", "`?x", "?x", "1:8", "comma outside a backquote"],
    ["common-lisp", "(a #1=(t) #1#)", "(t)", "", "1:1", "without its #1="],
    ["elisp", "(setq a (t) b (t))", "(t)", "", "1:9", "leave a key without its value"],
    ["scheme", "(t a . b)", "(t ?x...)", "?x...", "1:6", "a dot at the top level"],
    ["scheme", "(a . (t))", "(t)", "", "1:1", "leave nothing after a dot"],
  ])("in %s, refuses to rewrite %s by %s to %s", (dialect, text, from, to, place, reason) => {
    const attempt = () => rewritten(dialect, text, from, to, { strategy });
    expect(attempt).toThrow(expect.objectContaining({ code: "mismatch" }));
    expect(attempt).toThrow(`<input>:${place}: the rewrite would `);
    expect(attempt).toThrow(reason);
  });
});

it("puts a wrapper inside the # of a function literal", () => {
  expect(rewritten("clojure", "#(f %)", "(?and ?call (f ...))", "(g ?call)")).toBe("#(g (f %))");
});

it("adds whole entries beside one that stays", () => {
  expect(rewritten("edn", "{:b 2}", ":b", ":a 1 :b")).toBe("{:a 1 :b 2}");
});

it("lets what was wrong in the source stay so", () => {
  expect(rewritten("edn", "{:a x :b}", "x", "y")).toBe("{:a y :b}");
});

it("checks nothing without written", () => {
  expect(rewritten("edn", "{:a x}", "x", "", { written: false })).toBe("{:a}");
});

it("knows the tree's units, whatever the pattern's dialect", () => {
  const root = SList.parse("{:a x :b x}", { dialect: "edn" });
  expect(() => rewrite(root, rule("x", ""), WRITTEN)).toThrow("without its value");
});

it("finds a key after a splicing conditional", () => {
  const map = SList.parse("{#?@(:clj [:a 1]) :b :c :c 2}", { dialect: "clojure" }).first();
  const values = ["(?entry? :c ?v)", "{... :c ?v ...}"].map(
    (text) => `${pattern(text, { dialect: "clojure" }).match(map)?.v}`,
  );
  expect(values).toEqual(["2", "2"]);
});

it("keeps the blank after a template's prefix in a described dialect", () => {
  const dialect = defineDialect({ name: "own", prefixes: { "#": "hashfn" } });
  expect(rewritten(dialect, "(length xs)", "(length ?x)", "(# ?x)")).toBe("(# xs)");
});

describe("law 14", () => {
  const EDITS = [
    ["(t ...)", ""],
    ["(t ?x...)", "?x..."],
    ["(t ?x...)", "(w (t2 ?x...))"],
    ["(?a... (t ...) ?b...)", "(?a... ?b...)"],
    ["t", ""],
    ["t", "cond"],
    ["t", "setf"],
  ];
  const edits = fc.tuple(fc.constantFrom(...EDITS), fc.constantFrom(...STRATEGIES));
  const attempt = (root, dialect, [[from, to], strategy]) => {
    try {
      return rewrite(root, rule(from, to, { dialect }), { ...WRITTEN, strategy });
    } catch (error) {
      expect(error).toBeInstanceOf(SexprError);
      expect(error.code).toBe("mismatch");
      return root;
    }
  };

  const SHAPES = {
    clojure: ["{%}", "(let [%] b)", "(cond %)", "(case x %)", "#:n{%}"],
    "common-lisp": ["(setf %)", "(setq %)"],
  };
  const code = (dialect) =>
    fc.letrec((tie) => ({
      form: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("a", "1", "(t)", "(t p q)", "'(t p q r)"),
        fc.array(tie("form"), { maxLength: 3 }).map((forms) => `(t ${forms.join(" ")})`),
        fc
          .tuple(fc.constantFrom(...SHAPES[dialect]), fc.array(tie("form"), { maxLength: 3 }))
          .map(([shape, values]) =>
            shape.replace("%", values.map((each, at) => `k${at} ${each}`).join(" ")),
          ),
      ),
    })).form;

  it.each(Object.keys(SHAPES))("in %s, each key keeps its value", (dialect) => {
    fc.assert(
      fc.property(code(dialect), edits, (text, edit) => {
        const root = SList.parse(text, { dialect });
        const edited = attempt(root, dialect, edit);
        expect(keysWithOtherValues(root, edited, dialect).map(String)).toEqual([]);
        expect(
          pairsIn(edited, dialect)
            .filter((pair) => pair.length < 2)
            .map(String),
        ).toEqual([]);
      }),
    );
  });

  it.each(DIALECTS)("in %s, no prefix is left as a list", (dialect) => {
    // The head that a prefix implies starts where its list does.
    const isPrefixed = (node) =>
      node.isList() && node.at(0)?.location().offset() === node.location().offset();
    const prefixed = (root) => [...root.nodes()].slice(1).filter(isPrefixed);
    fc.assert(
      fc.property(sources(dialect), fc.constantFrom("", "b b"), (text, to) => {
        const root = SList.parse(text, { dialect });
        const edited = attempt(root, dialect, [["a", to], "bottom-up"]);
        const sizes = new Map(prefixed(root).map((list) => [list.first(), list.size()]));
        for (const list of prefixed(edited)) expect(list.size()).toBe(sizes.get(list.first()));
      }),
    );
  });
});
