// A pattern with several runs must fail in time proportional to width times its length.
import { parseOne } from "immutable-sexpr";
import { pattern } from "immutable-sexpr/query";
import { time } from "./measure.js";
import { printTable, runTask } from "./spawn.js";

export const tasks = {
  fail(runs, width) {
    const compiled = pattern(`(${"... a ".repeat(runs - 1)}... b)`);
    const list = parseOne(`(${"a ".repeat(width)})`);
    return time({ run: () => compiled.match(list) });
  },
};

export function report() {
  const rows = [5, 50].map((runs) => [
    runs,
    ...[1e4, 1e5].map((width) => runTask("patterns", "fail", [runs, width]).toFixed(1)),
  ]);
  printTable(
    "Milliseconds for (... a ... a ... b) to fail",
    ["Runs", "10,000 a", "100,000 a"],
    rows,
  );
}
