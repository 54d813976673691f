import fc from "fast-check";
import { expect, it } from "vitest";
import { fromJs, toJs } from "../../src/data/index.js";
import { parseOne, print, sexpr } from "../../src/index.js";
import { jsonValues } from "../support/json.js";

const read = (dialect, text) => toJs(parseOne(text, { dialect }), { dialect });
const written = (dialect, value) => print(fromJs(value, { dialect }), { dialect });

it.each([
  [
    "edn",
    { on: true, off: false, none: null, list: [1, 2], o: {} },
    "{:on true :off false :none nil :list [1 2] :o {}}",
  ],
  [
    "edn",
    { "first name": "x", ":a": ":b", "": [], "a/b": 1, "a/": 2 },
    '{"first name" "x" ":a" ":b" "" [] :a/b 1 "a/" 2}',
  ],
  [
    "edn",
    [2n ** 63n - 1n, 2n ** 63n, 1e21, -0],
    "[9223372036854775807 9223372036854775808N 1e+21 -0.0]",
  ],
  ["scheme", [true, false, null], "(#t #f null)"],
  [
    "scheme",
    { a: [1, 2], ":b": { c: [] }, ".": "." },
    '((a . (1 2)) (":b" . ((c . ()))) ("." . "."))',
  ],
  ["scheme", [["a", ".", 1]], '(("a" "." 1))'],
  ["elisp", { a: true, b: null }, "(:a t :b nil)"],
  ["clojure", { a: [1, null], "b'": { "c@": true } }, `{:a [1 nil] "b'" {"c@" true}}`],
  ["common-lisp", { a: true, b: null }, "(:a t :b nil)"],
  ["racket", { a: false, b: null }, "((a . #f) (b . null))"],
  ["dune", { a: [true, "x y"] }, '(:a (true "x y"))'],
  ["smtlib", { a: [true, false] }, "(:a (true false))"],
  ["sx", [true, false, null], "(true false nil)"],
])("in %s, value %# is written and read back", (dialect, value, text) => {
  expect(written(dialect, value)).toBe(text);
  expect(read(dialect, text)).toStrictEqual(value);
});

it.each([
  ["edn", '{:deps {acme/a {:v "1"}}}', { deps: { "acme/a": { v: "1" } } }],
  ["edn", '{"a" 1 2 3}', { a: 1, 2: 3 }],
  [
    "edn",
    '#:car{:name 1 :_/a 2 :b/c 3 d 4 "e" 5 6 7 nil 8}',
    { "car/name": 1, a: 2, "b/c": 3, "car/d": 4, e: 5, 6: 7, nil: 8 },
  ],
  ["edn", "(:red :green)", [":red", ":green"]],
  ["edn", '[#{1} #inst "2020" {[1] 2} t 1/2]', [[1], ["#inst", "2020"], [[1], 2], "t", "1/2"]],
  ["edn", "[7N +1 1. 1.50M -2e3M 9007199254740993N]", [7, 1, 1, 1.5, -2000, 9007199254740993n]],
  [
    "edn",
    "[0.10000000000000000001M 1e400 1.5N 017]",
    ["0.10000000000000000001M", "1e400", "1.5N", "017"],
  ],
  ...["smtlib", "wat", "kicad", "scheme"].map((dialect) => [dialect, "(t nil)", ["t", "nil"]]),
  ...["elisp", "scheme"].flatMap((dialect) => [
    [dialect, '((host . "h") (port . 80))', { host: "h", port: 80 }],
    [dialect, "((a . 1) (b 2 3) (c (d . 4)) (e))", { a: 1, b: [2, 3], c: { d: 4 }, e: [] }],
    [
      dialect,
      "((a 1) (b 2))",
      [
        ["a", 1],
        ["b", 2],
      ],
    ],
    [dialect, "(a . (1 2))", ["a", ".", [1, 2]]],
  ]),
  ["standard", "((a . #f) #:b{:c t})", [["a", ".", false], { c: true }]],
])("in %s, %s is read", (dialect, text, value) => {
  expect(read(dialect, text)).toStrictEqual(value);
});

it.each([
  ["edn", '{:a 1 "a" 2}', "1:7: expected each key once"],
  ["edn", "#:n{:a 1 :n/a 2}", "1:10: expected each key once"],
  ["edn", "{:a}", "1:4: expected a value"],
  ["scheme", '((a . 1) ("a" . 2))', "1:11: expected each key once"],
  ["elisp", "((a . 1) (:a 2))", "1:11: expected each key once"],
])("in %s, %s is refused", (dialect, text, message) => {
  expect(() => read(dialect, text)).toThrow(message);
});

it("refuses null where there is none, and an unknown dialect", () => {
  expect(() => written("kicad", [null])).toThrow("the kicad dialect cannot spell null");
  expect(() => fromJs(1, { dialect: "cobol" })).toThrow("dialect must be");
});

it("still works as a callback", () => {
  expect([true, [1]].map(fromJs).map(toJs)).toEqual([true, [1]]);
});

it("brings any value back from edn", () => {
  fc.assert(
    fc.property(jsonValues, (value) => {
      expect(read("edn", written("edn", value))).toEqual(value);
    }),
  );
});

it.each([
  ["standard", "(true false)"],
  ["scheme", "(#t #f)"],
  ["elisp", "(t nil)"],
  ["edn", "(true false)"],
])("the tag for %s writes its own booleans", (dialect, expected) => {
  expect(String(sexpr.in(dialect)`(${true} ${[false]})`)).toBe(expected);
});
