// A pattern with several runs must fail in time proportional to width times its length, and a
// search or a rewrite must cost by the objects that it has to look at.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Map as ImmutableMap } from "immutable";
import { parseOne, SKIP, SList } from "immutable-sexpr";
import { pattern, rewrite, rule } from "immutable-sexpr/query";
import { CORPUS, nestedText } from "./inputs.js";
import { time } from "./measure.js";
import { printTable, runTask } from "./spawn.js";

const BOARD = join(CORPUS, "kicad/v8-glasgow.kicad_pcb");
const FORMULA = join(CORPUS, "smtlib/pp-regfile.smt2");

const isLet = (node) => node.isList() && node.head() === "let";

/** Replaces each name that a `let` binds by its value, which is then shared. */
function inlineLets(root) {
  return root.transform({
    context: { role: "term", scope: { names: ImmutableMap() } },
    enter(node, { role, scope }, parent, index) {
      if (isLet(node)) return { role: "let", scope: { names: scope.names, isBound: false } };
      if (role === "let" && index === 1) return { role: "bindings", scope };
      if (role === "binding" && index === 0) return SKIP;
      return { role: role === "bindings" ? "binding" : "term", scope };
    },
    leave(node, { role, scope }) {
      if (node.isAtom()) return scope.names.get(node.content());
      if (isLet(node)) return node.last();
      // Values are read in the outer scope, so the names come into force only after the last one.
      if (role === "let" && !scope.isBound) {
        for (const [name, value] of node) scope.names = scope.names.set(name.content(), value);
        scope.isBound = true;
      }
      return undefined;
    },
  });
}

function doubled() {
  let tree = parseOne("(f x)");
  for (let round = 0; round < 60; round++) tree = SList.of(tree, tree);
  return tree;
}

function count(text, tree, options) {
  return Array.from(pattern(text).findAll(tree, options)).length;
}

const JOBS = {
  "findAll with shared, 60 doublings": {
    prepare: doubled,
    run: (tree) => count("(f ?x)", tree, { shared: true }),
  },
  "rewrite with shared, 60 doublings": {
    prepare: doubled,
    run: (tree) => rewrite(tree, rule("x", "y"), { shared: true }),
  },
  "findAll of (?has* (body ?x)), depth 100,000": {
    prepare: () => parseOne(nestedText(100_000)),
    run: (tree) => count("(?has* (body ?x))", tree),
  },
  "Delete each via of v8-glasgow by a fixpoint": {
    file: BOARD,
    prepare: () => SList.parseFile(BOARD),
    run: (root) => rewrite(root, rule("(via ...)", ""), { strategy: "fixpoint" }),
  },
  "Inline the lets of pp-regfile, and substitute a variable": {
    file: FORMULA,
    prepare: () => SList.parseFile(FORMULA),
    run: (root) => rewrite(inlineLets(root), rule("PC_S2I_INIT", "0"), { shared: true }),
  },
};

export const tasks = {
  job: (name) => time(JOBS[name]),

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
  const jobs = Object.entries(JOBS)
    .filter(([, { file }]) => file === undefined || existsSync(file))
    .map(([name]) => [name, runTask("patterns", "job", [name]).toFixed(1)]);
  printTable("Searches and rewrites", ["Job", "Milliseconds"], jobs);
}
