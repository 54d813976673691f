// What the package costs before it has any work. The command may take twice the time of Node alone,
// and importing the main entry three times that of importing `immutable`.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "./measure.js";
import { printTable } from "./spawn.js";

const ROOT = join(import.meta.dirname, "../..");
const RUNS_PER_ROUND = 10;

// With no environment, since NODE_EXTRA_CA_CERTS and its like slow Node and flatter the ratio.
function runNode(args) {
  return execFileSync(process.execPath, args, { cwd: ROOT, env: {}, encoding: "utf8" });
}

function timeNode(args) {
  const start = performance.now();
  runNode(args);
  return performance.now() - start;
}

/** The time of the import alone, which for the package includes that of `immutable`. */
function timeImport(name) {
  const program = `const start = performance.now();
    await import(${JSON.stringify(name)});
    console.log(performance.now() - start);`;
  return Number(runNode(["--input-type=module", "-e", program]));
}

/** For each work its name, its median time, and the ratio of that to the first one's. */
function compare(works, rounds) {
  const times = works.map(() => []);
  // In turns, so that a change in the machine's load falls on all.
  for (let run = 0; run < rounds * RUNS_PER_ROUND; run++) {
    works.forEach(({ measure }, index) => times[index].push(measure()));
  }
  const medians = times.map(median);
  return medians.map((time, index) => [
    works[index].name,
    time.toFixed(0),
    (time / medians[0]).toFixed(2),
  ]);
}

function reportCommand(rounds) {
  const { bin } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const folder = mkdtempSync(join(tmpdir(), "sexpr-startup-"));
  const file = join(folder, "line.sexp");
  const works = [
    { name: "node -e 0", measure: () => timeNode(["-e", "0"]) },
    { name: "sexpr check", measure: () => timeNode([bin.sexpr, "check", file]) },
  ];
  try {
    writeFileSync(file, '(server (port 8080) (name "example"))\n');
    printTable("Start-up, on a one-line file", ["Command", "ms", "Ratio"], compare(works, rounds));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function reportImport(rounds) {
  const works = ["immutable", "immutable-sexpr"].map((name) => ({
    name,
    measure: () => timeImport(name),
  }));
  printTable("Import, in a new process", ["Package", "ms", "Ratio"], compare(works, rounds));
}

export function report({ rounds }) {
  reportCommand(rounds);
  reportImport(rounds);
}
