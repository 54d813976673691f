import { describe, expect, it } from "vitest";
import { SList } from "../../src/index.js";
import { capacityFor } from "../../src/syntax/tape/capacity.js";
import { tapeOf } from "../../src/tree/nodes/origin.js";

describe("the tape of a long text", () => {
  it.each(["(a (b c) 1)\n", `${" ".repeat(30)}(a-long-name "and a string")\n`])(
    "starts with enough cells, and few more",
    (line) => {
      const text = line.repeat(20_011);
      const spare = capacityFor(text) / tapeOf(SList.parse(text)).cells.length;
      expect(spare).toBeGreaterThan(1);
      expect(spare).toBeLessThan(1.8);
    },
  );

  it("grows where the samples see no token", () => {
    const text = `${" ".repeat(100)}${"(a) ".repeat(231)}`.repeat(256);
    const root = SList.parse(text);
    expect(capacityFor(text)).toBeLessThan(tapeOf(root).cells.length / 100);
    expect([root.size(), `${root.last()}`]).toEqual([231 * 256, "(a)"]);
  });

  it("is cut to size where the samples take a comment for tokens", () => {
    const { cells } = tapeOf(SList.parse(`; ${"(a) ".repeat(50_000)}\n(b)`));
    expect(cells.buffer.byteLength).toBe(cells.byteLength);
  });
});
