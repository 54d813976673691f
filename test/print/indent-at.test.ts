import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { indent, indentAt, parseOne, parseTolerant, SList } from "../../src/index.js";
import { corpus, hasCorpus } from "../support/files.js";
import { damagedSources, DIALECTS, sources } from "../support/sources.js";

/** The tree of a text in which `‸` marks the caret, and that offset. */
const withCaret = (text, dialect = "scheme") => [
  parseTolerant(text.replace("‸", ""), { dialect }).root,
  text.indexOf("‸"),
];

/** The lines of an indented text for which `indentAt` gives another column. */
function disagreements(source, dialect) {
  const text = indent(SList.parse(source, { dialect }));
  const root = SList.parse(text, { dialect });
  const tab = dialect === "kicad" ? 1 : 8;
  const width = (blanks) =>
    [...blanks].reduce((at, each) => at + (each === "\t" ? tab - (at % tab) : 1), 0);
  return Array.from(text.matchAll(/(?<=[\r\n])([ \t]*)[^ \t\r\n].*/g))
    .filter((line) => indentAt(root, line.index) !== width(line[1]))
    .map((line) => line[0]);
}

describe("indentAt", () => {
  it.each([
    ["(a)‸", 0],
    ["(when x‸ (go))", 2],
    ["(list 1‸)", 6],
    ["(list 1‸ 2)", 6],
    ["   (list 1‸ 2)", 9],
    ["(define (f x)\n  (+ x‸\n\n(define (g) 1)", 5],
    ["(define (f x)\n  (+ x  \n ‸\n(define (g) 1)", 5],
    ["(define (f x)\n  (+ x\n‸(define (g) 1)", 0],
    ["(f '(‸", 5],
    ["(list 1 ; why‸", 6],
    ["(list 1 ; wh‸y\n 2)", 6],
    ['(list "a‸b")', 0],
    ['(list "a‸  b")', 2],
    ["(f\n   #| a‸ b |#)", 3],
    ["(f\n   #| a‸ b |#", 3],
  ])("gives %j the column %i", (text, column) => {
    expect(indentAt(...withCaret(text))).toBe(column);
  });

  it("follows given and declared styles, and a half-typed module's step", () => {
    expect(indentAt(...withCaret("(mine x‸"), { styles: { mine: 1 } })).toBe(2);
    const declared = "(defmacro mine (x) (declare (indent 1)))\n(mine x‸";
    expect(indentAt(...withCaret(declared, "elisp"))).toBe(2);
    expect(indentAt(...withCaret("(module\n    (func‸", "wat"))).toBe(8);
  });

  it("refuses an offset outside the text, and a tree that is no parse", () => {
    expect(() => indentAt(SList.parse("(a)"), 4)).toThrow(RangeError);
    expect(() => indentAt(SList.of(), 0)).toThrow(TypeError);
  });

  it.each([
    ["wat", `(func\n${"nop\n".repeat(70)}block\n${"nop\n".repeat(70)}end)`],
    ["common-lisp", `(defun f (${"a\n".repeat(70)}&key\nb\nc\nd)\nx)`],
    ["scheme", `(list ${"a b\n".repeat(70)};; sexpr: ignore\n  (c\n d)\ne)`],
  ])("agrees with indent in a wide list of %s", (dialect, text) => {
    expect(disagreements(text, dialect)).toEqual([]);
  });

  it.each(DIALECTS)("agrees with indent in %s", (dialect) => {
    fc.assert(
      fc.property(sources(dialect), (text) => {
        expect(disagreements(text, dialect)).toEqual([]);
      }),
    );
  });

  it.each(DIALECTS)("has a column for every offset of damaged %s", (dialect) => {
    fc.assert(
      fc.property(damagedSources(dialect), (text) => {
        const { root } = parseTolerant(text, { dialect });
        for (let at = 0; at <= text.length; at++) expect(indentAt(root, at)).toBeGreaterThan(-1);
      }),
    );
  });

  it
    .skipIf(!hasCorpus)
    .each([
      "edn/mbrainz-schema.edn",
      "edn/sample.config.edn",
      "kicad/v6-Glasgow.kicad_sym",
      "smtlib/QF_BVFP-Rump_double.smt2",
      "wat/names.wast",
    ])("agrees with indent on every line of %s", (name) => {
    const text = readFileSync(join(corpus, name), "utf8");
    expect(disagreements(text, name.split("/")[0])).toEqual([]);
  });
});

describe("enclosing", () => {
  it.each([
    ["‸(a (b))", []],
    ["(a ‸(b))", [0]],
    ["(a (‸b))", [0, 1]],
    ["(a (b‸))", [0, 1]],
    ["(a (b)‸)", [0]],
    ["(a (b))‸", []],
    ["(a #‸(b))", [0]],
    ["(a '‸b)", [0, 1]],
    ["(a 'b‸)", [0]],
    ["(a '(b  ‸", [0, 1, 1]],
    ["(a (b\n‸\n(c)", [0, 1]],
    ["(a (b\n\n‸(c)", []],
    ["[(a ‸] b", [0, 0]],
    ["[(a ]‸ b", []],
  ])("finds the list of %j", (text, path) => {
    const [root, offset] = withCaret(text);
    expect(root.mutator().enclosing(offset).path()).toEqual(path);
  });

  it("looks through an edit, and finds nothing outside", () => {
    const root = SList.parse("(a (b))");
    const edited = root.set(0, SList.of(parseOne("(other text)"), root.get(0)));
    expect(edited.mutator().enclosing(4).path()).toEqual([0, 1, 1]);
    expect(root.mutator().enclosing(8)).toBeUndefined();
    expect(root.mutator().at([0, 1]).enclosing(1)).toBeUndefined();
  });
});

it("prefix tells how a list was written", () => {
  const root = SList.parse("'a ,@b (quote c) ()", { dialect: "scheme" });
  expect(root.toArray().map((list) => list.prefix())).toEqual(["'", ",@", undefined, undefined]);
  expect(root.get(0).set(1, parseOne("z")).prefix()).toBe("'");
  expect(root.get(0).append(parseOne("z")).prefix()).toBeUndefined();
});
