// Large and endless inputs must finish, or be refused, under a small heap.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { printTable } from "./spawn.js";

const BINARY = join(import.meta.dirname, "../../dist/cjs/sexpr.js");
const MB = 1e6;

const filled = (unit, size) => unit.repeat(size / unit.length);

/** Each is a title, a command, the file's name and text, and the right exit status. */
function largeCases(file) {
  return [
    [
      "Ten copies of the first file",
      "fmt",
      basename(file),
      () => readFileSync(file, "utf8").repeat(10),
      0,
    ],
    ["40 MB of small lists", "stats", "a.sexpr", () => filled("(a b) ", 40 * MB), 0],
    ["A 20 MB array", "from-json", "a.json", () => `[${filled("1,", 20 * MB)}1]`, 0],
    ["A 30 MB string of escapes", "json", "a.sexpr", () => `"${filled("\\n", 30 * MB)}"`, 0],
    ["A 60 MB string of bytes", "check", "a.wat", () => `"${filled("\\00", 60 * MB)}"`, 0],
    ["A closer and 120 million lines", "check", "a.sexpr", () => `)${filled("\n", 120 * MB)}`, 1],
  ];
}

const ENDLESS = [
  ["An endless list", "(printf '('; yes)"],
  ["An endless string", `(printf '"'; yes)`],
  ["An endless comment", "(printf '#|'; yes)"],
];

function run(title, script, expected, cwd) {
  const sexpr = `sexpr() { "$0" --max-old-space-size=512 "$BINARY" "$@"; }`;
  const start = performance.now();
  const { status, stderr } = spawnSync("bash", ["-c", `${sexpr}; ${script}`, process.execPath], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, BINARY },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const isRight = status === expected && (status === 0 || /^\S+:\d+:\d+: /.test(stderr));
  if (!isRight) process.exitCode = 1;
  const success = status === 0 ? "finished" : "located error";
  return [title, isRight ? success : `FAILED with status ${status}`, seconds];
}

export function reportLargeInputs(file) {
  const folder = mkdtempSync(join(tmpdir(), "sexpr-large-"));
  const rows = ENDLESS.map(([title, text]) => run(`json: ${title}`, `${text} | sexpr json`, 2));
  for (const [title, command, name, text, status] of largeCases(file)) {
    writeFileSync(join(folder, name), text());
    rows.push(run(`${command}: ${title}`, `sexpr ${command} *`, status, folder));
    rmSync(join(folder, name));
  }
  rmSync(folder, { recursive: true });
  printTable("The command under a 512 MB heap", ["Input", "Result", "Seconds"], rows);
}
