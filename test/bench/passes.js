// Desugaring, renaming, removal of complex operands and a fold, beside the same passes written by hand.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseOne } from "immutable-sexpr";
import { time } from "./measure.js";
import { Source } from "./passes/languages.js";
import { printTable, runTask } from "./spawn.js";

const FUNCTIONS = 1300;

const definition = (n) => `
  (lambda (n k)
    (let ((a (+ n ${n})) (b (f k 2)))
      (if (and (< a b) (odd n))
          (when k (g (* a a) b))
          (let ((a (- a 1))) (h a)))))`;

/** As a balanced tree of calls, so that the recursion of the passes by hand can hold it. */
function program(from = 0, to = FUNCTIONS) {
  const step = Math.ceil((to - from) / 12);
  if (to - from === 1) return definition(from);
  const starts = Array.from({ length: Math.ceil((to - from) / step) }, (_, at) => from + at * step);
  return `(all ${starts.map((start) => program(start, Math.min(to, start + step))).join(" ")})`;
}

const toObjects = Source.fold({
  after: {
    Num: ({ value }) => ({ type: "Num", value: value.asNumber() }),
    Var: ({ name }) => ({ type: "Var", name: name.content() }),
    When: ({ test, body }) => ({ type: "When", test, body }),
    And: ({ tests }) => ({ type: "And", tests }),
    If: ({ test, yes, no }) => ({ type: "If", test, yes, no }),
    Let: ({ names, values, body }) => ({ type: "Let", names: names.map(String), values, body }),
    Lambda: ({ names, body }) => ({ type: "Lambda", names: names.map(String), body }),
    Call: ({ callee, args }) => ({ type: "Call", callee, args }),
  },
});

export const tasks = {
  /** The milliseconds for all four passes, and their result. Neither side's parse is timed. */
  async run(version, check) {
    const passes = (await import(`./passes/${version}.js`)).passes(check);
    const tree = parseOne(program());
    const objects = toObjects(tree);
    // A new root each time, since a language remembers the trees that it has checked.
    const prepare = () => (version === "by-hand" ? objects : tree.withLocation(tree.location()));
    const run = (input) => passes.reduce((value, pass) => pass(value), input);
    return [await time({ prepare, run }), run(prepare())];
  },
};

function linesOf(...names) {
  const texts = names.map((name) => readFileSync(join(import.meta.dirname, `passes/${name}.js`)));
  return texts.join("\n").match(/^[ \t]*(?!\/\/|import )\S/gm).length;
}

export function report({ rounds }) {
  const rows = [
    ["By hand", "by-hand", false],
    ["The tag, with checks", "with-tag", true],
    ["The tag, without", "with-tag", false],
    ["make and scopes, with checks", "with-make", true],
    ["make and scopes, without", "with-make", false],
  ];
  // In turns, and the best of each, since a busy machine can double these times.
  const runs = Array.from({ length: rounds }, () =>
    rows.map(([, version, check]) => runTask("passes", "run", [version, check])),
  );
  if (new Set(runs.flat().map(([, result]) => result)).size > 1) {
    throw new Error("the results differ");
  }
  const best = rows.map((_, at) => Math.min(...runs.map((run) => run[at][0])));
  printTable(
    `Four passes over ${parseOne(program()).treeSize()} nodes`,
    ["Version", "ms", "Ratio", "Lines"],
    rows.map(([name, version], at) => [
      name,
      best[at].toFixed(1),
      (best[at] / best[0]).toFixed(1),
      version === "by-hand" ? linesOf(version) : linesOf(version, "languages"),
    ]),
  );
}
