// The changes between two texts, carried into the first. The answers are model-labelled.
import { describe, expect, it } from "vitest";
import { diff, patch } from "../../src/diff/index.js";
import { reprint, SList } from "../../src/index.js";
import { readCases } from "../support/files.js";
import { rebuilt } from "../support/trees.js";

function replayed({ dialect, before, after, built, reindent = "aligned" }) {
  const [a, b] = [before, after].map((text) => SList.parse(text, { dialect }));
  return reprint(a, patch(a, diff(a, built ? rebuilt(b) : b)), { reindent });
}

it.each(readCases("changes.jsonl"))("$name", (each) => {
  expect(replayed(each)).toBe(each.after);
});

it.each([
  ["a comment passes to a new last line", "(f a) ; note\n", "(f a\n   b) ; note\n"],
  ["a comment stays below a new form", "(a)\n\n;; loose\n\n(c)\n", "(a)\n(b)\n\n;; loose\n\n(c)\n"],
  ["a heading stays single", "(a)\n;;; End\n", "(a)\n;;; End\n(b)\n"],
  [
    "a new form has its own cookie",
    ";;;###autoload\n(a)\n",
    ";;;###autoload\n(a)\n;;;###autoload\n(b)\n",
  ],
  [
    "columns stay aligned",
    "(let ((a    1)\n      (long 2)))\n",
    "(let ((abc  1)\n      (long 2)))\n",
  ],
])("with parsed nodes, %s", (_, before, after) => {
  expect(replayed({ dialect: "elisp", before, after })).toBe(after);
});

describe.each(["moved", "aligned"])("with reindent %s", (reindent) => {
  it.each([
    ["a list", ";; why\n(b 1)\n", "(when x\n  ;; why\n  (b 1))\n"],
    ["an atom", "(f\n ;; why\n b)\n", "(f\n (when x\n   ;; why\n   b))\n"],
    [
      "one of two with a like comment",
      ";; why\n(a 1)\n;; why\n(b 1)\n",
      ";; why\n(a 1)\n(when x\n  ;; why\n  (b 1))\n",
    ],
  ])("the comment of %s follows it into a wrap and out again", (_, bare, wrapped) => {
    expect(replayed({ dialect: "elisp", before: bare, after: wrapped, reindent })).toBe(wrapped);
    expect(replayed({ dialect: "elisp", before: wrapped, after: bare, reindent })).toBe(bare);
  });

  it.each([
    ["a docstring", '(defun f ()\n  "Old."\n  1)\n', '(defun f ()\n  "One.\nTwo."\n  1)\n'],
    ["a string that had them", '(f "a\nb")\n', '(f "a\nc")\n'],
  ])("%s is set with real line ends", (_, before, after) => {
    expect(replayed({ dialect: "elisp", before, after, built: true, reindent })).toBe(after);
  });
});

it("a change of a file's second form leaves the comments elsewhere in their columns", () => {
  const before = "(a)\n(b)\n\n  ;; loose\n\n(c)\n(d)\n";
  const after = before.replace("(b)", "(b 1)");
  expect(replayed({ dialect: "scheme", before, after })).toBe(after);
});

it("a version on one line takes no line breaks away", () => {
  const texts = { before: "(when a\n  (b)\n  c)\n", after: "(when a (b) d)" };
  expect(replayed({ dialect: "elisp", ...texts })).toBe("(when a\n  (b)\n  d)\n");
});

it.each([
  ["a new list follows one like it", "(def a\n  (f 1))\n", "(def a\n  (f 1))\n(def b\n  (g 2))\n"],
  ["a new list with no precedent takes one line", "(a)\n", "(a)\n(def b (g 2))\n"],
  ["a second binding has a line", "(let [a 1]\n  a)\n", "(let [a 1\n      b 2]\n  a)\n"],
  ["a new docstring has real line ends", "(def a\n  1)\n", '(def a\n  "b\\\\n\nc"\n  1)\n'],
  ["another string has none", "(f a)\n", '(f a "b\\nc")\n'],
  [
    "a full line is not made longer",
    `(f a ${"b".repeat(70)})`,
    `(f a ${"b".repeat(70)}\n   longer)`,
  ],
])("with built nodes, %s", (_, before, after) => {
  expect(replayed({ dialect: "clojure", before, after, built: true })).toBe(after);
});

it.each([
  [
    "a new row stands in the columns of the others",
    "[[:a    1]\n [:long 2]]",
    "[[:a    1]\n [:bc   3]\n [:long 2]]",
  ],
  ["one padded row makes no column", "[[:a    1]\n [:b 2]]", "[[:a    1]\n [:cd 3 4]\n [:b 2]]"],
  [
    "a list with no head follows its neighbour",
    "[{:a 1\n  :b 2}]",
    "[{:a 1\n  :b 2}\n {:c 3\n  :d 4}]",
  ],
  [
    "most precedents outweigh one",
    "(f a\n   b)\n(f c d)\n(f e g)\n(z)\n(z)\n(z)\n",
    "(f a\n   b)\n(f c d)\n(f e g)\n(z)\n(z)\n(z)\n(f h i)\n",
  ],
  ["a first function has its body below", "(a)\n", "(a)\n(defn f [x]\n  (g (h x) (i x) 1))\n"],
])("with built nodes, %s", (_, before, after) => {
  expect(replayed({ dialect: "clojure", before, after, built: true })).toBe(after);
});

it("lays out new items as a file from KiCad 7 has others", () => {
  const via = (x) =>
    `  (via (at ${x} 1) (size 0.8) (drill 0.4) (layers "F.Cu" "B.Cu") (net 1) (tstamp ${x}c2c27e4-da7f))\n`;
  const text = (x) => `  (gr_text "${x}" (at ${x} 0)\n    (effects (font (size 1 1)))\n  )\n`;
  const [before, after] = [via(1) + text(1), via(1) + via(2) + text(1) + text(2)].map(
    (items) => `(kicad_pcb (version 20221018)\n${items})\n`,
  );
  expect(replayed({ dialect: "kicad", before, after, built: true })).toBe(after);
});

it("a gap from another version keeps its tabs", () => {
  const [before, after] = ["(defvar (f a))\n", "(defvar (f a\n\t   b))\n"];
  expect(replayed({ dialect: "elisp", before, after })).toBe(after);
});

it.each([
  ["(c)", "(d)\n(c)"],
  ["(b 1)", "(b 1)\n(e)"],
  ["(c)", "(w (c))"],
])("keeps every page break when another version has made %j into %j", (old, current) => {
  const text = "(a)\n\n\f\n;;; x\n(b 1)\n\n\f\n;;; y\n(c)\n";
  const versions = [text, text.replace(old, current)];
  const [root, other] = versions.map((each) => SList.parse(each, { dialect: "elisp" }));
  expect(reprint(root, patch(root, diff(root, other)))).toBe(versions[1]);
});
