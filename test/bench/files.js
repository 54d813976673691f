// Work on whole files, beside the peers.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { SList } from "immutable-sexpr";
import { dialectOfFile } from "../../dist/syntax/dialects/index.js";
import { drawChart } from "./chart.js";
import { geometricMean, retained, time } from "./measure.js";
import { printTable, runTask } from "./spawn.js";
import { OTHERS, OURS, runEveryDialect } from "./works.js";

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

function timesOf(names, files, afterEveryDialect = false) {
  const timeOf = (name, file) => runTask("files", "time", [name, file, afterEveryDialect]);
  // A peer that cannot read a file is never the fastest.
  return Object.fromEntries(
    names.map((name) => [name, files.map((file) => timeOf(name, file) ?? Infinity)]),
  );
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

function reportEdn(file) {
  const peer = runTask("files", "time", ["edn-data", file]);
  const rows = [false, true].map((afterEveryDialect) => {
    const ours = runTask("files", "time", ["parse", file, afterEveryDialect]);
    const figures = [ours.toFixed(1), peer.toFixed(1), (ours / peer).toFixed(2)];
    return [
      afterEveryDialect ? "After every dialect" : "Alone",
      ...figures,
      "0.25",
      verdict(ours / peer, 0.25),
    ];
  });
  printTable(
    `Milliseconds to parse ${basename(file)}`,
    ["Process", "parse", "edn-data", "Ratio", "At most", ""],
    rows,
  );
}

export function report({ files: all, chart }) {
  const files = all.filter((file) => dialectOfFile(file) !== "edn");
  if (files.length > 0) {
    const names = files.map((file) => basename(file));
    const others = timesOf(["JSON.parse", "JSON.stringify", ...PEERS], files);
    const ours = timesOf(MEASURED, files);
    const rows = Object.entries({ ...others, ...ours }).map(([name, times]) => [
      name,
      ...times.map((value) => (Number.isFinite(value) ? value.toFixed(1) : "fails")),
    ]);
    printTable("Milliseconds", ["Work", ...names], rows);

    others["fastest peer"] = files.map((_, index) =>
      Math.min(...PEERS.map((peer) => others[peer][index])),
    );
    reportRatios("Ratios", { ...others, ...ours }, names);
    reportRatios(
      "Ratios after every dialect has run",
      { ...others, ...timesOf(MEASURED, files, true) },
      names,
    );
    reportMemory(files, names);

    const bars = { parse: ours.parse, "parse, then visit all": ours.visit };
    for (const name of ["JSON.parse", ...PEERS]) bars[name] = others[name];
    if (chart) writeFileSync(chart, drawChart(bars, others["JSON.parse"]));
  }
  all.filter((file) => !files.includes(file)).forEach(reportEdn);
}
