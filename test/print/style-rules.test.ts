import { describe, expect, it } from "vitest";
import { indent, prettyForms, SList } from "../../src/index.js";

const indented = (text, dialect, options) => indent(SList.parse(text, { dialect }), options);
const flush = (text) => text.replace(/^ +/gm, "");

const INDENTED = {
  clojure: [
    "#(when %\n   (inc %))",
    "#(fn [a]\n   a)",
    "(^:m foo a\n         b)",
    "(#'foo a\n       b)",
    "(reify A\n  (^void close [_]\n    nil))",
    "(#?(:clj f) a\n            b)",
    "(s/fdef f\n  :args a)",
    "(:a/when m\n         b)",
  ],
  elisp: ["(defun f ( a b\n           c)\n  a)", "(while-let ((a (f)))\n  a)"],
  scheme: [
    "`(#:a 1\n  #:b 2)",
    "(lambda* (#:key a)\n  a)",
    "(match-lambda\n  (a a))",
    "(eval-when (load)\n  a)",
    "(default-port a\n              b)",
  ],
  racket: [
    "(#:a 1\n #:b 2)",
    "(for/fold ([a 0])\n          ([i xs])\n  a)",
    "(for/fold ([a 0]) ([i xs])\n  a)",
    "(for/vector #:length 3 ([i xs])\n  i)",
    '(test-case "a"\n  (match-define (list a b)\n    xs))',
    "(pattern (a b)\n  #:with c a)",
    "(a ...\n b)",
    "(syntax-case stx\n  ()\n  [a b])",
    "(let loop\n  ([a 1])\n  a)",
  ],
  "common-lisp": [
    "(cl:let ((a 1))\n  a)",
    "(DEFUN F (X &KEY A\n              B)\n  X)",
    "(CL:FLET ((f (a)\n            a))\n  (f 1))",
    '(asdf:defsystem "a"\n  :depends-on ())',
    "(default-port a\n              b)",
    "(uiop:define-package :a\n  (:use :cl))",
  ],
};

describe.each(Object.entries(INDENTED))("indent in %s", (dialect, texts) => {
  it.each(texts)("gives %j", (text) => {
    expect(indented(flush(text), dialect)).toBe(text);
  });
});

it("keeps the shape of a loop however it is spelt", () => {
  const text = "(CL:LOOP for a in b\n   do (f a))";
  expect(indented(text, "common-lisp")).toBe(text);
});

it("takes a given style by a head's spelling, and else by its plain name", () => {
  const text = "(a:go x\n      y)\n(B:GO x\n  y)";
  expect(indented(flush(text), "common-lisp", { styles: { "a:go": 0, go: 1 } })).toBe(text);
});

it("lets a given style replace all that the dialect says of a head", () => {
  const text = "(for/fold ([a 0])\n  ([i xs])\n  a)";
  expect(indented(flush(text), "racket", { styles: { "for/fold": 1 } })).toBe(text);
});

it.each([
  ["clojure", "(let [#_#_old (f m)\n      a (g m)\n      b (h m)]\n  a)\n"],
  ["clojure", "(let [#_old #_(f m)\n      a (g m)\n      b (h m)]\n  a)\n"],
  ["racket", "(for/vector #:length 3 ([i xs])\n  (frobnicate i))\n"],
  ["racket", "(for/fold ([sum 0])\n          ([i numbers])\n  (+ sum i))\n"],
  ["common-lisp", "(cl:defun f (x)\n  x)\n"],
  ["common-lisp", "(CL:DEFUN F (X)\n  (CL:LET ((A 1)\n           (B 2))\n    X))\n"],
])("prettyForms in %s gives %j", (dialect, text) => {
  expect(prettyForms(SList.parse(flush(text), { dialect }), { dialect, width: 34 })).toBe(text);
});
