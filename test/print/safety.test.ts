import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DIALECT_NAMES } from "../../src/dialects/registry.js";
import {
  defineDialect,
  editFile,
  indent,
  prettyForms,
  print,
  reprint,
  SList,
} from "../../src/index.js";
import { rewrite, rule } from "../../src/query/index.js";
import { FENNEL } from "../support/descriptions.js";
import { scratchFolder } from "../support/files.js";

const file = join(scratchFolder(), "edited");

/** Why `editFile` refuses a text, with the line and column, or nothing if it takes it. */
function refusalOf(text, dialect) {
  writeFileSync(file, text);
  try {
    editFile(file, (root) => root.append(SList.of()), { dialect });
    return undefined;
  } catch ({ code, location }) {
    expect(readFileSync(file, "utf8")).toBe(text);
    return `${code} ${location.line()}:${location.column()}`;
  }
}

const format = (text, dialect, options = {}) =>
  prettyForms(SList.parse(text, { dialect }), { dialect, ...options });

describe("a merge conflict", () => {
  const conflict = '<<<<<<< HEAD\n(a\n||||||| base\n(b\n=======\n(c\n>>>>>>> 1a2b (a "b)\n)\n';

  it.each([...DIALECT_NAMES, defineDialect({ name: "own", strings: [["<<", ">>"]] })])(
    "is refused in %s",
    (dialect) => {
      for (const lineEnd of ["\n", "\r\n", "\r"]) {
        const text = `(x)\n${conflict}`.replaceAll("\n", lineEnd);
        expect(refusalOf(text, dialect)).toBe("conflict 2:1");
      }
    },
  );

  it.each([
    ["after a byte-order mark", `\ufeff${conflict}`, "1:1"],
    ["with no labels", "<<<<<<<\na\n=======\nb\n>>>>>>>", "1:1"],
    ["with one marker left", "(a\n>>>>>>>>> b\n)", "2:1"],
    ["that starts in a string", '"\n<<<<<<< a\nb"\n=======\nc"\n>>>>>>> d\n"', "4:1"],
    ["in a dropped form", "#;(\n<<<<<<< a\n=======\n>>>>>>> b\n)", "2:1"],
  ])("is refused %s", (_, text, place) => {
    expect(refusalOf(text, "scheme")).toBe(`conflict ${place}`);
  });

  it.each([
    "(a\n=======\nb\n||||||||\n)",
    "(a <<<<<<< b\n >>>>>>> c\n<<<<<< d\n<<<<<<<e)",
    '"\n<<<<<<< a\n=======\n>>>>>>> b"\n=======\n"\n>>>>>>> c"',
    "#|\n<<<<<<< a\n=======\n>>>>>>> b\n|#",
    "#<<E\n<<<<<<< a\n=======\n>>>>>>> b\nE\n",
  ])("is not in %j", (text) => {
    expect(refusalOf(text, "racket")).toBeUndefined();
  });
});

describe("another syntax", () => {
  it.each([
    ["dune", "(* -*- tuareg -*- *)\nlet () = f {|a  b|}", "unprintable 1:1"],
    ["dune", "(a)\n(* -*- tuareg -*- *)", undefined],
    ["scheme", "(a) #!curly-infix-and-bracket-lists {f(x)}", "unprintable 1:5"],
    ["scheme", "#!sweet\ndefine f(x)\n  x", "unprintable 1:1"],
    ["scheme", "(read-enable 'curly-infix)\n{f(x)}", "unprintable 1:1"],
    ["scheme", '; #!curly-infix\n"#!sweet" #!r6rs #!fold-case', undefined],
    ["scheme", "#lang at-exp racket\n@f{a  b}", "unprintable 1:1"],
    ["scheme", '#reader(lib "a.ss")\n(b)', "unprintable 1:1"],
    ["scheme", "#! /bin/env reader\n(a)", undefined],
    ["standard", "#lang scribble/manual\nSome  text", "unprintable 1:1"],
    ["racket", "#lang errortrace at-exp racket\n@f{a}", "bad-token 1:1"],
    ["racket", "#lang errortrace at-exp racket\n(f)", undefined],
    ["racket", "#lang at-exp scribble/base\ntext", "bad-token 1:1"],
    ["racket", "#lang debug\terrortrace  2d racket\n", "bad-token 1:1"],
    ["racket", "#!errortrace scribble/base\n", "bad-token 1:1"],
    ["racket", "#lang errortrace s-exp scribble/base/reader\n", undefined],
    ["racket", "#lang racket ; not at-exp\n", undefined],
  ])("in %s: %j", (dialect, text, refusal) => {
    expect(refusalOf(text, dialect)).toBe(refusal);
  });
});

describe("a line that a tool reads stays whole", () => {
  it.each([
    ["racket", "#lang errortrace errortrace racket/base"],
    ["racket", '#lang errortrace s-exp "a.rkt"'],
    ["racket", "#lang debug curly-fn racket/base"],
    ["racket", "#lang planet a/b:1:2"],
    ["scheme", "#lang sicp"],
    ["standard", "#lang errortrace racket"],
    ["elisp", "#!/usr/bin/env -S emacs  --script"],
    ["standard", "#! /usr/bin/env run 'a b'"],
    [defineDialect({ name: "own", prefixes: { "#": "hashfn" } }), "#!/usr/bin/env fennel"],
    ["dune", "(lang dune 2.0)"],
  ])("in %s: %s", (dialect, line) => {
    for (const options of [{ width: 5 }, { width: 5, onNode: () => undefined }]) {
      expect(format(`${line}\na b`, dialect, options)).toBe(`${line}\na\nb\n`);
    }
  });

  it("and a known chain of languages is no form", () => {
    const root = SList.parse("#lang errortrace racket/base\n(a)", { dialect: "racket" });
    expect(root.toString()).toBe("((a))");
  });
});

describe("in a described dialect", () => {
  const fennel = defineDialect(FENNEL);
  const janet = defineDialect({
    name: "janet",
    lineComments: ["#"],
    strings: ['"', { open: "`", escapes: false }],
    prefixes: { "'": "quote" },
  });
  const rewritten = (text, dialect, from, to) => {
    const root = SList.parse(text, { dialect });
    return reprint(root, rewrite(root, rule(from, to, { dialect })));
  };

  it("a blank after a prefix stays", () => {
    const text = "(f (#  xs) (#\n(g)) #(h))";
    const tidy = "(f (# xs) (# (g)) #(h))";
    expect(format(text, fennel)).toBe(`${tidy}\n`);
    expect(format(text, fennel, { onNode: () => undefined })).toBe(`${tidy}\n`);
    expect(print(SList.parse(text, { dialect: fennel }).first(), { dialect: fennel })).toBe(tidy);
    expect(rewritten("(# xs)", fennel, "xs", "(g ys)")).toBe("(# (g ys))");
  });

  it("indent moves no line on which a raw string of several lines opens", () => {
    const root = SList.parse('(f\n(g `a\nb`)\n`c`\n"d\ne")', { dialect: janet });
    expect(indent(root)).toBe('(f\n(g `a\nb`)\n  `c`\n  "d\ne")');
  });

  it("what touches such a string moves with it", () => {
    expect(format("(f     @`a\nb`   '`c\nd`)", janet)).toMatch(/ @`a[^]* '`c/);
  });

  it("such a string keeps its column in every printer", () => {
    const columns = (text) => Array.from(text.matchAll(/^.*(?=`a)/gm), ([line]) => line.length);
    const blank = fc.constantFrom(" ", "    ", "\n", "\n     ", "\n\n ", " # c\n");
    const atom = fc.constantFrom("x", "long-name", "`a\n  b`", "'`a\nb`", "@`a\nb`", "'x");
    const forms = (form) =>
      fc.array(fc.tuple(blank, form), { maxLength: 4 }).map((all) => all.flat().join(""));
    const { form } = fc.letrec((tie) => ({
      form: fc.oneof(
        { maxDepth: 3 },
        atom,
        forms(tie("form")).map((text) => `(${text})`),
      ),
    }));
    fc.assert(
      fc.property(forms(form), fc.integer({ min: 5, max: 80 }), (text, width) => {
        const formatted = format(text, janet, { width });
        const results = [
          formatted,
          indent(SList.parse(text, { dialect: janet })),
          rewritten(text, janet, "x", "longer"),
          rewritten(text, janet, "(?xs...)", "(wrap (?xs...))"),
        ];
        for (const result of results) expect(columns(result)).toEqual(columns(text));
        expect(format(formatted, janet, { width })).toBe(formatted);
        expect(indent(SList.parse(formatted, { dialect: janet }))).toBe(formatted);
      }),
    );
  });
});
