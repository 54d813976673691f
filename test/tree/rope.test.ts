import fc from "fast-check";
import { expect, it } from "vitest";
import { Branch, itemsOf, ropeOf, splice, Window } from "../../src/tree/vectors/rope.js";

const numbers = (count, from = 0) => Array.from({ length: count }, (_, n) => from + n);

function isBalanced(rope) {
  if (!(rope instanceof Branch)) return true;
  const { left, right } = rope;
  return Math.abs((left.depth ?? 0) - (right.depth ?? 0)) <= 1 && [left, right].every(isBalanced);
}

it("splices as an array does, and stays balanced", () => {
  const count = fc.constantFrom(0, 1, 1, 1, 3, 40, 300);
  const steps = fc.array(fc.tuple(fc.nat(), count, count), { maxLength: 120, size: "max" });
  fc.assert(
    fc.property(fc.boolean(), steps, (isWindow, steps) => {
      let model = numbers(2000);
      let rope = isWindow ? new Window(model) : ropeOf(model);
      for (const [place, removed, added] of steps) {
        const start = place % (model.length + 1);
        const end = Math.min(model.length, start + removed);
        rope = splice(rope, start, end, ropeOf(numbers(added, place)));
        model = model.toSpliced(start, end - start, ...numbers(added, place));
        expect(isBalanced(rope)).toBe(true);
      }
      expect(itemsOf(rope).join()).toBe(model.join());
    }),
  );
});
