// Edits of a wide list must cost little more than those of a narrow one.
import { parseOne, SAtom, SList } from "immutable-sexpr";
import { time } from "./measure.js";
import { printTable, runTask } from "./spawn.js";

const REPEATS = 2000;
const atom = SAtom.symbol("y");

const EDITS = {
  set: (list) => list.set(300, atom),
  "set the tallest": (list) => list.set(500, atom),
  append: (list) => list.append(atom),
  prepend: (list) => list.prepend(atom),
  tail: (list) => list.tail(),
};

export const tasks = {
  async edit(name, width) {
    const list = SList.parse("x ".repeat(width)).set(500, parseOne("((((tall))))"));
    const run = () => {
      let total = 0;
      for (let repeat = 0; repeat < REPEATS; repeat++) {
        const edited = EDITS[name](list);
        total += edited.treeSize() + edited.treeHeight() + edited.treeLeafCount();
      }
      return total;
    };
    return ((await time({ run })) / REPEATS) * 1e6;
  },
};

export function report() {
  const rows = Object.keys(EDITS).map((name) => {
    const [narrow, wide] = [1e3, 1e6].map((width) => runTask("edits", "edit", [name, width]));
    return [name, narrow.toFixed(0), wide.toFixed(0), (wide / narrow).toFixed(1)];
  });
  const header = ["Edit, with metrics", "1,000 wide", "1,000,000 wide", "Ratio (at most 5)"];
  printTable("Nanoseconds for one edit", header, rows);
}
