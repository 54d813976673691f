// Writing each changed list on its own must give what writing the whole file does.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { metaKey, parseOne, reprint, sexpr, SList, textEdits } from "../../src/index.js";
import { rewrite, rule } from "../../src/query/index.js";
import { applyEdits, sequencesWithoutCopies } from "../support/edits.js";
import { sources } from "../support/sources.js";

/** An annotated root is never taken apart. */
const asWhole = (root, edited) => reprint(root, edited.withMeta(metaKey("whole"), true));
const rows = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("");

describe.each(["standard", "clojure", "wat", "kicad"])("in %s", (dialect) => {
  const parse = (text) => SList.parse(text, { dialect });

  it("edits that copy nothing give the text of the whole", () => {
    const law = (text, steps) => {
      const root = parse(text);
      const edited = applyEdits(root, steps, parse("(o p)"));
      fc.pre(dialect !== "kicad" || !`${edited.at(0)}`.startsWith("#"));
      expect(reprint(root, edited)).toBe(asWhole(root, edited));
    };
    fc.assert(fc.property(sources(dialect), sequencesWithoutCopies, law));
  });

  it("edits in a wide list give the text of the whole", () => {
    const gap = fc.constantFrom(" ", "\n  ", "\n\n  ", dialect === "kicad" ? "\n\t" : " ;; c\n  ");
    const gaps = fc.array(gap, { minLength: 70, maxLength: 70 });
    const splice = fc.tuple(fc.nat(69), fc.nat(2), fc.array(fc.nat(90), { maxLength: 2 }));
    const law = (blanks, [at, count, added], brackets) => {
      const items = rows(70, (n) => `${blanks[n]}(k ${n})`);
      const isFile = brackets === undefined;
      const root = parse(isFile ? items : brackets[0] + items + brackets[1]);
      const edit = (list) =>
        list.splice(
          at,
          Math.min(count, list.size() - at),
          added.map((n) => list.at(n) ?? sexpr`(new ${n})`),
        );
      const edited = isFile ? edit(root) : root.map(edit);
      expect(reprint(root, edited)).toBe(asWhole(root, edited));
    };
    const others =
      dialect === "clojure"
        ? [
            ["[", "]"],
            ["{", "}"],
            ["#{", "}"],
          ]
        : [];
    const lists = fc.constantFrom(undefined, ["(list", ")"], ...others);
    fc.assert(fc.property(gaps, splice, lists, law));
  });
});

it("breaks a rule's results by the column that earlier ones have led to", () => {
  const root = SList.parse(`(and ${rows(12, (n) => `(or (not x${n}) y) `)}z)`);
  const edited = rewrite(root, rule("(not ?x)", "(not (of ?x more) 0)"), { forms: true });
  expect(reprint(root, edited)).toBe(asWhole(root, edited));
});

it.each([3, 300])("one new form among %i is one small edit", (count) => {
  const root = SList.parse(rows(count, (n) => `(k ${n})\n`));
  const [edit, ...others] = textEdits(root, root.insert(2, parseOne("(new)")));
  expect([edit.end - edit.start, edit.text.trim(), others]).toEqual([0, "(new)", []]);
});
