import { describe, expect, it } from "vitest";
import { parseOne, pretty, print, printForms, reprint, sexpr, SList } from "../../src/index.js";
import { rewrite, rule } from "../../src/query/index.js";

const lines = (...each) => each.join("\n");

function rewritten(text, pattern, template, { dialect = "elisp", ...options } = {}) {
  const root = SList.parse(text, { dialect });
  const edited = rewrite(root, rule(pattern, template, { dialect }), { forms: true });
  const result = reprint(root, edited, options);
  expect(SList.parse(result, { dialect })).toEqual(edited);
  return result;
}

describe("moved text", () => {
  const text = lines("(progn", '  (f "a', '  b"', ";;; fixed", "     c))");

  it("keeps its shape, but for strings and headings", () => {
    expect(rewritten(text, "(progn ?x)", "?x")).toBe(lines('(f "a', '  b"', ";;; fixed", "   c)"));
  });

  it("is copied as it is with none", () => {
    expect(rewritten(text, "(progn ?x)", "?x", { reindent: "none" })).toBe(text.slice(9, -1));
  });

  it("takes the file's tabs and line ends", () => {
    const tabbed = "(foobar a\r\n\t(g b\r\n\t   c))\r\n";
    expect(rewritten(tabbed, "(g ?x...)", "(when t\n  (g ?x...))")).toBe(
      "(foobar a\r\n\t(when t\r\n\t  (g b\r\n\t     c)))\r\n",
    );
  });
});

it.each([
  [
    "swaps the branches of an if",
    lines("(if (not a)", "    (b 1", "       2)", "  (c))"),
    ["(if (not ?t) ?x ?y)", "(if ?t ?y ?x)"],
    lines("(if a", "    (c)", "  (b 1", "     2))"),
  ],
  [
    "leaves a tall element at the start of a line",
    lines("(if (not a) b", "  (c 1", "     2))"),
    ["(if (not ?t) ?x ?y)", "(if ?t ?y ?x)"],
    lines("(if a", "    (c 1", "       2)", "  b)"),
  ],
  [
    "keeps a new signature on its head's line",
    lines("(defx f", "  (lambda (x)", "    x))"),
    ["(defx ?f (lambda (?a...) ?b...))", "(defx (?f ?a...) ?b...)"],
    lines("(defx (f x)", "  x)"),
  ],
  [
    "keeps a list on one line that a template of several has so",
    lines("(mapc (lambda (x)", "        (a x))", "      xs)"),
    ["(mapc (lambda (?x) ?b...) ?l)", "(dolist (?x ?l)\n  ?b...)"],
    lines("(dolist (x xs)", "  (a x))"),
  ],
  [
    "keeps a first argument beside a new head",
    lines("(cond (a", "       (x))", "      (t (y)))"),
    ["(cond (?c ?a) (t ?b))", "(if ?c ?a ?b)"],
    lines("(if a", "    (x)", "  (y))"),
  ],
  [
    "gives a second binding its own line",
    lines("(let ((a 1))", "  a)"),
    ["((a 1))", "((a 1) (b 2))"],
    lines("(let ((a 1)", "      (b 2))", "  a)"),
  ],
  [
    "adds to a tight block with no empty line",
    lines("(r a)", "(r b)", "", "(d)"),
    ["(r b)", "(r b) (r c)"],
    lines("(r a)", "(r b)", "(r c)", "", "(d)"),
  ],
  [
    "restyles a list whose head has another style",
    lines("(if a", "    b", "  nil)"),
    ["(if ?t ?x nil)", "(when ?t ?x)"],
    lines("(when a", "  b)"),
  ],
  [
    "keeps the indentation of a macro that it does not know",
    lines("(old-macro a", "  b)"),
    ["(old-macro ?x...)", "(new ?x...)"],
    lines("(new a", "  b)"),
  ],
  [
    "moves arguments with a head that a template renames",
    lines("(concat a", "        (f b", "           c))"),
    ["(concat ?x...)", "(cat ?x...)"],
    lines("(cat a", "     (f b", "        c))"),
  ],
  [
    "follows an alignment in the template",
    lines("(bind longer)"),
    ["(bind ?n)", "(let ((?n (f a\n             b)))\n  ?n)"],
    lines("(let ((longer (f a", "                 b)))", "  longer)"),
  ],
  [
    "writes the comments beside a template",
    lines("(g", " (f a))"),
    ["(f ?x)", ";; checked\n(h ?x) ; twice"],
    lines("(g", " ;; checked", " (h a)) ; twice"),
  ],
  [
    "sends the comments of an unwrapped list to its ends",
    lines("(g", " ;; first", " (progn (a) (b)) ; last", " z)"),
    ["(progn ?x...)", "?x..."],
    lines("(g", " ;; first", " (a)", " (b) ; last", " z)"),
  ],
])("%s", (_, text, [pattern, template], expected) => {
  expect(rewritten(text, pattern, template)).toBe(expected);
});

it("realigns nested lists after a rename, and takes styles", () => {
  const text = lines("(long (f a", "         b)", "      ;; c", "      d)");
  expect(rewritten(text, "long", "x", { reindent: "aligned" })).toBe(
    lines("(x (f a", "      b)", "   ;; c", "   d)"),
  );
  expect(rewritten("(f a\n   b)", "(f ?x...)", "(mine ?x...)", { styles: { mine: 1 } })).toBe(
    "(mine a\n  b)",
  );
});

it("keeps a tag's lines, wherever its JavaScript is indented", () => {
  const root = SList.parse("(define (f)\n  (a))\n", { dialect: "scheme" });
  const added = sexpr`(when ${root.first().last()}
                        ;; why
                        (let ((x 1)
                              (y 2))
                          x))`;
  expect(reprint(root, root.mutator().first().append(added))).toBe(
    lines(
      "(define (f)",
      "  (a)",
      "  (when (a)",
      "    ;; why",
      "    (let ((x 1)",
      "          (y 2))",
      "      x)))",
      "",
    ),
  );
});

it("pretty-prints a new list that does not fit", () => {
  const root = SList.parse("(a\n  (b))");
  const items = Array.from({ length: 3 }, () => parseOne(`(item ${"x".repeat(30)})`));
  expect(
    reprint(
      root,
      root
        .mutator()
        .first()
        .append(sexpr`(all ${items})`),
    ),
  ).toBe(lines("(a", "  (b)", "  (all", `    ${items.join("\n    ")}))`));
});

it("spaces an added pair like the pairs", () => {
  expect(rewritten("(setq a 1\n      b 2)", "(setq ?x...)", "(setq ?x... c 3)")).toBe(
    "(setq a 1\n      b 2\n      c 3)",
  );
});

it("parts no tokens that touch, in any printer", () => {
  const text = '(f #rx"a" %{x}/y ~@(a) #?@(b))';
  const root = SList.parse(text, { dialect: "scheme" });
  const options = { dialect: "scheme" };
  const wrapped = sexpr`(g ${root.first().tail().toArray()})`;
  expect([print(root.first(), options), printForms(root, options).trim()]).toEqual([text, text]);
  expect(pretty(wrapped, { ...options, width: 1 }).split(/\s+/)).toEqual(
    text.replace("f", "g").split(" "),
  );
  expect(reprint(root, SList.of(wrapped))).toBe(text.replace("f", "g"));
});
