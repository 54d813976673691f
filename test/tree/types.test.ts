// test/types.test.ts compiles this file, and so checks the types.
import { expect, expectTypeOf, it } from "vitest";
import { parseOne, SAtom, SList, SourceLocation, type Visitor } from "../../src/index.js";

const tree = parseOne("(a (b))");

it("a visitor needs a context, unless its type allows undefined", () => {
  // @ts-expect-error -- the root's depth would be undefined
  tree.transform({ enter: (_, depth: number) => depth + 1 });
  // @ts-expect-error -- likewise
  tree.transform<number>({ leave: (node) => node });
  // @ts-expect-error -- likewise
  tree.transform<number>({ context: undefined, leave: (node) => node });

  const depths: number[] = [];
  const counting: Visitor<number> = { context: 0, enter: (_, depth) => depth + 1 };
  tree.transform({ ...counting, leave: (_, depth) => void depths.push(depth) });
  expect(depths).toEqual([1, 2, 1, 0]);

  const plain: Visitor = { leave: (node) => node };
  const from = <T>(context: T): Visitor<T> => ({ context, leave: (node) => node });
  tree.transform(plain);
  tree.transform(from("top"));
  tree.transform({ enter: (_, depth: number | undefined) => (depth ?? 0) + 1 });
  tree.transform({ context: 0, enter: (_, depth) => void expectTypeOf(depth).toBeNumber() });
});

it("a factory takes a location or none, and serves as a callback", () => {
  const location = new SourceLocation("a", 1, 1);
  const list = SList.copyOf(location, [1, 2].map(SAtom.fromInt));
  expect([String(list), list.location()]).toEqual(["(1 2)", location]);
  // @ts-expect-error -- a location alone is no value
  expect(() => SAtom.fromInt(location)).toThrow(TypeError);
});
