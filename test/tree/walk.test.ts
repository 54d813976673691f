import fc from "fast-check";
import { expect, it } from "vitest";
import { parseOne, SList } from "../../src/index.js";
import { nestedText, trees } from "../support/trees.js";

/** Built, parsed, or built around parsed parts. */
const mixed = fc
  .array(
    fc.oneof(
      trees,
      trees.map((tree) => parseOne(` ${tree}`)),
    ),
    { minLength: 1, maxLength: 3 },
  )
  .map((parts) => (parts.length === 1 ? parts[0] : SList.copyOf(parts)));

function expectedRows(node, depth, skips) {
  const isAtom = node.isAtom();
  const own = isAtom
    ? [node.kind(), node.content(), undefined]
    : [undefined, undefined, node.head()];
  const row = { node, facts: [depth, isAtom, ...own, node.location().offset()] };
  const children = isAtom || skips(node) ? [] : node.toArray();
  return [row, ...children.flatMap((child) => expectedRows(child, depth + 1, skips))];
}

it("walks as preorder does, skips, and hands out the lists' own nodes", () => {
  fc.assert(
    fc.property(mixed, fc.nat(6), (tree, skipped) => {
      const skips = (node) => node.treeSize() === skipped;
      const walker = tree.walk();
      expectedRows(tree, 0, skips).forEach(({ node, facts }, index) => {
        expect(walker.next()).toBe(true);
        const read = ["depth", "isAtom", "kind", "content", "head", "offset"];
        expect(read.map((name) => walker[name]())).toEqual(facts);
        if (index % 3 !== 1) expect(walker.node()).toBe(node);
        if (skips(node)) walker.skip();
      });
      expect([walker.next(), walker.next()]).toEqual([false, false]);
    }),
  );
});

it("is at no node before its first step, or after its last", () => {
  const walker = parseOne("a").walk();
  expect(() => walker.content()).toThrow("at no node");
  while (walker.next());
  expect(() => walker.node()).toThrow("at no node");
});

it("gives each node of a deep tree", () => {
  const walker = parseOne(nestedText(100_000)).walk();
  let lists = 0;
  while (walker.next()) lists += Number(walker.node().isList());
  expect(lists).toBe(100_000);
});
