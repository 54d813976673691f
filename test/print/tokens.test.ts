import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseOne, parseTolerant, SList, tokens } from "../../src/index.js";
import { readForms } from "../../src/stream/index.js";
import { DIALECTS, sources } from "../support/sources.js";
import { nestedText } from "../support/trees.js";

const shown = (text, found) =>
  Array.from(found, ({ type, start, end }) => `${type} ${text.slice(start, end)}`);

it("names each token", () => {
  const text = "\ufeff#u8(1) ,@ #;(b) a #| c |#\n\f\n";
  expect(shown(text, tokens(SList.parse(text)))).toEqual([
    "opener #u8(",
    "atom 1",
    "closer )",
    "prefix ,@",
    "comment #;(b)",
    "atom a",
    "comment #| c |#",
  ]);
});

describe.each(DIALECTS)("in %s", (dialect) => {
  it("tokens cover all but the blanks, and a range picks those that reach into it", () => {
    fc.assert(
      fc.property(sources(dialect), fc.nat(), fc.nat(30), (text, at, length) => {
        const root = SList.parse(text, { dialect });
        const all = [...tokens(root)];
        const gaps = [...all, { start: text.length }].map(({ start }, index) => {
          expect(start).toBeGreaterThanOrEqual(all[index - 1]?.end ?? 0);
          return text.slice(all[index - 1]?.end ?? 0, start);
        });
        expect(gaps.join("")).toMatch(/^[\s,]*$/);
        const atoms = all.filter(({ type }) => type === "atom" || type === "prefix");
        expect(atoms).toHaveLength(root.treeLeafCount());

        const range = { start: at % (text.length + 1), end: (at % (text.length + 1)) + length + 1 };
        const within = all.filter(({ start, end }) => start < range.end && end > range.start);
        expect([...tokens(root, range)]).toEqual(within);
      }),
      { numRuns: 30 },
    );
  });
});

it("gives a stray closer, and none that is missing", () => {
  const text = "(a))\n(b";
  expect(shown(text, tokens(parseTolerant(text).root)).join()).toBe(
    "opener (,atom a,closer ),closer ),opener (,atom b",
  );
});

it.each([
  ["(a ,@", "prefix ,@"],
  ["(a #;", "comment #;"],
  ["(a #| b", "comment #| b"],
])("names what dangles at the end of %s", (text, last) => {
  expect(shown(text, tokens(parseTolerant(text).root)).at(-1)).toBe(last);
});

it("counts offsets in the whole input, for an inner node and a streamed form", async () => {
  const text = "(a) ; x\n(b ; y\n c)";
  const forms = [SList.parse(text).last()];
  for await (const form of readForms([text.slice(0, 8), text.slice(8)])) forms[1] = form;
  for (const form of forms) {
    expect(shown(text, tokens(form, { end: 17 })).join()).toBe(
      "opener (,atom b,comment ; y,atom c",
    );
  }
});

it("works at any depth, and refuses a tree that has no text", () => {
  expect([...tokens(parseOne(nestedText(20_000)))]).toHaveLength(40_001);
  expect(() => tokens(parseOne("(a b)").tail())).toThrow(/as it was parsed/);
  expect([...tokens(parseOne("a"), { start: -1 })]).toHaveLength(1);
});
