import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseOne, print, SAtom, SList } from "../../src/index.js";
import { metrics, nestedText, rebuilt } from "../support/trees.js";

const DEPTH = 100_000;
const WIDTH = 1_000_000;

describe.each([
  {
    shape: "100,000 nested lists",
    text: nestedText(DEPTH),
    expected: [DEPTH + 1, DEPTH + 1, 1],
    farEnd: Array(DEPTH).fill(0),
  },
  {
    shape: "a list of 1,000,000 atoms",
    text: `(${"x ".repeat(WIDTH - 1)}x)`,
    expected: [WIDTH + 1, 2, WIDTH],
    farEnd: [WIDTH - 1],
  },
])("on $shape", ({ text, expected, farEnd }) => {
  const tree = parseOne(text);

  it("parses, and walks in every order", () => {
    expect(metrics(tree)).toEqual(expected);
    for (const order of ["bfs", "dfs", "preorder", "postorder", "traverse"]) {
      let visits = 0;
      tree[order](() => void visits++);
      expect(visits, order).toBe(expected[0]);
    }
  });

  it("folds, compares, hashes and prints, parsed or built", () => {
    const built = rebuilt(tree);
    expect(metrics(built)).toEqual(expected);
    expect(built.equals(tree) && tree.equals(parseOne(text))).toBe(true);
    expect(built.hashCode()).toBe(tree.hashCode());
    expect(built.compareTo(tree)).toBe(0);
    expect(built.toString() === text && print(built) === text).toBe(true);
  });

  it("transforms, and edits at the far end", () => {
    const y = SAtom.symbol("y");
    const transformed = tree.transform((node) => (node.isAtom() ? y : node));
    expect(transformed.toString() === text.replaceAll("x", "y")).toBe(true);
    const edited = tree.mutator().at(farEnd).set(y);
    expect(edited.toString() === text.replace("x)", "y)")).toBe(true);
    expect(edited.equals(tree)).toBe(false);
    expect(tree.mutator().atOffset(text.lastIndexOf("x")).path().length).toBe(farEnd.length);
  });
});

it("does not recurse on any mix of deep openers and prefixes", () => {
  const layers = fc.array(fc.constantFrom(["(a ", ")"], ["[", " b]"], ["'", ""], ["#;c (", ")"]), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(layers, (layers) => {
      const open = layers.map(([opener]) => opener).join("");
      const close = layers.map(([, closer]) => closer).reverse();
      const tree = parseOne(`${open.repeat(20_000)}x${close.join("").repeat(20_000)}`);
      expect(tree.treeHeight()).toBe(20_000 * layers.length + 1);
      expect(SList.parse(print(tree)).first().equals(rebuilt(tree))).toBe(true);
    }),
    { numRuns: 5 },
  );
});
