import { expect, it } from "vitest";
import { Mutator, SAtom, SexprError, SList } from "../../src/index.js";
import { thrownBy } from "../support/trees.js";

const root = SList.parse("(job (name x) (retries 3)) end");
const retries = root.mutator().child("job").child("retries");
const n = SAtom.symbol("n");

it("moves", () => {
  expect(retries).toBeInstanceOf(SList.Mutator);
  expect(SList.Mutator).toBe(Mutator);
  expect(retries.last().path()).toEqual([0, 2, 1]);
  expect(`${retries.previous().node()}`).toBe("(name x)");
  expect(retries.parent().next().node()).toBe(root.last());
  expect([retries.next(), root.mutator().parent(), root.mutator().previous()]).toEqual(Array(3));
});

it.each([
  ["set", n, "((job (name x) n) end)"],
  ["update", (node) => node.tail(), "((job (name x) (3)) end)"],
  ["append", n, "((job (name x) (retries 3 n)) end)"],
  ["prepend", n, "((job (name x) (n retries 3)) end)"],
  ["insertBefore", n, "((job (name x) n (retries 3)) end)"],
  ["insertAfter", n, "((job (name x) (retries 3) n) end)"],
  ["remove", undefined, "((job (name x)) end)"],
])("returns the new root from %s", (edit, argument, expected) => {
  expect(`${retries[edit](argument)}`).toBe(expected);
});

it.each([
  [() => retries.get(2), 15],
  [() => retries.get(-1), 15],
  [() => retries.child("none"), 15],
  [() => retries.last().first(), 24],
  [() => retries.last().append(n), 24],
  [() => root.mutator().remove(), 1],
  [() => root.mutator().insertAfter(n), 1],
])("locates a move or an edit that has no target: %#", (action, column) => {
  const error = thrownBy(action);
  expect(error).toBeInstanceOf(SexprError);
  expect([error.code, error.location.column()]).toEqual(["no-such-node", column]);
});

it("keeps the root a list", () => {
  expect(`${root.mutator().set(SList.of(n))}`).toBe("(n)");
  expect(() => root.mutator().set(n)).toThrow(TypeError);
});

it("finds the innermost node at an offset, also after edits", () => {
  const at = (tree, offset) => tree.mutator().atOffset(offset)?.path();
  const paths = [23, 22, 26, 30].map((offset) => at(root, offset));
  expect(paths).toEqual([[0, 2, 1], [0, 2], [], undefined]);
  const wrapped = retries.update((node) => SList.of(n, node));
  expect(at(wrapped, 23)).toEqual([0, 2, 1, 1]);
  expect(at(root.prepend(SList.parse("elsewhere").first()), 1)).toEqual([1, 0]);
});
