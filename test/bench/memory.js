// Large inputs through the built command, in a small heap. None may abort the process.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { printTable } from "./spawn.js";

const HEAP_MB = 512;
const PACKAGE = join(import.meta.dirname, "../..");
const COMMAND = join(PACKAGE, JSON.parse(readFileSync(join(PACKAGE, "package.json"))).bin.sexpr);

function nested(word, depth) {
  return `${`(${word} `.repeat(depth)}x${")".repeat(depth)}\n`;
}

/** Each case: its name, the arguments, the texts by file name, and the status of a finished run. */
function casesFor(board) {
  const name = basename(board);
  const boards = readFileSync(board, "utf8").repeat(10);
  const forms = Array.from({ length: 200_000 }, (_, n) => `(f a${n} (g b${n % 1000} c))\n`);
  return [
    [
      "check, ten copies with no last closer",
      ["check"],
      { [name]: boards.slice(0, boards.lastIndexOf(")")) },
      1,
    ],
    ["check, only closers", ["check"], { "closers.sexpr": ")".repeat(5e6) }, 1],
    [
      "rename with --diff, ten copies",
      ["rewrite", "width", "wide", "--diff"],
      { [name]: boards },
      0,
    ],
    [
      "codemod, ten copies",
      ["rewrite", "(start ?xs...)", "(start (of ?xs...) 0)"],
      { [name]: boards },
      0,
    ],
    [
      "rewrite at each of 300,000 levels",
      ["rewrite", "(f ?x)", "(g ?x 0)"],
      { "deep.sexpr": nested("f", 300_000) },
      0,
    ],
    [
      "swap in 200,000 forms",
      ["rewrite", "(f ?a ?b)", "(h ?b ?a)"],
      { "forms.sexpr": forms.join("") },
      0,
    ],
    [
      "diff at each of 30,000 levels",
      ["diff"],
      { "old.sexpr": nested("old", 30_000), "new.sexpr": nested("new", 30_000) },
      1,
    ],
    [
      "diff --lines, ten copies with one atom changed",
      ["diff", "--lines"],
      { [`old-${name}`]: boards, [name]: boards.replace("(width ", "(wide ") },
      1,
    ],
    [
      "diff --lines at each of 49,000 levels",
      ["diff", "--lines"],
      { "old.sexpr": nested("old", 49_000), "new.sexpr": nested("new", 49_000) },
      1,
    ],
    [
      "diff --lines at a depth of 300,000",
      ["diff", "--lines"],
      { "old.sexpr": nested("old", 300_000), "new.sexpr": nested("new", 300_000) },
      1,
    ],
  ];
}

function outcomeOf({ status, signal, stderr, error }, expected) {
  if (error !== undefined) throw error;
  if (signal !== null) return `ABORTED by ${signal}`;
  return status === expected ? "finished" : `status ${status}: ${stderr.split("\n")[0]}`;
}

function runCase([title, args, texts, expected]) {
  const cwd = mkdtempSync(join(tmpdir(), "sexpr-memory-"));
  try {
    for (const [name, text] of Object.entries(texts)) writeFileSync(join(cwd, name), text);
    const command = [`--max-old-space-size=${HEAP_MB}`, COMMAND, ...args, ...Object.keys(texts)];
    const options = { cwd, encoding: "utf8", stdio: ["ignore", "ignore", "pipe"] };
    const start = performance.now();
    const result = spawnSync(process.execPath, command, options);
    const seconds = (performance.now() - start) / 1000;
    const bytes = Object.values(texts).reduce((sum, text) => sum + Buffer.byteLength(text), 0);
    return [title, (bytes / 1e6).toFixed(1), outcomeOf(result, expected), seconds.toFixed(1)];
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export function report({ files: [board] }) {
  const title = `The command in a heap of ${HEAP_MB} MB. The copies are of ${basename(board)}`;
  printTable(title, ["Case", "MB", "Outcome", "Seconds"], casesFor(board).map(runCase));
}
