// What the command costs before it has any work: at most twice the time of Node alone.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "./measure.js";
import { printTable } from "./spawn.js";

const ROOT = join(import.meta.dirname, "../..");
const RUNS_PER_ROUND = 10;

// With no environment, since NODE_EXTRA_CA_CERTS and its like slow Node and flatter the ratio.
function timeNode(args) {
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd: ROOT, env: {} });
  return performance.now() - start;
}

export function report({ rounds }) {
  const { bin } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const folder = mkdtempSync(join(tmpdir(), "sexpr-startup-"));
  const file = join(folder, "line.sexp");
  const works = [
    { name: "node -e 0", args: ["-e", "0"], times: [] },
    { name: "sexpr check", args: [bin.sexpr, "check", file], times: [] },
  ];
  try {
    writeFileSync(file, '(server (port 8080) (name "example"))\n');
    // In turns, so that a change in the machine's load falls on both.
    for (let run = 0; run < rounds * RUNS_PER_ROUND; run++) {
      for (const { args, times } of works) times.push(timeNode(args));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  const baseline = median(works[0].times);
  const rows = works.map(({ name, times }) => {
    const time = median(times);
    return [name, time.toFixed(0), (time / baseline).toFixed(2)];
  });
  printTable("Start-up, on a one-line file", ["Command", "ms", "Ratio"], rows);
}
