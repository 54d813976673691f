import fc from "fast-check";
import { expect, it } from "vitest";
import { parseOne, parseTolerant, reprint, SexprError, SList, textEdits } from "../../src/index.js";
import { applyEdits, editSequences } from "../support/edits.js";
import { damagedSources, DIALECTS, sources } from "../support/sources.js";
import { thrownBy } from "../support/trees.js";

const c = parseOne("c");

it.each([
  ["(a (b", (at) => at([0, 1]).insertAfter(c), "(a (b) c"],
  ["(a (b", (at) => at([0, 1]).append(c), "(a (b c"],
  ["(a (b", (at) => at([0]).insertAfter(c), "(a (b\nc"],
  ["(a [b (d", (at) => at([0, 1]).insertAfter(c), "(a [b (d)] c"],
  ["(a (b", (at) => at([0, 1]).set(parseOne("(d e)")), "(a (d e)"],
  ['(a "x', (at) => at([0]).append(c), '(a "x" c'],
  ["(z\n(a (b\n(y", (at) => at([1, 1]).insertAfter(c), "(z\n(a (b) c\n(y"],
  ["(a #| x", (at) => at([0]).append(c), "(a c #| x"],
  ["(a) #| x", (at) => at([]).append(c), "(a)\nc #| x"],
])("an edit of %j gets the closers that it needs: %#", (text, edit, expected) => {
  const { root } = parseTolerant(text, { dialect: "scheme" });
  const edited = edit((path) => root.mutator().at(path));
  expect(reprint(root, edited)).toBe(expected);
});

it("refuses an edit that a stray closer would spoil, and points at that", () => {
  const { root } = parseTolerant("(a)\n(b c ] d)", { dialect: "scheme" });
  const { code, location } = thrownBy(() =>
    reprint(root, root.set(1, root.get(1).withOpener("["))),
  );
  expect([code, location.line(), location.column()]).toEqual(["unprintable", 2, 6]);
});

it.each(DIALECTS)("in %s, edits of damaged text read back, and few are refused", (dialect) => {
  const outcomes = { written: 0, refused: 0 };
  const cases = fc.tuple(damagedSources(dialect), sources(dialect), editSequences);
  fc.assert(
    fc.property(cases, ([text, other, steps]) => {
      const { root, errors } = parseTolerant(text, { dialect });
      fc.pre(errors.length > 0);
      expect(reprint(root, root)).toBe(text);
      const edited = applyEdits(root, steps, SList.parse(other, { dialect }));
      let result;
      try {
        result = reprint(root, edited);
      } catch (error) {
        if (!(error instanceof SexprError && error.code === "unprintable")) throw error;
        outcomes.refused++;
        return;
      }
      outcomes.written++;
      expect(String(parseTolerant(result, { dialect }).root), result).toBe(String(edited));
      const applied = textEdits(root, edited).reduceRight(
        (done, edit) => done.slice(0, edit.start) + edit.text + done.slice(edit.end),
        text,
      );
      expect(applied).toBe(result);
    }),
  );
  expect(outcomes.refused).toBeLessThan(outcomes.written / 2);
});
