// npm run bench -- [--only SUITE]... [--rounds N] [--chart FILE.svg] [--repo GIT_DIR]...
//   [--commits N] [FILE...]
import { cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { chooseFiles } from "./inputs.js";

const QUICK = ["files", "built", "edits", "startup"];
const SUITES = [
  ...QUICK,
  "scaling",
  "memory",
  "patterns",
  "diff",
  "streams",
  "emacs",
  "oracles",
  "units",
  "passes",
  "language",
  "scopes",
  "replay",
  "merges",
  "review",
  "styles",
  "faults",
];

const options = {
  only: { type: "string", multiple: true, default: QUICK },
  rounds: { type: "string", default: "3" },
  commits: { type: "string", default: "100" },
  chart: { type: "string" },
  repo: { type: "string", multiple: true, default: [] },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const given = (path) => resolve(process.env.INIT_CWD ?? ".", path);
const named = positionals.map(given);
const files = chooseFiles(named);
const repositories = values.repo.map(given);

const unknown = values.only.find((name) => !SUITES.includes(name));
if (unknown) throw new Error(`--only must be one of ${SUITES.join(", ")}, but got ${unknown}`);

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const suite of SUITES.filter((name) => values.only.includes(name))) {
  const { report } = await import(`./${suite}.js`);
  const [rounds, commits] = [values.rounds, values.commits].map(Number);
  await report({ files, named, repositories, rounds, commits, chart: values.chart });
}
