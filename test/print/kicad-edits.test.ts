import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parseOne, prettyForms, reprint, sexpr, SList } from "../../src/index.js";
import { corpus, hasCorpus, projectRoot } from "../support/files.js";
import { rebuilt } from "../support/trees.js";

const options = { dialect: "kicad" };
const NEW = [
  sexpr`(property "MPN" "X1" (at 0 0) (effects (hide yes)))`,
  parseOne("(a\n  (b 1) (c))"),
  sexpr`(d 1)`,
];

/** A list below the top one, outside any run of points. */
function pick(root, choices) {
  let cursor = root.mutator().first();
  for (const choice of choices) {
    const inner = cursor
      .node()
      .toArray()
      .flatMap((node, at) => (node.isList() && node.head() !== "xy" ? [at] : []));
    if (inner.length > 0) cursor = cursor.get(inner[choice % inner.length]);
  }
  return cursor;
}

const EDITS = {
  insert: (at, _, node) => at.insertBefore(node),
  append: (at, _, node) => at.append(node),
  remove: (at) => at.remove(),
  wrap: (at) => at.update((node) => sexpr`(group ${node})`),
  move: (at, other) => pick(at.remove(), other).append(at.node()),
};

function checkEdits(text, numRuns) {
  const root = SList.parse(text, options);
  const choices = fc.array(fc.nat(), { minLength: 1, maxLength: 4 });
  const step = fc.tuple(
    fc.constantFrom(...Object.values(EDITS)),
    choices,
    choices,
    fc.constantFrom(...NEW),
  );
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 3 }), (steps) => {
      const edited = steps.reduce(
        (tree, [edit, at, other, node]) => edit(pick(tree, at), other, node),
        root,
      );
      expect(reprint(root, edited)).toBe(prettyForms(edited, options));
    }),
    { numRuns },
  );
}

it("edits of a file in KiCad 8's layout keep that layout", () => {
  const sample = SList.parseFile(join(projectRoot, "docs/tour/sample.kicad_pcb"));
  checkEdits(prettyForms(sample, options), 200);
});

it("a changed list of points is wrapped again, and an equal one is not", () => {
  const point = (n) => sexpr`(xy ${n * 1.5} ${n})`;
  const points = Array.from({ length: 30 }, (_, n) => point(n));
  const text = prettyForms(SList.of(sexpr`(zone (polygon (pts ${points})))`), options);
  const root = SList.parse(text, options);
  const second = root.mutator().at([0, 1, 1, 2]);
  const longer = second.last().set(sexpr`1234567.1234567891`);
  for (const edited of [second.remove(), second.insertAfter(point(99)), longer]) {
    expect(reprint(root, edited)).toBe(prettyForms(edited, options));
  }
  const untidy = text.replace(") (xy", ")  (xy");
  expect(reprint(SList.parse(untidy, options), rebuilt(root))).toBe(untidy);
});

describe.skipIf(!hasCorpus)("in the corpus", { tags: "huge" }, () => {
  it.each(["v8-io_banks.kicad_sch", "v9-interfaces.kicad_sch", "v10-USB.kicad_sch"])(
    "%s",
    (name) => {
      checkEdits(readFileSync(join(corpus, "kicad", name), "utf8"), 8);
    },
  );
});

it("an insertion in an older file follows its siblings", () => {
  const root = SList.parse("(module R (layer F.Cu)\n  (at 1 2)\n)\n", options);
  expect(
    reprint(
      root,
      root
        .mutator()
        .first()
        .append(sexpr`(pad 1 (size 1 1))`),
    ),
  ).toBe("(module R (layer F.Cu)\n  (at 1 2)\n  (pad 1 (size 1 1))\n)\n");
});
