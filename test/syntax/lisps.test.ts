import { describe, expect, it } from "vitest";
import {
  indent,
  ParseError,
  parseOne,
  prettyForms,
  print,
  reprint,
  SAtom,
  SList,
} from "../../src/index.js";
import { dialectOfFile } from "../../src/dialects/registry.js";

it.each([
  [
    "common-lisp",
    "|A| |a| |A B| |1| |A\\|| p::|a| a\\b",
    'A |a| |A B| |1| |A\\|| #bare"p::|a|" a\\b',
  ],
  [
    "common-lisp",
    "#+a #-b c #.d ,.e #1=#1# a'b",
    "(#+ a (#- b c)) (#. d) (unquote-nsplicing e) (#1= #1#) a (quote b)",
  ],
  ["common-lisp", "#c (1 2) #0A5 #S(a) #3(b) #36rZ", "(#c (1 2)) (#0A 5) #S(a) #3(b) #36rZ"],
  ["racket", "a|b c|d \\a |\\| |1| |1+| |#%a| |#a|", "|ab cd| a |\\\\| |1| |1+| #%a |#a|"],
  ["racket", "#&a #ci B #\\a1 #fl(1.0) #e1 #true", "(#& a) (#ci B) #\\a 1 #fl(1.0) #e1 #true"],
  ["racket", '"\\ud83d\\ude00\\u41\\\n b" #<<E\nE\n#<<E\nE \nE', '"😀A b" "" "E "'],
  ["racket", "#lang racket (a)", "(a)"],
  ["racket", '#!/bin/racket\n#lang s-exp "a.rkt"\nb', "b"],
  ["scheme", '#{a b}# #{a}# #{\\x41;\\}#}# "\\X41;"', '|a b| a |A}#| "A"'],
  [
    "scheme",
    "#~(#$a #$@b #+c #+@d)",
    "(gexp ((ungexp a) (ungexp-splicing b) (ungexp-native c) (ungexp-native-splicing d)))",
  ],
  ["scheme", '#!/bin/chibi\n(a "b!#")', '(a "b!#")'],
  ["scheme", `#!/bin/chibi\na${" ".repeat(5000)}!#`, "a !#"],
  ["scheme", `a #!\n${"( ".repeat(5000)}!# b`, "a b"],
])("%s reads %#", (dialect, text, expected) => {
  expect(SList.parse(text, { dialect }).toString()).toBe(`(${expected})`);
});

it.each([
  ["common-lisp", '#?"a"', "standard reader macros"],
  ["common-lisp", "#<a>", "standard reader macros"],
  ["common-lisp", "a|b", "closing |"],
  ["common-lisp", "a\\", "after the backslash"],
  ["racket", "#lang at-exp racket\n@f{a}", "#lang at-exp has a syntax of its own"],
  ["racket", "; a\n#lang scribble/manual\n@a{b}", "#lang scribble/manual has"],
  ["racket", "#reader a b", "another reader"],
  ["racket", "#tea", "after #"],
  ["racket", '"\\q"', "escapes"],
  ["racket", "#<<E\na\n E\n", "closing line"],
  ["scheme", "#{a b", "closing }#"],
])("%s refuses %j", (dialect, text, reason) => {
  expect(() => SList.parse(text, { dialect })).toThrow(ParseError);
  expect(() => SList.parse(text, { dialect })).toThrow(reason);
});

it("knows the files of Common Lisp and Racket", () => {
  expect(["a.lisp", "a.LSP", "a.asd"].map(dialectOfFile)).toEqual(Array(3).fill("common-lisp"));
  expect(["a.rkt", "a.rktl", "a.rktd"].map(dialectOfFile)).toEqual(Array(3).fill("racket"));
});

describe("in racket", () => {
  const dialect = "racket";

  it("a #lang line stays first", () => {
    const root = SList.parse("#lang racket\n(a)\n(b)\n", { dialect });
    for (const edited of [
      root.prepend(SAtom.symbol("c")),
      SList.of(root.get(1), root.get(0)),
      SList.of(root.get(1)),
    ]) {
      expect(reprint(root, edited)).toMatch(/^#lang racket\n[^#]+$/);
    }
  });

  it.each(["\n", "\r\n"])("nothing follows a here string on its line, with %j", (lineEnd) => {
    const root = SList.parse("(f #<<E\na\nE\n  b) ; c\n".replaceAll("\n", lineEnd), { dialect });
    const edited = root.mutator().at([0, 2]).remove();
    for (const text of [reprint(root, edited), prettyForms(edited, { dialect })]) {
      expect(text).toMatch(/\nE\r?\n +\)/);
      expect(SList.parse(text, { dialect })).toEqual(edited);
    }
  });

  it("a name with a bar can be spelled", () => {
    const atom = SAtom.of("quoted", "a|b\\");
    expect(parseOne(print(atom, { dialect }), { dialect })).toEqual(atom);
  });
});

it.each([
  ["common-lisp", "(defun f (a b\n          &key c\n            d)\n  (if a\n      b\n      c))"],
  ["common-lisp", "(flet ((f (a)\n         a))\n  (cond\n    (a b\n     c)))"],
  ["common-lisp", "(defmethod f :after\n    ((a b))\n  '(a b\n    c))"],
  ["common-lisp", "(multiple-value-bind (a b)\n    (f)\n  (tagbody\n   tag\n     (g)))"],
  ["common-lisp", "(handler-case (f a\n                 b)\n  (error (e)\n    e))"],
  ["racket", "(for/fold ([a 0])\n          ([b c])\n  (cond\n    [a b\n       c]))"],
])("%s indents %j", (dialect, text) => {
  expect(indent(SList.parse(text.replace(/\n +/g, "\n"), { dialect }))).toBe(text);
});

it("puts a definition below its feature expression", () => {
  const dialect = "common-lisp";
  const text = "#+sbcl\n(defun f (a)\n  #-ccl a)\n";
  expect(prettyForms(SList.parse(text.replaceAll("\n", " "), { dialect }), { dialect })).toBe(text);
});

describe("loop", () => {
  const dialect = "common-lisp";

  it("keeps its shape when it is indented", () => {
    const root = SList.parse("(when a\n(loop for b in c\n      when b\n        do (f b\nb)))", {
      dialect,
    });
    expect(indent(root)).toBe(
      "(when a\n  (loop for b in c\n        when b\n          do (f b\n                b)))",
    );
  });

  it("is formatted with a line for each clause", () => {
    const root = SList.parse("(loop for a in b when (f a) collect a)", { dialect });
    expect(prettyForms(root, { dialect, width: 30 })).toBe(
      "(loop for a in b\n      when (f a)\n      collect a)\n",
    );
  });
});
