// A diff must cost at most five times the parsing of both files, and stay near linear.
import { printForms, SAtom, SList } from "immutable-sexpr";
import { diff } from "immutable-sexpr/diff";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { nestedText } from "./inputs.js";
import { median } from "./measure.js";
import { printTable, runTask } from "./spawn.js";

const RUNS = 5;
const join = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join(" ");

const SHAPES = {
  "unrelated trees": (size) => [0, size].map((from) => join(size, (n) => `(p ${from + n} q)`)),
  "equal atoms, ten edits": (size) => [
    join(size, () => "x"),
    join(size, (n) => (n % (size / 10) === 7 ? "y" : "x")),
  ],
  "a reversed list": (size) => [
    join(size, (n) => `(p ${n})`),
    join(size, (n) => `(p ${size - 1 - n})`),
  ],
  "deep, one edit": (size) => [nestedText(size), nestedText(size).replace("body 1", "body 2")],
  "deep, an edit at each level": (size) => [
    nestedText(size),
    nestedText(size).replaceAll("(v ", "(w "),
  ],
};

/** The milliseconds to parse both and to compare the fresh trees, and the number of changes. */
function measure(texts, options) {
  const runs = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const [before, after] = texts.map((text) => SList.parse(text, options));
    const parsed = performance.now();
    const { length } = diff(before, after);
    return [parsed - start, performance.now() - parsed, length];
  });
  return [0, 1, 2].map((column) => median(runs.map((run) => run[column])));
}

export const tasks = {
  board(file) {
    const options = { dialect: "kicad" };
    const text = readFileSync(file, "utf8");
    const root = SList.parse(text, options);
    const board = root.first();
    const at = (share) => Math.floor(board.size() * share);
    const edited = root.edit((e) => {
      e.remove([0, at(0.1)]);
      e.replace([0, at(0.5), 1, 1], SAtom.fromInt(123456));
      e.insertAfter([0, at(0.9)], SList.of(SAtom.symbol("added")));
    });
    return measure([text, printForms(edited, options)], options);
  },

  shape: (name, size) => measure(SHAPES[name](size)),
};

export function report({ files }) {
  const boards = files
    .filter((file) => file.endsWith(".kicad_pcb"))
    .map((file) => {
      const [parse, compare, changes] = runTask("diff", "board", [file]);
      const figures = [parse, compare, compare / parse].map((each) => each.toFixed(1));
      return [basename(file), ...figures, String(changes)];
    });
  const header = ["File", "Parse both", "Diff", "Ratio", "Changes"];
  printTable("Milliseconds for a board with other layout and three edits", header, boards);

  const rows = Object.keys(SHAPES).map((name) => {
    const [small, large] = [1e4, 1e5].map((size) => runTask("diff", "shape", [name, size]));
    const figures = [small[1], large[1], large[1] / small[1]].map((each) => each.toFixed(1));
    return [name, ...figures, String(large[2])];
  });
  printTable("Milliseconds for a diff", ["Shape", "10,000", "100,000", "Ratio", "Changes"], rows);
}
