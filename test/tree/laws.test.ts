import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseOne, SAtom, SList } from "../../src/index.js";
import { atoms, lists, metrics, rebuilt, trees, treesOf } from "../support/trees.js";

const reparsed = (tree) => parseOne(tree.toString());
const anyOrigin = (arbitrary) => fc.oneof(arbitrary, arbitrary.map(reparsed));

describe("nothing can change a node", () => {
  it("through an array or a collection passed in or handed out", () => {
    const widths = fc.array(trees, { minLength: 1, maxLength: 40, size: "max" });
    fc.assert(
      fc.property(widths, fc.boolean(), (items, parse) => {
        const list = parse ? reparsed(SList.copyOf(items)) : SList.copyOf(items);
        const before = list.toArray();
        items.length = 0;
        list.toArray().length = 0;
        list.toList().size = 0;
        list.fold((_, children) => (children.length = 0));
        expect(list.toArray()).toEqual(before);
        expect(before).not.toEqual([]);
      }),
    );
  });

  it("through an assignment", () => {
    fc.assert(
      fc.property(anyOrigin(trees), (tree) => {
        const copy = rebuilt(tree);
        for (const key of Reflect.ownKeys(tree)) tree[key] = "#changed(";
        expect([tree.toString(), tree.hashCode()]).toEqual([copy.toString(), copy.hashCode()]);
        expect(tree.equals(copy)).toBe(true);
        expect(Reflect.ownKeys(tree.location())).toEqual([]);
        expect(() => (tree.toString = () => "")).toThrow(TypeError);
        expect(() => (tree[tree.isList() ? "length" : "content"] = 0)).toThrow(TypeError);
      }),
    );
  });
});

describe("equality, order and hashes follow the text", () => {
  const fewAtoms = fc.constantFrom(SAtom.string("a"), SAtom.symbol("a"), SAtom.of("quoted", "a"));
  const alike = anyOrigin(treesOf(fewAtoms, fc.constantFrom("(", "(", "[")).tree);

  it("for any two trees", () => {
    const pairs = fc.oneof(fc.tuple(alike, alike), fc.tuple(anyOrigin(trees), anyOrigin(trees)));
    fc.assert(
      fc.property(pairs, ([a, b]) => {
        const [left, right] = [a.toString(), b.toString()];
        expect(a.equals(b)).toBe(left === right);
        expect(a.compareTo(b)).toBe(Number(left > right) - Number(left < right));
        expect(a.hashCode() === b.hashCode()).toBe(left === right);
      }),
    );
  });

  it("wherever a tree came from, and it reads back from its text", () => {
    fc.assert(
      fc.property(trees, (tree) => {
        const parsed = SList.parse(tree.toString()).first();
        const mixed = parsed.transform((node) => (node.isAtom() ? rebuilt(node) : node));
        for (const twin of [parsed, mixed, parseOne(` ${tree} ; note`)]) {
          expect(twin.equals(tree) && tree.equals(twin) && twin.equals(parsed)).toBe(true);
          expect(twin.hashCode()).toBe(tree.hashCode());
          expect(twin.toString()).toBe(tree.toString());
        }
      }),
    );
  });

  it("with hashes that depend on order and spread over the low bits", () => {
    const hashes = [];
    for (let x = 0; x < 128; x++) {
      for (let y = 0; y < 128; y++) hashes.push(parseOne(`(${x} ${y})`).hashCode());
    }
    expect(new Set(hashes).size).toBe(hashes.length);
    const buckets = Array(32).fill(0);
    for (const hash of hashes) buckets[hash & 31]++;
    expect(Math.min(...buckets)).toBeGreaterThan(420);
    expect(Math.max(...buckets)).toBeLessThan(600);
  });
});

describe("edits", () => {
  const count = (node) => {
    if (node.isAtom()) return [1, 1, 1];
    const sum = ([size, height, leaves], [s, h, l]) => [
      size + s,
      Math.max(height, h + 1),
      leaves + l,
    ];
    return node.toArray().map(count).reduce(sum, [1, 1, 0]);
  };

  // Each gives the edited list and the edited model.
  const edits = {
    append: (list, model, _, node) => [list.append(node), [...model, node]],
    prepend: (list, model, _, node) => [list.prepend(node), [node, ...model]],
    tail: (list, model) => [list.tail(), model.slice(1)],
    insert: (list, model, at, node) => [list.insert(at, node), model.toSpliced(at, 0, node)],
    set: (list, model, at, node) =>
      at < model.length ? [list.set(at, node), model.with(at, node)] : [list, model],
    remove: (list, model, at) =>
      at < model.length ? [list.remove(at), model.toSpliced(at, 1)] : [list, model],
    concat: (list, model, _, node) => [list.concat(SList.of(node)), [...model, node]],
    subList: (list, model, at) => [list.subList(at % 3), model.slice(at % 3)],
    concatItself: (list, model) =>
      model.length < 200 ? [list.concat(list), [...model, ...model]] : [list, model],
    concatWide: (list, model, at, node) => {
      const added = Array(at + 20).fill(node);
      return [list.concat(SList.copyOf(added)), [...model, ...added]];
    },
    splice: (list, model, at, node) => {
      const added = Array(at % 5 === 0 ? 40 : at % 3).fill(node);
      return [list.splice(at, at % 7, added), model.toSpliced(at, at % 7, ...added)];
    },
    spliceFromEnd: (list, model, at) => [list.splice(-at, 2), model.toSpliced(-at, 2)],
    middle: (list, model, at) => [list.subList(at >> 2, at), model.slice(at >> 2, at)],
    flattenTallest: (list, model) => {
      const at = model.findIndex((node) => node.treeHeight() === list.treeHeight() - 1);
      const leaf = SAtom.symbol("leaf");
      return at < 0 ? [list, model] : [list.set(at, leaf), model.with(at, leaf)];
    },
  };

  it("agree with a plain array, on both sides of a width of 32", () => {
    const starts = fc
      .constantFrom(0, 1, 30, 31, 32, 33, 34, 65, 130)
      .chain((width) => fc.array(fc.oneof(atoms, trees), { minLength: width, maxLength: width }));
    const steps = fc.array(fc.tuple(fc.constantFrom(...Object.values(edits)), fc.nat(), trees));
    fc.assert(
      fc.property(anyOrigin(starts.map((items) => SList.copyOf(items))), steps, (start, steps) => {
        const text = start.toString();
        let [list, model] = [start, start.toArray()];
        for (const [edit, at, node] of steps) {
          [list, model] = edit(list, model, at % (model.length + 1), node);
          expect(list.size()).toBe(model.length);
          expect(model.every((item, index) => item === list.get(index))).toBe(true);
          expect(metrics(list)).toEqual(count(list));
          expect(list.location()).toEqual(start.location());
        }
        expect(start.toString()).toBe(text);
      }),
    );
  });

  it("through a Mutator share the rest and keep the locations on the path", () => {
    fc.assert(
      fc.property(lists.map(reparsed), fc.array(fc.nat()), atoms, (root, choices, atom) => {
        let cursor = root.mutator();
        for (const choice of choices) {
          const node = cursor.node();
          if (node.isList() && !node.isEmpty()) cursor = cursor.get(choice % node.size());
        }
        fc.pre(cursor.path().length > 0);
        expect(cursor.set(cursor.node())).toBe(root);

        let [before, after] = [root, cursor.set(atom)];
        for (const step of cursor.path()) {
          expect(metrics(after)).toEqual(count(after));
          expect(after.location()).toEqual(before.location());
          expect(after.opener()).toBe(before.opener());
          before.forEach((child, index) => expect(after.get(index) === child).toBe(index !== step));
          [before, after] = [before.get(step), after.get(step)];
        }
        expect(after).toBe(atom);
      }),
    );
  });

  it("return their input when nothing changes", () => {
    fc.assert(
      fc.property(anyOrigin(lists), (list) => {
        expect(list.map((child) => child)).toBe(list);
        expect(list.filter(() => true)).toBe(list);
        expect(list.transform((node) => node)).toBe(list);
        expect(list.concat([], SList.of())).toBe(list);
        expect(list.subList(0)).toBe(list);
        expect(list.splice(0, Infinity, list.toArray())).toBe(list);
        expect(list.flatMap((child) => [child])).toBe(list);
        expect(list.transform({ leave: (node) => [node] })).toBe(list);
        expect(list.edit(() => undefined)).toBe(list);
        expect(list.withOpener(list.opener())).toBe(list);
      }),
    );
  });
});
