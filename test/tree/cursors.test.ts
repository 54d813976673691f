import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseOne, SAtom, sexpr, SList } from "../../src/index.js";
import { doubled, lists, metrics, thrownBy, trees } from "../support/trees.js";

const pathsOf = (tree) => Array.from(tree.mutator().descendants(), (cursor) => cursor.path());

/** The paths of a tree in preorder, worked out with no cursor. */
const preorderPaths = (tree) =>
  tree.fold((_, children) => [[], ...children.flatMap((ps, at) => ps.map((p) => [at, ...p]))]);

describe("a series of a cursor's edits is the same edits from the root", () => {
  // Each takes the cursor, and the model: a root and a path. It gives both again.
  const stepAt = (path, by) => [...path.slice(0, -1), path.at(-1) + by];
  const moveTo = (cursor, root, path) => (path ? [cursor, root, path] : undefined);
  const neighbour = (root, path, by) => {
    const paths = preorderPaths(root);
    return paths[paths.findIndex((each) => String(each) === String(path)) + by];
  };
  const edits = {
    with: (cursor, root, path, node) => [
      cursor.with(node),
      root.mutator().at(path).set(node),
      path,
    ],
    withBefore: (cursor, root, path, node) => [
      cursor.withBefore(node),
      root.mutator().at(path).insertBefore(node),
      stepAt(path, 1),
    ],
    withAfter: (cursor, root, path, node) => [
      cursor.withAfter([node]),
      root.mutator().at(path).insertAfter(node),
      path,
    ],
    without: (cursor, root, path) => [
      cursor.without(),
      root.mutator().at(path).remove(),
      neighbour(root, path, -1),
    ],
  };
  const moves = {
    findNext: (cursor, root, path) => moveTo(cursor.findNext(), root, neighbour(root, path, 1)),
    parent: (cursor, root, path) => cursor.parent() && [cursor.parent(), root, path.slice(0, -1)],
    next: (cursor, root, path) => cursor.next() && [cursor.next(), root, stepAt(path, 1)],
    previous: (cursor, root, path) =>
      cursor.previous() && [cursor.previous(), root, stepAt(path, -1)],
  };
  const names = [...Object.keys({ ...edits, ...moves }), "findNext", "findNext"];
  const steps = fc.array(fc.tuple(fc.constantFrom(...names), trees), { size: "+1", maxLength: 25 });

  it("whatever the moves between them", () => {
    fc.assert(
      fc.property(lists, fc.boolean(), steps, (built, parses, steps) => {
        const start = parses ? parseOne(String(built)) : built;
        let state = [start.mutator(), start, []];
        const states = [];
        for (const [name, node] of steps) {
          const step = state[2].length === 0 ? moves[name] : { ...edits, ...moves }[name];
          state = step?.(...state, node) ?? state;
          states.push(state);
        }
        // Only now, since looking at a cursor rebuilds its lists. Each must have stayed as it was.
        for (const [cursor, root, path] of states.toReversed()) {
          const model = root.mutator().at(path);
          expect(cursor.path()).toEqual(path);
          expect(cursor.index()).toBe(path.at(-1) ?? 0);
          const mark = SList.of();
          expect(cursor.set(mark)).toEqual(model.set(mark));
          expect(cursor.ancestors().map((up) => up.node())).toEqual(
            model.ancestors().map((up) => up.node()),
          );
          expect(cursor.root()).toEqual(root);
          expect(metrics(cursor.root())).toEqual(metrics(root));
        }
      }),
    );
  });
});

describe("a cursor", () => {
  const isTrace = (node) => node.head() === "trace";

  it("removes all that a search finds", () => {
    let cursor = parseOne("(do (trace (trace a)) (f (trace b) c) (trace d))").mutator();
    for (let next; (next = cursor.findNext(isTrace));) cursor = next.without();
    expect(String(cursor.root())).toBe("(do (f c))");
  });

  it("passes over what lies below it, if told to", () => {
    const cursor = parseOne("((trace (trace a)) (trace b))").mutator().first();
    expect(cursor.findNext(isTrace).path()).toEqual([0, 1]);
    expect(cursor.findNext(isTrace, { below: false }).path()).toEqual([1]);
    expect(cursor.parent().findNext(undefined, { below: false })).toBeUndefined();
  });

  it("gives one root, which shares the rest, keeps its locations and takes the cursor's edits", () => {
    const tree = parseOne("(a (b c) (d))");
    const cursor = tree
      .mutator()
      .at([1, 1])
      .with(sexpr`x`);
    expect(cursor.root()).toBe(cursor.root());
    expect(cursor.root().last()).toBe(tree.last());
    expect(cursor.parent().node().location().offset()).toBe(3);
    expect(String(cursor.root().edit((edit) => edit.remove(cursor)))).toBe("(a (b) (d))");
    expect(() => tree.edit((edit) => edit.remove(cursor))).toThrow(/another tree/);
  });

  it("is itself after an edit that changes nothing", () => {
    const tree = parseOne("(a (b))");
    const cursor = tree.mutator().last().first();
    for (const same of [cursor.with(cursor.node()), cursor.withBefore(), cursor.withAfter([])]) {
      expect(same).toBe(cursor);
    }
    expect(cursor.root()).toBe(tree);
  });

  it("may have an atom for its root, which has no siblings", () => {
    const cursor = parseOne("(a)")
      .mutator()
      .with(sexpr`b`);
    expect([cursor.root(), ...pathsOf(cursor.node())]).toEqual([sexpr`b`, []]);
    expect(cursor).toEqual(sexpr`b`.mutator());
    for (const edit of ["without", "withBefore", "withAfter"]) {
      expect(thrownBy(() => cursor[edit]()).code).toBe("no-such-node");
    }
    expect(() => cursor.with("c")).toThrow(TypeError);
  });

  it("numbers its descendants in preorder", () => {
    fc.assert(
      fc.property(trees, (tree) => {
        const cursor = SList.of(tree, tree).mutator().first();
        const paths = preorderPaths(tree).map((path) => [0, ...path]);
        expect(Array.from(cursor.descendants(), (each) => each.path())).toEqual(paths);
        expect(paths.map((_, k) => cursor.descendant(k).path())).toEqual(paths);
        for (const k of [-1, 0.5, paths.length]) {
          expect(thrownBy(() => cursor.descendant(k)).code).toBe("no-such-node");
        }
      }),
    );
  });

  it("finds a descendant in a tree that is too large to visit", () => {
    const tree = doubled(50, "a");
    expect(
      tree
        .mutator()
        .descendant(tree.treeSize() - 1)
        .path(),
    ).toEqual(Array(50).fill(1));
  });

  it("edits 100,000 siblings at a depth of 100,000", { tags: ["huge"] }, () => {
    const text = (word) => `${"(".repeat(1e5)}${Array(1e5).fill(word).join(" ")}${")".repeat(1e5)}`;
    const [y, z] = ["y", "z"].map((name) => SAtom.symbol(name));
    let cursor = parseOne(text("x w")).mutator();
    for (let next; (next = cursor.findNext((node) => node.isAtom()));) {
      cursor = next.node().content() === "w" ? next.without() : next.with(y).withBefore(z);
    }
    expect(cursor.root().equals(parseOne(text("z y")))).toBe(true);
  });
});
