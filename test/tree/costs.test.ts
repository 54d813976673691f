// Each input here would take minutes, or all memory, if its operation cost more than it must.
import { expect, it } from "vitest";
import { parseOne, SAtom, SList } from "../../src/index.js";
import { doubled, nestedText, rebuilt } from "../support/trees.js";

it("hashes every node of a deep parsed tree", () => {
  const tree = parseOne(nestedText(100_000));
  const hashes = Array.from(tree.nodes(), (node) => node.hashCode());
  expect(hashes).toEqual(Array.from(rebuilt(tree).nodes(), (node) => node.hashCode()));
});

it("finds an early child without looking at the rest", () => {
  const wide = SList.parse(`(first) ${"x ".repeat(300_000)}`);
  const first = parseOne("(first)");
  const found = Array.from({ length: 20_000 }, () => [
    wide.indexOf(first),
    wide.contains(first),
    wide.mutator().child("first").node() === wide.first(),
  ]);
  expect(new Set(found.map(String))).toEqual(new Set(["0,true,true"]));
});

it("compares, orders and hashes shared trees by their distinct objects", () => {
  const [left, twin, other] = ["a", "a", "b"].map((core) => doubled(60, core));
  expect([left.equals(twin), left.equals(other)]).toEqual([true, false]);
  expect([twin, other].map((right) => left.compareTo(right))).toEqual([0, -1]);
  expect(left.append(SAtom.symbol("z")).compareTo(twin.append(SAtom.symbol("y")))).toBe(1);
  expect(left.hashCode()).toBe(twin.hashCode());
});
