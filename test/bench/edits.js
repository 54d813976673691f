// Edits of a wide list must cost little more than those of a narrow one.
import { parseOne, SAtom, SList } from "immutable-sexpr";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { time } from "./measure.js";
import { printTable, runTask } from "./spawn.js";

const REPEATS = 2000;
const atom = SAtom.symbol("y");

/** Scattered, and the same in every run. */
const place = (list, repeat) => (Math.imul(repeat + 1, 2654435761) >>> 0) % list.size();

/** Each starts from the same list. */
const EDITS = {
  set: (list) => list.set(300, atom),
  "set the tallest": (list) => list.set(500, atom),
  append: (list) => list.append(atom),
  prepend: (list) => list.prepend(atom),
  tail: (list) => list.tail(),
  concat: (list) => list.concat(list),
  "get anywhere": (list, repeat) => list.get(place(list, repeat)),
};

/** Each goes on from the result of the one before. */
const SERIES = {
  "set anywhere": (list, repeat) => list.set(place(list, repeat), atom),
  "insert anywhere": (list, repeat) => list.insert(place(list, repeat), atom),
  "insert and remove anywhere": (list, repeat) =>
    repeat % 2 ? list.remove(place(list, repeat)) : list.insert(place(list, repeat), atom),
};

function scatteredPaths(root, count) {
  const top = root.first();
  return Array.from({ length: count }, (_, n) => [
    0,
    1 + Math.floor((n * (top.size() - 1)) / count),
    0,
  ]);
}

export const tasks = {
  async edit(name, width) {
    const start = SList.parse("x ".repeat(width)).set(500, parseOne("((((tall))))"));
    const edit = EDITS[name] ?? SERIES[name];
    const isSeries = name in SERIES;
    const run = () => {
      let total = 0;
      for (let repeat = 0, list = start; repeat < REPEATS; repeat++) {
        const edited = edit(list, repeat);
        total += edited.treeSize() + edited.treeHeight() + edited.treeLeafCount();
        if (isSeries) list = edited;
      }
      return total;
    };
    return ((await time({ run })) / REPEATS) * 1e6;
  },

  async batch(file) {
    const text = readFileSync(file, "utf8");
    const parse = () => SList.parse(text, { dialect: "kicad" });
    const paths = scatteredPaths(parse(), 1000);
    const run = () => parse().edit((e) => paths.forEach((path) => e.insertAfter(path, atom)));
    return [await time({ run: parse }), await time({ run })];
  },
};

export function report({ files }) {
  const rows = Object.keys({ ...EDITS, ...SERIES }).map((name) => {
    const [narrow, wide] = [1e3, 1e6].map((width) => runTask("edits", "edit", [name, width]));
    return [name, narrow.toFixed(0), wide.toFixed(0), (wide / narrow).toFixed(1)];
  });
  const header = ["Edit, with metrics", "1,000 wide", "1,000,000 wide", "Ratio"];
  printTable("Nanoseconds for one edit", header, rows);

  const boards = files
    .filter((file) => file.endsWith(".kicad_pcb"))
    .map((file) => {
      const times = runTask("edits", "batch", [file]);
      return [basename(file), ...times.map((each) => each.toFixed(1))];
    });
  printTable("Milliseconds for one batch", ["File", "Parse", "Parse and 1,000 edits"], boards);
}
