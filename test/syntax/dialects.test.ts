import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  ParseError,
  parseOne,
  print,
  prettyForms,
  reprint,
  SAtom,
  SList,
} from "../../src/index.js";
import { dialectOfFile } from "../../src/dialects/registry.js";
import { damagedSources, DIALECTS } from "../support/sources.js";
import { thrownBy } from "../support/trees.js";

it.each([
  ["scheme", "|a| |a b| |12| |.| |+|", "a |a b| |12| |.| +"],
  ["scheme", "#0=(a . #0#) #'x [y] #t(z)", "(#0= (a . #0#)) (syntax x) [y] #t (z)"],
  ["elisp", "a\\.b \\1 a\\ b ## #'f", "a.b |1| |a b| || (function f)"],
  ["elisp", '"\\M-a\\351\\xe9\\x0e9\\s-\\C-\\M-a"', '"\\uDCE1\\uDCE9\\uDCE9é -\\uDC81"'],
  ["elisp", '"a\\\r\nb" ?\\(', '"ab" #bare"?\\\\("'],
  ["edn", '#inst "x" ^:m y #:a {:b 1}', '(#inst "x") (^ :m y) #:a{:b 1}'],
  ["elisp", "(a .?b) a.?b \\.?b", "(a . ?b) a.?b |.?b|"],
  ["edn", "[1#{2} -1#_2 a#b##c -#a] #^a b", "[1 #{2} -1 a#b##c -#a] (^ a b)"],
  [
    "clojure",
    "a@b a~@b a^m b a`b",
    "a (deref b) a (unquote-splicing b) a (^ m b) a (quasiquote b)",
  ],
  ["clojure", "a#b 1'b 1% #'f #=x #? (:a)", "a#b 1 (quote b) 1 % (var f) (#= x) #?(:a)"],
  ["dune", '"\\> \\n\n "\\|\n"\\| a\\\n"\\| \\t\n\n"\\| b\n', '"\\\\n\\n\\na\\t\\n" "b\\n"'],
  ["dune", '"a\\\n  b\\195\\169"c', '"abé" c'],
  ["wat", '$"a" $"a b" "a""b" x;y', '$a |$a b| #bare"\\"a\\"\\"b\\"" #bare"x;y"'],
  ["smtlib", "|a| |let| |1| |:k| |-3|", "a |let| |1| |:k| -3"],
  ["sx", 'a\\"b\\q\r\n"', 'a\\ "bq\\n"'],
])("%s reads %j", (dialect, text, expected) => {
  expect(SList.parse(text, { dialect }).toString()).toBe(`(${expected})`);
});

it.each([
  ["scheme", '"\\x41"'],
  ["elisp", '"\\C-%"'],
  ["elisp", '"\\u12"'],
  ["elisp", "#<buffer>"],
  ["elisp", "a\\"],
  ["edn", "::a"],
  ["edn", "@a"],
  ["edn", '#"a"'],
  ["edn", "\\abc"],
  ["edn", '"\\400"'],
  ["wat", '"\\u{D800}"'],
  ["wat", '"\\u{1__0}"'],
  ["clojure", "#<a>"],
  ["clojure", "#?[a]"],
  ["clojure", "(@)"],
  ["dune", '"\\256"'],
  ["dune", '"\\q"'],
  ["dune", '"\\|a\n'],
  ["dune", '"\\| a'],
  ["wat", "é"],
  ["smtlib", "[a]"],
  ["sx", "(a"],
])("%s refuses %j", (dialect, text) => {
  expect(() => SList.parse(text, { dialect })).toThrow(ParseError);
});

it("keeps an Emacs character name as text, and prints it back", () => {
  const text = '"\\N{DIGIT ONE}\n"';
  const atom = parseOne(text, { dialect: "elisp" });
  expect(atom.content()).toBe("\\N{DIGIT ONE}\n");
  expect(print(atom, { dialect: "elisp" })).toBe(text);
});

it("reads an Emacs character that lies past Unicode's, when its bytes are kept", () => {
  const bytes = Uint8Array.of(0x3f, 0xf6, 0xa0, 0x87, 0x8a);
  expect(parseOne(bytes, { dialect: "elisp", invalidBytes: "keep" }).bytes()).toEqual(bytes);
});

it("picks the dialect by extension, in any letter case", () => {
  const names = "a.scm a.SLD a.ss a.El a.edn a.wat a.WAST a.smt2 a.kicad_sch a.sx a.el/b a.txt";
  expect(names.split(" ").map(dialectOfFile).join()).toBe(
    "scheme,scheme,scheme,elisp,edn,wat,wat,smtlib,kicad,sx,,",
  );
});

it("knows Clojure's, dune's and SyGuS's files", () => {
  const names = "a.clj a.cljs a.cljc a.cljd a.bb dune a/dune-project dune-package a.sy a.dune";
  expect(names.split(" ").map(dialectOfFile).join()).toBe(
    "clojure,clojure,clojure,clojure,clojure,dune,dune,dune,smtlib,",
  );
});

describe("dune's end-of-line strings", () => {
  const dialect = "dune";

  it("stay apart when what stood between them is removed", () => {
    const root = SList.parse('(echo "\\| a\n b "\\| c\n)', { dialect });
    const edited = root.mutator().at([0, 2]).remove();
    expect(parseOne(reprint(root, edited), { dialect }).toString()).toBe('(echo "a\\n" "c\\n")');
  });

  it("are printed as written if they hold a %{ that is no variable", () => {
    const text = '("\\> %{a}\n\n "\\| \\%{b}\n\n "\\%{c}")';
    expect(print(parseOne(text, { dialect }), { dialect })).toBe(text);
  });
});

describe.each(DIALECTS)("in %s", (dialect) => {
  it("a file gives the same tree however it was saved", () => {
    const comment = dialect === "sx" ? "" : prettyForms(SList.parse("; note"), { dialect });
    const clean = `${comment}(a\n  "é €")\n(b)\n`;
    const lineEnds = ["\n", "\r\n"];
    if (!["elisp", "common-lisp", "racket"].includes(dialect)) lineEnds.push("\r");
    for (const lines of lineEnds.map((lineEnd) => clean.replaceAll("\n", lineEnd))) {
      for (const text of [lines, lines.trimEnd(), `\ufeff${lines}`]) {
        const utf16 = () => Buffer.from(text, "utf16le");
        for (const input of [text, Buffer.from(text), utf16(), utf16().swap16()]) {
          expect(SList.parse(input, { dialect }).toString()).toBe('((a "é €") (b))');
        }
      }
    }
  });

  it("an awkward symbol reads back or is refused", () => {
    for (const name of ["a;b", ",x", "two words", "12", ""]) {
      let outcome;
      try {
        outcome = parseOne(print(SAtom.symbol(name), { dialect }), { dialect }).content();
      } catch (error) {
        outcome = error.code;
      }
      expect([name, "unprintable"]).toContain(outcome);
    }
    const pair = "((port . 80) net.ipv4)";
    expect(print(parseOne(pair), { dialect })).toBe(pair);
  });

  it("damaged text gives a tree that prints back, or a ParseError", () => {
    fc.assert(
      fc.property(damagedSources(dialect), (text) => {
        let root;
        try {
          root = SList.parse(text, { dialect });
        } catch (error) {
          expect(error).toBeInstanceOf(ParseError);
          expect(error.location.offset()).toBeLessThanOrEqual(text.length);
          return;
        }
        expect(parseOne(root.toString())).toEqual(root);
        expect(SList.parse(prettyForms(root, { dialect }), { dialect })).toEqual(root);
      }),
      { numRuns: 5 * fc.readConfigureGlobal().numRuns },
    );
  });

  it("long runs of one marker need no stack", { tags: "huge" }, () => {
    const markers = [
      '"',
      "'",
      ",@",
      "#;",
      "#_",
      "#|",
      "(;",
      "|",
      "\\",
      "?\\C-",
      "#",
      "#1",
      "^",
      "$",
    ];
    for (const marker of markers) {
      let outcome;
      try {
        outcome = SList.parse(`${marker.repeat(200_000)}a`, { dialect });
      } catch (error) {
        outcome = error;
      }
      expect([SList, ParseError]).toContain(outcome.constructor);
    }
  });
});

describe("bytes that are not UTF-8", () => {
  const bytes = Buffer.from('(a\n "\x80é")', "latin1");

  it("are a located error that names the option", () => {
    const error = thrownBy(() => SList.parse(bytes));
    expect([error.code, `${error.location}`]).toEqual(["bad-encoding", "<input>:2:3"]);
    expect(error.message).toMatch(/0x80.*encoding option/);
    expect(thrownBy(() => SList.parse(Buffer.from("ab\ud800c", "utf16le"))).location.column()).toBe(
      3,
    );
  });

  it("are read in the encoding given, or kept", () => {
    expect(parseOne(bytes, { encoding: "windows-1252" }).last().content()).toBe("€é");
    expect([...parseOne(bytes, { invalidBytes: "keep" }).last().bytes()]).toEqual([0x80, 0xe9]);
  });

  it("all come back exact when kept", () => {
    fc.assert(
      fc.property(fc.uint8Array({ min: 0x7f }), (inner) => {
        const atom = parseOne(Uint8Array.of(0x22, ...inner, 0x22), { invalidBytes: "keep" });
        expect(atom.bytes()).toEqual(inner);
      }),
    );
  });
});
