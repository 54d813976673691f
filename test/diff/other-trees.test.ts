import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { diff, patch } from "../../src/diff/index.js";
import { parseOne, SList } from "../../src/index.js";

const cases = readFileSync(new URL("../fixtures/patches.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

/** The patched tree's text, or `undefined` for a mismatch. */
function carried(texts, dialect = "clojure", copy = (change) => change) {
  const [before, after, onto] = texts.map((text) => SList.parse(text, { dialect }));
  try {
    return patch(onto, diff(before, after).map(copy)).toArray().join(" ");
  } catch (error) {
    if (error.code !== "mismatch") throw error;
    return undefined;
  }
}

describe("patch on another tree", () => {
  it.each(cases)("$name", ({ before, after, onto, dialect, expect: text, mayRefuse }) => {
    const wanted = text && SList.parse(text, { dialect }).toArray().join(" ");
    const copies = [
      (change) => change,
      (change) => ({ ...change }),
      (change) => ({ ...change, path: change.path?.slice(), to: change.to?.slice() }),
    ];
    for (const copy of copies) {
      const result = carried([before, after, onto], dialect, copy);
      expect(mayRefuse ? [wanted, undefined] : [wanted]).toContain(result);
    }
  });

  it.each([
    ["(at 0 0)", "(at 0 1)", "(at 5 0)", "(at 5 1)"],
    ["(f 1 2)", "(f 1 x 2)", "(f 8 9)", "(f 8 x 9)"],
    ["(a b)", "(a b c)", "(a b d)", "(a b c d)"],
    ["(c (t 3) (x) (y))", "(c (t 4) (x) (y))", "(c (x) (y) (t 3 z))", "(c (x) (y) (t 4 z))"],
    ["(f a x b)", "(f a y b)", "(f x a x b)", "(f x a y b)"],
    ["(f a x b)", "(f a y b)", "(f a x n x b)", undefined],
    ["(f (x) (x))", "(f (x) (y))", "(f (x) (x) (x))", undefined],
    ["(do (a) (b))", "(do (a) (n) (b))", "(do (b) (a))", undefined],
    ["(do (a) (b))", "(do (a) (n) (b))", "(do (a) (n) (b))", undefined],
    ["(a) ; part two\n(b)", "(a) ; part two\n(n) (b)", "(a) (m) ; part two\n(b)", undefined],
    [
      "(def a 1) (def z)",
      "(def b [x] y) (def z)",
      "(def a 1) (def c) (def z)",
      "(def b [x] y) (def c) (def z)",
    ],
    ["(f :a 1)", "(f :a 1 :b 2)", "(f :a 1 :b 2)", undefined],
    ["[[a 2] [b 1]]", "[[a 2] [b 3]]", "[[a 2] [c 1]]", undefined],
  ])("carries %s to %s into %s as %s", (before, after, onto, result) => {
    expect(carried([before, after, onto])).toBe(result);
  });

  it("shows nothing more of a change than its own fields", () => {
    const [before, after] = [parseOne("(a 1)"), parseOne("(a 2)")];
    const fields = { type: "replace", before: before.get(1), after: after.get(1) };
    expect(diff(before, after)).toStrictEqual([{ ...fields, path: [1], newPath: [1] }]);
  });
});

describe.each(["standard", "clojure", "elisp", "scheme", "kicad"])("law 18 in %s", (dialect) => {
  const SHAPES = [
    ({ id, value }) => `(pin ${id} ${value})`,
    ({ id, value }) => `(p${id} ${value})`,
    ({ id, value }) => `(item (id ${id}) (size ${value} 1))`,
  ];
  const value = fc.constantFrom("1", "1", "2");
  const otherEdit = fc.tuple(fc.constantFrom("add", "cut", "move"), fc.nat(), fc.nat(), value);
  const scene = fc.record({
    shape: fc.constantFrom(...SHAPES),
    values: fc.array(value, { minLength: 3, maxLength: 12 }),
    kind: fc.constantFrom("replace", "remove", "insert"),
    at: fc.nat(),
    edits: fc.array(otherEdit, { minLength: 1, maxLength: 3 }),
  });
  const NEW = { id: 99, value: "1" };

  function edited(items, [kind, from, to, value], count) {
    const at = from % items.length;
    if (kind === "add") {
      return items.toSpliced(to % (items.length + 1), 0, { id: 50 + count, value });
    }
    const rest = items.toSpliced(at, 1);
    return kind === "cut" ? rest : rest.toSpliced(to % items.length, 0, items[at]);
  }

  /** The lists that would be right, by the items' identities, and whether refusing is right too. */
  function judge(kind, items, at, other) {
    const found = other.indexOf(items[at]);
    if (kind !== "insert") {
      const made = kind === "replace" ? [{ ...items[at], value: "7" }] : [];
      return { right: found < 0 ? [] : [other.toSpliced(found, 1, ...made)], mayRefuse: found < 0 };
    }
    const left = other.indexOf(items[at - 1]);
    const gaps = [...other.keys(), other.length].filter(
      (gap) => gap > left && (found < 0 || gap <= found),
    );
    const mayRefuse = gaps.length === 0 || found < 0 || (at > 0 && left < 0);
    return { right: gaps.map((gap) => other.toSpliced(gap, 0, NEW)), mayRefuse };
  }

  it("changes the counterpart or throws, and seldom throws where there is one", () => {
    let [possible, refused] = [0, 0];
    const law = ({ shape, values, kind, at, edits }) => {
      const items = values.map((value, id) => ({ id, value }));
      const other = edits.reduce(edited, items);
      const [mine] = judge(kind, items, at % items.length, items).right;
      const { right, mayRefuse } = judge(kind, items, at % items.length, other);
      const textOf = (list) => `(${["all", ...list.map(shape)].join(" ")})`;
      const result = carried([items, mine, other].map(textOf), dialect);
      if (result !== undefined) expect(right.map(textOf)).toContain(result);
      if (!mayRefuse) possible++;
      if (!mayRefuse && result === undefined) refused++;
    };
    fc.assert(fc.property(scene, law), { seed: 18, numRuns: 4 * fc.readConfigureGlobal().numRuns });
    expect(refused / possible).toBeLessThanOrEqual(0.05);
  });
});
