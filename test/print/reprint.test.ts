import { describe, expect, it } from "vitest";
import { parseOne, reprint, SAtom, sexpr, SList, textEdits } from "../../src/index.js";
import { nestedText, rebuilt } from "../support/trees.js";

const x = SAtom.symbol("x");

function edited(text, edit, dialect) {
  const root = SList.parse(text, { dialect });
  const result = edit(root.mutator().at(root.isEmpty() ? [] : [0]), root);
  const printed = reprint(root, result);
  expect(SList.parse(printed, { dialect })).toEqual(result);
  return printed;
}

const swap = (list, i, j) => list.set(i, list.get(j)).set(j, list.get(i));

describe("layout", () => {
  it.each([
    [
      "sets one character",
      "(box\r\n\t(w 2.50)\r\n\t(h 4)\r\n)",
      (box) => box.child("h").last().set(SAtom.fromInt(5)),
      "(box\r\n\t(w 2.50)\r\n\t(h 5)\r\n)",
    ],
    [
      "keeps fields that the edit knows nothing of",
      '(label "A"  (size 1) (glow yes))',
      (label) => label.child("size").set(sexpr`(size 2)`),
      '(label "A"  (size 2) (glow yes))',
    ],
    [
      "appends on a new line, with the file's line end",
      "(a\r\n\t(b)\r\n)\r\n",
      (list) => list.append(sexpr`(c 1)`),
      "(a\r\n\t(b)\r\n\t(c 1)\r\n)\r\n",
    ],
    [
      "spaces an atom like atoms",
      "(pad 1\n  (at))",
      (pad) => pad.get(1).insertAfter(x),
      "(pad 1 x\n  (at))",
    ],
    [
      "spaces a key like keys",
      "{:a 1\n :b 2}",
      (map) => map.update((list) => list.concat(SList.parse(":c 3"))),
      "{:a 1\n :b 2\n :c 3}",
    ],
    ["adds a form to a file", "a\n\nb", (_, root) => root.append(x), "a\n\nb\n\nx"],
    ["adds a form to an empty file", "; none", (_, root) => root.append(x), "; none\nx\n"],
    ["adds after a byte-order mark", "\ufeffa\n", (_, root) => root.prepend(x), "\ufeffx\na\n"],
    ["removes a line", "(a\n  b\n  c)", (list) => list.get(1).remove(), "(a\n  c)"],
    ["removes the last line", "(a\n  b\n  c\n)", (list) => list.last().remove(), "(a\n  b\n)"],
    ["removes the first form", "a\n\nb\n", (a) => a.remove(), "b\n"],
    ["removes the only form", "a\n", (a) => a.remove(), ""],
    ["keeps neighbours apart", '(a"s"b)', (list) => list.get(1).set(x), "(a x b)"],
    ["adds no needless blank", '(a"s"b)', (list) => list.get(1).set(sexpr`"t"`), '(a"t"b)'],
    [
      "puts a new first pair on its own line",
      "{:a 1\n :b 2}",
      (map) => map.update((list) => list.prepend(x).prepend(x)),
      "{x x\n :a 1\n :b 2}",
    ],
    [
      "spaces a keyword like keywords",
      "(use a\n  :b t)",
      (use) => use.update((list) => list.concat(SList.parse(":c 3"))),
      "(use a\n  :b t\n  :c 3)",
    ],
    [
      "moves the next argument up to the head",
      "(list (a)\n      (b))",
      (list) => list.get(1).remove(),
      "(list (b))",
    ],
    [
      "keeps the lines of a wrapped body",
      "(f\n  (a)\n  (b))",
      (f) => f.update((list) => sexpr`(f (progn ${list.tail().toArray()}))`),
      "(f\n  (progn\n    (a)\n    (b)))",
    ],
    ["keeps a prefix", "' a", (quote) => quote.last().set(x), "' x"],
    ["writes out a prefix that no longer fits", "'a", (quote) => quote.append(x), "(quote a x)"],
    ["changes brackets", "( a )", (list) => list.update((a) => a.withOpener("[")), "[ a ]"],
    [
      "gives another file's list our line ends",
      "a\r\n",
      (_, root) => root.append(parseOne('(b ; c\n "\n")')),
      'a\r\n(b ; c\r\n "\n")\r\n',
    ],
  ])("%s", (_, text, edit, expected) => {
    expect(edited(text, edit)).toBe(expected);
  });
});

describe("comments", () => {
  const text = "(f\n  ; above a\n  a ; beside a\n  b\n\n  ; loose\n\n  c)";

  it.each([
    [
      "stay when their element is replaced",
      (f) => f.get(1).set(x),
      "(f\n  ; above a\n  x ; beside a\n  b\n\n  ; loose\n\n  c)",
    ],
    ["go when it is removed", (f) => f.get(1).remove(), "(f\n  b\n\n  ; loose\n\n  c)"],
    [
      "that are loose always stay",
      (f) => f.last().remove(),
      "(f\n  ; above a\n  a ; beside a\n  b\n\n  ; loose\n  )",
    ],
    [
      "are not parted from it by an insertion",
      (f) => f.get(1).insertBefore(x).mutator().at([0, 2]).insertAfter(x),
      "(f\n  x\n  ; above a\n  a ; beside a\n  x\n  b\n\n  ; loose\n\n  c)",
    ],
    [
      "move with it",
      (f) => f.update((list) => swap(list, 1, 2)),
      "(f\n  b\n  ; above a\n  a ; beside a\n\n  ; loose\n\n  c)",
    ],
    [
      "stay outside a wrapper",
      (f) => f.get(1).update((a) => sexpr`(not ${a})`),
      "(f\n  ; above a\n  (not a) ; beside a\n  b\n\n  ; loose\n\n  c)",
    ],
    [
      "follow it out of its list",
      (f) => f.set(f.get(1).node()),
      "; loose\n\n; above a\na ; beside a",
    ],
  ])("%s", (_, edit, expected) => {
    expect(edited(text, edit)).toBe(expected);
  });

  it.each([
    [
      "survive unwrapping",
      "(progn\n  (a)\n\n  ; loose\n\n  (b))\n",
      (list) => list.node().tail(),
      "(a)\n\n; loose\n\n(b)\n",
    ],
    [
      "stay with the original of an edited copy",
      "(y\n  (k 1) ; c\n  z)",
      (y) => y.get(1).insertBefore(y.get(1).node().set(1, x)),
      "(y\n  (k x)\n  (k 1) ; c\n  z)",
    ],
    [
      "are not copied with a sibling",
      "(a ; 1\n b ; 2\n c)",
      (list) => list.first().set(list.get(1).node()),
      "(b ; 1\n b ; 2\n c)",
    ],
    [
      "are not copied from an untouched list",
      "(a)\n(b ; c\n)",
      (a, root) => a.append(root.last().first()),
      "(a b)\n(b ; c\n)",
    ],
    [
      "keep their order in a wrapper of two",
      "a ; 1\nb ; 2\n",
      (_, root) => SList.of(SList.copyOf([x, ...root])),
      "(x a ; 1\n  b) ; 2\n",
    ],
    [
      "go into a list with the whole root",
      "; 1\na ; 2\nb\n",
      (_, root) => SList.of(root),
      "(; 1\n a ; 2\n  b)\n",
    ],
    [
      "come from another file",
      "a\n",
      (_, root) => root.concat(SList.parse(";;;###autoload\n(b ; c\n d)").map((b) => b.append(x))),
      "a\n;;;###autoload\n(b ; c\n d\n x)\n",
    ],
    [
      "appear once when a list is split",
      "(a b\n\n ; loose\n\n c d)",
      (list) => SList.of(list.node().subList(0, 2), list.node().subList(2)),
      "(a b\n\n ; loose\n  )\n(c d)",
    ],
  ])("%s", (_, source, edit, expected) => {
    expect(edited(source, edit)).toBe(expected);
  });

  it("never swallow what follows", () => {
    expect(edited("(a b ; c\n d)", (list) => list.last().remove())).toBe("(a b) ; c");
    expect(edited("a ; c", (a) => a.insertAfter(x))).toBe("a ; c\nx");
  });

  it("about the file stay at its top", () => {
    const prepend = (_, root) => root.prepend(x);
    expect(edited("#!/bin/emacs\na\n", prepend, "elisp")).toBe("#!/bin/emacs\nx\na\n");
  });

  it("are not made out of an atom in KiCad", () => {
    const set = (list) => list.last().set(SAtom.symbol("#PWR"));
    expect(edited("(a\n# c\n\tb)", set, "kicad")).toBe("(a #PWR\n# c\n)");
  });
});

it("respells a node from another dialect, or refuses", () => {
  const insert = (node) => edited("(a)", (list) => list.append(node), "smtlib");
  expect(insert(parseOne('\'"\\"" ; c'))).toBe('(a (quote """")) ; c');
  expect(() => insert(parseOne("[b]"))).toThrow("cannot spell");
});

it("treats a wide list as it does a narrow one", () => {
  const lines = Array.from({ length: 40 }, (_, n) => ` :k${n} ${n} ; c${n}\n`);
  const edit = (map) =>
    map.update((list) => list.insert(20, list.get(61)).insert(20, SAtom.symbol(":new")));
  const expected = lines.toSpliced(10, 0, " :new 30\n");
  expect(edited(`{\n${lines.join("")}}`, edit)).toBe(`{\n${expected.join("")}}`);
});

it("keeps an atom apart from one that ends in a blank", () => {
  const set = (list) => list.last().set(x);
  expect(edited('(a\\ "s")', set, "common-lisp")).toBe("(a\\  x)");
});

it("gives small edits for a wrap", () => {
  const root = SList.parse("a (long list) b");
  expect(textEdits(root, root.set(1, sexpr`(f ${root.get(1)})`))).toEqual([
    { start: 2, end: 2, text: "(f " },
    { start: 13, end: 13, text: ")" },
  ]);
});

it("demands a parsed root", () => {
  const root = SList.parse("(a)");
  expect(() => reprint(root.first(), root)).toThrow("original must be");
  expect(() => reprint(root.append(x), root)).toThrow("original must be");
  expect(() => reprint(root, x)).toThrow("edited must be an SList");
});

it("works at depth 100,000, and on 100,000 moved children", { tags: "huge" }, () => {
  const deep = SList.parse(nestedText(100_000, "a"));
  const changed = deep.transform((node) => (node.isAtom() ? x : node));
  for (const tree of [changed, rebuilt(changed)]) {
    expect(textEdits(deep, tree)).toEqual([{ start: 100_000, end: 100_001, text: "x" }]);
  }
  const lines = Array.from({ length: 100_000 }, (_, n) => `a${n} ; ${n}\n`);
  const wide = SList.parse(lines.join(""));
  const reversed = reprint(wide, SList.copyOf(wide.toArray().reverse()));
  expect(reversed === lines.reverse().join("")).toBe(true);
});
