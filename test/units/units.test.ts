import { describe, expect, it } from "vitest";
import { dialectNamed } from "../../src/dialects/registry.js";
import { parseOne, print, SAtom, sexpr, SList } from "../../src/index.js";
import { pattern } from "../../src/query/index.js";
import { keyOf, labelOf } from "../../src/units/names.js";
import { unitsOf } from "../../src/units/units.js";

/** The units of the list at `path`, parted by bars. */
function grouped(dialect, text, index) {
  const outer = parseOne(text, { dialect });
  const list = index === undefined ? outer : outer.get(index);
  const parent = index === undefined ? undefined : { head: outer.head(), index };
  return Array.from(unitsOf(list, parent, dialectNamed(dialect).units), ({ start, end }) =>
    Array.from(list.subList(start, end), (child) => print(child, { dialect })).join(" "),
  ).join(" | ");
}

it.each([
  ["edn", "{:a 1 :b 2}", undefined, ":a 1 | :b 2"],
  ["clojure", "{:a 1 #?@(:clj [:b 2]) :c 3}", undefined, ":a 1 | #?@(:clj [:b 2]) | :c 3"],
  ["clojure", "#?(:clj a :cljs b)", undefined, ":clj a | :cljs b"],
  ["clojure", "(core/let [a 1 b 2] a)", 1, "a 1 | b 2"],
  ["clojure", "(f [a 1 b 2] a)", 1, "a | 1 | b | 2"],
  ["clojure", "(case x 1 a b)", undefined, "case | x | 1 a | b"],
  ["clojure", "(condp some x a :>> f b c)", undefined, "condp | some | x | a :>> f | b c"],
  ["clojure", "(-> x (cond-> a b))", 2, "cond-> | a b"],
  ["clojure", "(:require [a])", undefined, ":require | [a]"],
  ["common-lisp", "(CL:SETF a 1 b 2)", undefined, "CL:SETF | a 1 | b 2"],
  ["common-lisp", "(f x :test :eq :key g)", undefined, "f | x | :test :eq | :key g"],
  ["common-lisp", "(:export :a :b)", undefined, ":export | :a | :b"],
  ["elisp", "(:a 1 :b :c)", undefined, ":a 1 | :b :c"],
  ["scheme", "(m (a) #:use (b) . rest)", undefined, "m | (a) | #:use (b) | . rest"],
  ["racket", "(a . < . b)", undefined, "a | . < . | b"],
  ["wat", "(func $f i32.load offset=4 drop)", undefined, "func | $f | i32.load offset=4 | drop"],
])("in %s, groups %s", (dialect, text, index, expected) => {
  expect(grouped(dialect, text, index)).toBe(expected);
});

it.each([
  ["clojure", "(defn ^:private area [r] r)", "defn area", "defn area"],
  ["clojure", "(defmethod draw :dot [x])", "defmethod draw :dot", "defmethod draw :dot"],
  ["scheme", "(define ((f a) b) a)", "define f", "define f"],
  ["scheme", "(display x)", undefined, "display"],
  ["common-lisp", "(defun (setf x) (v))", "defun (setf x)", "defun (setf x)"],
  ["wat", "(func $f)", "func $f", "func $f"],
  ["wat", "(func (param i32))", undefined, "func"],
  ["smtlib", "(declare-fun x () Int)", "declare-fun x", "declare-fun x"],
  [
    "kicad",
    '(footprint "R" (uuid "a") (property "Reference" "R3"))',
    "footprint a",
    "footprint R3",
  ],
  ["kicad", "(via (tstamp a))", "via a", "via"],
  ["kicad", '(property "Value" "1k")', 'property "Value"', "property Value"],
  ["dune", "(library (name core))", "library core", "library core"],
])("in %s, names %s", (dialect, text, key, label) => {
  const root = SList.parse(text, { dialect });
  const { units } = dialectNamed(dialect);
  const unit = unitsOf(root, undefined, units).at(0);
  expect([keyOf(root, unit, units), labelOf(root, unit, units)]).toEqual([key, label]);
});

describe("category", () => {
  it.each([
    ["scheme", "x null |#t| + ...", "identifier"],
    ["scheme", "#b101 +inf.0 1/2 1+2i #e1.5", "number"],
    ["racket", '#rx"a" #0# .', "other"],
    ["clojure", "a/b %1 - .x", "identifier"],
    ["clojure", "1N 2r10 ##Inf 1.5M", "number"],
    ["clojure", ":a ::b", "keyword"],
    ["clojure", "\\a \\newline", "character"],
    ["elisp", "?a ?\\C-x", "character"],
    ["elisp", "1+ #:g", "identifier"],
    ["common-lisp", "nil NIL", "null"],
    ["smtlib", "true false", "boolean"],
    ["smtlib", "-3 x", "identifier"],
    ["wat", "0x1.8p3 1_000 nan:0x7f -inf", "number"],
    ["kicad", '"1"', "string"],
  ])("in %s, each of %s is %s", (dialect, text, category) => {
    const atoms = SList.parse(text, { dialect }).toArray();
    expect(new Set(atoms.map((atom) => atom.category()))).toEqual(new Set([category]));
  });

  it("is that of standard for an atom that was built, unless a dialect is given", () => {
    const atom = SAtom.of("bare", "?a");
    expect([atom.category(), atom.category("elisp")]).toEqual(["identifier", "character"]);
  });

  it.each([
    ["scheme", "#b101 #x-1/2 #e1.5 -inf.0 1+2i", [5, -0.5, 1.5, -Infinity, undefined]],
    ["clojure", "010 36rZ 1N ##NaN", [8, 35, 1, NaN]],
    ["common-lisp", "1d3 #3r12 #b2", [1000, 5, undefined]],
    ["wat", "0x1.8p1 1_000", [3, 1000]],
  ])("in %s, asNumber reads %s", (dialect, text, values) => {
    const atoms = SList.parse(text, { dialect }).toArray();
    expect(atoms.map((atom) => atom.asNumber(dialect))).toEqual(values);
  });

  it("lets where outrank the guards that ask for it", () => {
    const where = { keyword: (node) => node.isList() };
    expect(pattern("?k:keyword", { where }).match(parseOne("()"))).toBeDefined();
  });
});

describe("a tag", () => {
  it.each([
    ["smtlib", [1e-7, -3, 1e21], "(0.0000001 (- 3) 1000000000000000000000)"],
    ["scheme", [-Infinity, NaN], "(-inf.0 +nan.0)"],
    ["common-lisp", [1e-7, 1e100], "(1e-7 1d+100)"],
    ["clojure", [Infinity], "(##Inf)"],
  ])("writes numbers as %s reads them", (dialect, values, text) => {
    expect(print(sexpr.in(dialect)`(${values})`, { dialect })).toBe(text);
  });

  it("refuses a number that the dialect lacks", () => {
    expect(() => sexpr.in("smtlib")`(${NaN})`).toThrow("the smtlib dialect cannot spell NaN");
  });

  it("keeps its atoms' spelling in its own dialect alone", () => {
    const form = sexpr.in("scheme")`(#{a b}#)`;
    expect([print(form, { dialect: "scheme" }), print(form)]).toEqual(["(#{a b}#)", "(|a b|)"]);
  });

  it("keeps a call of unquote apart from the prefix", () => {
    const form = sexpr.in("clojure")`(f (unquote a) ~b)`;
    expect(print(form, { dialect: "clojure" })).toBe("(f (unquote a) ~b)");
  });
});
