import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { linesView } from "../../src/cli/diff/lines-view.js";
import { defineDialect, SList } from "../../src/index.js";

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

  it("marks a string's line end, also beside another change", () => {
    expect(marks('"a\nb"\n(c 1)', '"a\r\nb"\n(c 2)')).toEqual([
      '-"a',
      '+"a\\r',
      "-(c 1)",
      "+(c 2)",
    ]);
  });

  it("marks a blank after a described prefix, and not after a built-in one", () => {
    const dialect = defineDialect({ name: "d", prefixes: { "#": "hashfn" } });
    expect(marks("(f (# xs))", "(f (#xs))", { dialect })).toEqual(["-(f (# xs))", "+(f (#xs))"]);
    expect(marks("(f ' xs)", "(f 'xs)")).toEqual([]);
  });

  it.each([
    ["#!curly-infix", "{f(x) + 1}", "{f (x) + 1}"],
    ["#!sweet", "  g x", "g x"],
  ])("compares a file with %s as text", (directive, before, after) => {
    const [old, current] = [before, after].map((line) => `${directive}\nf\n${line}\n`);
    expect(view(old, current, { dialect: "scheme" })).toEqual([
      `@@ f: not compared as trees: ${directive} switches to another syntax`,
      ...["@@ f:3:", `-${before}`, `+${after}`],
    ]);
    expect(view(old, old, { dialect: "scheme" })).toEqual([]);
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

  it.each([
    ["branches", "elisp", "(if ok", "(keep x)", "(drop x)", ")"],
    ["definitions that are branches", "elisp", "(if ok", "(defun a ())", "(defun b ())", ")"],
    ["a definition and a call", "scheme", "(let ()", "(define a 1)", "(run)", ")"],
    ["bindings", "clojure", "(let [", "a (f)", "b (g a)", "])"],
    ["clauses", "clojure", "(cond", "(p) 1", "(q) 2", ")"],
    ["assignments", "elisp", "(setq", "a 1", "b a", ")"],
    ["steps", "clojure", "(->> m", ":a (f)", ":b (g)", ")"],
    ["options with one key", "elisp", "(f", ":a (x)", ":a (y)", ")"],
    ["parameters", "wat", "(func $f", "(param $a i32)", "(param $b i64)", ")"],
  ])("shows the lines of swapped %s", (_, dialect, open, a, b, close) => {
    const marked = marks([open, a, b, close].join("\n"), [open, b, a, close].join("\n"), {
      dialect,
    });
    expect(new Set(marked.map((line) => line[0]))).toEqual(new Set("-+"));
  });

  it.each([
    ["entries", "clojure", "{", ":a (f)", ":b (g)", "}"],
    ["options", "elisp", "(f", ":a (x)", ":b (y)", ")"],
    ["definitions", "wat", "(module", "(func $a)", "(func $b)", ")"],
  ])("gives swapped %s a heading alone", (_, dialect, open, a, b, close) => {
    const lines = view([open, a, b, close].join("\n"), [open, b, a, close].join("\n"), { dialect });
    expect(lines).toEqual([expect.stringMatching(/^@@ f:\d: move /)]);
  });

  it("shows a definition that leaves its guard", () => {
    expect(marks("(when a\n (b)\n (defun c ()))", "(when a\n (b))\n(defun c ())")).toEqual([
      "- (defun c ()))",
      "+(defun c ())",
    ]);
  });

  it("shows where a guard that is itself replaced now ends", () => {
    const before = "(f\n (when a\n  (x 1)\n  (y 2)))";
    expect(marks(before, "(f\n (if b\n  (x 1))\n (y 2))")).toEqual([
      "- (when a",
      "-  (x 1)",
      "+ (if b",
      "+  (x 1))",
    ]);
    expect(marks(before, "(f\n (if b\n  (x 1)\n  (y 2)))")).toEqual(["- (when a", "+ (if b"]);
  });

  it("shows a form that a closer has passed", () => {
    expect(marks("(f\n (when a\n  (b))\n (c))", "(f\n (when a\n  (b)\n  (c)))")).toEqual([
      "- (c))",
      "+  (c)))",
    ]);
  });
});

describe("lines far from a change", () => {
  const forms = Array.from({ length: 40 }, (_, n) => `(f ${n} ; c\n "a\nb"\n '(g))\n`).join("");

  it.each(["\n", "\r\n"])("count for the numbers of later lines, with %j", (end) => {
    const [before, after] = ["x", "y"].map((atom) =>
      `(a ${atom})\n${forms}(b ${atom})\n`.replaceAll("\n", end),
    );
    const lines = view(before, after, { context: 1 });
    expect(lines.map((line) => line.replace(/^(@@ f:\d+).*/, "$1"))).toEqual([
      ...["@@ f:1", "-(a x)", "+(a y)", " (f 0 ; c"],
      ...["@@ f:162", "  '(g))", "-(b x)", "+(b y)"],
    ]);
  });

  it("do not hide a comment that changes among them", () => {
    expect(marks(forms, forms.replace("20 ; c", "20 ; d"))).toEqual(["-(f 20 ; c", "+(f 20 ; d"]);
  });
});

it("compares very deep trees as text, and says so", () => {
  const deep = (atom) => `${"(".repeat(50_001)}\n${atom}\n${")".repeat(50_001)}`;
  const lines = view(deep("x"), deep("y"));
  expect(lines[0]).toMatch(/not compared as trees: lists are nested/);
  expect(lines.slice(2)).toEqual(["-x", "+y"]);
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

describe("a text and a rearrangement of it", () => {
  const atom = fc.constantFrom("a", "b", "'a", "(g a)", "(g b)", '"s\nt"', '"s\r\nt"');
  const { form } = fc.letrec((tie) => {
    const some = fc.array(tie("form"), { minLength: 1, maxLength: 3 });
    const call = fc.tuple(fc.constantFrom("(if", "(when", "(do", "(def a", "(def b"), some);
    return {
      form: fc.oneof(
        { maxDepth: 3 },
        atom.map((text) => [text]),
        call.map(([head, forms]) => [head, ...forms.flat(), ")"]),
        fc.tuple(tie("form"), tie("form")).map(([a, b]) => ["(f", ":k", ...a, ":l", ...b, ")"]),
      ),
    };
  });
  const parse = (text) => SList.parse(text, { dialect: "clojure" });

  /** Moves some pieces elsewhere, which may be closers. Then it may change the line ends. */
  function rearranged(pieces, [from, length, to, keepsEnds]) {
    const rest = [...pieces];
    const taken = rest.splice(from % rest.length, length);
    rest.splice(to % (rest.length + 1), 0, ...taken);
    return keepsEnds ? rest : rest.map((piece) => piece.replace("\r", ""));
  }

  function isBalanced(pieces) {
    let depth = 0;
    const step = (piece) => Number(piece.startsWith("(")) - Number(piece.endsWith(")"));
    return pieces.every((piece) => (depth += step(piece)) >= 0);
  }

  /** A text that is blind to the order of top-level forms, and of neighbours that have keys. */
  function canonical(node, isRoot = false) {
    if (node.isAtom()) return JSON.stringify([node.kind(), node.content()]);
    const parts = node.toArray().map((child) => canonical(child));
    if (isRoot) return parts.sort().join();
    if (node.head() === "if") return `(${parts})`;
    const runs = [[]];
    for (let at = 0; at < parts.length; at++) {
      const child = node.get(at);
      const isKeyword = child.isAtom() && child.content().startsWith(":");
      if (isKeyword) runs.at(-1).push(parts[at] + parts[++at]);
      else if (child.head() === "def") runs.at(-1).push(parts[at]);
      else runs.push([parts[at]], []);
    }
    return `(${runs.flatMap((run) => run.sort())})`;
  }

  it("marks a line unless only an order changed, and is silent only if nothing did", () => {
    const index = fc.nat(60);
    const edit = fc.tuple(index, fc.integer({ min: 0, max: 4 }), index, fc.boolean());
    const blanks = fc.array(fc.constantFrom("\n", "\n", " ", "\n  "), { minLength: 1 });
    const forms = fc.array(form, { minLength: 1, maxLength: 3 });
    const spell = (pieces, gaps) =>
      pieces.map((text, at) => text + gaps[at % gaps.length]).join("");
    const law = fc.property(forms, edit, blanks, blanks, (all, how, oldGaps, newGaps) => {
      const pieces = rearranged(all.flat(), how);
      fc.pre(isBalanced(pieces));
      const [before, after] = [spell(all.flat(), oldGaps), spell(pieces, newGaps)];
      const lines = view(before, after, { dialect: "clojure" });
      expect(lines.join()).not.toContain("not compared as trees");
      expect(lines.length === 0).toBe(parse(before).equals(parse(after)));
      if (canonical(parse(before), true) !== canonical(parse(after), true)) {
        expect(lines.filter((line) => /^[-+]/.test(line))).not.toEqual([]);
      }
    });
    fc.assert(law, { seed: 28, numRuns: Number(process.env.FC_RUNS ?? 400) });
  });
});
