import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { indent, parseTolerant, prettyForms, reprint, SAtom, SList } from "../../src/index.js";
import { damagedSources, DIALECTS } from "../support/sources.js";
import { metrics, rebuilt, thrownBy } from "../support/trees.js";

function strictly(text, dialect) {
  try {
    return SList.parse(text, { dialect });
  } catch {
    return undefined;
  }
}

describe.each(DIALECTS)("in %s", (dialect) => {
  it("good text gives parse's tree, and all other text a located tree and an error", () => {
    fc.assert(
      fc.property(damagedSources(dialect), (text) => {
        const { root, errors } = parseTolerant(text, { dialect });
        const strict = strictly(text, dialect);
        expect(errors.length === 0).toBe(strict !== undefined);
        if (strict) expect(root).toEqual(strict);
        expect(metrics(root)).toEqual(metrics(rebuilt(root)));
        expect(reprint(root, root)).toBe(text);
        expect(reprint(root, SList.copyOf(root))).toBe(text);
        expect(indent(root).replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));

        for (const list of Array.from(root.nodes()).filter((node) => node.isList())) {
          const inner = list
            .toArray()
            .flatMap((node) => [node.location().offset(), node.location().endOffset()]);
          const bounds = [list.location().offset(), ...inner, list.location().endOffset()];
          expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
        }
      }),
    );
  });
});

it("loses at most two forms when any one bracket or quote is deleted", () => {
  const atom = fc.constantFrom("a", "12", '"s"', '""', '" (x] ; "', '"two\n lines"', '"\\""', "'q");
  const { list } = fc.letrec((tie) => ({
    list: fc
      .tuple(
        fc.constantFrom("()", "()", "[]"),
        fc.array(fc.oneof({ maxDepth: 3 }, atom, tie("list")), { maxLength: 4 }),
      )
      .map(
        ([[open, close], items]) => `${open}f ${items.join(items.length % 2 ? " " : "\n")}${close}`,
      ),
  }));
  fc.assert(
    fc.property(fc.array(list, { minLength: 4, maxLength: 8 }), fc.nat(), (forms, choice) => {
      const text = indent(SList.parse(forms.join("\n\n")));
      const places = Array.from(text.matchAll(/[()[\]"]/g), ({ index }) => index);
      const at = places[choice % places.length];
      const { root, errors } = parseTolerant(text.slice(0, at) + text.slice(at + 1));
      // Rarely, what is left is good text with another meaning.
      fc.pre(errors.length > 0);
      const found = root.toArray();
      const lost = SList.parse(text).filter((form) => {
        const index = found.findIndex((each) => each.equals(form));
        return index < 0 || !found.splice(index, 1);
      });
      expect(lost.size()).toBeLessThanOrEqual(2);
    }),
  );
});

it.each([
  ["(a (b\n(c)", "((a (b)) (c))", "unclosed-list 1:1, unclosed-list 1:4"],
  ["(a\n(b))\n(c", "((a (b)) (c))", "unclosed-list 3:1"],
  ["(a)) (b]", "((a) (b))", "stray-closer 1:4, mismatched-closer 1:8"],
  ["(let [a 1) b", "((let [a 1]) b)", "mismatched-closer 1:10"],
  ['(a "b)\n(c "d")', '((a "b)") (c "d"))', "unclosed-string 1:4"],
  ['(a "doc\n(fn)")\n(b', '((a "doc\\n(fn)") (b))', "unclosed-list 3:1"],
  [
    '("\\q" \') #| c\nd',
    '(("\\\\q") d)',
    "bad-escape 1:3, missing-form 1:7, unclosed-comment 1:10",
  ],
  ["#;(a\n(b)", "((b))", "unclosed-list 1:3"],
  ["(f\n  (b (c)\n  (d))", "((f (b (c)) (d)))", "unclosed-list 2:3"],
  ["(f\r\n\t(b\r\n\t\t(c)\r\n\t(d)\r\n)", "((f (b (c)) (d)))", "unclosed-list 2:2"],
  ["(f\n  (b\n    (c)\n)", "((f (b (c))))", "unclosed-list 2:3"],
  ["(f (x y\n  (b))", "((f (x y) (b)))", "unclosed-list 1:4"],
  ["(f\n  (a))\n  (b))", "((f (a) (b)))", "stray-closer 2:6"],
  ["(f\n  (a)))\n  (b))", "((f (a) (b)))", "stray-closer 2:6, stray-closer 2:7"],
  ["(f [a (g))\n    b 2])", "((f [a (g) b 2]))", "mismatched-closer 1:10"],
  ["(f [a 1\n  (b))", "((f [a 1] (b)))", "unclosed-list 1:4"],
  ["(f [a b) c)", "((f [a b] c))", "mismatched-closer 1:8"],
  [
    "(f\n  (a\n  b)\n(g\n  (c\n  d)",
    "((f (a) b) (g (c) d))",
    "unclosed-list 2:3, unclosed-list 5:3",
  ],
  [
    "(define (f x)\n  (+ x\n\n(define (g) 1)\n(h))",
    "((define (f x) (+ x)) (define (g) 1) (h))",
    "unclosed-list 1:1, unclosed-list 2:3, stray-closer 5:4",
  ],
  // Odd indentation in lists that are well-formed.
  ["(m\n(a)\n(b\n  (c)\n(d)\n)", "((m (a) (b (c)) (d)))", "unclosed-list 3:1"],
  ["(f\n  (a\nb))\n    (x)\n(g\n  (c\n  d)", "((f (a b)) (x) (g (c) d))", "unclosed-list 6:3"],
  ["(f (g x\n(a)\n(b))\n(c (d\n(e)))", "((f (g x (a) (b))) (c (d (e))))", "unclosed-list 1:1"],
  // Lost quotes.
  ['(f (a "x)\n   (b "y"))', '((f (a "x)") (b "y")))', "unclosed-string 1:7"],
  ['(a "x)\n(f "doc\n(f)")', '((a "x)") (f "doc\\n(f)"))', "unclosed-string 1:4"],
  [
    '(f "doc\n(f)")\n(a "x)\n (b " y")\n (c " z")',
    '((f "doc\\n(f)") (a "x)" (b " y") (c " z")))',
    "unclosed-string 3:4",
  ],
])("repairs %j", (text, tree, faults) => {
  const { root, errors } = parseTolerant(text);
  const found = errors.map(
    ({ code, location }) => `${code} ${location.line()}:${location.column()}`,
  );
  expect([String(root), found.join(", ")]).toEqual([tree, faults]);
});

it("says where a closer seems to be missing, or which list one ends too early", () => {
  expect(parseTolerant("(f\n  (b (c) ; note\n  (d))").errors[0].reason).toBe(
    "expected ) to close this list, but line 3 is not indented as a part of it; " +
      "the closer seems to be missing at line 2, column 9",
  );
  expect(parseTolerant("(f\n  (a))\n  (b))").errors[0].reason).toBe(
    "this ) seems one too many: by its indentation, the list at line 1, column 1 goes on",
  );
});

it("restores indented text with one error, when a closer at a line's end is lost or doubled", () => {
  const { list } = fc.letrec((tie) => ({
    list: fc
      .array(fc.oneof({ maxDepth: 4 }, fc.constant("a"), tie("list")), { maxLength: 3 })
      .map((items) => `(${["f", ...items].join("\n")})`),
  }));
  fc.assert(
    fc.property(fc.array(list, { minLength: 1, maxLength: 3 }), fc.nat(), (forms, choice) => {
      const text = indent(SList.parse(forms.join("\n")));
      const places = Array.from(text.matchAll(/\)$/gm), ({ index }) => index);
      const at = places[choice % places.length];
      for (const closers of ["", "))"]) {
        const { root, errors } = parseTolerant(text.slice(0, at) + closers + text.slice(at + 1));
        expect([String(root), errors.length]).toEqual([String(SList.parse(text)), 1]);
      }
    }),
  );
});

it("keeps a word that the text's end cuts off as one atom", () => {
  const { root, errors } = parseTolerant("\\(\\", { dialect: "elisp" });
  expect([root.size(), errors.length]).toEqual([1, 1]);
});

it("edits faulty text, and prints the repaired tree", () => {
  const { root } = parseTolerant('(a x\n(b "c\n(d) ]');
  expect(reprint(root, root.mutator().at([0, 1]).set(SAtom.symbol("y")))).toBe(
    '(a y\n(b "c\n(d) ]',
  );
  expect(SList.parse(prettyForms(root))).toEqual(root);
});

it("reads on after bad bytes, and still refuses input past a limit", () => {
  const { root, errors } = parseTolerant(Buffer.from("(a \xff)\n(b", "latin1"));
  expect([root.size(), ...errors.map(({ code }) => code)]).toEqual([
    2,
    "bad-encoding",
    "unclosed-list",
  ]);
  expect(thrownBy(() => parseTolerant("((a))", { maxDepth: 1 })).code).toBe("too-deep");
});

it.each([")", "(", "(]", "')", "#|\n", '\\"\n(', '"\n(\\"\n'])(
  "takes linear time on %j",
  { tags: "huge" },
  (unit) => {
    const { errors } = parseTolerant(`"\n${unit.repeat(20_000)}`, { maxErrors: 5 });
    expect(errors.length).toBeGreaterThan(1);
    expect(errors.length).toBeLessThanOrEqual(5);
  },
);
