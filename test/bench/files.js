// Work on whole files, beside the peers.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { SList } from "immutable-sexpr";
import { dialectOfFile } from "../../dist/dialects/registry.js";
import { drawChart } from "./chart.js";
import { geometricMean, median, retained, time } from "./measure.js";
import { printTable, runTask } from "./spawn.js";
import { OTHERS, OURS, runEveryDialect } from "./works.js";

const PEERS = ["s-expression", "sexpr-plus", "@thi.ng/sexpr"];
const EDN_PEERS = ["edn-data", "lezer-clojure"];
const ON_A_TREE = ["toString", "equals", "hashCode", "findAll", "reprint", "readForms"];
const AFTER_ALL = "parse, after every dialect";

/** The greatest ratio to `JSON.parse` that is wanted of each job. */
const TARGETS = {
  parse: 0.7,
  [AFTER_ALL]: 0.7,
  walk: 1.4,
  preorder: 3.5,
  transform: 4,
  "rename and reprint": 5,
  codemod: 20,
  "one insertion, then reprint": 2,
  "200 rules": 10,
  prettyForms: 9,
  indent: 5,
};

const inputOf = (file) => ({ text: readFileSync(file, "utf8"), dialect: dialectOfFile(file) });

export const tasks = {
  async time(name, file) {
    if (name === AFTER_ALL) await runEveryDialect();
    const work = await { ...OURS, ...OTHERS, [AFTER_ALL]: OURS.parse }[name](inputOf(file));
    try {
      return await time(work);
    } catch (error) {
      if (PEERS.includes(name)) return null;
      throw error;
    }
  },
  async bytesPerNode(name, file) {
    const nodes = SList.parseFile(file).treeSize();
    return (await retained(OURS[name](inputOf(file)))) / nodes;
  },
};

/** Each contestant's median on each file. They take turns, so a slow spell falls on all alike. */
function timesOf(names, files, rounds) {
  const times = Object.fromEntries(names.map((name) => [name, []]));
  for (const file of files) {
    // A peer that cannot read a file is never the fastest.
    const timeOf = (name) => runTask("files", "time", [name, file]) ?? Infinity;
    const results = Array.from({ length: rounds }, () => names.map(timeOf));
    names.forEach((name, index) => times[name].push(median(results.map((round) => round[index]))));
  }
  return times;
}

const shown = (value) => (Number.isFinite(value) ? value.toFixed(1) : "fails");

function reportMemory(files, names) {
  const rows = ["parse", "preorder"].map((name) => {
    const bytes = files.map((file) => runTask("files", "bytesPerNode", [name, file]));
    return [name, ...[...bytes, geometricMean(bytes)].map(shown)];
  });
  printTable("Bytes a node, beyond the text", ["After", ...names, "Mean"], rows);
}

function reportEdn(file) {
  const times = timesOf(["parse", ...EDN_PEERS], [file], 1);
  const rows = Object.entries(times).map(([name, [value]]) => [name, shown(value)]);
  printTable(`Milliseconds to parse ${basename(file)}`, ["Parser", "Time"], rows);
}

function reportFiles(files, rounds, chart) {
  const names = files.map((file) => basename(file));
  const times = {
    ...timesOf(["JSON.parse", ...Object.keys(TARGETS)], files, rounds),
    ...timesOf([...PEERS, "JSON.stringify", ...ON_A_TREE], files, 1),
  };
  const base = times["JSON.parse"];
  const rows = Object.entries(times).map(([name, values]) => {
    const ratio = geometricMean(values.map((value, index) => value / base[index]));
    const target = Object.hasOwn(TARGETS, name) ? TARGETS[name] : undefined;
    const verdict = target === undefined ? "" : `${target}: ${ratio <= target ? "met" : "MISSED"}`;
    return [name, ...values.map(shown), ratio.toFixed(2), verdict];
  });
  printTable("Milliseconds", ["Work", ...names, "Times JSON.parse", "Target"], rows);
  reportMemory(files, names);

  const bars = { parse: times.parse, "parse, then walk all": times.walk };
  for (const name of ["JSON.parse", ...PEERS]) bars[name] = times[name];
  if (chart) writeFileSync(chart, drawChart(bars, base));
}

export function report({ files, rounds, chart }) {
  const isEdn = (file) => dialectOfFile(file) === "edn";
  const others = files.filter((file) => !isEdn(file));
  if (others.length > 0) reportFiles(others, rounds, chart);
  for (const file of files.filter(isEdn)) reportEdn(file);
}
