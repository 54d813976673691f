import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { metaKey, parseOne, sexpr, SList } from "../../src/index.js";
import { DIALECTS, sources } from "../support/sources.js";
import { doubled, nestedText } from "../support/trees.js";

const placeOf = (node) => {
  const at = node.location();
  return [String(at), at.endLine(), at.endColumn(), at.offset(), at.endOffset()];
};

describe("detach", () => {
  it.each(DIALECTS)("keeps the tree, its locations and its categories in %s", (dialect) => {
    const describe = (node) => [placeOf(node), node.isAtom() && node.category()];
    fc.assert(
      fc.property(sources(dialect), (text) => {
        const tree = SList.parse(text, { dialect, source: "in" });
        const detached = tree.detach();
        expect(detached.equals(tree)).toBe(true);
        expect([...detached.nodes()].map(describe)).toEqual([...tree.nodes()].map(describe));
        expect(detached.findNode((node) => node.location().excerpt() !== "")).toBeUndefined();
      }),
      { numRuns: 15 },
    );
  });

  it("keeps sharing and annotations, at any depth", () => {
    const TYPE = metaKey("type");
    const detached = doubled(60, "a").withMeta(TYPE, "int").detach();
    expect(detached.first()).toBe(detached.last());
    expect(detached.meta(TYPE)).toBe("int");
    expect(parseOne(nestedText(20_000)).detach().treeHeight()).toBe(20_001);
  });
});

it("sourceText is the text of a node that is as it was parsed", () => {
  const root = SList.parse("(a  'b ; c\n 0.50) d ");
  const list = root.first();
  expect([root, list, list.get(1), list.last()].map((node) => node.sourceText())).toEqual([
    "(a  'b ; c\n 0.50) d ",
    "(a  'b ; c\n 0.50)",
    "'b",
    "0.50",
  ]);
  for (const other of [list.tail(), list.detach(), sexpr`(a)`]) {
    expect(other.sourceText()).toBeUndefined();
  }
});
