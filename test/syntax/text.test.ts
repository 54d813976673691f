import fc from "fast-check";
import { expect, it } from "vitest";
import { SList } from "../../src/index.js";
import { replaceEach } from "../../src/text/joiner.js";
import { LineIndex } from "../../src/text/line-index.js";
import { thrownBy } from "../support/trees.js";

it("finds the line of any index, whatever the line ends", () => {
  const unit = fc.constantFrom("\n", "\r", "\r\n", "x", "x".repeat(127));
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30 }), fc.array(fc.nat()), (text, places) => {
      const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (m) => m.index + m[0].length)];
      const lines = new LineIndex(text);
      for (const index of places.map((place) => place % (text.length + 1))) {
        const number = starts.findLastIndex((start) => start <= index);
        expect(lines.lineAt(index)).toEqual({ number, start: starts[number] });
      }
    }),
  );
});

it("replaces more matches than one batch holds", () => {
  const text = "ab".repeat(10_000);
  expect(replaceEach(text, /a/g, (found) => found + found)).toBe("aab".repeat(10_000));
});

it("places a bad UTF-16 unit after a real U+FFFD", () => {
  const bytes = Buffer.from("\ufeff(a \ufffd\n b \ud800 c)", "utf16le");
  const { code, location } = thrownBy(() => SList.parse(bytes));
  expect([code, location.line(), location.column()]).toEqual(["bad-encoding", 2, 4]);
});
