import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { diff, patch } from "../../src/diff/index.js";
import { parseOne, reprint, SList } from "../../src/index.js";
import { thrownBy } from "../support/trees.js";

const read = (text, dialect = "clojure") => parseOne(text, { dialect });
const survivor = ({ before, changes }) => [before, ...brief(changes)].join(": ");
function brief(changes) {
  return changes.map(({ type, before, after, survives, survivors }) => {
    if (survivors) return `keep ${survivors.map(survivor).join(", ")}`;
    const nodes = type === "move" ? [before] : [before, after].filter(Boolean);
    return [survives ? "also" : type, ...nodes].join(" ");
  });
}

describe("keys", () => {
  it.each([
    [
      "{:db {:pool 4} :port 1 :log true}",
      "{:port 1 :log true :db {:pool 5}}",
      ["move :db", "move {:pool 4}", "replace 4 5"],
    ],
    ["{:a 1 :b 2 :c 3}", "{:b 2 :c 3 :a 4}", ["move :a", "move 1", "replace 1 4"]],
    ["(let [a 1 b 2] x)", "(let [b 1] x)", ["remove a", "remove 1", "replace 2 1"]],
    ["(f :a 1 :b 1)", "(f :b 1)", ["remove :a", "remove 1"]],
    ["(do (def a 1) (x) (y))", "(do (x) (y) (def a 2))", ["move (def a 1)", "replace 1 2"]],
    [
      "(do (p (def a 1 x y)) (q))",
      "(do (p) (q (def a 2 x y)))",
      ["move (def a 1 x y)", "replace 1 2"],
    ],
    ["(do (defn a [x] (f x)))", "(do (defn b [x] (f x)))", ["replace a b"]],
    [
      "(do (defn a [x] (f x y)))",
      "(do (defn b {} (g 1) (h 2)))",
      ["remove (defn a [x] (f x y))", "insert (defn b {} (g 1) (h 2))"],
    ],
    ["(if a b c)", "(cond a b :else c)", ["replace if cond", "insert :else"]],
  ])("%s against %s", (before, after, changes) => {
    expect(brief(diff(read(before), read(after)))).toEqual(changes);
  });

  it.each([
    ["(via (at 1) (uuid a))", "(via (at 2) (uuid b))", ["remove", "insert"]],
    ["(via (at 1) (uuid a))", "(via (at 1) (uuid b))", ["replace"]],
    ["(pad 1 (at 1) (uuid a))", "(pad 1 (at 2) (uuid b))", ["replace", "replace"]],
  ])("in KiCad, %s against %s", (...[before, after, types]) => {
    const changes = diff(...[before, after].map((text) => read(`(board ${text})`, "kicad")));
    expect(changes.map(({ type }) => type)).toEqual(types);
  });

  it("takes a dialect for trees that were read in none", () => {
    const [before, after] = ["(let [a 1 b 2])", "(let [b 1])"].map((text) => parseOne(text));
    const changes = diff(before, after, { dialect: "clojure" });
    expect(changes.at(-1)).toMatchObject({ keys: [{ step: 1, key: "b", offset: 1 }] });
    expect(String(patch(before, changes))).toBe("(let [b 1])");
  });

  it.each([
    ["{:retries 3}", "{:retries 9}", "{:workers 3 :retries 3}", "{:workers 3 :retries 9}"],
    ["{:a 1 :b 1}", "{:a 1}", "{:b 1 :c 1 :a 1}", "{:c 1 :a 1}"],
    ["{:b 1}", "{:a 0 :b 1}", "{:c 1 :b 1}", "{:c 1 :a 0 :b 1}"],
    ["{:b 1}", "{:a 0 :b 1}", "{:c 1}", "{:a 0 :c 1}"],
    ["[(def a 1)]", "[(def a 2)]", "[(def b 1) (def a 1)]", "[(def b 1) (def a 2)]"],
    ["(c (tries 3))", "(c (tries 9))", "(c (pool 3) (tries 3))", "(c (pool 3) (tries 9))"],
    ["(c (use a))", "(c (use a b))", "(c (hide a) (use a))", "(c (hide a) (use a b))"],
    ["(f x :a 1)", "(f x :a 1 :b 2)", "(f x y :a 1)", "(f x y :a 1 :b 2)"],
    ["{:a 1}", "{:a 1 :b :c}", "{:c 1}", "{:c 1 :b :c}"],
    ["{:a 1}", "{:a 1 :a 2}", "{:a 1}", "{:a 1 :a 2}"],
  ])("carries %s to %s into %s", (before, after, other, result) => {
    expect(String(patch(read(other), diff(read(before), read(after))))).toBe(result);
  });

  it.each([
    ["(c (t 3))", "(c (t 9))", "(c (p 3))", "a list with one counterpart of (t 3)"],
    ["(c (t 3))", "(c (t 9))", "(c (p 3) (t 3) (t 3))", "a list with one counterpart of (t 3)"],
    ["{:a 1}", "{:a 1 :b 2}", "{:b 5 :a 1}", "a map without :b"],
    ["{:a 1}", "{:b 1}", "{:b 2 :a 1}", "a map without :b"],
  ])("does not carry %s to %s into %s", (before, after, other, expected) => {
    const copies = diff(read(before), read(after)).map((change) => ({ ...change }));
    const { code, reason } = thrownBy(() => patch(read(other), copies));
    expect([code, reason]).toEqual(["mismatch", `expected ${expected}, but found ${other}`]);
  });

  it.each(["{:workers 3}", "{:a 3 :retries 3 :retries 3}"])("refuses %s", (other) => {
    const changes = diff(read("{:retries 3}"), read("{:retries 9}"));
    const { code, reason } = thrownBy(() => patch(read(other), changes));
    expect([code, reason]).toEqual([
      "mismatch",
      `expected a list that has :retries once, but found ${other}`,
    ]);
  });

  it("refuses to move a node into itself", () => {
    const tree = read("(a (b))");
    const move = { type: "move", before: tree.get(1), path: [1], parent: tree.get(1), to: [1, 1] };
    expect(thrownBy(() => patch(tree, [move])).code).toBe("conflict");
  });
});

describe("wraps", () => {
  it.each([
    ["(f x)", "(g (f x))", ["keep (f x)"]],
    ["(f (f x y))", "(f x y)", ["keep (f x y)"]],
    ["(do (a 1) (b 2))", "(do (when ok (a 1) (b 2)))", ["keep (a 1), (b 2)", "also (b 2)"]],
    ["(do (when ok (a 1) (b 2)))", "(do (a 1) (b 2))", ["keep (a 1), (b 2)", "also (b 2)"]],
    ["(do (a (k 1) b))", "(do (try (a (k 2) b)))", ["keep (a (k 1) b): replace 1 2"]],
    ["(defn a [r s])", "(defn ^:private a [^long r ^long s])", ["keep a", "keep r", "keep s"]],
    ["{:a (f x)}", "{:a (g [(f x)])}", ["keep (f x)"]],
    ["(do (if (p x) (a 1)))", "(do (case [(p x) (a 1)]))", ["keep (p x), (a 1)"]],
    ["(do (when a (x)) (y 1 2))", "(do (when a (x) (y 1 2)))", ["move (y 1 2)"]],
    ["[else (m [(p) (g a b c d)])]", "[else (g a b c d)]", ["keep (g a b c d)"]],
    [
      "(do [else (m [(p) (g a b c d)])])",
      "(do [else (n) (g a b c d)])",
      ["insert (n)", "keep (g a b c d)"],
    ],
    ["(f (f x 1) 2)", "(f (f y (2)) 3)", ["replace x y", "replace 1 (2)", "replace 2 3"]],
  ])("%s against %s", (before, after, changes) => {
    expect(brief(diff(read(before), read(after)))).toEqual(changes);
  });

  it("keeps the patched tree's own nodes, and so their text", () => {
    const tree = SList.parse("(do (a   1) (b   2 x))");
    const wrapped = patch(tree, diff(tree, SList.parse("(do (when c (a 1) (b 3 x)))")));
    expect(reprint(tree, wrapped)).toBe("(do (when c (a   1) (b   3 x)))");
    const unwrapped = patch(wrapped, diff(wrapped, SList.parse("(do (a 1) (b 3 x))")));
    expect(reprint(tree, unwrapped)).toBe("(do (a   1) (b   3 x))");
  });
});

describe.each(["clojure", "kicad", "scheme"])("edited code in %s", (dialect) => {
  const words = fc.constantFrom("a", "b", ":k", ":l", "def", "let", "cond", "uuid", "1");
  const { form } = fc.letrec((tie) => ({
    form: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      words,
      fc.array(tie("form"), { maxLength: 5 }).map((forms) => `(${forms.join(" ")})`),
      fc.tuple(words, tie("form"), tie("form")).map((parts) => `(def ${parts.join(" ")})`),
    ),
  }));
  const forms = fc.array(form, { minLength: 1, maxLength: 6 }).map((all) => all.join(" "));
  const EDITS = [
    (list, at, node) => list.splice(at, 0, [node]),
    (list, at) => list.splice(at, 1, []),
    (list, at) => list.splice(at, 1, []).append(list.get(at)),
    (list, at, node) =>
      list.splice(at, list.size() - at, [list.subList(at, list.size()).prepend(node)]),
    (list, at) =>
      list.flatMap((child, index) => (index === at && child.isList() ? [...child] : child)),
  ];
  const edit = fc.tuple(
    fc.constantFrom(...EDITS),
    fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
    form,
  );
  function edited(list, [change, [step, ...steps], text]) {
    if (list.isEmpty()) return list;
    const at = step % list.size();
    if (steps.length === 0 || list.get(at).isAtom()) return change(list, at, read(text, dialect));
    return list.set(at, edited(list.get(at), [change, steps, text]));
  }
  /** What a program does that knows nothing of keys and survivors. */
  function applyByPaths(node, changes, path = []) {
    const at = (field, where) =>
      changes.filter((change) => String(change[field]) === String(where));
    const replaced = at("path", path).find(({ type }) => type === "replace");
    if (replaced || node.isAtom()) return replaced?.after ?? node;
    const arrivals = (index) => at("to", [...path, index]).map(({ after }) => after);
    const children = node.flatMap((child, index) => {
      const isGone = at("path", [...path, index]).some(({ type }) => type !== "replace");
      const rest = isGone ? [] : [applyByPaths(child, changes, [...path, index])];
      return [...arrivals(index), ...rest];
    });
    return children.concat(arrivals(node.size()));
  }

  it("patch(a, diff(a, b)) equals b, also without the survivors", () => {
    const law = (text, edits) => {
      const a = SList.parse(text, { dialect });
      const b = edits.reduce(edited, a);
      for (const after of [b, SList.parse(b.toArray().join(" "), { dialect })]) {
        const changes = diff(a, after);
        expect(String(patch(a, changes))).toBe(String(after));
        expect(String(applyByPaths(a, changes))).toBe(String(after));
      }
    };
    fc.assert(fc.property(forms, fc.array(edit, { maxLength: 4 }), law));
  });
});
