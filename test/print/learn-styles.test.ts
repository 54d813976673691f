import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { indent, learnStyles, prettyForms, reprint, SList } from "../../src/index.js";
import { pattern, rewrite, rule } from "../../src/query/index.js";
import { DIALECTS, isReadable, sources } from "../support/sources.js";

const parse = (text, dialect = "scheme") => SList.parse(text, { dialect });
const learnt = (dialect, ...texts) => learnStyles(texts.map((text) => parse(text, dialect)));
const flush = (text) => text.replace(/^ +/gm, "");

describe("learnStyles", () => {
  it.each([
    ["scheme", "(origin\n  (uri a)\n  (hash b))", { origin: 0 }],
    ["scheme", "(phases base\n  (drop check))", { phases: 1 }],
    ["scheme", "(phases\n    base\n  (drop check))", { phases: 1 }],
    ["racket", "(add-after a b\n  c)", { "add-after": 2 }],
    ["elisp", "(task a\n  b)\n(task a b c\n  d)", { task: "defun" }],
    ["scheme", "(with-port a\n           b)", { "with-port": "call" }],
    ["elisp", "(when a\n      b)", { when: "call" }],
    ["standard", "(rule\n    a\n  b)", { rule: 1 }],
    ["clojure", "(fact a\n  b)", { fact: 1 }],
    ["clojure", "(gen/let a\n         b)\n(let a\n  b)", { "gen/let": "call" }],
    ["clojure", "(fact a\n  b)\n(m/fact a\n  b)", { fact: 1 }],
    ["clojure", "(fact a\n  b)\n(m/fact a\n        b)", { fact: 1, "m/fact": "call" }],
    ["common-lisp", "(kiln:FIRE a\n  b)\n(kiln::Fire a\n  b)", { fire: 1 }],
  ])("finds the styles that give back %s: %j", (dialect, text, expected) => {
    const styles = learnt(dialect, text);
    expect(styles).toEqual(expected);
    expect(indent(parse(flush(text), dialect), { styles })).toBe(text);
  });

  it.each([
    ["the dialect's own styles", "scheme", "(when a\n  (list b\n        c))"],
    ["a tie", "scheme", "(go a\n  b)\n(go a\n    b)"],
    ["a column that no style gives", "scheme", "(go a\n         b)"],
    ["comments and strings", "scheme", '(go "a\n  b"\n  ;; c\n    d)'],
    ["an ignored form", "scheme", ";; sexpr: ignore\n(go a\n  b)"],
    ["an ignored element", "scheme", "(go a\n  ;; sexpr: ignore\n  b)"],
    ["data", "scheme", "(1 a\n  b)\n#(go a\n  b)"],
    ["a form that keeps its shape", "common-lisp", "(loop for a in b\n  do c)"],
    ["a dialect with no styles", "kicad", "(go\n    a\n  b)"],
  ])("learns nothing from %s", (_, dialect, text) => {
    expect(learnt(dialect, text)).toEqual({});
  });

  it("counts lines over all files, in any order, and sorts the heads", () => {
    const texts = ["(z\n  a)\n(go a\n    b)", "(go a\n  b)", "(go a\n  b)"];
    for (const order of [texts, [...texts].reverse()]) {
      expect(JSON.stringify(learnt("scheme", ...order))).toBe('{"go":1,"z":0}');
    }
  });

  it("measures from where a list stands, with tabs, CR LF and a byte-order mark", () => {
    const text = "\ufeff(one a\r\n  b)\r\n(list\t(two a\r\n\t  b))";
    expect(learnt("scheme", text)).toEqual({ one: 1, two: 1 });
  });

  it("learns a style that a file declares, since other files need it", () => {
    const text = "(defmacro m (a) (declare (indent 1)))\n(m a\n  b)";
    expect(learnt("elisp", text)).toEqual({ m: 1 });
  });

  it("takes a generator, and any name as a head", () => {
    function* roots() {
      yield parse("(__proto__ a\n  b)");
    }
    expect(Object.entries(learnStyles(roots()))).toEqual([["__proto__", 1]]);
    expect(learnStyles([])).toEqual({});
  });

  it("reads deep input", () => {
    const depth = 20_000;
    const text = "(a\n".repeat(depth) + ")".repeat(depth) + "\n(go a\n  b)";
    expect(learnStyles([SList.parse(text, { dialect: "scheme", maxDepth: depth })])).toEqual({
      go: 1,
    });
  });

  it("refuses bad arguments", () => {
    const root = parse("(a)");
    expect(() => learnStyles(root)).toThrow("roots must be an array or another iterable");
    expect(() => learnStyles("(a)")).toThrow("but got a string");
    expect(() => learnStyles(undefined)).toThrow("but got undefined");
    expect(() => learnStyles([root, root.first()])).toThrow("roots[1] must be the very list");
    expect(() => learnStyles([root, parse("(a)", "elisp")])).toThrow(
      "roots must be in one dialect, but roots[1] is in elisp and roots[0] in scheme",
    );
  });
});

describe.each(DIALECTS)("in %s, with learnt styles, indent", (dialect) => {
  it("changes only the blanks that start a line, and leaves its own and prettyForms's output", () => {
    const unindented = (text) => text.replace(/(^|[\r\n])[ \t]+/g, "$1");
    const heads = fc.constantFrom("let", "defun", "define", "if", "go", "m/go", "letfn");
    const taught = fc.constantFrom(0, 1, 2, 3, "defun", "call");
    const widths = fc.constantFrom(1, 12, 30, 80);
    fc.assert(
      fc.property(sources(dialect), heads, taught, widths, (source, head, style, width) => {
        const text = source.replaceAll("(let ", `(${head} `);
        const lesson = `(${head} a\nb\nc\nd)\n(${head}\na\nb\nc\nd)\n(${head} a b\nc)`;
        fc.pre(isReadable(text, dialect) && isReadable(lesson, dialect));
        const model = indent(parse(lesson, dialect), { styles: { [head]: style } });
        const styles = learnt(dialect, text, model);
        const indented = (each) => indent(parse(each, dialect), { styles });
        const result = indented(text);
        expect(unindented(result)).toBe(unindented(text));
        expect(indented(result)).toBe(result);
        const formatted = prettyForms(parse(text, dialect), { dialect, width, styles });
        expect(indented(formatted)).toBe(formatted);
      }),
      { numRuns: 50 },
    );
  });
});

describe("reprint", () => {
  const HABIT = "(phases base\n  (drop check))\n";
  const OLD = "(old x\n     (a)\n     (b))";
  const rewritten = (text, from, to, { dialect = "scheme", ...options } = {}) => {
    const root = parse(text, dialect);
    return reprint(root, rewrite(root, rule(pattern(from, { dialect }), to)), options);
  };

  it.each(["scheme", "elisp", "common-lisp", "clojure"])("follows a habit in %s", (dialect) => {
    expect(rewritten(HABIT + OLD, "(old ?x ?b...)", "(phases ?x ?b...)", { dialect })).toBe(
      HABIT + "(phases x\n  (a)\n  (b))",
    );
  });

  it("breaks and indents a long new list by the habit", () => {
    const [a, b] = ["a", "b"].map((letter) => `(${letter.repeat(40)})`);
    expect(rewritten(HABIT + "(f old)", "old", `(phases x ${a} ${b})`)).toBe(
      HABIT + `(f (phases x\n     ${a}\n     ${b}))`,
    );
  });

  it("puts a given style, or the dialect's, before the habit", () => {
    const options = { styles: { phases: "call" } };
    expect(rewritten(HABIT + OLD, "(old ?x ?b...)", "(phases ?x ?b...)", options)).toBe(
      HABIT + "(phases x\n        (a)\n        (b))",
    );
    const odd = "(when a\n      b)\n";
    expect(rewritten(odd + OLD, "(old ?x ?b...)", "(when ?x ?b...)")).toBe(
      odd + "(when x\n  (a)\n  (b))",
    );
  });

  it("keeps the lines of a head that is renamed to a new name", () => {
    expect(rewritten(HABIT, "(phases ?b...)", "(stages ?b...)", { reindent: "aligned" })).toBe(
      "(stages base\n  (drop check))\n",
    );
  });

  it("indents a line of a list that keeps its head like its siblings, whatever the habit", () => {
    const text = `${HABIT}${HABIT}(phases x\n        (a))`;
    const root = parse(text);
    const edited = root.set(2, root.last().append(parse("(b)").first()));
    expect(reprint(root, edited)).toBe(`${text.slice(0, -1)}\n        (b))`);
  });

  it("is alone in that: indent and prettyForms learn nothing", () => {
    expect(indent(parse(HABIT))).toBe("(phases base\n        (drop check))\n");
    expect(prettyForms(parse(HABIT), { dialect: "scheme", width: 22 })).toBe(indent(parse(HABIT)));
  });
});
