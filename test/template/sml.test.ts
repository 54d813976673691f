import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { SexprError } from "../../src/index.js";
import { evaluateSml as evaluate } from "../../src/template/index.js";
import { FORMS } from "../../src/template/sml/forms.js";
import { BASE, LIBRARIES } from "../../src/template/sml/libraries.js";
import { projectRoot, readCases } from "../support/files.js";
import { thrownBy } from "../support/trees.js";

it.each(readCases("sml.jsonl"))("$name", ({ source, inputs, error, expect: expected }) => {
  for (const text of [source, source.replace("#lang sml", "").replaceAll("\n", "\r\n")]) {
    if (!error) expect(evaluate(text, inputs)).toStrictEqual(expected);
    else expect(thrownBy(() => evaluate(text, inputs))).toBeInstanceOf(SexprError);
  }
});

it.each([
  [
    "{#:ordered b: 1 a: [2] b: 3}",
    [
      ["b", 1],
      ["a", [2]],
      ["b", 3],
    ],
  ],
  [
    "[(/ 3 (expt 10 271)) (* 1.0 (inexact->exact 1e-280)) (/ (expt 10 309) 7000) -1/3]",
    [3e-271, 1e-280, 1.4285714285714286e305, -1 / 3],
  ],
  [
    '[(remove-duplicates [{a: 1 b: 2} {b: 2 a: 1}]) (string->number "1/0")]',
    [[{ a: 1, b: 2 }], false],
  ],
  ["{ {{k}} 1 2 3}", { k: 1, 2: 3 }],
  ["[1 (begin (define n 2) n 3) null '[a {b} (c . d)]]", [1, 2, 3, [], ["a", ["b"], ["c", "d"]]]],
  ["(let ([k: 1] [list 2]) [k: list])", [1, 2]],
  ['@list{a @(+ 1 1)\n  b@"@"\n   c}', ["a ", 2, "\n", "b@", "\n", " ", "c"]],
  ["@list|{ {@x |@(+ 1 1) |{}| }|", [" {@x ", 2, " |{}| "]],
  ["{{@(lambda (a b) (+ a b))[1 2] @|1 2| @'s}}", "3 12 s"],
  ["{{\n\ta\n\t  b\n          c\n}}", "a\n  b\n  c"],
  [
    '{{@(hash \'k "v") @(cons 1 2) @1e21 @1e-7 @(/ -1.0 0.0) @#f}}',
    "#hash((k . v)) (1 . 2) 1e+21 1e-7 -inf.0 #f",
  ],
  ['(format "~a ~s~n~~" "a" ["b" \'|c d|])', 'a ("b" |c d|)\n~'],
  [
    "(map ~a [(+ 1/2 1/3) (* 2 1/2) (/ 4) (max 1 2.0) (* 0 1.5) (expt 2 -2) (sqrt 9/4) (- 0.0)])",
    ["5/6", "1", "1/4", "2.0", "0", "1/4", "3/2", "-0.0"],
  ],
  [
    "[(round 2.5) (round 7/2) (floor -1/2) (ceiling 1.2) (truncate -1.8) (abs -3) (min 1 2) (sqrt 2.25)]",
    [2, 4, -1, 2, -1, 3, 1, 1.5],
  ],
  [
    '[(expt 2 64) 1/4 #xFF (inexact->exact 2.0) (number->string 255 16) (string->number "x")]',
    [2n ** 64n, 0.25, 255, 2, "ff", false],
  ],
  [
    "[(equal? 1 1.0) (= 1 1.0) (equal? {a: [1]} {a: [1]}) (eq? 'a a:) (even? 2) (null? [])]",
    [false, true, true, true, true, true],
  ],
  ["(let loop ([n 100000] [sum 0]) (if (zero? n) sum (loop (sub1 n) (+ sum n))))", 5000050000],
  [
    "(letrec ([down (lambda (n) (if (= n 0) [] (cons n (down (- n 1)))))]) (length (down 20000)))",
    20000,
  ],
  ["((λ (a [b (+ a 1)] . more) (define c 3) [a b c more]) 1)", [1, 2, 3, []]],
  [
    "[(case 2 [(1) 'a] [(2 3) 'b] [else 'c]) (when #f 1) (unless #f 1) (cond [#f 1] [7])]",
    ["b", null, 1, 7],
  ],
  ['(for/list ([i 5] [s ["a" "b"]]) {{@|i|@s}})', ["0a", "1b"]],
  [
    "[(foldl cons [] [1 2]) (foldr cons [] [1 2]) (apply + 1 [2 3]) (sort [3 1 2] <) (build-list 2 add1)]",
    [[2, 1], [1, 2], 6, [1, 2, 3], [1, 2]],
  ],
  [
    "[(andmap odd? [1 2]) (ormap odd? [2 1]) (member 2 [1 2]) (assoc 'b '((a 1) (b 2))) (cadr [1 2])]",
    [false, true, [2], ["b", 2], 2],
  ],
  [
    "[(range 1 8 3) (take [1 2] 1) (drop [1 2] 1) (last [1 2]) (flatten [1 [[2]]]) (remove-duplicates [1 2 1])]",
    [[1, 4, 7], [1], [2], 2, [1, 2], [1, 2]],
  ],
  [
    '[(string-split " a  b ") (string-split ",a,,b" ",") (string-replace "a.b" "." "$&") (substring "😀ab" 1 2)]',
    [["a", "b"], ["a", "", "b"], "a$&b", "a"],
  ],
  [
    "[(hash-set {a: 1} 'b 2) (hash-remove {a: 1} 'a) (hash-keys {a: 1}) (hash-ref {} 'a (λ () 0))]",
    [{ a: 1, b: 2 }, {}, ["a"], 0],
  ],
])("evaluates %s", (expression, expected) => {
  expect(evaluate(`(require racket) v: ${expression}`).v).toStrictEqual(expected);
});

it.each([
  ["v: (if #t 1 nope)", "1:13: nope is not defined"],
  ["v: (set! x 1)", "1:5: set! is not defined"],
  ["v: (first [1])", "it needs (require racket/list)"],
  ["(require racket/system)", "1:10: racket/system cannot be required"],
  ["v: #\\a", "#\\a is not supported"],
  ["v: (sort [] < #:key car)", "#:key is not supported"],
  ["v: @~a|<{x}>|", "other punctuation"],
  [`v: (error 'port "bad ~a" 1)`, "port: bad 1"],
  ["v: #(1)", "1:4: this syntax"],
  ["#lang racket", "expected #lang sml"],
  ["#:ordered a: 1 b:", "#:ordered is not supported here"],
  ["v: @list[{{a b c}}]", "a is not defined"],
  ["v: {{@ x}}", "1:6: expected a name"],
  ["v: [1 2)", "1:8: expected ]"],
  ["v: 1 w:", "1:6: expected a value after this key"],
  ['"k" 1 k: 2', 'would both become "k"'],
  ["v: (/ 1 0)", "1:4: division by zero"],
  ["v: (expt 2 100000000000)", "at most 4096 bits"],
  ["v: ((lambda (a) a))", "lambda: expected 1 argument, but got 0"],
  ['v: (error "bad port" 0)', "bad port 0"],
])("locates the fault in %j", (text, message) => {
  expect(() => evaluate(text)).toThrow(message);
});

it("takes inputs by name, and host functions without a declaration", () => {
  const text =
    "#:inputs (db __proto__) (define (f x) (shout x)) v: [(f (hash-ref db 'name)) __proto__]";
  const inputs = { ["__proto__"]: 1, shout: (text) => `${text}!`, db: { name: "a" } };
  expect(evaluate(text, inputs)).toEqual({ v: ["a!", 1] });
  expect(evaluate("#:inputs all v: all", { a: 1, b: 2 })).toEqual({ v: [1, 2] });
  expect(() => evaluate("v: secret", { secret: 1 })).toThrow("secret is not defined");
  expect(() => evaluate("#:inputs (constructor) v: 1")).toThrow("constructor was not given");
  expect(Object.keys(evaluate("__proto__: 1"))).toEqual(["__proto__"]);
});

it("has every form and function in its page of the manual", () => {
  const page = new Set(
    readFileSync(join(projectRoot, "docs/templates.md"), "utf8").split(/[\s`]+/),
  );
  const names = [FORMS, BASE, LIBRARIES.get("racket")].flatMap((table) => [...table.keys()]);
  expect(names.filter((name) => name !== "unquote" && !page.has(name))).toEqual([]);
});
