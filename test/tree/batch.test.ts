import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseOne, SAtom, SList } from "../../src/index.js";
import { atoms, lists, metrics, nestedText, rebuilt, thrownBy } from "../support/trees.js";

const [x, y] = ["x", "y"].map((name) => SAtom.symbol(name));

function cursorsOf(cursor) {
  const node = cursor.node();
  const children = node.isList() ? node.toArray().map((_, index) => cursor.get(index)) : [];
  return [cursor, ...children.flatMap(cursorsOf)];
}

const ONE_BY_ONE = {
  replace: (cursor, node) => cursor.set(node),
  remove: (cursor) => cursor.remove(),
  insertBefore: (cursor, node) => cursor.insertBefore(node),
  insertAfter: (cursor, node) => cursor.insertAfter(node),
  append: (cursor, node) => cursor.append(node),
  prepend: (cursor, node) => cursor.prepend(node),
};

it("gives what the same edits give one by one from the end", () => {
  const wishes = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...Object.keys(ONE_BY_ONE)), atoms));
  const roots = fc.array(lists, { minLength: 1, maxLength: 40, size: "max" });
  fc.assert(
    fc.property(roots, wishes, (forms, wishes) => {
      const root = SList.parse(forms.join(" "));
      const cursors = cursorsOf(root.mutator()).slice(1);
      const edits = new Map();
      for (const [choice, name, node] of wishes) {
        const at = choice % cursors.length;
        const fits = !name.endsWith("pend") || cursors[at].node().isList();
        if (fits) edits.set(at, { name, node, cursor: cursors[at] });
      }
      const drops = [...edits.values()].filter(({ name }) => name.startsWith("re"));
      const isDropped = ({ cursor }) =>
        cursor.ancestors().some((up) => drops.some((drop) => drop.cursor === up));
      for (const [at, edit] of edits) if (isDropped(edit)) edits.delete(at);

      const batched = root.edit((editor) => {
        for (const [at, { name, node, cursor }] of edits) {
          editor[name](at % 2 ? cursor : cursor.path(), node);
        }
      });
      const fromTheEnd = [...edits].sort(([a], [b]) => b - a).map(([, edit]) => edit);
      const expected = fromTheEnd.reduce(
        (tree, { name, node, cursor }) => ONE_BY_ONE[name](tree.mutator().at(cursor.path()), node),
        root,
      );
      expect(batched.toString()).toBe(expected.toString());
      expect(metrics(batched)).toEqual(metrics(rebuilt(expected)));
    }),
  );
});

describe("in (a (b c) d)", () => {
  const root = parseOne("(a (b c) d)");

  it("keeps the order of nodes that go to one place, and shares the rest", () => {
    const edited = root.edit((e) => {
      e.insertBefore([2], x);
      e.insertBefore([2], [y, y]);
      e.replace([2], x, x);
      e.prepend([], x);
      e.prepend([], y);
    });
    expect(String(edited)).toBe("(x y a (b c) x y y x x)");
    expect(edited.get(3)).toBe(root.get(1));
  });

  it("takes a removal inside a removal", () => {
    const edited = root.edit((e) => [[1], [1, 0], [1]].forEach((path) => e.remove(path)));
    expect(String(edited)).toBe("(a d)");
  });

  it.each([
    ["conflict", 4, (e) => [e.remove([1]), e.replace([1], x)]],
    ["conflict", 4, (e) => [e.replace([1, 0], x), e.remove([1])]],
    ["conflict", 4, (e) => [e.append([1], x), e.remove([1])]],
    ["conflict", 4, (e) => [e.replace([1], x), e.remove([1, 1])]],
    ["no-such-node", 4, (e) => e.remove([1, 2])],
    ["no-such-node", 2, (e) => e.append([0], x)],
    ["no-such-node", 1, (e) => e.insertAfter([], x)],
    ["no-such-node", 2, (e) => e.remove(parseOne("(a (b c) d)").mutator().first())],
    ["no-such-node", 1, (e) => e.remove({ node: parseOne("a"), path: [0] })],
    ["mismatch", 1, (e) => e.remove([])],
  ])("refuses with %s at column %i", (code, column, edit) => {
    const error = thrownBy(() => root.edit(edit));
    expect([error.code, error.location.column()]).toEqual([code, column]);
  });

  it("refuses a node for a target, and an edit that comes too late", () => {
    expect(() => root.edit((e) => e.remove(root.get(1)))).toThrow(/a path, a Mutator or a match/);
    let editor;
    root.edit((e) => (editor = e));
    expect(() => editor.remove([0])).toThrow(/until its function returns/);
  });
});

it("makes a few edits of a wide list", () => {
  const wide = SList.parse("a ".repeat(500));
  const edited = wide.edit((e) => [e.remove([3]), e.replace([400], x, y), e.insertAfter([7], y)]);
  const expected = wide.splice(400, 1, x, y).insert(8, y).remove(3);
  expect(String(edited)).toBe(String(expected));
});

it("edits at every level of a deep tree", { tags: "huge" }, () => {
  const root = parseOne(nestedText(50_000));
  const edited = root.edit((e) => {
    for (let at = root.mutator(); at.node().isList(); at = at.first()) e.append(at, y);
  });
  expect(edited.treeLeafCount()).toBe(50_001);
});
