import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { changedLines } from "../../src/align/sequences/lines.js";

describe("changedLines", () => {
  it("gives changes that turn the old lines into the new", () => {
    const lines = fc.array(fc.constantFrom(..."abcdef"), { maxLength: 40, size: "max" });
    const property = fc.property(lines, lines, (before, after) => {
      const result = [...before];
      for (const { oldStart, oldEnd, newStart, newEnd } of changedLines(before, after).reverse()) {
        result.splice(oldStart, oldEnd - oldStart, ...after.slice(newStart, newEnd));
      }
      expect(result).toEqual(after);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("keeps the repeated lines between changes", () => {
    const before = [..."xyz".repeat(100)];
    const after = before.map((line, index) => (index % 30 === 0 ? "new" : line));
    const sizes = changedLines(before, after).map(({ oldStart, oldEnd }) => oldEnd - oldStart);
    expect(sizes).toEqual(Array(10).fill(1));
  });
});
