// npm run bench -- [--only SUITE]... [--rounds N] [--chart FILE.svg] [FILE...]
import { cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { chooseFiles } from "./inputs.js";

const QUICK = ["files", "edits", "startup"];
const SUITES = [...QUICK, "scaling", "patterns", "diff", "streams", "emacs", "oracles"];

const options = {
  only: { type: "string", multiple: true, default: QUICK },
  rounds: { type: "string", default: "3" },
  chart: { type: "string" },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const files = chooseFiles(positionals.map((file) => resolve(process.env.INIT_CWD ?? ".", file)));

const unknown = values.only.find((name) => !SUITES.includes(name));
if (unknown) throw new Error(`--only must be one of ${SUITES.join(", ")}, but got ${unknown}`);

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const suite of SUITES.filter((name) => values.only.includes(name))) {
  const { report } = await import(`./${suite}.js`);
  await report({ files, rounds: Number(values.rounds), chart: values.chart });
}
