import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { indent, parseTolerant, prettyForms, reprint, SAtom, SList } from "../../src/index.js";
import { damagedSources, DIALECTS } from "../support/sources.js";
import { metrics, rebuilt, thrownBy } from "../support/trees.js";

function strictly(text, dialect) {
  try {
    return SList.parse(text, { dialect });
  } catch {
    return undefined;
  }
}

describe.each(DIALECTS)("in %s", (dialect) => {
  it("good text gives parse's tree, and all other text a located tree and an error", () => {
    fc.assert(
      fc.property(damagedSources(dialect), (text) => {
        const { root, errors } = parseTolerant(text, { dialect });
        const strict = strictly(text, dialect);
        expect(errors.length === 0).toBe(strict !== undefined);
        if (strict) expect(root).toEqual(strict);
        expect(metrics(root)).toEqual(metrics(rebuilt(root)));
        expect(reprint(root, root)).toBe(text);
        expect(reprint(root, SList.copyOf(root))).toBe(text);
        expect(indent(root).replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));

        for (const list of Array.from(root.nodes()).filter((node) => node.isList())) {
          const inner = list
            .toArray()
            .flatMap((node) => [node.location().offset(), node.location().endOffset()]);
          const bounds = [list.location().offset(), ...inner, list.location().endOffset()];
          expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
        }
      }),
    );
  });
});

it("loses at most two forms when any one bracket or quote is deleted", () => {
  const atom = fc.constantFrom("a", "12", '"s"', '""', '" (x] ; "', '"two\n lines"', '"\\""', "'q");
  const { list } = fc.letrec((tie) => ({
    list: fc
      .tuple(
        fc.constantFrom("()", "()", "[]"),
        fc.array(fc.oneof({ maxDepth: 3 }, atom, tie("list")), { maxLength: 4 }),
      )
      .map(
        ([[open, close], items]) => `${open}f ${items.join(items.length % 2 ? " " : "\n")}${close}`,
      ),
  }));
  fc.assert(
    fc.property(fc.array(list, { minLength: 4, maxLength: 8 }), fc.nat(), (forms, choice) => {
      const text = indent(SList.parse(forms.join("\n\n")));
      const places = Array.from(text.matchAll(/[()[\]"]/g), ({ index }) => index);
      const at = places[choice % places.length];
      const { root, errors } = parseTolerant(text.slice(0, at) + text.slice(at + 1));
      // Rarely, what is left is good text with another meaning.
      fc.pre(errors.length > 0);
      const found = root.toArray();
      const lost = SList.parse(text).filter((form) => {
        const index = found.findIndex((each) => each.equals(form));
        return index < 0 || !found.splice(index, 1);
      });
      expect(lost.size()).toBeLessThanOrEqual(2);
    }),
  );
});

it.each([
  ["(a (b\n(c)", "((a (b)) (c))", "unclosed-list 1:1, unclosed-list 1:4"],
  ["(a\n(b))\n(c", "((a (b)) (c))", "unclosed-list 3:1"],
  ["(a)) (b]", "((a) (b))", "stray-closer 1:4, mismatched-closer 1:8"],
  ["(let [a 1) b", "((let [a 1]) b)", "mismatched-closer 1:10"],
  ['(a "b)\n(c "d")', '((a "b)") (c "d"))', "unclosed-string 1:4"],
  ['(a "doc\n(fn)")\n(b', '((a "doc\\n(fn)") (b))', "unclosed-list 3:1"],
  [
    '("\\q" \') #| c\nd',
    '(("\\\\q") d)',
    "bad-escape 1:3, missing-form 1:7, unclosed-comment 1:10",
  ],
  ["#;(a\n(b)", "((b))", "unclosed-list 1:3"],
])("repairs %j", (text, tree, faults) => {
  const { root, errors } = parseTolerant(text);
  const found = errors.map(
    ({ code, location }) => `${code} ${location.line()}:${location.column()}`,
  );
  expect([String(root), found.join(", ")]).toEqual([tree, faults]);
});

it("edits faulty text, and prints the repaired tree", () => {
  const { root } = parseTolerant('(a x\n(b "c\n(d) ]');
  expect(reprint(root, root.mutator().at([0, 1]).set(SAtom.symbol("y")))).toBe(
    '(a y\n(b "c\n(d) ]',
  );
  expect(SList.parse(prettyForms(root))).toEqual(root);
});

it("reads on after bad bytes, and still refuses input past a limit", () => {
  const { root, errors } = parseTolerant(Buffer.from("(a \xff)\n(b", "latin1"));
  expect([root.size(), ...errors.map(({ code }) => code)]).toEqual([
    2,
    "bad-encoding",
    "unclosed-list",
  ]);
  expect(thrownBy(() => parseTolerant("((a))", { maxDepth: 1 })).code).toBe("too-deep");
});

it.each([")", "(", "(]", "')", "#|\n", '\\"\n(', '"\n(\\"\n'])(
  "takes linear time on %j",
  { tags: "huge" },
  (unit) => {
    const { errors } = parseTolerant(`"\n${unit.repeat(20_000)}`, { maxErrors: 5 });
    expect(errors.length).toBeGreaterThan(1);
    expect(errors.length).toBeLessThanOrEqual(5);
  },
);
