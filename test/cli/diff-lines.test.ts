import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { linesView } from "../../src/cli/diff/lines-view.js";
import { SList } from "../../src/index.js";

function view(before, after, { dialect = "elisp", context = 0 } = {}) {
  const [old, current] = [before, after].map((text) => {
    return { name: "f", text, root: SList.parse(text, { dialect }) };
  });
  return linesView(old, current, context);
}

const marks = (...args) => view(...args).filter((line) => /^[-+]/.test(line));

describe("the marked lines", () => {
  it.each([
    ["layout", "(a b\n c)", "(a\r\n\r\n  b c\r\n)", []],
    ["closers", "(a\n (b)) ; c", "(a\n (b) ; c\n (d))", ["+ (d))"]],
    ["a line that gains an atom", "(f a)", "(f a b)", ["-(f a)", "+(f a b)"]],
    ["a line that loses one", "(f a b)", "(f a)", ["-(f a b)", "+(f a)"]],
    ["a new line in a broken one", "(f (a))", '(f\n "doc"\n (a))', ['+ "doc"']],
    ["a swap in a line", "(f (a) (b))", "(f (b) (a))", ["-(f (a) (b))", "+(f (b) (a))"]],
    [
      "a closer that passes an atom",
      "(f (a b) c)",
      "(f (a b c))",
      ["-(f (a b) c)", "+(f (a b c))"],
    ],
    ["another spelling", "(f\n (quote a))", "(f\n 'a)", ["- (quote a))", "+ 'a)"]],
    ["a new list's lone closer", "(f\n)", "(f\n (a\n )\n)", ["+ (a", "+ )"]],
    ["the blanks of a string", '"a\nb\nc"', '"a\n b\n\nc"', ["-b", "+ b", "+"]],
    ["a comment that changes its owner", ";c\n(a)\n(b)", "(a)\n;c\n(b)", ["-;c", "+;c"]],
    [
      "one of many lines laid out afresh",
      "(a b c d e f g)",
      "(a\nb\nc\nd\ne\nf\nx)",
      ["-(a b c d e f g)", "+x)"],
    ],
  ])("%s", (_, before, after, expected) => {
    expect(marks(before, after)).toEqual(expected);
  });

  it("keeps a clause whose inner clause is taken out", () => {
    const call = "(g a b\n c d)";
    const [before, after] = [`(match x\n [(p q)\n ${call}])`, `(bind (p q) x)\n ${call}`].map(
      (body) => `(cond\n [else\n ;; why\n ${body}])`,
    );
    expect(marks(before, after, { dialect: "racket" })).toEqual([
      "- (match x",
      "- [(p q)",
      "+ (bind (p q) x)",
    ]);
  });

  it("marks only the first line of a form that is dropped", () => {
    const form = "(f a\n (b)\n c)";
    expect(marks(form, `#_${form}`, { dialect: "clojure" })).toEqual(["-(f a", "+#_(f a"]);
  });

  it("says so when only the line ends of a string differ", () => {
    expect(view('"a\nb"', '"a\r\nb"')).toEqual([
      "@@ f: the line ends inside a string have changed",
    ]);
  });

  it("leaves out the middle of an enormous line", () => {
    const [before, after] = [1, 2].map((n) => `(${"a ".repeat(900)}${n}${" b".repeat(900)})`);
    expect(marks(before, after)[1]).toMatch(
      /^\+[(a ]{60}\[\.\.\. 1681 characters \.\.\.][a ]{60}2 b/,
    );
  });
});

describe("hunks and moves", () => {
  const defun = (name, value = 0) => `;; About ${name}\n(defun ${name} ()\n  (g ${value}))\n`;

  it("shows a removed form where it stood", () => {
    expect(view("(a)\n\n(b)\n\n(c)\n", "(a)\n\n(c)\n", { context: 2 })).toEqual([
      "@@ f:3: at the top level",
      ...[" (a)", " ", "-(b)", " ", " (c)"],
    ]);
  });

  it("gives a move a heading, and takes its comment along", () => {
    const [a, b, c] = ["a", "b", "c"].map((name) => defun(name));
    expect(view(a + b + c, c + a + b)).toEqual([
      "@@ f:2: move defun c at the top level, from line 8",
    ]);
  });

  it("shows what changed inside a move", () => {
    const [a, b, c] = ["a", "b", "c"].map((name) => defun(name));
    expect(view(a + b + c, defun("c", 1) + a + b)).toEqual([
      "@@ f:2: move defun c at the top level, from line 8",
      ...["@@ f:3: in defun c", "-  (g 0))", "+  (g 1))"],
    ]);
  });

  it("sees code that went into a new definition", () => {
    const code = "(let ((a 1)\n (b 2))\n (f a b)\n (g a b))";
    expect(
      view(`(defun old ()\n ${code})`, `(defun new ()\n ${code})\n(defun old ()\n (new))`),
    ).toEqual([
      ...["@@ f:1: at the top level", "+(defun new ()"],
      "@@ f:2: move let in defun new, from line 2 in defun old",
      ...["@@ f:7: in defun old", "+ (new))"],
    ]);
  });

  it("shows a form that a closer has passed", () => {
    expect(view("(f\n (when a\n  (b))\n (c))", "(f\n (when a\n  (b)\n  (c)))")).toEqual([
      "@@ f:4: move (c) in f > when, from line 4 in f",
    ]);
  });
});

describe("any two texts", () => {
  const blank = fc.constantFrom(" ", "\n", "\n\n", " ;c\n", "\n;d\n");
  const { forms } = fc.letrec((tie) => ({
    form: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("a", "b", "'a", '"s\nt"', '"s\nu"'),
      tie("forms").map((inner) => `(${inner})`),
    ),
    forms: fc
      .array(fc.tuple(tie("form"), blank), { maxLength: 4 })
      .map((all) => all.flat().join("")),
  }));
  const wordsOf = (lines) => lines.join("\n").match(/[a-u('"]/g) ?? [];

  it("show every new line in order, and mark each word that is gained or lost", () => {
    const law = fc.property(forms, forms, forms, (shared, left, right) => {
      const [before, after] = [`(${left}${shared})`, `(${shared}${right})`];
      const lines = view(before, after, { context: 1e6 });
      const rows = (marks) =>
        lines.filter((line) => marks.includes(line[0])).map((line) => line.slice(1));
      const tokensOf = (text) => text.replace(/;.|\s/g, "");
      if (tokensOf(before) !== tokensOf(after)) expect(lines).not.toEqual([]);
      if (rows("-+").length > 0) {
        expect(rows(" +").filter(Boolean)).toEqual(after.split("\n").filter(Boolean));
      }
      for (const word of new Set(wordsOf([before, after]))) {
        const count = (texts) => wordsOf(texts).filter((each) => each === word).length;
        expect(count(rows("+"))).toBeGreaterThanOrEqual(count([after]) - count([before]));
        expect(count(rows("-"))).toBeGreaterThanOrEqual(count([before]) - count([after]));
      }
    });
    fc.assert(law);
  });
});
