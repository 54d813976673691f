// Work on whole files, beside the peers.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { SList } from "immutable-sexpr";
import { dialectOfFile } from "../../dist/syntax/dialects/index.js";
import { time } from "./measure.js";
import { printTable, runTask } from "./spawn.js";

const read = (file) => readFileSync(file, "utf8");

export const tasks = {
  parse(file) {
    const [text, dialect] = [read(file), dialectOfFile(file)];
    return time({ run: () => SList.parse(text, { dialect }) });
  },
  "JSON.parse"(file) {
    const toArrays = (node, children) => (node.isList() ? children : node.content());
    const json = JSON.stringify(SList.parseFile(file).fold(toArrays));
    return time({ run: () => JSON.parse(json) });
  },
  async "s-expression"(file) {
    const { default: parse } = await import("s-expression");
    const text = `(${read(file)}\n)`;
    return time({ run: () => parse(text) });
  },
};

export function report(files) {
  const rows = Object.keys(tasks).map((task) => [
    task,
    ...files.map((file) => runTask("files", task, [file]).toFixed(1)),
  ]);
  printTable("Milliseconds to parse", ["Contestant", ...files.map((file) => basename(file))], rows);
}
