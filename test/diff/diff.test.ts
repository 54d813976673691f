import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { diff, patch } from "../../src/diff/index.js";
import { parseOne, reprint, SAtom, SList } from "../../src/index.js";
import { doubled, nestedText, thrownBy, trees, treesOf } from "../support/trees.js";

const read = (text) => parseOne(text, { dialect: "edn" });
const symbol = (name) => SAtom.symbol(name);
const brief = (changes) =>
  changes.map(({ type, before, after }) => [type, before, after].filter(Boolean).join(" "));
const few = fc.constantFrom("a", "b", "c").map(symbol);
const RUNS = { seed: 12, numRuns: 2 * fc.readConfigureGlobal().numRuns };

describe("diff", () => {
  it.each([
    ["(a  b ; c\n)", "(a b)", []],
    ["a", "(a)", ["replace a (a)"]],
    ["(f (g (h 1) 2))", "(f (g (h 3) 2))", ["replace 1 3"]],
    ["(f (g 1 2))", "(f (h 1 2))", ["replace g h"]],
    ["(f (g 1 2))", "(f (h 3 4))", ["replace (g 1 2) (h 3 4)"]],
    ["(f (1))", "(f [1])", ["replace (1) [1]"]],
    ["(f (g (x 1)) (h))", "(f (g) (h (x 1)))", ["move (x 1) (x 1)"]],
    [
      "((p 1 2) m (p 3 4))",
      "((p 3 4) m (p 1 2))",
      ["move (p 3 4) (p 3 4)", "move (p 1 2) (p 1 2)"],
    ],
    ["{:a 1 :b 2}", "{:a 2 :b 1}", ["replace 1 2", "replace 2 1"]],
    ["{:a 1 :b 2}", "{:b 3}", ["remove :a", "remove 1", "replace 2 3"]],
    ["{:a 1 :b 2}", "{:c 1 :b 2}", ["replace :a :c"]],
    [
      "((s (id 1) (w 1)) (s (id 2) (w 1)) (s (id 3) (w 1)))",
      "((s (id 2) (w 5)))",
      ["remove (s (id 1) (w 1))", "replace 1 5", "remove (s (id 3) (w 1))"],
    ],
  ])("%s against %s", (before, after, changes) => {
    expect(brief(diff(read(before), read(after)))).toEqual(changes);
  });

  it("gives paths in both trees", () => {
    expect(diff(read("(f (g (x)) (h))"), read("(e f (g) (h (x)))"))).toMatchObject([
      { type: "insert", to: [0], newPath: [0] },
      { type: "move", path: [1, 1], to: [2, 1], newPath: [3, 1] },
    ]);
  });

  it("patch(a, diff(a, b)) equals b", () => {
    const alike = treesOf(few, fc.constantFrom("(", "(", "{")).list;
    for (const source of [trees, alike]) {
      const law = (a, b) => {
        const changes = diff(a, b);
        expect(String(patch(a, changes))).toBe(String(b));
        expect(changes.length === 0).toBe(a.equals(b));
      };
      fc.assert(fc.property(source, source, law), RUNS);
    }
  });

  it("finds at most k changes for k edits at separate places", () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom("replace", "remove", "insertAfter")));
    const rows = fc.array(fc.array(fc.constantFrom("x", "x", "x", "y"), { size: "+1" }), {
      minLength: 1,
      maxLength: 4,
    });
    const law = (contents, wanted) => {
      const a = SList.parse(contents.map((row, n) => `(row${n} ${row.join(" ")})`).join(" "));
      const paths = contents.flatMap((row, n) => row.map((_, at) => [n, at + 1]));
      const apart = paths.filter((_, at) => at % 3 === 0);
      fc.pre(apart.length > 0);
      const chosen = new Map(wanted.map(([at, kind]) => [apart[at % apart.length], kind]));
      const b = a.edit((e) => chosen.forEach((kind, path) => e[kind](path, symbol("new"))));
      for (const after of [b, SList.parse(String(b)).first()]) {
        expect(diff(a, after).length).toBeLessThanOrEqual(chosen.size);
      }
    };
    fc.assert(fc.property(rows, edits, law), RUNS);
  });

  it("does not take a colliding hash for equality", () => {
    const seen = new Map();
    let atom = symbol("a");
    for (let n = 1; !seen.has(atom.hashCode()); n++) {
      seen.set(atom.hashCode(), atom);
      atom = symbol(`a${(Math.imul(n, 2654435761) >>> 0).toString(36)}`);
    }
    const other = seen.get(atom.hashCode());
    const changes = diff(read(`((f ${atom}) (g))`), read(`((f) (g ${other}))`));
    expect(brief(changes)).toEqual([`remove ${atom}`, `insert ${other}`]);
  });

  it("finds each change of an edit among siblings with one head", () => {
    const a = SList.parse("(s (big 1) 1) (s (big 2) 2) (s (big 3) 3) (t (big 4)) (u)");
    const b = a.edit((e) => {
      for (const at of [0, 1, 2]) e.replace([at, 2], symbol("n"));
      e.remove([3, 1]);
      e.append([4], a.get(3).get(1));
    });
    const changes = brief(diff(a, b));
    expect(changes.slice(0, 3)).toEqual(["replace 1 n", "replace 2 n", "replace 3 n"]);
    expect(diff(a, b).slice(3)).toMatchObject([{ type: "move", path: [3, 1], newPath: [4, 1] }]);
  });

  it("tells repeated atoms apart where an edit has kept the objects", () => {
    const a = SList.parse("x y z ".repeat(500));
    const b = SList.copyOf(a.toArray().filter((_, at) => at % 10 !== 7));
    expect(diff(a, b).map(({ type }) => type)).toEqual(Array(150).fill("remove"));
  });

  it("takes deep trees, and trees that share too much to be walked", { tags: "huge" }, () => {
    const [a, b] = ["x", "y"].map((core) => parseOne(nestedText(20_000, core)));
    const changes = diff(a, b);
    expect(changes.map(({ path }) => path.length)).toEqual([20_000]);
    expect(patch(a, changes).equals(b)).toBe(true);
    const [left, right] = ["x", "y"].map((end) => SList.of(doubled(45, "s"), symbol(end)));
    expect(brief(diff(left, right))).toEqual(["replace x y"]);
  });
});

describe("patch", () => {
  it("moves the patched tree's own node, and so its comments", () => {
    const tree = SList.parse("(a\n  (x 1) ; why\n  (y))\n(b\n  (z))\n");
    const changes = diff(
      SList.parse("(a (x 1) (y)) (b (z))"),
      SList.parse("(a (y)) (b (x 1) (z))"),
    );
    expect(reprint(tree, patch(tree, changes))).toBe("(a\n  (y))\n(b\n  (x 1) ; why\n  (z))\n");
  });

  it.each([
    ["(f 2)", "(f 3)", "expected 1, but found 2", 4],
    ["(f)", "(f 3)", "expected a list with one counterpart of 1, but found (f)", 1],
    ["(g 1)", "(f 1 2)", "expected a list like (f 1) to add to, but found (g 1)", 1],
    ["(f)", "(f 1 2)", "expected a list with one place for 2, but found (f)", 1],
  ])("locates what does not fit %s", (tree, after, reason, column) => {
    const error = thrownBy(() => patch(read(tree), diff(read("(f 1)"), read(after))));
    expect([error.code, error.reason, error.location.column()]).toEqual([
      "mismatch",
      reason,
      column,
    ]);
  });

  it("refuses what is no change", () => {
    expect(() => patch(read("a"), [{ type: "swap" }])).toThrow("a change's type must be one of");
    expect(() => patch(read("a"), [{ type: "remove", path: [] }])).toThrow("must not be empty");
  });
});
