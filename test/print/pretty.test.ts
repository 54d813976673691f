import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseOne, pretty, prettyForms, printForms, SAtom, SList } from "../../src/index.js";
import { applyEdits, editSequences } from "../support/edits.js";
import { commentsIn, DIALECTS, sources } from "../support/sources.js";
import { nestedText } from "../support/trees.js";

const widths = fc.constantFrom(1, 12, 30, 80);

describe.each(DIALECTS)("in %s", (dialect) => {
  const parse = (text) => SList.parse(text, { dialect });

  it("the text reads back equal, keeps every comment, and is a fixed point", () => {
    fc.assert(
      fc.property(sources(dialect), widths, (text, width) => {
        const root = parse(text);
        const formatted = prettyForms(root, { dialect, width });
        expect(parse(formatted)).toEqual(root);
        expect(commentsIn(formatted)).toEqual(commentsIn(text));
        expect(prettyForms(parse(formatted), { dialect, width })).toBe(formatted);
        expect(parseOne(pretty(root, { dialect, width }), { dialect })).toEqual(root);
        expect(parse(printForms(root, { dialect }))).toEqual(root);
      }),
    );
  });

  it("comments are respelled for another dialect", () => {
    fc.assert(
      fc.property(sources(dialect), widths, (text, width) => {
        const formatted = prettyForms(parse(text), { width });
        expect(SList.parse(formatted)).toEqual(parse(text));
        expect(commentsIn(formatted)).toEqual(commentsIn(text));
      }),
    );
  });

  it("an edited tree reads back equal", () => {
    fc.assert(
      fc.property(sources(dialect), sources(dialect), editSequences, (text, other, steps) => {
        const edited = applyEdits(parse(text), steps, parse(other));
        expect(parseOne(pretty(edited, { dialect, width: 20 }), { dialect })).toEqual(edited);
      }),
    );
  });
});

it.each([
  ["scheme", "(define (square x)\n  (* x x x x x x x x))"],
  ["scheme", "(let ((alpha (first 1))\n      (beta (second 2)))\n  (+ alpha beta))"],
  ["scheme", "(cond ((< n 2) 'small)\n      (else 'large))"],
  ["scheme", "'(1 2 3 4 5 6 7 8 9 10 11 12 13\n  14 15)"],
  ["elisp", '(defun f (x)\n  "Say what f does."\n  (g x))'],
  ["elisp", '(make-thing :name "a long name"\n            :size (+ 1 2))'],
  ["edn", '{:name "a long name"\n :tags #{:a :b}\n :at #inst "2020"}'],
  ["wat", "(func (param i32) (result i32)\n  (local.get 0))"],
  ["wat", "(func $f\n  local.get 0\n  if (result i32)\n    i32.load offset=4\n  end)"],
  ["elisp", "(setq alpha (first 1)\n      beta (second 2))"],
  ["edn", "{:a.rather/long-key-name\n {:git/tag 1 :git/sha 2}}"],
  ["elisp", "(if ready\n    (fire pots)\n  (wait)\n  (ding))"],
  ["scheme", "(if ready\n    (fire pots)\n    (wait for it))"],
  ["scheme", "(define (id x)\n  x)"],
  ["scheme", '(define name "text")'],
  ["scheme", "(let go ((a 1)\n         (b 2))\n  a)"],
  ["elisp", "(let (a b) (f a b))"],
  ["elisp", '(defvar v 1\n  "Doc.")'],
  ["elisp", "(progn\n  (defun f ()\n    1))"],
  ["elisp", "(condition-case nil\n    (fire pots)\n  (error nil))"],
  ["elisp", '(message\n "a text that is rather long"\n x)'],
  ["edn", '(defn f\n  "Doc."\n  [x]\n  (let [a 1\n        b 2]\n    a))'],
  ["edn", "(cond\n  (neg? n) :less\n  :else :more)"],
  ["wat", "(func\n  block $b\n    br $b\n  end)"],
  ["wat", '(module\n  (type (func))\n  (export "f" (func 0)))'],
  ["standard", "(a ; beside\n  ;; above\n  b\n\n  c ; last\n  )"],
])("lays out %s as its programmers would: %j", (dialect, expected) => {
  const squeezed = expected.includes(";") ? expected : expected.replace(/\s+/g, " ");
  expect(pretty(parseOne(squeezed, { dialect }), { dialect, width: 32 })).toBe(expected);
});

it("lays out KiCad as KiCad does", () => {
  const points = "(xy 100.25 200.25) ".repeat(7);
  const root = SList.parse(
    `(zone (pts ${points}) (members ${'"abcdefghijklmnopqrstuvw" '.repeat(4)}))`,
  );
  expect(prettyForms(root, { dialect: "kicad" }).split("\n")).toEqual([
    "(zone",
    "\t(pts",
    `\t\t${"(xy 100.25 200.25) ".repeat(6).trim()}`,
    "\t\t(xy 100.25 200.25)",
    "\t)",
    `\t(members${' "abcdefghijklmnopqrstuvw"'.repeat(3)}`,
    '\t\t"abcdefghijklmnopqrstuvw"',
    "\t)",
    ")",
    "",
  ]);
});

it("keeps the comments of an edited tree, and of nodes in a new list", () => {
  const root = SList.parse("; one\na\nb ; two\n");
  expect(prettyForms(root.set(1, SAtom.symbol("x")))).toBe("; one\na\nx ; two\n");
  expect(prettyForms(SList.of(root.last(), root.first()))).toBe("b ; two\n; one\na\n");
});

it("keeps the loose comments of a root that was rebuilt or joined to another", () => {
  const text = ";; Licence\n\n(a)\n\n;; Section\n\n(b)\n;; end\n";
  const root = SList.parse(text);
  expect(prettyForms(SList.copyOf(root))).toBe(text);
  expect(prettyForms(SList.parse("(z)").concat(root))).toBe(`(z)\n${text}`);
});

it("refuses to drop comments that a dialect has no syntax for", () => {
  expect(() => prettyForms(SList.parse("a ; c"), { dialect: "sx" })).toThrow("has no comments");
  expect(printForms(SList.parse("a ; c\nb"), { dialect: "sx" })).toBe("a\nb\n");
});

it("takes an indent, and checks its options", () => {
  expect(pretty(parseOne("(and (a) (b))"), { width: 9, indent: 4 })).toBe(
    "(and\n    (a)\n    (b))",
  );
  expect(() => pretty(parseOne("a"), { width: "9" })).toThrow("width must be");
  expect(() => pretty(parseOne("a"), { indent: -1 })).toThrow("indent must be");
});

it.each(["standard", "kicad"])("caps the indentation in %s", { tags: "huge" }, (dialect) => {
  const depth = 25_000;
  const tree = parseOne(`${"(f a ".repeat(depth)}${nestedText(1)}${")".repeat(depth)}`);
  const text = pretty(tree, { dialect });
  expect(text.length).toBeLessThan(100 * depth);
  expect(parseOne(text, { dialect }).equals(tree)).toBe(true);
});
