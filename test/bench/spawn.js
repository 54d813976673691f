import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** Runs a suite's task in a process of its own, and returns its result. */
export function runTask(suite, task, args, { nodeFlags = [], env = {} } = {}) {
  const worker = join(import.meta.dirname, "worker.js");
  const command = ["--expose-gc", ...nodeFlags, worker, suite, task, JSON.stringify(args)];
  const options = { encoding: "utf8", env: { ...process.env, ...env } };
  return JSON.parse(execFileSync(process.execPath, command, options));
}

/** Prints rows as a Markdown table under a title. */
export function printTable(title, header, rows) {
  const lines = [header, header.map(() => "---"), ...rows];
  const widths = header.map((_, column) =>
    Math.max(...lines.map((row) => `${row[column]}`.length)),
  );
  console.log(`\n${title}\n`);
  for (const row of lines) {
    console.log(`| ${row.map((cell, column) => `${cell}`.padEnd(widths[column])).join(" | ")} |`);
  }
}
