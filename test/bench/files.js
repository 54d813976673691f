// Work on whole files, beside the peers.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { SList } from "immutable-sexpr";
import { dialectOfFile } from "../../dist/syntax/dialects/index.js";
import { drawChart } from "./chart.js";
import { geometricMean, median, retained, time } from "./measure.js";
import { printTable, runTask } from "./spawn.js";
import { OTHERS, OURS, runEveryDialect } from "./works.js";

const BASELINES = ["JSON.parse", "JSON.stringify", "copy the text"];
const PEERS = ["s-expression", "sexpr-plus", "@thi.ng/sexpr"];

/** Our work, what it is divided by, and the greatest ratio that is wanted. */
const TARGETS = [
  ["parse", "JSON.parse", 1],
  ["parse", "fastest peer", 1 / 8],
  ["visit", "JSON.parse", 3.5],
  ["visit", "fastest peer", 1 / 1.5, "on each file"],
  ["toString", "JSON.stringify", 2],
  ["equals", "parse", 1.5],
  ["hashCode", "parse", 1.5],
  ["findAll", "parse", 1],
  ["reprint", "parse", 0.5],
  ["readForms", "parse", 2],
];
const EDN_TARGET = 1 / 4;
const MEASURED = [...new Set(TARGETS.map(([work]) => work))];

const inputOf = (file) => ({ text: readFileSync(file, "utf8"), dialect: dialectOfFile(file) });
const verdict = (value, target) => (value <= target ? "met" : "MISSED");

export const tasks = {
  async time(name, file, afterEveryDialect) {
    if (afterEveryDialect) await runEveryDialect();
    const work = await { ...OURS, ...OTHERS }[name](inputOf(file));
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
function timesOf(others, ours, files, rounds) {
  const columns = (names) => Object.fromEntries(names.map((name) => [name, []]));
  const alone = columns([...others, ...ours]);
  const afterEveryDialect = columns(ours);
  const contestants = [
    ...Object.entries(alone).map(([name, times]) => ({ name, times, isAfter: false })),
    ...Object.entries(afterEveryDialect).map(([name, times]) => ({ name, times, isAfter: true })),
  ];
  for (const file of files) {
    // A peer that cannot read a file is never the fastest.
    const timeOf = ({ name, isAfter }) =>
      runTask("files", "time", [name, file, isAfter]) ?? Infinity;
    const results = Array.from({ length: rounds }, () => contestants.map(timeOf));
    contestants.forEach(({ times }, index) =>
      times.push(median(results.map((round) => round[index]))),
    );
  }
  return { alone, afterEveryDialect };
}

function reportRatios(title, times, names) {
  const rows = TARGETS.map(([work, base, target, onEachFile]) => {
    const ratios = times[work].map((value, index) => value / times[base][index]);
    const judged = onEachFile ? Math.max(...ratios) : geometricMean(ratios);
    const figures = [...ratios, geometricMean(ratios), target].map((ratio) => ratio.toFixed(2));
    return [`${work} / ${base}`, ...figures, verdict(judged, target)];
  });
  printTable(title, ["Ratio", ...names, "Mean", "At most", ""], rows);
}

function reportMemory(files, names) {
  const rows = Object.entries({ parse: 24, visit: 110 }).map(([name, target]) => {
    const bytes = files.map((file) => runTask("files", "bytesPerNode", [name, file]));
    const mean = geometricMean(bytes);
    return [
      name,
      ...[...bytes, mean].map((value) => value.toFixed(1)),
      target,
      verdict(mean, target),
    ];
  });
  printTable("Bytes a node, beyond the text", ["After", ...names, "Mean", "At most", ""], rows);
}

function reportEdn(file, rounds) {
  const { alone, afterEveryDialect } = timesOf(["edn-data"], ["parse"], [file], rounds);
  const [peer] = alone["edn-data"];
  const processes = { Alone: alone, "After every dialect": afterEveryDialect };
  const rows = Object.entries(processes).map(([name, { parse }]) => {
    const ratio = parse[0] / peer;
    const figures = [parse[0].toFixed(1), peer.toFixed(1), ratio.toFixed(2)];
    return [name, ...figures, EDN_TARGET, verdict(ratio, EDN_TARGET)];
  });
  printTable(
    `Milliseconds to parse ${basename(file)}`,
    ["Process", "parse", "edn-data", "Ratio", "At most", ""],
    rows,
  );
}

function reportFiles(files, rounds, chart) {
  const names = files.map((file) => basename(file));
  const { alone, afterEveryDialect } = timesOf([...BASELINES, ...PEERS], MEASURED, files, rounds);
  const rows = Object.entries(alone).map(([name, times]) => [
    name,
    ...times.map((value) => (Number.isFinite(value) ? value.toFixed(1) : "fails")),
  ]);
  printTable("Milliseconds", ["Work", ...names], rows);

  const fastest = files.map((_, index) => Math.min(...PEERS.map((peer) => alone[peer][index])));
  const times = { ...alone, "fastest peer": fastest };
  reportRatios("Ratios", times, names);
  reportRatios("Ratios after every dialect has run", { ...times, ...afterEveryDialect }, names);
  reportMemory(files, names);

  const bars = { parse: alone.parse, "parse, then visit all": alone.visit };
  for (const name of ["JSON.parse", ...PEERS]) bars[name] = alone[name];
  if (chart) writeFileSync(chart, drawChart(bars, alone["JSON.parse"]));
}

export function report({ files, rounds, chart }) {
  const isEdn = (file) => dialectOfFile(file) === "edn";
  const others = files.filter((file) => !isEdn(file));
  if (others.length > 0) reportFiles(others, rounds, chart);
  for (const file of files.filter(isEdn)) reportEdn(file, rounds);
}
